//! A bucket of a two-level table, and its two encodings.

use super::header::Levels;
use crate::hash::{fast, universal};

/// Where a bucket's secondary table lies, and which function it uses.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Bucket {
    /// The table's first slot. In a wide bucket it wraps, as unoccupied slots may lie before 0.
    pub offset: u32,
    /// c·b² for b keys.
    pub width: u32,
    /// A rotation in a narrow bucket; else the position of a drawn [`Function`].
    pub function: u32,
}

/// The constants of a drawn secondary function.
#[derive(Clone, Copy)]
pub(crate) struct Function {
    pub a: u64,
    pub b: u64,
}

impl Function {
    /// The place of `hash` in a secondary table of a [`Levels::Wide`] or universal table.
    #[inline(always)]
    pub(crate) const fn place(self, levels: Levels, hash: u64, width: u32) -> u32 {
        match levels {
            Levels::Universal if width == 0 => 0,
            Levels::Universal => (universal::line(self.a, self.b, hash) % width as u64) as u32,
            _ => fast::multiplied(hash, self.a, width),
        }
    }
}

impl Bucket {
    pub(crate) const NARROW_SLOTS: usize = 1 << 20;
    pub(crate) const NARROW_WIDTH: u32 = (1 << 7) - 1;
    pub(crate) const WIDE_WIDTH: u32 = (1 << 26) - 1;
    pub(crate) const WIDE_FUNCTIONS: u32 = 1 << 6;

    /// The rotation is in the low bits, where a rotate instruction takes it without masking.
    #[inline(always)]
    pub(crate) const fn from_narrow(word: u32) -> Self {
        Self {
            offset: word >> 12,
            width: word >> 5 & Self::NARROW_WIDTH,
            function: word % fast::ROTATIONS,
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

    #[inline(always)]
    pub(crate) const fn encode(self, levels: Levels) -> u64 {
        match levels {
            Levels::Narrow => (self.offset << 12 | self.width << 5 | self.function) as u64,
            _ => (self.offset as u64) << 32 | (self.width << 6 | self.function) as u64,
        }
    }
}
