//! Compiles data files and computed entries into fks perfect-hash tables from build.rs.

#[cfg(feature = "builders")]
mod computed;
#[cfg(feature = "csv")]
mod data;
mod emit;
mod range_checks;

#[cfg(feature = "builders")]
pub use computed::{BuildError, Expression, KeyLiteral, Map, OrderedMap, OrderedSet, Set};
#[cfg(feature = "toml")]
pub use data::compile;
#[cfg(feature = "csv")]
pub use data::{Column, Delimiter, Duplicates, Error, Format, Table};
pub use fks_core::Family;

/// What the other fks crates need. Not for direct use.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "csv")]
    pub use crate::data::private as data;
    pub use crate::range_checks::{Integer, RangeChecks};

    /// The one emitter.
    pub mod emit {
        pub use crate::emit::{Collection, RANGE_CHECK, byte_string, structure, table, typed};
    }
}
