//! Where each record starts, when records differ in size.
//!
//! Entries come in groups of 2^shift. A group has a 4-byte start, and each entry a 1-byte step from
//! it. That is small enough to stay in cache when the records do not.

#[cfg(feature = "pack")]
use alloc::vec::Vec;

use crate::kernel::prefetch;

/// Larger groups would save next to nothing.
const MOST_SHIFT: u8 = 5;

#[derive(Clone, Copy)]
pub(super) struct RecordOffsets<'a> {
    shift: u8,
    starts: &'a [[u8; 4]],
    steps: &'a [u8],
}

impl<'a> RecordOffsets<'a> {
    /// Takes the offsets of `entries` records off the front of `bytes`, and gives the rest too.
    pub(super) const fn open(bytes: &'a [u8], entries: usize) -> Option<(Self, &'a [u8])> {
        let [shift @ ..=MOST_SHIFT, rest @ ..] = bytes else { return None };
        let Some((steps, rest)) = rest.split_at_checked(entries) else { return None };
        let start_bytes = entries.div_ceil(1 << *shift).saturating_mul(4);
        let Some((starts, rest)) = rest.split_at_checked(start_bytes) else { return None };
        Some((Self { shift: *shift, starts: starts.as_chunks().0, steps }, rest))
    }

    #[inline(always)]
    pub(super) fn get(&self, entry: usize) -> Option<usize> {
        let step = *self.steps.get(entry)?;
        let start = u32::from_le_bytes(*self.starts.get(entry >> self.shift)?);
        (start as usize).checked_add(step.into())
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, entry: usize) {
        prefetch(self.steps, entry);
        prefetch(self.starts, entry >> self.shift);
    }
}

/// Encodes rising offsets, in the largest groups whose steps fit a byte.
#[cfg(feature = "pack")]
pub(super) fn encode(offsets: &[u32]) -> Vec<u8> {
    let fits = |shift: u8| {
        offsets.chunks(1 << shift).all(|group| group[group.len() - 1] - group[0] <= 0xff)
    };
    let shift = (1..=MOST_SHIFT).rfind(|&shift| fits(shift)).unwrap_or(0);
    let mut bytes = alloc::vec![shift; 1 + offsets.len()];
    let mut entry = 0;
    while entry < offsets.len() {
        bytes[1 + entry] = (offsets[entry] - offsets[entry >> shift << shift]) as u8;
        entry += 1;
    }
    for start in offsets.iter().step_by(1 << shift) {
        bytes.extend_from_slice(&start.to_le_bytes());
    }
    bytes
}
