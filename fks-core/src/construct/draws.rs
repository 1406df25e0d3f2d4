//! The fixed supply of random words that one construction may use.

use crate::format::{Bucket, FUNCTION_BYTES, UniversalFunction};
use crate::hash::Seeds;
use crate::le::u64_at;

const SEED_BYTES: usize = size_of::<Seeds>();

/// The random bytes that a seed stands for. They hold the constants of the first-level functions
/// for two-level tables, then those of the secondary functions, then those for one-level tables.
#[derive(Clone)]
pub struct Draws(pub [u8; Self::BYTES]);

impl Draws {
    /// How many first-level functions of the fast family are tried before the universal family.
    pub(crate) const FAST: usize = 8;
    /// How many of the universal family are tried. Within the range that
    /// docs/how-it-works.md gives, each fails less than half the time.
    pub(crate) const UNIVERSAL: usize = 72;
    pub(crate) const ONE_LEVEL: usize = 256;

    const FUNCTIONS_AT: usize = (Self::FAST + Self::UNIVERSAL) * SEED_BYTES;
    const ONE_LEVEL_AT: usize =
        Self::FUNCTIONS_AT + Bucket::WIDE_FUNCTIONS as usize * FUNCTION_BYTES;
    /// How many random bytes a construction needs.
    pub const BYTES: usize = Self::ONE_LEVEL_AT + Self::ONE_LEVEL * SEED_BYTES;

    /// The draws for `seed`. fks-codegen gets the same bytes from a crate that is quicker to build.
    #[cfg(feature = "alloc")]
    pub fn from_seed(seed: u64) -> Self {
        use rand_chacha::rand_core::{Rng, SeedableRng};

        let mut draws = Self([0; Self::BYTES]);
        rand_chacha::ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut draws.0);
        draws
    }

    pub(super) const fn two_level(&self, draw: usize) -> Seeds {
        self.seeds(draw * SEED_BYTES)
    }

    pub(super) const fn one_level(&self, draw: usize) -> Seeds {
        self.seeds(Self::ONE_LEVEL_AT + draw * SEED_BYTES)
    }

    /// All buckets try the same list of secondary functions. That is sound, because the functions
    /// that one bucket tries are still independent of each other.
    pub(super) const fn function(&self, draw: usize) -> UniversalFunction {
        let at = Self::FUNCTIONS_AT + draw * FUNCTION_BYTES;
        UniversalFunction { a: u64_at(&self.0, at), b: u64_at(&self.0, at + 8) }
    }

    const fn seeds(&self, at: usize) -> Seeds {
        [u64_at(&self.0, at), u64_at(&self.0, at + 8), u64_at(&self.0, at + 16)]
    }
}
