//! How a byte key is cut into words.
//!
//! A key's *ends* are its first and last 8 bytes, with its length written over the first byte of
//! the second word. In a key of up to 15 bytes that byte was read twice, so the ends are the whole
//! key. A longer key also has a *middle*, read as 16-byte windows that slide back to stay inside it.

use crate::key::Limb;
use crate::le::{u32_at, u64_at};

pub(crate) const WORD: usize = 8;
pub(crate) const WINDOW: usize = 16;
/// The longest key that its ends describe in full.
pub(crate) const SHORT: usize = 15;

/// The parts of a byte key that the fast family reads between its two ends.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Middle {
    /// Where hashing starts: past the first word, and past any prefix that all keys share.
    pub start: usize,
    /// Windows run to here even in a shorter key. The format allows it, but the construction leaves it 0.
    pub reach: usize,
}

impl Middle {
    pub(crate) const NONE: Self = Self { start: WORD, reach: 0 };

    /// How many windows every key's hash takes in: at most 16.
    #[inline(always)]
    pub(crate) const fn fixed_windows(self) -> usize {
        (self.reach + WINDOW - 1).saturating_sub(self.start) / WINDOW
    }
}

/// `len` bytes of a buffer. A subslice would say the same, but costs calls in const evaluation.
pub(crate) struct KeyText<'a> {
    pub bytes: &'a [u8],
    pub from: usize,
    pub len: usize,
    /// Whether `A` to `Z` read as `a` to `z`.
    pub ignore_case: bool,
}

impl<'a> KeyText<'a> {
    #[inline(always)]
    pub(crate) const fn new(bytes: &'a [u8], ignore_case: bool) -> Self {
        Self { bytes, from: 0, len: bytes.len(), ignore_case }
    }

    #[inline(always)]
    pub(crate) const fn byte(&self, at: usize) -> u8 {
        let byte = self.bytes[self.from + at];
        if self.ignore_case { byte.to_ascii_lowercase() } else { byte }
    }

    pub(crate) const fn ends(&self) -> Limb {
        let Self { bytes, from, len, ignore_case } = *self;
        let to = from + len;
        let raw = match len {
            0 => Limb::ZERO,
            1..=3 => Limb { low: tiny(bytes[from], bytes[from + len / 2], bytes[to - 1]), high: 0 },
            4..=7 => {
                let (first, last) = (u32_at(bytes, from) as u64, u32_at(bytes, to - 4) as u64);
                Limb { low: first | first << 32, high: last | last << 32 }
            }
            _ => Limb { low: u64_at(bytes, from), high: u64_at(bytes, to - WORD) },
        };
        with_length(lowered_if(raw, ignore_case), len)
    }

    /// The window at `at`, or the last whole one. A short key's windows are zero.
    pub(crate) const fn window(&self, at: usize) -> Limb {
        if self.len < WINDOW {
            return Limb::ZERO;
        }
        let last = self.len - WINDOW;
        lowered_if(
            Limb::read(self.bytes, self.from + if at < last { at } else { last }),
            self.ignore_case,
        )
    }

    /// How many leading bytes the two share, looking at no more than `limit`.
    #[inline(always)]
    pub(crate) const fn common_prefix(&self, other: &KeyText<'_>, limit: usize) -> usize {
        let mut at = 0;
        while at < limit && at < self.len && at < other.len && self.byte(at) == other.byte(at) {
            at += 1;
        }
        at
    }

    #[inline(always)]
    pub(crate) const fn equals(&self, other: &KeyText<'_>) -> bool {
        self.len == other.len && self.common_prefix(other, self.len) == self.len
    }
}

/// Where the middle of a key stops: the ends hold only the last 7 bytes.
#[inline(always)]
pub(crate) const fn middle_end(len: usize) -> usize {
    len.saturating_sub(WORD - 1)
}

#[inline(always)]
pub(crate) const fn tiny(first: u8, middle: u8, last: u8) -> u64 {
    first as u64 | (middle as u64) << 8 | (last as u64) << 16
}

/// The length saturates, so that no long key can have the ends of a short one.
#[inline(always)]
pub(crate) const fn with_length(ends: Limb, len: usize) -> Limb {
    let len = if len < 0xff { len as u64 } else { 0xff };
    Limb { low: ends.low, high: ends.high & !0xff | len }
}

#[inline(always)]
pub(crate) const fn lowered_if(limb: Limb, ignore_case: bool) -> Limb {
    if ignore_case { Limb { low: lowercase(limb.low), high: lowercase(limb.high) } } else { limb }
}

/// Lowers `A` to `Z` in all eight bytes at once.
#[inline(always)]
const fn lowercase(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    // With the top bits cleared no sum carries into the next byte.
    let seven = word & (0x7f * EACH);
    let from_a = seven + (0x80 - b'A' as u64) * EACH;
    let past_z = seven + (0x7f - b'Z' as u64) * EACH;
    word | (from_a & !past_z & !word & (0x80 * EACH)) >> 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lowercase_agrees_with_std_for_every_byte_in_every_place() {
        for byte in 0..=255 {
            for neighbour in [0, b'@', b'Z', 0x7f, 0xff] {
                for place in 0..8 {
                    let mut bytes = [neighbour; 8];
                    bytes[place] = byte;
                    let lowered = lowercase(u64::from_le_bytes(bytes));
                    assert_eq!(lowered.to_le_bytes(), bytes.map(|b| b.to_ascii_lowercase()));
                }
            }
        }
    }
}
