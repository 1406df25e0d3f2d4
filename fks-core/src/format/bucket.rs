//! A bucket of a two-level table, and its two encodings.
//!
//! The textbook bucket holds a pointer, a size and the constants of a function. Here the function
//! is a small number, so that all three fit one word and the first level stays in cache.

use super::header::Levels;
use crate::hash::{fast, universal};

/// Where a bucket's secondary table lies, and which function it uses.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Bucket {
    /// The table's first slot. In a wide bucket it wraps, as unoccupied slots may lie before 0.
    pub offset: u32,
    /// c·b² for b keys.
    pub width: u32,
    /// A rotation in the fast family; in the universal one, the position of a drawn [`UniversalFunction`].
    pub function: u32,
}

/// The constants of a secondary function of the universal family.
#[derive(Clone, Copy)]
pub(crate) struct UniversalFunction {
    pub a: u64,
    pub b: u64,
}

impl UniversalFunction {
    /// ((a·x + b) mod p) mod width. An empty bucket has no width.
    #[inline(always)]
    pub(crate) const fn place(self, hash: u64, width: u32) -> u32 {
        if width == 0 { 0 } else { (universal::line(self.a, self.b, hash) % width as u64) as u32 }
    }
}

impl Bucket {
    pub(crate) const NARROW_SLOTS: usize = 1 << 20;
    pub(crate) const NARROW_WIDTH: u32 = (1 << 7) - 1;
    pub(crate) const NARROW_FUNCTIONS: u32 = 1 << 5;
    pub(crate) const WIDE_WIDTH: u32 = (1 << 26) - 1;
    pub(crate) const WIDE_FUNCTIONS: u32 = 1 << 6;

    /// The rotation is in the low bits, where a rotate instruction takes it without masking.
    #[inline(always)]
    pub(crate) const fn from_narrow(word: u64) -> Self {
        let word = word as u32;
        Self {
            offset: word >> 12,
            width: word >> 5 & Self::NARROW_WIDTH,
            function: word % Self::NARROW_FUNCTIONS,
        }
    }

    #[inline(always)]
    pub(crate) const fn from_wide(word: u64) -> Self {
        Self {
            offset: (word >> 32) as u32,
            width: word as u32 >> 6,
            function: word as u32 % Self::WIDE_FUNCTIONS,
        }
    }

    /// The slot of a hash, by the secondary function of a narrow bucket.
    #[inline(always)]
    pub(crate) const fn narrow_slot(self, hash: u64) -> usize {
        (self.offset + fast::rotated_narrow(hash, self.function, self.width)) as usize
    }

    /// The same for a wide bucket of the fast family.
    #[inline(always)]
    pub(crate) const fn wide_slot(self, hash: u64) -> usize {
        self.offset.wrapping_add(fast::rotated_wide(hash, self.function, self.width)) as usize
    }

    #[inline(always)]
    pub(crate) const fn encode(self, levels: Levels) -> u64 {
        match levels {
            Levels::Narrow => (self.offset << 12 | self.width << 5 | self.function) as u64,
            _ => (self.offset as u64) << 32 | (self.width << 6 | self.function) as u64,
        }
    }
}
