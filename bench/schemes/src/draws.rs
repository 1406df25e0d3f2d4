//! The one source of randomness, so that every count repeats from run to run.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A seeded stream of random numbers.
#[derive(Clone, Debug)]
pub struct Draws(ChaCha8Rng);

impl Draws {
    /// Starts the stream that `seed` names.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Any `u64`.
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number below `bound`, off uniform by at most `bound` in 2^128.
    pub fn below(&mut self, bound: u128) -> u128 {
        (u128::from(self.word()) << 64 | u128::from(self.word())) % bound
    }

    /// A position in a slice of length `len`.
    pub fn index(&mut self, len: usize) -> usize {
        self.below(len as u128) as usize
    }
}
