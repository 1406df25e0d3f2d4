//! Static schemes: built once from all their entries.

mod direct;
mod fks;
mod one_level;
mod sorted;

use std::fmt;

use fks_core::__private::ConstructionError;

pub use direct::DirectAddress;
pub use fks::Fks;
pub use one_level::OneLevel;
pub use sorted::SortedArray;

/// The most slots that the two schemes meant for small inputs will allocate.
pub const MAX_SLOTS: usize = 1 << 24;

/// Why a static table cannot be built.
#[derive(Debug, PartialEq, Eq)]
pub enum Error {
    /// This key occurs twice.
    Duplicate(u64),
    /// This key is too large to be an index.
    KeyTooLarge(u64),
    /// The square of this many keys is too many slots.
    TooManyKeys(usize),
    /// fks-core refused the keys or the settings.
    Fks(ConstructionError),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Duplicate(key) => write!(f, "the key {key} occurs twice; remove one"),
            Self::Fks(error) => error.fmt(f),
            Self::KeyTooLarge(key) => {
                write!(f, "direct addressing needs keys below {MAX_SLOTS}, not {key}; hash them")
            }
            Self::TooManyKeys(keys) => {
                write!(f, "{keys} keys need over {MAX_SLOTS} slots in one level; use two levels")
            }
        }
    }
}

impl std::error::Error for Error {}
