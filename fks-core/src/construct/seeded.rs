//! From a seed to its draws.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::error::BuildError;
use super::owned::{Built, DRAW_BYTES, KeyList, build_from};
use super::settings::Settings;

/// The random bytes that `seed` stands for. fks-build draws the same ones itself.
pub fn draws(seed: u64) -> [u8; DRAW_BYTES] {
    let mut bytes = [0; DRAW_BYTES];
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

/// Builds the table of a `Map` or `Set`.
pub fn build(keys: &KeyList, settings: &Settings) -> Result<Built, BuildError> {
    build_from(keys, settings, draws(settings.seed))
}
