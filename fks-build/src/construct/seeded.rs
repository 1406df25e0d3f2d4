//! The construction from a seed, for every front end.

use std::sync::LazyLock;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use fks_core::__private::{
    Built, ConstructionError, DEFAULT_SEED, DRAW_BYTES, KeyList, Settings, build_from,
};

/// Builds the table of a `Map` or `Set`.
pub fn build(keys: &KeyList, settings: &Settings) -> Result<Built, ConstructionError> {
    build_from(keys, settings, draws(settings.seed))
}

/// The stream that fks-core's `Builder` takes from `rand_chacha`, byte for byte.
///
/// That crate depends on `zerocopy`, which would add seconds to every user's first build. fks-core
/// keeps it because `chacha20` does not compile for targets such as `x86_64-unknown-none`.
pub fn draws(seed: u64) -> [u8; DRAW_BYTES] {
    // Unoptimised, drawing takes longer than building a small table, and there may be thousands.
    static DEFAULT_DRAWS: LazyLock<[u8; DRAW_BYTES]> = LazyLock::new(|| generate(DEFAULT_SEED));
    if seed == DEFAULT_SEED { *DEFAULT_DRAWS } else { generate(seed) }
}

fn generate(seed: u64) -> [u8; DRAW_BYTES] {
    let mut bytes = [0; DRAW_BYTES];
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_compiler_draws_what_a_program_draws() {
        for seed in (0..100).chain([1984, u64::MAX]) {
            assert_eq!(super::draws(seed), fks_core::__private::draws(seed));
        }
    }
}
