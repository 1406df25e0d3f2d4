//! Compiles data files and computed entries into fks perfect-hash tables from build.rs.
//!
//! ```no_run
//! # #[cfg(feature = "csv")]
//! fks_build::Table::from_file("data/mime.csv").key("ext").value("type").write("MIME")?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate then says `fks::include_table!(MIME);`. `Table` reads one file, `compile` reads a
//! manifest of several, and `Map`, `Set`, `OrderedMap` and `OrderedSet` take computed entries.
//!
//! | Feature | Adds | By default |
//! |---|---|---|
//! | `builders` | the four builders | on |
//! | `quote` | `ToTokens` for what they build | on |
//! | `csv` | `Table`, for lines, CSV and TSV | on |
//! | `json` | JSON and JSON Lines | on |
//! | `toml` | TOML, and `compile` | on |
//! | `encoding` | UTF-16 and legacy code pages | on |
//! | `unicase`, `uncased` | those crates' types as a builder's keys | off |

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
pub use data::{Argument, Column, Delimiter, Duplicates, Error, Format, Table};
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
