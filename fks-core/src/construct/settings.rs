//! The choices that a user has, and their limits.

use crate::hash::Family;

/// The seed of a table that names none.
pub const DEFAULT_SEED: u64 = 1984;
/// The most keys in one table.
pub const MAX_KEYS: usize = 100_000_000;
/// The largest `c`.
pub const MAX_C: u32 = 100;

/// The choices that shape a table.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Settings {
    /// Seeds the draws.
    pub seed: u64,
    /// A bucket of b keys gets c·b² slots.
    pub c: u32,
    /// The family to start with.
    pub family: Family,
    /// Whether byte keys that differ only in ASCII case are one key.
    pub ignore_ascii_case: bool,
    /// Whether entries stay in the order given, at the price of an index.
    pub ordered: bool,
}

impl Settings {
    /// What a table gets when it asks for nothing.
    pub const DEFAULT: Self = Self {
        seed: DEFAULT_SEED,
        c: 1,
        family: Family::Fast,
        ignore_ascii_case: false,
        ordered: false,
    };
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}
