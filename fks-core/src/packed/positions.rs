//! The positions of a table's entries, as an iterator goes through them.

use core::ops::Range;

use super::block::Block;

/// The positions that an iterator over an `S` has yet to give. The default has none.
pub(super) trait Cursor<S>: Default {
    fn left(&self) -> usize;
    fn take_nth(&mut self, source: &S, n: usize) -> Option<usize>;
    fn take_last(&mut self, source: &S) -> Option<usize>;
}

impl<S> Cursor<S> for Range<usize> {
    #[inline]
    fn left(&self) -> usize {
        self.len()
    }

    #[inline]
    fn take_nth(&mut self, _: &S, n: usize) -> Option<usize> {
        self.nth(n)
    }

    #[inline]
    fn take_last(&mut self, _: &S) -> Option<usize> {
        self.next_back()
    }
}

/// In shared blocks most positions may have no entry. In any other table, each has one.
#[derive(Clone, Debug, Default)]
pub struct Positions {
    range: Range<usize>,
    /// How many entries are in the range.
    left: usize,
}

impl Positions {
    /// All those of `block`.
    #[inline]
    pub fn of(block: &Block<'_>) -> Self {
        Self::at_most(block, block.len())
    }

    /// The first `count` of them, however many entries the block says that it has.
    #[inline]
    pub(super) fn at_most(block: &Block<'_>, count: usize) -> Self {
        Self { range: 0..block.stages().map_or(block.len(), |it| it.span()), left: count }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.left
    }

    /// Takes the position after the next `n`.
    #[inline]
    pub fn nth(&mut self, block: &Block<'_>, n: usize) -> Option<usize> {
        match block.stages() {
            None => self.nth_of_all(n),
            Some(_) => (0..=n).try_fold(0, |_, _| self.seek(block, Range::nth)),
        }
    }

    /// The same, where every position has an entry.
    #[inline]
    pub(super) fn nth_of_all(&mut self, n: usize) -> Option<usize> {
        let position = self.range.nth(n);
        self.left = self.range.len();
        position
    }

    #[inline]
    pub(super) fn next_back(&mut self, block: &Block<'_>) -> Option<usize> {
        self.seek(block, Range::nth_back)
    }

    /// Takes positions from one end until one has an entry, passing over empty leaves whole.
    fn seek(
        &mut self,
        block: &Block<'_>,
        take: impl Fn(&mut Range<usize>, usize) -> Option<usize>,
    ) -> Option<usize> {
        let left = core::mem::take(&mut self.left).checked_sub(1)?;
        let mut position = take(&mut self.range, 0)?;
        if let Some(stages) = block.stages() {
            let last = (1 << stages.leaf.bits()) - 1;
            while block.staged_cell(stages, position).is_none() {
                let to_edge =
                    if position < self.range.start { !position & last } else { position & last };
                position = take(
                    &mut self.range,
                    if stages.leaf_at(position)? == 0 { to_edge } else { 0 },
                )?;
            }
        }
        self.left = left;
        Some(position)
    }
}
