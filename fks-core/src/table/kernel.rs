//! Loads of a key's words that do not branch on its length.
//!
//! Lengths vary at random from one query to the next, and a mispredicted branch costs more than the
//! rest of a lookup. These give the same words as `hash::words`, with selects in place of branches.

#![allow(unsafe_code)]

use core::hint::select_unpredictable;

use super::compare::differ;
use crate::hash::words::{WINDOW, WORD, folded, tiny, with_length};
use crate::key::Limb;

/// Read in place of a key that is too short for a load.
const ZEROS: &[u8; WINDOW] = &[0; WINDOW];

/// A range of key lengths, none of them zero.
#[derive(Clone, Copy)]
pub(super) struct LengthSpan {
    floor: usize,
    /// How many lengths, from the floor up.
    count: usize,
    is_one_word: bool,
}

impl LengthSpan {
    pub(super) const NONE: Self = Self::new(1, 0);
    pub(super) const ALL: Self = Self::new(1, usize::MAX);

    pub(super) const fn new(floor: usize, ceiling: usize) -> Self {
        let floor = if floor == 0 { 1 } else { floor };
        let is_one_word = floor == ceiling && (floor <= 4 || floor == WORD);
        Self { floor, count: ceiling.saturating_sub(floor - 1), is_one_word }
    }

    /// Whether there is one length, at which the first word of a key's ends is the whole key.
    #[inline(always)]
    pub(super) fn is_one_word(self) -> bool {
        self.is_one_word
    }

    #[inline(always)]
    pub(super) fn load(self, key: &[u8]) -> Option<LoadedKey<'_>> {
        // A length below the floor wraps to more than `usize::MAX - floor`, and so past any count.
        (key.len().wrapping_sub(self.floor) < self.count)
            .then_some(LoadedKey { key, floor: self.floor })
    }
}

/// A key known to have at least `floor` bytes, and `floor` to be at least 1.
///
/// The higher the floor, the fewer selects a load needs. It is the same for all of a table's usual
/// queries, so branches on it fold away or are predicted.
#[derive(Clone, Copy)]
pub(super) struct LoadedKey<'a> {
    key: &'a [u8],
    floor: usize,
}

impl<'a> LoadedKey<'a> {
    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.key.len()
    }

    /// Another key, to be loaded in the same way, if it has the same length.
    #[inline(always)]
    pub(super) fn alike(self, other: &'a [u8]) -> Option<Self> {
        (other.len() == self.len()).then(|| Self { key: &other[..self.len()], ..self })
    }

    #[inline(always)]
    pub(super) fn ends(self, fold: bool) -> Limb {
        with_length(folded(self.bare_ends(), fold), self.len())
    }

    /// Zero if the two keys, which have one length, have the same ends.
    #[inline(always)]
    pub(super) fn ends_differ(self, other: Self, fold: bool) -> u64 {
        if self.floor >= WORD || fold {
            return differ(folded(self.bare_ends(), fold), folded(other.bare_ends(), fold));
        }
        // Joining the quarters into words would only add to the work that waits on memory.
        let ([a, b, c, d], [w, x, y, z]) = (self.quarters(), other.quarters());
        u64::from((a ^ w) | (b ^ x) | (c ^ y) | (d ^ z))
    }

    /// The ends without the length, and in the key's own case.
    #[inline(always)]
    fn bare_ends(self) -> Limb {
        if self.floor >= WORD {
            let (start, len) = (self.key.as_ptr(), self.len());
            // SAFETY: len ≥ floor ≥ 8, so both words lie inside the key.
            return unsafe { Limb { low: word(start), high: word(start.add(len - WORD)) } };
        }
        let [a, b, c, d] = self.quarters();
        let join = |low, high| u64::from(low) | u64::from(high) << 32;
        Limb { low: join(a, b), high: join(c, d) }
    }

    #[inline(always)]
    fn quarters(self) -> [u32; 4] {
        let (start, len) = (self.key.as_ptr(), self.len());
        if self.floor >= 4 {
            // SAFETY: len ≥ floor ≥ 4.
            return unsafe { quarters(start, len) };
        }
        let is_tiny = len < 4;
        let source = select_unpredictable(is_tiny, ZEROS.as_ptr(), start);
        // SAFETY: either this is the key and len ≥ 4, or it is `ZEROS` read with a length of 4.
        let [first, b, c, d] = unsafe { quarters(source, select_unpredictable(is_tiny, 4, len)) };
        // SAFETY: len ≥ floor ≥ 1, so all three positions are below len.
        let bytes = unsafe { tiny(*start, *start.add(len / 2), *start.add(len - 1)) };
        [select_unpredictable(is_tiny, bytes as u32, first), b, c, d]
    }

    /// The window at `at`, or the last whole one. A short key's windows are zero.
    #[inline(always)]
    pub(super) fn window(self, at: usize) -> &'a [u8; WINDOW] {
        let is_short = self.floor < WINDOW && self.len() < WINDOW;
        let source = select_unpredictable(is_short, ZEROS.as_ptr(), self.key.as_ptr());
        let last = if self.floor < WINDOW {
            self.len().saturating_sub(WINDOW)
        } else {
            self.len() - WINDOW
        };
        // SAFETY: `source` has `last + 16` bytes. It is `ZEROS` with last = 0, or else the key, whose
        // length is at least 16 by the test above or by the floor.
        unsafe { &*source.add(at.min(last)).cast::<[u8; WINDOW]>() }
    }
}

/// The ends of a key from four loads, which overlap when it has under 16 bytes.
///
/// # Safety
///
/// `start` must be readable for `len` bytes, and `len` at least 4.
#[inline(always)]
unsafe fn quarters(start: *const u8, len: usize) -> [u32; 4] {
    let step = if len >= WORD { 4 } else { 0 };
    // SAFETY: each offset below is at most len − 4, because `step` is 4 only when len ≥ 8.
    let load = |at| u32::from_le_bytes(unsafe { *start.add(at).cast::<[u8; 4]>() });
    [load(0), load(step), load(len - 4 - step), load(len - 4)]
}

/// # Safety
///
/// `start` must be readable for 8 bytes.
#[inline(always)]
unsafe fn word(start: *const u8) -> u64 {
    // SAFETY: the caller's promise; a byte array needs no alignment.
    u64::from_le_bytes(unsafe { *start.cast::<[u8; WORD]>() })
}

/// Starts bringing an item's first bytes into cache, on targets where stable Rust can ask.
///
/// The address need not be valid, which spares a bounds check.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], at: usize) {
    let address = items.as_ptr().wrapping_add(at);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: SSE is enabled, and a prefetch neither reads nor faults.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(all(target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
    // SAFETY: a prefetch neither reads nor faults, and changes no register.
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    let _ = address;
}
