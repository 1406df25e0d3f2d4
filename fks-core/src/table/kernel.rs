//! Loads of a key's words that do not branch on its length.
//!
//! Lengths vary at random from one query to the next, and a mispredicted branch costs more than the
//! rest of a lookup. These give the same words as `hash::words`, with selects in place of branches.

#![allow(unsafe_code)]

use core::hint::select_unpredictable;

use crate::hash::words::{WINDOW, WORD, folded, tiny, with_length};
use crate::key::Limb;

/// Read in place of a key that is too short for a load.
static ZEROS: [u8; WINDOW] = [0; WINDOW];

/// A key known to have at least `floor` bytes, and at least one.
///
/// The higher the floor, the fewer selects a load needs. It is the same for all of a table's usual
/// queries, so branches on it fold away or are predicted.
#[derive(Clone, Copy)]
pub(super) struct Loaded<'a> {
    key: &'a [u8],
    floor: usize,
    fold: bool,
}

impl<'a> Loaded<'a> {
    #[inline(always)]
    pub(super) fn new(key: &'a [u8], floor: usize, fold: bool) -> Option<Self> {
        (key.len() >= floor && !key.is_empty()).then_some(Self { key, floor, fold })
    }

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
    pub(super) fn ends(self) -> Limb {
        let (start, len) = (self.key.as_ptr(), self.len());
        let raw = if self.floor >= WORD {
            // SAFETY: `new` checked that len ≥ floor ≥ 8, so both words lie inside the key.
            unsafe { Limb { low: word(start), high: word(start.add(len - WORD)) } }
        } else if self.floor >= 4 {
            // SAFETY: `new` checked that len ≥ floor ≥ 4.
            unsafe { quarters(start, len) }
        } else {
            let is_tiny = len < 4;
            let source = select_unpredictable(is_tiny, ZEROS.as_ptr(), start);
            // SAFETY: either this is the key and len ≥ 4, or it is `ZEROS` read with a length of 4.
            let wide = unsafe { quarters(source, select_unpredictable(is_tiny, 4, len)) };
            // SAFETY: `new` checked that len ≥ 1, so all three positions are below len.
            let bytes = unsafe { tiny(*start, *start.add(len / 2), *start.add(len - 1)) };
            Limb { low: select_unpredictable(is_tiny, bytes, wide.low), high: wide.high }
        };
        with_length(folded(raw, self.fold), len)
    }

    #[inline(always)]
    pub(super) fn window(self, at: usize) -> Limb {
        let is_short = self.floor < WINDOW && self.len() < WINDOW;
        let source = select_unpredictable(is_short, ZEROS.as_ptr(), self.key.as_ptr());
        let last = select_unpredictable(is_short, 0, self.len().wrapping_sub(WINDOW));
        // SAFETY: `source` has `last + 16` bytes. It is `ZEROS` with last = 0, or else the key, whose
        // length is at least 16 by the test above or by the floor that `new` checked.
        let bytes = unsafe { &*source.add(at.min(last)).cast::<[u8; WINDOW]>() };
        folded(Limb::from_bytes(bytes), self.fold)
    }
}

/// The ends of a key from four loads, which overlap when it has under 16 bytes.
///
/// # Safety
///
/// `start` must be readable for `len` bytes, and `len` at least 4.
#[inline(always)]
unsafe fn quarters(start: *const u8, len: usize) -> Limb {
    let step = if len >= WORD { 4 } else { 0 };
    // SAFETY: each offset below is at most len − 4, because `step` is 4 only when len ≥ 8.
    let load = |at| u64::from(u32::from_le_bytes(unsafe { *start.add(at).cast::<[u8; 4]>() }));
    Limb { low: load(0) | load(step) << 32, high: load(len - 4 - step) | load(len - 4) << 32 }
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
