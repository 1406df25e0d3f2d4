//! Compiles data files and computed entries into fks perfect-hash tables from build.rs.

#[cfg(feature = "csv")]
mod data;
mod emit;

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

    /// The one emitter.
    pub mod emit {
        pub use crate::emit::{Collection, byte_string, table};
    }
}
