//! The universal hash family, which works modulo the prime p = 2⁶¹ − 1.
//!
//! A key is cut into pieces. They are the coefficients of a polynomial, which is evaluated at a
//! random point. Two keys of at most L pieces get the same value with probability at most L/p. Each
//! level of the table then applies its own ((a·x + b) mod p) mod m to that value.

use super::wide::summand;
use super::words::{KeyText, Seeds};
use crate::key::Limb;

pub(crate) const PRIME: u64 = (1 << 61) - 1;

/// (a·x + b) mod p. Only the low 61 bits of each argument count.
#[inline]
pub(crate) const fn line(a: u64, b: u64, x: u64) -> u64 {
    let product = (a & PRIME) as u128 * (x & PRIME) as u128;
    let whole = summand(product) + summand((b & PRIME) as u128);
    // 2⁶¹ is 1 modulo p, so the high part adds to the low part.
    let sum = (whole as u64 & PRIME) + (whole >> 61) as u64;
    if sum >= PRIME { sum - PRIME } else { sum }
}

/// Hashes a byte key in pieces of 7 bytes. The first coefficient comes from the length, so that no
/// two keys give the same polynomial.
#[inline(always)]
pub(crate) const fn text(seeds: &Seeds, key: &KeyText<'_>) -> u64 {
    let mut value = key.len as u64 + 1;
    let mut at = 0;
    while at < key.len {
        let mut piece = 0;
        let mut shift = 0;
        while shift < 56 && at < key.len {
            piece |= (key.byte(at) as u64) << shift;
            shift += 8;
            at += 1;
        }
        value = line(seeds[0], piece, value);
    }
    value
}

/// Adds a limb to `state`, as three pieces: the low 56 bits of each word, then the two top bytes.
#[inline]
pub(crate) const fn absorb(seeds: &Seeds, state: u64, limb: Limb) -> u64 {
    const LOW: u64 = (1 << 56) - 1;
    let state = line(seeds[0], limb.low & LOW, state);
    let state = line(seeds[0], limb.high & LOW, state);
    line(seeds[0], limb.low >> 56 | limb.high >> 56 << 8, state)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_agrees_with_division() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut pick = || match rng.u8(..4) {
            0 => rng.u64(..3),
            1 => PRIME - rng.u64(..3),
            _ => rng.u64(..PRIME),
        };
        for _ in 0..20_000 {
            let (a, b, x) = (pick(), pick(), pick());
            let expected = (u128::from(a) * u128::from(x) + u128::from(b)) % u128::from(PRIME);
            assert_eq!(u128::from(line(a, b, x)), expected, "{a} {b} {x}");
        }
    }
}
