//! Reads a body that is a trie. [`format::body`](crate::packed::format::body) explains the layout.
//!
//! A key's *position* is its distance from the base key. The *span* is the number of positions.

use core::ops::Range;

use crate::hash::wide::summand;
use crate::kernel::word_at;
use crate::key::{Key, Limb};
use crate::le::{u32_at, u64_at};
use crate::lookup::Candidate;
use crate::packed::format::body::{LeafKind, MAX_SPAN, MIDDLE_BITS, TRIE_HEADER_BYTES};
use crate::packed::format::cell::{CandidateCell, Cell, NumberField};
use crate::packed::format::frame::Sections;
use crate::packed::format::types::{StoredForm, zigzag};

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
        let trie = Self {
            bytes,
            header,
            numbers,
            leaves_at: sections.records_at() as u32,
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
        if is_valid { Some(trie) } else { None }
    }

    /// The key at position 0, in two's complement.
    #[inline(always)]
    const fn base(&self) -> u128 {
        Limb::read(self.header, 0).value()
    }

    /// The cell that marks a position with no key.
    #[inline(always)]
    const fn missing_cell(&self) -> u64 {
        u64_at(self.header, 16)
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

    /// The position of an integer or `char`, if it is within the span. There may be no key there.
    #[inline(always)]
    pub(super) fn position_of<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        let mut key = Limb::ZERO;
        query.feed(&mut |limb| key = limb);
        let distance = summand(key.value()).wrapping_sub(summand(self.base()));
        (distance < self.span() as u128).then_some(distance as usize)
    }

    /// The number of the leaf that covers a position within the span. Leaf 0 has no keys.
    #[inline(always)]
    fn leaf_at(&self, position: usize) -> Option<usize> {
        let (top, middles) = self.numbers.split_at_checked(self.top_len())?;
        let middle = u16::from_le_bytes(*top.get(position >> self.leaf_kind.page_bits())?);
        let middle: &[_; 1 << MIDDLE_BITS] = middles.as_chunks().0.get(usize::from(middle))?;
        let leaf = middle[(position >> self.leaf_kind.leaf_bits()) % middle.len()];
        Some(u16::from_le_bytes(leaf).into())
    }

    /// The cell at a position within the span, and whether there is a key there.
    #[inline(always)]
    pub(super) fn candidate_cell(&self, position: usize) -> Option<CandidateCell<'a>> {
        let (leaf, leaves_at) = (self.leaf_at(position)?, self.leaves_at as usize);
        let (bits, is_hit) = match self.leaf_kind {
            LeafKind::Bits => {
                let word = word_at(self.bytes, leaves_at.wrapping_add(8 * leaf))?;
                (0, word >> (position % 64) & 1 == 1)
            }
            LeafKind::Cells => {
                let offset = (16 * leaf + position % 16) * self.cell_width as usize;
                let bits = self.cell_field.read(self.bytes, leaves_at.wrapping_add(offset))?;
                (bits, bits != self.missing_cell())
            }
        };
        Some(CandidateCell {
            cell: Cell { bits, heap: self.heap },
            found: Candidate::new(position, is_hit),
        })
    }

    /// The value at a position within the span, if there is a key there.
    #[inline(always)]
    pub(super) fn cell(&self, position: usize) -> Option<Cell<'a>> {
        self.candidate_cell(position)?.hit()
    }

    /// The position of `query`, if it is a key.
    #[inline]
    pub(super) fn find<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        self.position_of(query).filter(|&position| self.cell(position).is_some())
    }

    /// The key at a position, in the form that a record would store it: a signed key is zigzagged.
    #[inline]
    pub(super) fn number_key(&self, position: usize) -> u128 {
        let key = summand(self.base()).wrapping_add(summand(position as u128));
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
            let is_leaf_empty = self.leaf_at(position)? == 0;
            position = take(range, if is_leaf_empty { rest_of_leaf } else { 0 })?;
        }
        Some(position)
    }
}
