//! Loads the words of a key without branching on its length.
//!
//! The length varies unpredictably from one query to the next, and a mispredicted branch costs more
//! than the rest of a lookup. So each function here does the same loads for every length. In a
//! shorter key the loads overlap, and a load that cannot fit in the key at all reads zeros instead.
//!
//! The results are the same *ends* and *windows* that `hash::words` defines.

#![allow(unsafe_code)]

use super::hints::select;
use crate::hash::words::{SHORT, WINDOW, WORD, tiny_word};
use crate::key::Limb;

/// Read in place of a key of under 4 bytes. The pointer is to the middle of this array, so that a
/// 4-byte load from either end of the key stays inside it.
const ZEROS: &[u8; 8] = &[0; 8];

/// A range of key lengths within 1 to 15. It may be empty.
#[derive(Clone, Copy)]
pub(crate) struct ShortLengths {
    min_len: u8,
    count: u8,
}

impl ShortLengths {
    pub(crate) const NONE: Self = Self { min_len: 1, count: 0 };
    pub(crate) const ALL: Self = Self::new(1, SHORT);

    pub(crate) const fn new(min_len: usize, max_len: usize) -> Self {
        if min_len == 0 || min_len > max_len || max_len > SHORT {
            return Self::NONE;
        }
        Self { min_len: min_len as u8, count: (max_len + 1 - min_len) as u8 }
    }

    #[inline(always)]
    pub(crate) const fn min_len(self) -> usize {
        self.min_len as usize
    }

    #[inline(always)]
    pub(crate) const fn max_len(self) -> usize {
        (self.min_len + self.count - 1) as usize
    }

    /// The ends of `key`, before the length is added or the case is changed. `None` if its length
    /// is not in the range.
    ///
    /// The range should be a constant, so that the compiler keeps only the loads that it needs.
    #[inline(always)]
    pub(crate) fn raw_ends(self, key: &[u8]) -> Option<Limb> {
        let len = key.len();
        // A length below the minimum wraps to more than any count.
        if len.wrapping_sub(self.min_len as usize) >= self.count as usize {
            return None;
        }
        let start = key as *const [u8] as *const u8;
        // The ends are loaded as four quarters of 4 bytes. `step` is the offset of the second: 4 if
        // len ≥ 8, and otherwise 0, so that it repeats the first.
        let step = if self.max_len() < WORD { 0 } else { len >> 1 & 4 };
        if self.min_len >= 4 {
            // SAFETY: len ≥ 4, and `step` is 4 only if len ≥ 8.
            return Some(join_quarters(unsafe { load_quarters(start, len, step) }));
        }
        let bytes = if self.min_len >= 2 {
            // SAFETY: len ≥ 2. In a key of 2 or 3 bytes, the middle one is the second.
            let (pair, last) = unsafe { (*(start as *const [u8; 2]), *start.add(len - 1)) };
            u16::from_le_bytes(pair) as u64 | (last as u64) << 16
        } else {
            // SAFETY: len ≥ min_len ≥ 1, so all three positions are below len.
            unsafe { tiny_word(*start, *start.add(len / 2), *start.add(len - 1)) }
        };
        if self.max_len() < 4 {
            return Some(Limb { low: bytes, high: 0 });
        }
        let is_tiny = len < 4;
        let source = select(is_tiny, ZEROS.as_ptr().wrapping_add(4), start);
        // SAFETY: either this is the key, with len ≥ 4 and `step` as above, or 0 < len < 4, `step`
        // is 0, and `ZEROS` has 4 bytes on each side of `source`.
        let [first, second, third, fourth] = unsafe { load_quarters(source, len, step) };
        Some(join_quarters([select(is_tiny, bytes as u32, first), second, third, fourth]))
    }
}

/// The first, middle and last byte of `key`, or `None` if it is empty.
#[inline(always)]
pub(crate) fn sample_bytes(key: &[u8]) -> Option<u64> {
    let (start, len) = (key as *const [u8] as *const u8, key.len());
    if len == 0 {
        return None;
    }
    // SAFETY: len ≥ 1, so all three positions are below len.
    Some(unsafe { tiny_word(*start, *start.add(len / 2), *start.add(len - 1)) })
}

/// A key of at least `MIN_LEN` bytes, which is 8 or 16.
#[derive(Clone, Copy)]
pub(crate) struct LongKey<'a, const MIN_LEN: usize = WINDOW>(&'a [u8]);

impl<'a, const MIN_LEN: usize> LongKey<'a, MIN_LEN> {
    #[inline(always)]
    pub(crate) fn new(key: &'a [u8]) -> Option<Self> {
        const { assert!(MIN_LEN >= WORD) };
        if key.len() >= MIN_LEN { Some(Self(key)) } else { None }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    /// The ends, before the length is added or the case is changed.
    #[inline(always)]
    pub(crate) fn raw_ends(self) -> Limb {
        // SAFETY: the key has at least 8 bytes.
        unsafe { load_first_and_last(self.0.as_ptr(), self.len()) }
    }

    /// The first window of the middle, as two words. They overlap if the key has under 16 bytes.
    /// Together with the ends, they cover a key of up to 32 bytes.
    #[inline(always)]
    pub(crate) fn middle(self) -> Limb {
        let end = select(self.len() < WORD + WINDOW, self.len(), WORD + WINDOW);
        let start = end.saturating_sub(WINDOW);
        // SAFETY: 8 ≤ end ≤ len, and there are min(end, 16) bytes from `start` to `end`.
        unsafe { load_first_and_last(self.0.as_ptr().add(start), end - start) }
    }
}

impl<'a> LongKey<'a> {
    /// The window at offset `at`, or the key's last 16 bytes if that would not fit.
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
unsafe fn load_quarters(start: *const u8, len: usize, step: usize) -> [u32; 4] {
    // SAFETY: the caller guarantees that these four loads are in bounds.
    unsafe {
        let (third, last) = (start.add(len - step).sub(4), start.add(len).sub(4));
        [
            load_quarter(start),
            load_quarter(start.add(step)),
            load_quarter(third),
            load_quarter(last),
        ]
    }
}

#[inline(always)]
fn join_quarters([first, second, third, fourth]: [u32; 4]) -> Limb {
    Limb { low: first as u64 | (second as u64) << 32, high: third as u64 | (fourth as u64) << 32 }
}

/// # Safety
///
/// `start` must be readable for 4 bytes.
#[inline(always)]
unsafe fn load_quarter(start: *const u8) -> u32 {
    // SAFETY: the caller guarantees that the bytes are readable. A byte array needs no alignment.
    u32::from_le_bytes(unsafe { *(start as *const [u8; 4]) })
}

/// The first and the last word.
///
/// # Safety
///
/// `start` must be readable for `len` bytes, and `len` at least 8.
#[inline(always)]
unsafe fn load_first_and_last(start: *const u8, len: usize) -> Limb {
    // SAFETY: the caller guarantees that the bytes are readable. A byte array needs no alignment.
    let (low, high) =
        unsafe { (*(start as *const [u8; WORD]), *(start.add(len - WORD) as *const [u8; WORD])) };
    Limb { low: u64::from_le_bytes(low), high: u64::from_le_bytes(high) }
}

/// The little-endian word at offset `at`. The bounds check compiles to one comparison. The slice
/// methods need two, and several calls in an unoptimised build.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    if at > usize::MAX - WORD || at + WORD > bytes.len() {
        return None;
    }
    // SAFETY: at + 8 ≤ len by the test above, and a byte array needs no alignment.
    Some(u64::from_le_bytes(unsafe { *(bytes.as_ptr().add(at) as *const [u8; WORD]) }))
}
