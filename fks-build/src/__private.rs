//! Everything that the other fks crates use of this one. Not for direct use.

// For `fks_include!` and the command: setting options, running the stages, and reporting errors.
pub use crate::check::dataset::Dataset;
pub use crate::construct::build::pack;
pub use crate::diagnostic::{Diagnostic, Lint, Warning, gather, listing, quoted};
pub use crate::emit::files::{GeneratedSource, OutputFile};
pub use crate::emit::item::Target;
pub use crate::emit::writer::{packed_file_name, write_files};
#[cfg(feature = "toml")]
pub use crate::front::manifest::{ManifestTable, is_manifest, read_manifest};
pub use crate::options::column::split_at_commas;
pub use crate::options::set::{OPTIONS, OptionGroup, OptionSpec, Options};
pub use crate::options::style::OptionStyle;
pub use crate::options::value::{OptionKind, OptionValue};
pub use crate::pipeline::{compile, generate, load};
pub use crate::read::input::Input;

/// Types, keys and values, for the commands that look inside a table.
pub mod model {
    pub use crate::check::dataset::LinkedIndexes;
    pub use crate::construct::build::{BuiltTable, Constructed, run, with_indexes};
    pub use crate::construct::packed::schema;
    pub use crate::model::entries::Entries;
    pub use crate::model::key::{KeyPart, KeyType, ParsedKey};
    pub use crate::model::row_counts::{RowCounts, SkipReason};
    pub use crate::model::scalar::Notation;
    pub use crate::model::scalar_type::{IntType, ScalarType, ScalarValue};
    pub use crate::model::types::{EnumOrigin, EnumType, StructType, Type};
    pub use crate::model::value::Value;
}

/// What judges a file's layout, for `fks sniff`.
#[cfg(feature = "sniff")]
pub mod detect {
    pub use crate::read::decode::{is_mostly_utf8, utf16_without_bom};
    pub use crate::read::delimited::detect::guess::{layout::GuessedLayout, sample::is_numeric};
}

/// The readers, which `fks sniff` runs before it knows a file's options.
#[cfg(feature = "sniff")]
pub mod read {
    pub use crate::check::plan::keep::cell_passes;
    pub use crate::check::values::identifiers::identifier;
    pub use crate::construct::build::advise_packing;
    pub use crate::diagnostic::SourceText;
    pub use crate::diagnostic::counted;
    pub use crate::options::column::CellTest;
    pub use crate::read::data_file::DataFile;
    pub use crate::read::decode::decode;
    pub use crate::read::lines::non_blank_lines;
    pub use crate::read::node::{Content, Node};
    pub use crate::read::rows::{
        CellOrigin, HeaderRow, Row, RowLayout, RowSink, RowSource, normalized_name, unpadded_width,
    };
    pub use crate::syntax::{is_identifier, static_name};

    /// The Cargo feature that reads `format`.
    pub fn feature_of(format: crate::Format) -> &'static str {
        format.spec().feature
    }

    /// The column as the user would write it in an option.
    pub fn column_text(column: &crate::Column) -> String {
        column.to_option_text()
    }
}
