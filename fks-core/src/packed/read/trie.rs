//! Reads a body that is a trie. [`format::body`](crate::packed::format::body) explains the layout.
//!
//! A key's *position* is its distance from the base key. The *span* is the number of positions.

use core::ops::Range;

use crate::hash::wide::summand;
use crate::kernel::word_at;
use crate::key::{Key, Limb};
use crate::le::{u16_at, u32_at, u64_at};
use crate::lookup::Candidate;
use crate::packed::format::body::{
    DIRECT_SPAN, LeafKind, MAX_SPAN, MIDDLE_BITS, TRIE_HEADER_BYTES,
};
use crate::packed::format::cell::{CandidateCell, Cell, NumberField};
use crate::packed::format::frame::Sections;
use crate::packed::format::types::{StoredForm, zigzag};

/// A middle block: the numbers of its leaves.
pub(super) type MiddleBlock = [[u8; 2]; 1 << MIDDLE_BITS];

/// The body of a block whose integer keys are addressed directly.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'a> {
    /// The whole block. Cells are loaded as whole words, which may reach past the last leaf.
    pub bytes: &'a [u8],
    header: &'a [u8; TRIE_HEADER_BYTES],
    /// The top, and then the middle blocks. Both are lists of 16-bit numbers.
    pub numbers: &'a [[u8; 2]],
    /// Where in the block the first leaf starts.
    leaves_at: u32,
    /// The size of all the leaves together.
    leaves_len: u32,
    /// The leaves of the direct part. Empty if there is none.
    direct: &'a [u8],
    /// The key at position 0, in two's complement.
    base: Limb,
    /// The cell that marks a position with no key.
    pub missing_cell: u64,
    pub leaf_kind: LeafKind,
    has_signed_keys: bool,
    pub cell_width: u8,
    cell_field: NumberField,
    heap: &'a [u8],
}

impl<'a> Trie<'a> {
    /// Opens the trie in the `sections` of the block `bytes`. Gives `None` if it is malformed.
    pub(super) const fn open(
        bytes: &'a [u8],
        sections: &Sections<'a>,
        key_form: StoredForm,
    ) -> Option<Self> {
        let Some((header, rest)) = sections.table.split_first_chunk() else { return None };
        let (numbers, []) = rest.as_chunks() else { return None };
        let mut trie = Self {
            bytes,
            header,
            numbers,
            leaves_at: sections.records_at() as u32,
            leaves_len: sections.records.len() as u32,
            direct: &[],
            base: Limb::read(header, 0),
            missing_cell: u64_at(header, 16),
            leaf_kind: LeafKind::for_cell_width(sections.cell_width),
            has_signed_keys: matches!(key_form, StoredForm::Signed),
            cell_width: sections.cell_width as u8,
            cell_field: NumberField::new(sections.cell_width),
            heap: sections.heap,
        };
        let is_valid = key_form.is_number()
            && sections.offsets.is_empty()
            && trie.top_len() as u64 <= MAX_SPAN >> trie.leaf_kind.page_bits()
            // A position is a `usize`, which may have only 16 bits.
            && trie.top_len() <= usize::MAX >> trie.leaf_kind.page_bits()
            && trie.top_len() <= numbers.len()
            && trie.len() <= trie.span();
        if !is_valid {
            return None;
        }
        if let Some((_, leaves)) = sections.records.split_at_checked(trie.leaf_bytes())
            && let Some((direct, _)) =
                leaves.split_at_checked(trie.direct_leaves() * trie.leaf_bytes())
        {
            trie.direct = direct;
        }
        Some(trie)
    }

    /// How many leaves the direct part has. The bytes do not record that, so this reads the numbers
    /// of up to 256 leaves, to see whether they are in order.
    const fn direct_leaves(&self) -> usize {
        let span = if self.span() < DIRECT_SPAN { self.span() } else { DIRECT_SPAN };
        let (numbers, top_len) = (self.numbers.as_flattened(), self.top_len());
        let (mut leaf, leaves) = (0, span >> self.leaf_kind.leaf_bits());
        while leaf < leaves {
            let middle = u16_at(numbers, 2 * (leaf >> MIDDLE_BITS)) as usize;
            let at = top_len + (middle << MIDDLE_BITS) + leaf % (1 << MIDDLE_BITS);
            if at >= self.numbers.len() || u16_at(numbers, 2 * at) as usize != leaf + 1 {
                return 0;
            }
            leaf += 1;
        }
        leaves
    }

    /// The number of keys.
    pub(super) const fn len(&self) -> usize {
        u32_at(self.header, 24) as usize
    }

    #[inline(always)]
    pub(super) const fn top_len(&self) -> usize {
        u32_at(self.header, 28) as usize
    }

    /// The number of positions.
    #[inline(always)]
    pub(super) const fn span(&self) -> usize {
        self.top_len() << self.leaf_kind.page_bits()
    }

    /// The size of a leaf.
    const fn leaf_bytes(&self) -> usize {
        match self.leaf_kind {
            LeafKind::Bits => 8,
            LeafKind::Cells => 16 * self.cell_width as usize,
        }
    }

    /// The number of leaves, with leaf 0.
    pub(super) fn leaf_count(&self) -> usize {
        self.leaves_len as usize / self.leaf_bytes()
    }

    /// The top, and the middle blocks.
    #[inline(always)]
    pub(super) fn top_and_middles(&self) -> Option<(&'a [[u8; 2]], &'a [MiddleBlock])> {
        let (top, middles) = self.numbers.split_at_checked(self.top_len())?;
        Some((top, middles.as_chunks().0))
    }

    /// The number of the leaf that covers a position, or `None` outside the span. Leaf 0 has no keys.
    #[inline(always)]
    fn leaf_at(&self, kind: LeafKind, position: usize) -> Option<usize> {
        let (top, middles) = self.top_and_middles()?;
        let middle = u16::from_le_bytes(*top.get(position >> kind.page_bits())?);
        let middle = middles.get(usize::from(middle))?;
        let leaf = middle[(position >> kind.leaf_bits()) % middle.len()];
        Some(u16::from_le_bytes(leaf).into())
    }

    /// The answer for a position whose leaf is this `word` of bits.
    #[inline(always)]
    fn answer_from_bits(&self, word: u64, position: usize) -> CandidateCell<'a> {
        let found = Candidate::new(position, word >> (position % 64) & 1 == 1);
        CandidateCell { cell: Cell { bits: 0, heap: self.heap }, found }
    }

    /// The answer for a position whose cell has these `bits`.
    #[inline(always)]
    fn answer_from_cell(&self, bits: u64, position: usize) -> CandidateCell<'a> {
        let found = Candidate::new(position, bits != self.missing_cell);
        CandidateCell { cell: Cell { bits, heap: self.heap }, found }
    }

    /// The cell of a position that lies in `leaf`, and whether there is a key there.
    #[inline(always)]
    pub(super) fn read_leaf(&self, leaf: usize, position: usize) -> Option<CandidateCell<'a>> {
        let leaves_at = self.leaves_at as usize;
        Some(match self.leaf_kind {
            LeafKind::Bits => {
                let word = word_at(self.bytes, leaves_at.wrapping_add(8 * leaf))?;
                self.answer_from_bits(word, position)
            }
            LeafKind::Cells => {
                let offset = (16 * leaf + position % 16) * self.cell_width as usize;
                let bits = self.cell_field.read(self.bytes, leaves_at.wrapping_add(offset))?;
                self.answer_from_cell(bits, position)
            }
        })
    }

    /// The same for a position in the direct part. Gives `None` for any other.
    ///
    /// For the usual widths, one comparison checks both the position and the bounds. That matters in
    /// a table that is opened at run time, where neither is a constant.
    #[inline(always)]
    fn read_direct(&self, position: usize) -> Option<CandidateCell<'a>> {
        if self.cell_width == 1 {
            Some(self.answer_from_cell((*self.direct.get(position)?).into(), position))
        } else if self.cell_width == 0 {
            let word = self.direct.as_chunks().0.get(position / 64)?;
            Some(self.answer_from_bits(u64::from_le_bytes(*word), position))
        } else if position < DIRECT_SPAN
            && position * usize::from(self.cell_width) < self.direct.len()
        {
            self.read_leaf(1 + position / 16, position)
        } else {
            None
        }
    }

    /// The number of keys in a leaf.
    pub(super) fn keys_in_leaf(&self, leaf: usize) -> usize {
        if self.leaf_kind == LeafKind::Bits {
            let word = word_at(self.bytes, (self.leaves_at as usize).wrapping_add(8 * leaf));
            return word.unwrap_or(0).count_ones() as usize;
        }
        let mut count = 0;
        for position in 0..16 {
            count += usize::from(self.read_leaf(leaf, position).is_some_and(|c| c.found.is_hit()));
        }
        count
    }

    /// The cell of an integer or `char`, its position, and whether it is a key. `None` is a miss too.
    #[inline(always)]
    pub(super) fn candidate_cell<Q: Key + ?Sized>(&self, query: &Q) -> Option<CandidateCell<'a>> {
        let mut key = Limb::ZERO;
        query.feed(&mut |limb| key = limb);
        let position =
            usize::try_from(summand(key.value()).wrapping_sub(summand(self.base.value()))).ok()?;
        if let Some(cell) = self.read_direct(position) {
            return Some(cell);
        }
        // With the kind named, the shifts are constants even in a table that is opened at run time.
        match self.leaf_kind {
            LeafKind::Bits => self.read_leaf(self.leaf_at(LeafKind::Bits, position)?, position),
            LeafKind::Cells => self.read_leaf(self.leaf_at(LeafKind::Cells, position)?, position),
        }
    }

    /// The value at a position, if there is a key there.
    #[inline(always)]
    pub(super) fn cell(&self, position: usize) -> Option<Cell<'a>> {
        self.read_leaf(self.leaf_at(self.leaf_kind, position)?, position)?.hit()
    }

    /// The position of `query`, if it is a key.
    #[inline]
    pub(super) fn find<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        self.candidate_cell(query)?.found.hit()
    }

    /// The key at a position, in the form that a record would store it: a signed key is zigzagged.
    #[inline]
    pub(super) fn number_key(&self, position: usize) -> u128 {
        let key = summand(self.base.value()).wrapping_add(summand(position as u128));
        if self.has_signed_keys { zigzag(key as i128) } else { key }
    }

    /// Takes positions from one end of `range` until one has a key, and gives that one.
    ///
    /// `take` is `Range::nth` or `Range::nth_back`. An empty leaf is skipped in one step.
    pub(super) fn take_occupied(
        &self,
        range: &mut Range<usize>,
        take: impl Fn(&mut Range<usize>, usize) -> Option<usize>,
    ) -> Option<usize> {
        let leaf_mask = (1 << self.leaf_kind.leaf_bits()) - 1;
        let mut position = take(range, 0)?;
        while self.cell(position).is_none() {
            let is_forward = position < range.start;
            let rest_of_leaf =
                if is_forward { !position & leaf_mask } else { position & leaf_mask };
            let is_leaf_empty = self.leaf_at(self.leaf_kind, position)? == 0;
            position = take(range, if is_leaf_empty { rest_of_leaf } else { 0 })?;
        }
        Some(position)
    }
}
