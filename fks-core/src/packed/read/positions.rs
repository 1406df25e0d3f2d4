//! Steps through the positions of a block's entries, for the iterators.

use core::ops::Range;

use super::block::{Block, Body};
use super::trie::Trie;

/// The positions of the entries that an iteration has not reached yet.
///
/// Among records, every position has an entry. In a trie, most positions may have none.
#[derive(Clone, Debug, Default)]
pub struct Positions {
    range: Range<usize>,
    /// How many entries are in the range.
    remaining: usize,
}

impl Positions {
    /// The positions of all the entries of `block`.
    #[inline]
    pub fn of(block: &Block<'_>) -> Self {
        let end = match &block.body {
            Body::Records(records) => records.len,
            Body::Trie(trie) => trie.span(),
        };
        Self { range: 0..end, remaining: block.len() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.remaining
    }

    /// Skips `n` entries, and takes the position of the next one.
    #[inline]
    pub fn nth(&mut self, block: &Block<'_>, n: usize) -> Option<usize> {
        self.nth_in(&block.body, n)
    }

    /// The same as [`nth`](Self::nth), given the block's body.
    #[inline(always)]
    pub(crate) fn nth_in(&mut self, body: &Body<'_>, n: usize) -> Option<usize> {
        match body {
            Body::Records(_) => {
                let position = self.range.nth(n);
                self.remaining = self.range.len();
                position
            }
            Body::Trie(trie) => (0..=n).try_fold(0, |_, _| self.take_from(trie, Range::nth)),
        }
    }

    /// Takes the position of the last entry.
    #[inline]
    pub(crate) fn last_in(&mut self, body: &Body<'_>) -> Option<usize> {
        match body {
            Body::Records(_) => {
                let position = self.range.next_back();
                self.remaining = self.range.len();
                position
            }
            Body::Trie(trie) => self.take_from(trie, Range::nth_back),
        }
    }

    /// Takes one entry from an end of a trie. `take` is `Range::nth` or `Range::nth_back`.
    fn take_from(
        &mut self,
        trie: &Trie<'_>,
        take: impl Fn(&mut Range<usize>, usize) -> Option<usize>,
    ) -> Option<usize> {
        // If a damaged trie runs out of keys early, the count stays at 0 and the iteration ends.
        let remaining = core::mem::take(&mut self.remaining).checked_sub(1)?;
        let position = trie.take_occupied(&mut self.range, take)?;
        self.remaining = remaining;
        Some(position)
    }
}
