//! Runs the construction on keys that the macro can read.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use fks_core::__private::{Built, DRAW_BYTES, KeyList, Settings, build_from};

use crate::error::CompileErrors;

pub fn build(keys: &KeyList, settings: &Settings) -> Result<Built, CompileErrors> {
    build_from(keys, settings, draws(settings.seed))
        .map_err(|error| CompileErrors::one(&[], error.to_string()))
}

/// The stream that fks-core takes from `rand_chacha`, byte for byte. That crate depends on
/// `zerocopy`, which would add seconds to a macro user's first build.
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
