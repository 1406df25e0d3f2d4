//! Loads of a key's words that do not branch on its length.
//!
//! Lengths vary at random from one query to the next, and a mispredicted branch costs more than the
//! rest of a lookup. These give the same words as `hash::words`. Loads overlap where a key is
//! shorter than they add up to, and one that cannot fit at all is pointed at zeros instead.

#![allow(unsafe_code)]

use crate::hash::words::{SHORT, WINDOW, WORD, tiny};
use crate::key::Limb;

/// Its middle is read in place of a key that is too short for a 4-byte load from either end.
const ZEROS: &[u8; 8] = &[0; 8];

/// An `if` that is never made a branch. Unoptimised, saying so is a call, and gains nothing.
#[inline(always)]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    if !cfg!(debug_assertions) {
        return core::hint::select_unpredictable(condition, if_true, if_false);
    }
    if condition { if_true } else { if_false }
}

/// A range of lengths within 1 to 15.
#[derive(Clone, Copy)]
pub(crate) struct ShortLengths {
    floor: u8,
    count: u8,
}

impl ShortLengths {
    pub(crate) const NONE: Self = Self { floor: 1, count: 0 };
    pub(crate) const ALL: Self = Self::new(1, SHORT);

    pub(crate) const fn new(floor: usize, ceiling: usize) -> Self {
        if floor == 0 || floor > ceiling || ceiling > SHORT {
            return Self::NONE;
        }
        Self { floor: floor as u8, count: (ceiling + 1 - floor) as u8 }
    }

    #[inline(always)]
    pub(crate) const fn floor(self) -> usize {
        self.floor as usize
    }

    #[inline(always)]
    pub(crate) const fn ceiling(self) -> usize {
        (self.floor + self.count - 1) as usize
    }

    /// The ends of `key`, without the length and in its own case, if its length is in the range.
    ///
    /// The range should be a constant, so that only the loads that it needs remain.
    #[inline(always)]
    pub(crate) fn bare_ends(self, key: &[u8]) -> Option<Limb> {
        let len = key.len();
        // A length below the floor wraps to more than any count.

        if len.wrapping_sub(self.floor as usize) >= self.count as usize {
            return None;
        }
        let start = key as *const [u8] as *const u8;
        // The second quarter lies 4 bytes in if len ≥ 8, and otherwise repeats the first.
        let step = if self.ceiling() < WORD { 0 } else { len >> 1 & 4 };
        if self.floor >= 4 {
            // SAFETY: len ≥ 4, and `step` is 4 only if len ≥ 8.
            return Some(joined(unsafe { quarters(start, len, step) }));
        }
        let bytes = if self.floor >= 2 {
            // SAFETY: len ≥ 2. In a key of 2 or 3 bytes, the middle one is the second.
            let (pair, last) = unsafe { (*(start as *const [u8; 2]), *start.add(len - 1)) };
            u16::from_le_bytes(pair) as u64 | (last as u64) << 16
        } else {
            // SAFETY: len ≥ floor ≥ 1, so all three positions are below len.
            unsafe { tiny(*start, *start.add(len / 2), *start.add(len - 1)) }
        };
        if self.ceiling() < 4 {
            return Some(Limb { low: bytes, high: 0 });
        }
        let is_tiny = len < 4;
        let source = select(is_tiny, ZEROS.as_ptr().wrapping_add(4), start);
        // SAFETY: either this is the key, with len ≥ 4 and `step` as above, or 0 < len < 4, `step`
        // is 0, and `ZEROS` has 4 bytes on each side of `source`.
        let [first, second, third, fourth] = unsafe { quarters(source, len, step) };
        Some(joined([select(is_tiny, bytes as u32, first), second, third, fourth]))
    }
}

/// A key of at least `LEAST` bytes, which is 8 or 16.
#[derive(Clone, Copy)]
pub(crate) struct LongKey<'a, const LEAST: usize = WINDOW>(&'a [u8]);

impl<'a, const LEAST: usize> LongKey<'a, LEAST> {
    #[inline(always)]
    pub(crate) fn new(key: &'a [u8]) -> Option<Self> {
        const { assert!(LEAST >= WORD) };
        if key.len() >= LEAST { Some(Self(key)) } else { None }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    /// `other` if it is as long as this key, and otherwise this key.
    #[inline(always)]
    pub(crate) fn same_length_or_self(self, other: &'a [u8]) -> Self {
        let start = select(other.len() == self.len(), other.as_ptr(), self.0.as_ptr());
        // SAFETY: either way `start` is that of a slice of this length, borrowed for `'a`.
        Self(unsafe { core::slice::from_raw_parts(start, self.len()) })
    }

    /// The ends without the length, and in the key's own case.
    #[inline(always)]
    pub(crate) fn bare_ends(self) -> Limb {
        // SAFETY: the key has at least 8 bytes.
        unsafe { words(self.0.as_ptr(), self.len()) }
    }

    /// The first window of the middle, as two words that overlap if the key has under 16 bytes.
    /// With the ends, it covers a key of up to 32.
    #[inline(always)]
    pub(crate) fn middle(self) -> Limb {
        let end = select(self.len() < WORD + WINDOW, self.len(), WORD + WINDOW);
        let start = end.saturating_sub(WINDOW);
        // SAFETY: 8 ≤ end ≤ len, and there are min(end, 16) bytes from `start` to `end`.
        unsafe { words(self.0.as_ptr().add(start), end - start) }
    }
}

impl<'a> LongKey<'a> {
    /// The window at `at`, or the last whole one.
    #[inline(always)]
    pub(crate) fn window(self, at: usize) -> &'a [u8; WINDOW] {
        let last = self.len() - WINDOW;
        let at = select(at < last, at, last);
        // SAFETY: the key has at least 16 bytes, so at + 16 ≤ last + 16 = len.
        unsafe { &*(self.0.as_ptr().add(at) as *const [u8; WINDOW]) }
    }
}

/// The ends of a key from four loads, which overlap.
///
/// # Safety
///
/// 4 bytes must be readable at each of the offsets 0, `step`, `len − 4 − step` and `len − 4`.
#[inline(always)]
unsafe fn quarters(start: *const u8, len: usize, step: usize) -> [u32; 4] {
    // SAFETY: the caller's promise.
    unsafe {
        let (third, last) = (start.add(len - step).sub(4), start.add(len).sub(4));
        [quarter(start), quarter(start.add(step)), quarter(third), quarter(last)]
    }
}

#[inline(always)]
fn joined([first, second, third, fourth]: [u32; 4]) -> Limb {
    Limb { low: first as u64 | (second as u64) << 32, high: third as u64 | (fourth as u64) << 32 }
}

/// # Safety
///
/// `start` must be readable for 4 bytes.
#[inline(always)]
unsafe fn quarter(start: *const u8) -> u32 {
    // SAFETY: the caller's promise; a byte array needs no alignment.
    u32::from_le_bytes(unsafe { *(start as *const [u8; 4]) })
}

/// The first and the last word.
///
/// # Safety
///
/// `start` must be readable for `len` bytes, and `len` at least 8.
#[inline(always)]
unsafe fn words(start: *const u8, len: usize) -> Limb {
    // SAFETY: the caller's promise; a byte array needs no alignment.
    let (low, high) =
        unsafe { (*(start as *const [u8; WORD]), *(start.add(len - WORD) as *const [u8; WORD])) };
    Limb { low: u64::from_le_bytes(low), high: u64::from_le_bytes(high) }
}

/// The little-endian word at `at`, for one comparison. The slice methods take two, and in an
/// unoptimised build several calls.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    if at > usize::MAX - WORD || at + WORD > bytes.len() {
        return None;
    }
    // SAFETY: at + 8 ≤ len by the test above, and a byte array needs no alignment.
    Some(u64::from_le_bytes(unsafe { *(bytes.as_ptr().add(at) as *const [u8; WORD]) }))
}
