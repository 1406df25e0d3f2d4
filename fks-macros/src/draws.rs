//! From a seed to its draws: the stream that fks-core takes from `rand_chacha`, byte for byte.
//!
//! `rand_chacha` depends on `zerocopy`, which alone would be half of a macro user's first build.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use fks_core::__private::DRAW_BYTES;

pub fn draws(seed: u64) -> [u8; DRAW_BYTES] {
    let mut bytes = [0; DRAW_BYTES];
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_macro_draws_what_a_build_script_draws() {
        for seed in (0..100).chain([1984, u64::MAX]) {
            assert_eq!(super::draws(seed), fks_core::__private::draws(seed));
        }
    }
}
