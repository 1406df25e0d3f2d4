//! The fast family: 64-by-64-bit products with their halves mixed together.
//!
//! The textbook's (a·x + b) mod p takes in under 8 bytes a step, and each step waits for the last.
//! One wide product takes in 16, and its middle bits depend on all of them. Nothing is proved of
//! it, and nothing needs to be: the construction checks each draw against the actual keys. The
//! secondary functions hash nothing again, but pick other bits of the same 64.

use super::seeds::Seeds;
use super::words::{KeyText, Middle, WINDOW, middle_end};
use crate::key::Limb;

/// One drawn function of the family.
#[derive(Clone, Copy)]
pub(crate) struct Mixer {
    seeds: Seeds,
    /// The bits of a product's high half that are mixed in.
    high: u64,
}

impl Mixer {
    /// A one-level table needs no high half: it uses only the top bits, which the low half mixes well.
    #[inline(always)]
    pub(crate) const fn new(seeds: Seeds, mixes_high_half: bool) -> Self {
        Self { seeds, high: if mixes_high_half { u64::MAX } else { 0 } }
    }

    #[inline(always)]
    const fn mix(&self, x: u64, y: u64) -> u64 {
        if cfg!(target_family = "wasm") {
            return x.wrapping_mul(y) ^ high_product(x, y) & self.high;
        }
        let product = x as u128 * y as u128;
        product as u64 ^ (product >> 64) as u64 & self.high
    }

    #[inline(always)]
    pub(crate) const fn absorb(&self, state: u64, limb: Limb) -> u64 {
        self.mix(limb.low ^ self.seeds[0], limb.high ^ state)
    }

    /// Starts the hash of a byte key. If the key has no middle, this is all of it.
    #[inline(always)]
    pub(crate) const fn ends(&self, ends: Limb, len: usize) -> WindowSum {
        WindowSum { hash: self.absorb(self.seeds[1], ends), salt: self.seeds[2] ^ len as u64 }
    }

    #[inline(always)]
    pub(crate) const fn add(&self, sum: &mut WindowSum, window: Limb) {
        let product = self.mix(window.low ^ sum.salt, window.high ^ self.seeds[1]);
        sum.hash = sum.hash.wrapping_add(product);
        sum.salt = sum.salt.wrapping_add(self.seeds[0]);
    }

    pub(crate) const fn text(&self, middle: Middle, key: &KeyText<'_>) -> u64 {
        let mut sum = self.ends(key.ends(), key.len);
        let end = middle_end(key.len);
        let mut at = middle.start;
        while at < middle.reach || at < end {
            self.add(&mut sum, key.window(at));
            at += WINDOW;
        }
        sum.hash
    }

    /// The hash of a key of under 16 bytes, whose windows are all zero.
    #[inline(always)]
    pub(crate) const fn short(&self, middle: Middle, ends: Limb, len: usize) -> u64 {
        let mut sum = self.ends(ends, len);
        // A bit for each window. Given a count, LLVM would vectorise a loop of two or three turns.
        let mut windows = (1u32 << middle.fixed_windows()) - 1;
        while windows != 0 {
            self.add(&mut sum, Limb::ZERO);
            windows >>= 1;
        }
        sum.hash
    }
}

/// The hash of a byte key, as the windows of its middle are added.
///
/// They are summed, not chained, so that their products overlap in the processor. A salt that
/// changes with each window keeps their order significant, and brings in the whole length.
pub(crate) struct WindowSum {
    pub hash: u64,
    salt: u64,
}

/// The high half of x·y, from four 32-bit products. WebAssembly would call a library for it.
#[inline(always)]
const fn high_product(x: u64, y: u64) -> u64 {
    const LOW: u64 = u32::MAX as u64;
    let (x_low, x_high, y_low, y_high) = (x & LOW, x >> 32, y & LOW, y >> 32);
    let first = x_high * y_low + ((x_low * y_low) >> 32);
    let second = x_low * y_high + (first & LOW);
    x_high * y_high + (first >> 32) + (second >> 32)
}

/// The top bits choose the bucket, which leaves the low half to the secondary function.
#[inline(always)]
pub(crate) const fn bucket(hash: u64, bits: u32) -> usize {
    (hash >> (64 - bits)) as usize
}

/// A secondary function that costs one rotation: each of 32 brings other bits of the hash to the top.
#[inline(always)]
pub(crate) const fn rotated_narrow(hash: u64, rotation: u32, width: u32) -> u32 {
    // `scale`, with the width left where it lies in the bucket, which saves a shift.
    (((hash as u32).rotate_left(rotation) as u64 * (width << 5) as u64) >> 37) as u32
}

/// The same over the whole hash, for tables so large that some bucket would fail all 32.
#[inline(always)]
pub(crate) const fn rotated_wide(hash: u64, rotation: u32, width: u32) -> u32 {
    scale(hash.rotate_left(rotation) as u32, width)
}

/// Maps 32 bits to `0..width` without a division.
#[inline(always)]
const fn scale(bits: u32, width: u32) -> u32 {
    ((bits as u64 * width as u64) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_high_product_agrees_with_wide_multiplication() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut half = || [0, 1, u32::MAX, rng.u32(..)][rng.usize(..4)] as u64;
        for _ in 0..20_000 {
            let (x, y) = (half() << 32 | half(), half() << 32 | half());
            assert_eq!(u128::from(high_product(x, y)), (u128::from(x) * u128::from(y)) >> 64);
        }
    }
}
