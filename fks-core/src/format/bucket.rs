//! A bucket of a two-level table, and its two encodings: *narrow* in 4 bytes and *wide* in 8.
//!
//! A *bucket* is the set of keys that the first level hashes to one place. It has a *secondary
//! table*: a range of slots, and a function that gives each of its keys a different slot in that
//! range.
//!
//! In the textbook, a bucket holds a pointer, a size and the constants of a function. Here the
//! function is a small number, so all three fit in one word and the first level stays in cache.

use super::header::Levels;
use crate::hash::{fast, universal};

/// Where a bucket's secondary table lies, and which function it uses.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Bucket {
    /// The secondary table's first slot. In a wide bucket this may wrap below 0, because the
    /// table's unused leading slots need not exist.
    pub offset: u32,
    /// The number of slots in the secondary table: c·b² for b keys.
    pub width: u32,
    /// In the fast family, a rotation. In the universal family, the index of a
    /// [`UniversalFunction`] in the table's functions section.
    pub function: u32,
}

/// The constants of a secondary function of the universal family.
#[derive(Clone, Copy)]
pub(crate) struct UniversalFunction {
    pub a: u64,
    pub b: u64,
}

impl UniversalFunction {
    /// ((a·x + b) mod p) mod width, or 0 for an empty bucket, whose width is 0.
    #[inline(always)]
    pub(crate) const fn place(self, hash: u64, width: u32) -> u32 {
        if width == 0 { 0 } else { (universal::line(self.a, self.b, hash) % width as u64) as u32 }
    }
}

impl Bucket {
    // The limits of the two encodings. A narrow bucket has 20 bits of offset, 7 of width and 5 of
    // function. A wide one has 32, 26 and 6.
    pub(crate) const NARROW_SLOTS: u64 = 1 << 20;
    pub(crate) const NARROW_WIDTH: u32 = (1 << 7) - 1;
    pub(crate) const NARROW_FUNCTIONS: u32 = 1 << 5;
    pub(crate) const WIDE_WIDTH: u32 = (1 << 26) - 1;
    pub(crate) const WIDE_FUNCTIONS: u32 = 1 << 6;

    /// Decodes a narrow bucket. The rotation is in the low bits, where a rotate instruction can use
    /// it without masking.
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
