//! The inputs of the hash functions: the seeds, and the words into which a byte key is cut.
//!
//! A key's *ends* are two 64-bit words: its first 8 bytes and its last 8 bytes, with its length
//! written over the first byte of the second word. In a key of up to 15 bytes the two words
//! overlap, so no byte is lost, and the ends identify the key. Keys of under 8 bytes repeat some
//! bytes to fill the words; see [`KeyText::ends`].
//!
//! A longer key also has a *middle*: the bytes that the ends leave out. It is read in *windows* of
//! 16 bytes. A window that would pass the end of the key is moved back to fit inside it.

use crate::key::Limb;
use crate::le::{u8_at, u32_at, u64_at};

/// The random constants that select one first-level function, in either family.
pub(crate) type Seeds = [u64; 3];

/// The number of bytes in a word.
pub(crate) const WORD: usize = 8;
/// The number of bytes in a window.
pub(crate) const WINDOW: usize = 16;
/// The maximum length of a *short* key, which is one that its ends hold in full.
pub(crate) const SHORT: usize = 15;
/// The longest key that its ends and one window describe completely.
pub(crate) const MEDIUM: usize = 31;

/// Which bytes of a key's middle the fast family hashes.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Middle {
    /// Where hashing starts: past the first word, and past any prefix that all keys share.
    pub start: usize,
    /// Windows are hashed up to this offset even if the key is shorter. The format allows any value
    /// up to 255, so lookups must handle it, but the construction always writes 0.
    pub reach: usize,
}

impl Middle {
    /// No prefix is skipped, and no extra window is hashed.
    pub(crate) const NONE: Self = Self { start: WORD, reach: 0 };
}

/// A byte key: the `len` bytes of `bytes` that start at `from`. This is not a subslice, because
/// making one takes function calls, which are slow in const evaluation.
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

    /// For a key of 8 to 31 bytes, two words that hold all that its ends leave out. They overlap if
    /// the key has under 16 bytes.
    pub(crate) const fn medium_middle(&self) -> Limb {
        let end = if self.len < WORD + WINDOW { self.len } else { WORD + WINDOW };
        let low = u64_at(self.bytes, self.from + end.saturating_sub(WINDOW));
        let high = u64_at(self.bytes, self.from + end.saturating_sub(WORD));
        lowercase_if(Limb { low, high }, self.ignore_case)
    }

    /// The first, middle and last byte, in their own case. Zero for the empty key.
    #[inline(always)]
    pub(crate) const fn sample_bytes(&self) -> u64 {
        let Self { bytes, from, len, .. } = *self;
        if len == 0 {
            0
        } else {
            tiny_word(
                u8_at(bytes, from),
                u8_at(bytes, from + len / 2),
                u8_at(bytes, from + len - 1),
            )
        }
    }

    #[inline(always)]
    pub(crate) const fn byte(&self, at: usize) -> u8 {
        let byte = u8_at(self.bytes, self.from + at);
        if self.ignore_case { byte.to_ascii_lowercase() } else { byte }
    }

    /// The key's ends, including its length.
    pub(crate) const fn ends(&self) -> Limb {
        let Self { bytes, from, len, ignore_case } = *self;
        let to = from + len;
        let raw = match len {
            0 => Limb::ZERO,
            1..=3 => Limb {
                low: tiny_word(
                    u8_at(bytes, from),
                    u8_at(bytes, from + len / 2),
                    u8_at(bytes, to - 1),
                ),
                high: 0,
            },
            4..=7 => {
                let (first, last) = (u32_at(bytes, from) as u64, u32_at(bytes, to - 4) as u64);
                Limb { low: first | first << 32, high: last | last << 32 }
            }
            _ => Limb { low: u64_at(bytes, from), high: u64_at(bytes, to - WORD) },
        };
        with_length(lowercase_if(raw, ignore_case), len)
    }

    /// The window at offset `at`, or the key's last 16 bytes if that would not fit. A short key's
    /// windows are zero.
    pub(crate) const fn window(&self, at: usize) -> Limb {
        if self.len < WINDOW {
            return Limb::ZERO;
        }
        let last = self.len - WINDOW;
        lowercase_if(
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

/// The offset at which a key's middle ends. The ends hold only the last 7 bytes, as the length
/// replaces the one before them.
#[inline(always)]
pub(crate) const fn middle_end(len: usize) -> usize {
    len.saturating_sub(WORD - 1)
}

/// The first word of the ends of a key of 1 to 3 bytes.
#[inline(always)]
pub(crate) const fn tiny_word(first: u8, middle: u8, last: u8) -> u64 {
    first as u64 | (middle as u64) << 8 | (last as u64) << 16
}

/// Writes the length into a key's ends. It saturates at 255 and does not wrap, so that a long key
/// cannot have the same ends as a short one.
#[inline(always)]
pub(crate) const fn with_length(ends: Limb, len: usize) -> Limb {
    let len = if len < 0xff { len as u64 } else { 0xff };
    Limb { low: ends.low, high: ends.high & !0xff | len }
}

#[inline(always)]
pub(crate) const fn lowercase_if(limb: Limb, ignore_case: bool) -> Limb {
    if ignore_case { Limb { low: lowercase(limb.low), high: lowercase(limb.high) } } else { limb }
}

/// Converts `A` to `Z` to lower case in all eight bytes at once.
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
