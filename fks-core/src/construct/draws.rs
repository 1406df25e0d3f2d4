//! The fixed supply of random words that one construction may use.

use crate::format::{Bucket, FUNCTION_BYTES, UniversalFunction};
use crate::hash::Seeds;
use crate::le::u64_at;

const SEED_BYTES: usize = size_of::<Seeds>();

/// Random bytes: the two-level draws, then the secondary functions, then the one-level draws.
pub(crate) struct Draws(pub [u8; Self::BYTES]);

impl Draws {
    /// First-level draws from the fast family before the universal one takes over.
    pub(crate) const FAST: usize = 8;
    /// Each of these fails less than half the time.
    pub(crate) const UNIVERSAL: usize = 72;
    pub(crate) const ONE_LEVEL: usize = 256;

    const FUNCTIONS_AT: usize = (Self::FAST + Self::UNIVERSAL) * SEED_BYTES;
    const ONE_LEVEL_AT: usize =
        Self::FUNCTIONS_AT + Bucket::WIDE_FUNCTIONS as usize * FUNCTION_BYTES;
    pub(crate) const BYTES: usize = Self::ONE_LEVEL_AT + Self::ONE_LEVEL * SEED_BYTES;

    pub(super) const fn two_level(&self, draw: usize) -> Seeds {
        self.seeds(draw * SEED_BYTES)
    }

    pub(super) const fn one_level(&self, draw: usize) -> Seeds {
        self.seeds(Self::ONE_LEVEL_AT + draw * SEED_BYTES)
    }

    /// All buckets try the same functions in turn. Each still sees independent draws.
    pub(super) const fn function(&self, draw: usize) -> UniversalFunction {
        let at = Self::FUNCTIONS_AT + draw * FUNCTION_BYTES;
        UniversalFunction { a: u64_at(&self.0, at), b: u64_at(&self.0, at + 8) }
    }

    const fn seeds(&self, at: usize) -> Seeds {
        [u64_at(&self.0, at), u64_at(&self.0, at + 8), u64_at(&self.0, at + 16)]
    }
}
