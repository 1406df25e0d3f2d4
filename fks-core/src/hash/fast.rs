//! The fast family: 64-by-64-bit products with their halves folded together.

use super::words::{Text, WINDOW, middle_end};
use super::{Middle, Seeds};
use crate::key::Limb;

/// How many secondary functions [`rotated`] offers.
pub(crate) const ROTATIONS: u32 = 32;

#[inline(always)]
const fn fold(x: u64, y: u64) -> u64 {
    let product = x as u128 * y as u128;
    product as u64 ^ (product >> 64) as u64
}

#[inline(always)]
pub(crate) const fn absorb(seeds: &Seeds, state: u64, limb: Limb) -> u64 {
    fold(limb.low ^ seeds[0], limb.high ^ state)
}

/// The hash of a byte key that has no middle.
#[inline(always)]
pub(crate) const fn ends(seeds: &Seeds, ends: Limb) -> u64 {
    absorb(seeds, seeds[1], ends)
}

/// Adds the windows of a key's middle to its hash.
///
/// They are summed, not chained, so that their products overlap in the processor. A salt that
/// changes with each window keeps their order significant, and brings in the whole length.
pub(crate) struct WindowSum {
    pub hash: u64,
    salt: u64,
}

impl WindowSum {
    #[inline(always)]
    pub(crate) const fn new(seeds: &Seeds, key_ends: Limb, len: usize) -> Self {
        Self { hash: ends(seeds, key_ends), salt: seeds[2] ^ len as u64 }
    }

    #[inline(always)]
    pub(crate) const fn add(&mut self, seeds: &Seeds, window: Limb) {
        self.hash = self.hash.wrapping_add(fold(window.low ^ self.salt, window.high ^ seeds[1]));
        self.salt = self.salt.wrapping_add(seeds[0]);
    }
}

pub(crate) const fn text(seeds: &Seeds, middle: Middle, key: &Text<'_>) -> u64 {
    let mut sum = WindowSum::new(seeds, key.ends(), key.len);
    let end = middle_end(key.len);
    let mut at = middle.start;
    while at < middle.reach || at < end {
        sum.add(seeds, key.window(at));
        at += WINDOW;
    }
    sum.hash
}

/// The top bits choose the bucket, which leaves the low half to the secondary function.
#[inline(always)]
pub(crate) const fn bucket(hash: u64, bits: u32) -> usize {
    (hash >> (64 - bits)) as usize
}

/// A secondary function that costs one rotation: each brings other bits of the hash to the top.
#[inline(always)]
pub(crate) const fn rotated(hash: u64, rotation: u32, width: u32) -> u32 {
    scale((hash as u32).rotate_left(rotation), width)
}

/// A multiply-shift secondary function, for tables too large for 32 choices to be enough.
#[inline(always)]
pub(crate) const fn multiplied(hash: u64, multiplier: u64, width: u32) -> u32 {
    scale((hash.wrapping_mul(multiplier | 1) >> 32) as u32, width)
}

/// Maps 32 bits to `0..width` without a division.
#[inline(always)]
const fn scale(bits: u32, width: u32) -> u32 {
    ((bits as u64 * width as u64) >> 32) as u32
}

/// The hash of the empty key, which has no word to load.
#[inline]
pub(crate) const fn empty(seeds: &Seeds, middle: Middle) -> u64 {
    let mut sum = WindowSum::new(seeds, Limb::ZERO, 0);
    let mut at = middle.start;
    while at < middle.reach {
        sum.add(seeds, Limb::ZERO);
        at += WINDOW;
    }
    sum.hash
}
