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
#[allow(missing_docs, reason = "most of what is `pub` here is only for the command")]
mod diagnostic;

#[cfg(feature = "csv")]
mod syntax;

#[cfg(feature = "csv")]
#[allow(missing_docs, reason = "most of what is `pub` here is only for the command")]
mod model;

#[cfg(feature = "csv")]
mod options;

#[cfg(feature = "csv")]
#[allow(missing_docs, reason = "most of what is `pub` here is only for the command")]
mod read;

#[cfg(feature = "csv")]
#[allow(missing_docs, reason = "most of what is `pub` here is only for the command")]
mod check;

#[cfg(feature = "csv")]
#[allow(missing_docs, reason = "most of what is `pub` here is only for the command")]
mod construct;

#[cfg(feature = "csv")]
mod emit;

#[cfg(feature = "csv")]
mod pipeline;

#[cfg(feature = "csv")]
mod front;

#[cfg(feature = "csv")]
#[doc(hidden)]
pub mod __private;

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
