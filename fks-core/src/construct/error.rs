//! The limits of a table, and why one could not be built.

use core::fmt;

/// The largest number of keys in one table.
pub const MAX_KEYS: u64 = 100_000_000;
/// The largest `c`.
pub const MAX_C: u32 = 100;

/// Why a table could not be built. Needs the feature `alloc`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum BuildError {
    /// Two entries have the same key.
    #[non_exhaustive]
    Duplicate {
        /// The position of the earlier entry, from 0.
        first: usize,
        /// The position of the later entry, from 0.
        second: usize,
    },
    /// `c` is 0 or above 100.
    #[non_exhaustive]
    BadC {
        /// The value given.
        c: u32,
    },
    /// There are more than 100 million keys.
    #[non_exhaustive]
    TooManyKeys {
        /// How many there are.
        count: usize,
    },
    /// The keys, or the values of a packed table, come to 4 GiB or more.
    TooManyBytes,
    /// ASCII case is to be ignored, but the keys are not strings or byte strings.
    CaseOfNonText,
    /// Every draw failed, which is vanishingly unlikely unless the keys were chosen against the seed.
    OutOfDraws,
}

// Const evaluation cannot call `Display`, so it uses these two messages directly.
impl BuildError {
    pub(crate) const CASE_OF_NON_TEXT: &str =
        "only string and byte-string keys can ignore ASCII case; remove that option";
    pub(crate) const OUT_OF_DRAWS: &str =
        "none of the hash functions that were tried gave a table; choose another `seed`";
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Duplicate { first, second } => write!(
                f,
                "duplicate key: entries {first} and {second} (counting from 0) have the same key; remove one",
            ),
            Self::BadC { c } => write!(f, "`c` is {c}; choose a value from 1 to {MAX_C}"),
            Self::TooManyKeys { count } => {
                write!(f, "{count} keys are more than the limit of {MAX_KEYS}; split the table")
            }
            Self::TooManyBytes => f.write_str("the table would pass the limit of 4 GiB; split it"),
            Self::CaseOfNonText => f.write_str(Self::CASE_OF_NON_TEXT),
            Self::OutOfDraws => f.write_str(Self::OUT_OF_DRAWS),
        }
    }
}

impl core::error::Error for BuildError {}
