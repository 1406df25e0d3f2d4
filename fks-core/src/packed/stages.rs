//! Shared blocks: direct addressing for integers that come in runs, or whose blocks repeat.
//!
//! The span of keys is cut into leaves, and the list of leaves into middle blocks. Each distinct
//! one is stored once, so a lookup is three reads and no hash: top, middle, leaf.

use crate::key::{Key, Limb};
use crate::le::{u32_at, u64_at};

/// The base key, the cell that marks a missing key, the count of keys, and the length of the top.
pub(super) const HEAD_BYTES: usize = 32;
/// A middle block lists 2^this leaves.
pub(super) const MIDDLE_BITS: u32 = 5;
/// The most keys from the base to the last. It bounds the time of an iteration.
pub(super) const MAX_SPAN: usize = 1 << 24;

/// What a leaf holds.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Leaf {
    /// A bit for each of 64 keys, where the values take no bytes.
    Bits,
    /// A cell for each of 16 keys.
    Cells,
}

impl Leaf {
    pub(super) const fn of(cell_width: usize) -> Self {
        if cell_width == 0 { Self::Bits } else { Self::Cells }
    }

    /// It covers 2^this keys.
    #[inline(always)]
    pub(super) const fn bits(self) -> u32 {
        match self {
            Self::Bits => 6,
            Self::Cells => 4,
        }
    }

    #[cfg(feature = "pack")]
    pub(super) const fn bytes(self, cell_width: usize) -> usize {
        match self {
            Self::Bits => 8,
            Self::Cells => cell_width << self.bits(),
        }
    }
}

/// The two stages above the leaves. A key's *position* is its distance from the base.
#[derive(Clone, Copy)]
pub(super) struct Stages<'a> {
    pub leaf: Leaf,
    head: &'a [u8; HEAD_BYTES],
    /// The top, and then the middle blocks.
    numbers: &'a [[u8; 2]],
}

impl<'a> Stages<'a> {
    pub(super) const fn open(bytes: &'a [u8], cell_width: usize) -> Option<Self> {
        let Some((head, rest)) = bytes.split_first_chunk() else { return None };
        let (numbers, []) = rest.as_chunks() else { return None };
        let stages = Self { leaf: Leaf::of(cell_width), head, numbers };
        let sound = stages.top_len() <= MAX_SPAN >> stages.page_bits()
            && stages.top_len() <= numbers.len()
            && stages.key_count() <= stages.span();
        if sound { Some(stages) } else { None }
    }

    /// The key at position 0, in two's complement.
    #[inline(always)]
    pub(super) const fn base(&self) -> u128 {
        Limb::read(self.head, 0).value()
    }

    #[inline(always)]
    pub(super) const fn missing(&self) -> u64 {
        u64_at(self.head, 16)
    }

    pub(super) const fn key_count(&self) -> usize {
        u32_at(self.head, 24) as usize
    }

    #[inline(always)]
    pub(super) const fn top_len(&self) -> usize {
        u32_at(self.head, 28) as usize
    }

    #[cfg(feature = "pack")]
    pub(super) const fn middle_count(&self) -> usize {
        (self.numbers.len() - self.top_len()) >> MIDDLE_BITS
    }

    /// An entry of the top covers 2^this keys.
    #[inline(always)]
    const fn page_bits(&self) -> u32 {
        self.leaf.bits() + MIDDLE_BITS
    }

    /// The number of positions.
    #[inline(always)]
    pub(super) const fn span(&self) -> usize {
        self.top_len() << self.page_bits()
    }

    /// The position of an integer or `char`, if it is within the span.
    #[inline(always)]
    pub(super) fn position_of<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        let mut key = Limb::ZERO;
        query.feed(&mut |limb| key = limb);
        let distance = key.value().wrapping_sub(self.base());
        (distance < self.span() as u128).then_some(distance as usize)
    }

    /// The number of the leaf that covers a position within the span.
    #[inline(always)]
    pub(super) fn leaf_at(&self, position: usize) -> Option<usize> {
        let (top, middles) = self.numbers.split_at_checked(self.top_len())?;
        let middle = u16::from_le_bytes(*top.get(position >> self.page_bits())?);
        let middle: &[_; 1 << MIDDLE_BITS] = middles.as_chunks().0.get(usize::from(middle))?;
        Some(u16::from_le_bytes(middle[(position >> self.leaf.bits()) % middle.len()]).into())
    }
}
