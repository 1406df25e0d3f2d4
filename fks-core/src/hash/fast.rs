//! The fast hash family, which multiplies two 64-bit words and XORs the halves of the product.
//!
//! The textbook function, (a·x + b) mod p, takes in under 8 bytes a step, and each step must wait
//! for the one before. One wide multiplication takes in 16 bytes, and its middle bits depend on all
//! of them. No bound on collisions is proved for it. None is needed, because the construction
//! checks each function that it draws against the actual keys.
//!
//! The second level does not hash the key again. It selects other bits of the same 64-bit hash.

use super::words::{KeyText, Middle, Seeds, WINDOW, middle_end};
use crate::key::Limb;

/// One function of the family, selected by its seeds.
#[derive(Clone, Copy)]
pub(crate) struct FastHasher {
    seeds: Seeds,
    /// A mask for the high half of each product: all ones if it is mixed in, and otherwise zero.
    high_mask: u64,
}

impl FastHasher {
    /// A one-level table does not mix in the high half. It uses only the top bits of the hash, and
    /// the top bits of the low half are mixed well enough.
    #[inline(always)]
    pub(crate) const fn new(seeds: Seeds, mixes_high_half: bool) -> Self {
        Self { seeds, high_mask: if mixes_high_half { u64::MAX } else { 0 } }
    }

    #[inline(always)]
    const fn mix(&self, x: u64, y: u64) -> u64 {
        if cfg!(target_family = "wasm") {
            return x.wrapping_mul(y) ^ high_product(x, y) & self.high_mask;
        }
        let product = x as u128 * y as u128;
        product as u64 ^ (product >> 64) as u64 & self.high_mask
    }

    /// Adds a limb to `state`.
    #[inline(always)]
    pub(crate) const fn absorb(&self, state: u64, limb: Limb) -> u64 {
        self.mix(limb.low ^ self.seeds[0], limb.high ^ state)
    }

    /// Starts the hash of a byte key. If the key has no middle, this is all of it.
    #[inline(always)]
    pub(crate) const fn ends(&self, ends: Limb, len: usize) -> WindowSum {
        WindowSum { hash: self.absorb(self.seeds[1], ends), salt: self.seeds[2] ^ len as u64 }
    }

    /// Adds the next window of a key's middle to its hash.
    #[inline(always)]
    pub(crate) const fn add(&self, sum: &mut WindowSum, window: Limb) {
        let product = self.mix(window.low ^ sum.salt, window.high ^ self.seeds[1]);
        sum.hash = sum.hash.wrapping_add(product);
        sum.salt = sum.salt.wrapping_add(self.seeds[0]);
    }

    /// The hash of a string or byte string.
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
}

/// The hash of a byte key while the windows of its middle are being added.
///
/// The windows' products are summed, so none depends on the one before, and the processor can
/// compute several at once. The salt changes with each window, so that their order still matters.
/// It also starts from the key's full length, which the ends hold only up to 255.
pub(crate) struct WindowSum {
    pub hash: u64,
    salt: u64,
}

/// The high half of x·y, from four 32-bit products. On WebAssembly, a 128-bit multiplication would
/// be a library call.
#[inline(always)]
const fn high_product(x: u64, y: u64) -> u64 {
    const LOW: u64 = u32::MAX as u64;
    let (x_low, x_high, y_low, y_high) = (x & LOW, x >> 32, y & LOW, y >> 32);
    let first = x_high * y_low + ((x_low * y_low) >> 32);
    let second = x_low * y_high + (first & LOW);
    x_high * y_high + (first >> 32) + (second >> 32)
}

/// The hash of a key's *sample*: its length, and `bytes`, which are its first, middle and last byte.
///
/// The construction makes the low half of `seed` zero. The compiler then needs only a 32-bit product,
/// which is enough for the few buckets of a small table, and is cheap on every target.
#[inline(always)]
pub(crate) const fn sampled(seed: u64, bytes: u64, len: usize, ignore_case: bool) -> u64 {
    // Setting this bit lowers the case of a letter. It also merges some other bytes, which does no
    // harm: the construction checks that the keys still differ, and the comparison is exact.
    let case = if ignore_case { 0x20_20_20 } else { 0 };
    // Any constant would do that moves the length clear of the bytes. A product is one instruction,
    // where a shift would need a copy too.
    let sample = (bytes as u32 | case).wrapping_add((len as u32).wrapping_mul(0x9e37_79b1));
    (sample as u64).wrapping_mul(seed)
}

/// The bucket of a hash: its top `bits` bits. This leaves the low half for the secondary function.
#[inline(always)]
pub(crate) const fn bucket(hash: u64, bits: u32) -> usize {
    (hash >> (64 - bits)) as usize
}

/// A secondary function, which maps a hash to `0..width`. It costs one rotation: each of the 32
/// rotations of the hash's low half puts different bits at the top.
#[inline(always)]
pub(crate) const fn rotated_narrow(hash: u64, rotation: u32, width: u32) -> u32 {
    // This equals `scale`. The width is stored 5 bits up in the bucket, and using it there saves a
    // shift.
    (((hash as u32).rotate_left(rotation) as u64 * (width << 5) as u64) >> 37) as u32
}

/// Like [`rotated_narrow`], but rotates all 64 bits. A very large table needs this, as it has some
/// bucket whose keys collide under all 32 narrow rotations.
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
