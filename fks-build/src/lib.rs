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
//! [The manual](https://docs.rs/fks/latest/fks/manual/data_files/) has a recipe for each kind of file.
//!
//! | Feature | Adds | By default |
//! |---|---|---|
//! | `builders` | the four builders | on |
//! | `quote` | `ToTokens` for what they build | on |
//! | `csv` | `Table`, for lines, CSV and TSV | on |
//! | `json` | JSON and JSON Lines | on |
//! | `toml` | TOML, and `compile` | on |
//! | `ucd`, `properties` | Unicode's data files, and Java's properties files | on |
//! | `pattern` | the option `pattern` | on |
//! | `serde` | `Table::from_data` | on |
//! | `encoding` | UTF-16 and legacy code pages | on |
//! | `unicase`, `uncased` | those crates' types as a builder's keys | off |

#![cfg_attr(docsrs, feature(doc_cfg))]

// The modules in their order of dependence: each imports only from those above it.

#[cfg(feature = "csv")]
mod diagnostic;

#[cfg(feature = "csv")]
mod syntax;

#[cfg(feature = "csv")]
mod model;

#[cfg(feature = "csv")]
mod options;

#[cfg(feature = "csv")]
mod read;

#[cfg(feature = "csv")]
mod check;

#[cfg(feature = "csv")]
mod construct;

#[cfg(feature = "csv")]
mod emit;

#[cfg(feature = "csv")]
mod pipeline;

#[cfg(feature = "csv")]
mod front;

#[cfg(feature = "sniff")]
mod sniff;

#[cfg(feature = "builders")]
#[doc(inline)]
pub use fks_codegen::{BuildError, Expression, KeyLiteral, Map, OrderedMap, OrderedSet, Set};
pub use fks_core::Family;
#[cfg(feature = "toml")]
pub use front::manifest::compile;
#[cfg(feature = "csv")]
pub use {
    diagnostic::Error,
    front::{argument::Argument, index::Index, table::Table},
    options::choices::{Delimiter, Duplicates},
    options::{column::Column, format::Format},
};

/// What the other fks crates need. Not for direct use.
#[doc(hidden)]
pub mod __private {

    /// What the command and `fks_include!` need.
    #[cfg(feature = "csv")]
    pub mod data {
        pub use crate::check::dataset::Dataset;
        pub use crate::construct::build::pack;
        pub use crate::diagnostic::{Diagnostic, Lint, Warning, gather, quoted};
        pub use crate::emit::files::{GeneratedSource, OutputFile};
        pub use crate::emit::item::Target;
        #[cfg(feature = "toml")]
        pub use crate::front::manifest::{ManifestTable, is_manifest, read_manifest};
        pub use crate::model::row_counts::{RowCounts, SkipReason};
        pub use crate::model::value::Value;
        pub use crate::options::column::split_at_commas;
        pub use crate::options::set::{OPTIONS, OptionSpec, Options};
        pub use crate::options::style::OptionStyle;
        pub use crate::options::value::{OptionKind, OptionValue};
        pub use crate::pipeline::{compile, generate, load};
        pub use crate::read::input::Input;
        #[cfg(feature = "sniff")]
        pub use crate::sniff::{proposal::Proposal, sniff};
        #[cfg(feature = "inspect")]
        pub use crate::{
            check::listing::Listing,
            construct::inspect::PackedInspector,
            construct::trial::{Measures, TrialTable, measure},
        };
        pub use fks_codegen::escape::printable;
    }
}
