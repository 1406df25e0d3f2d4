//! The file formats, each declared once with its name, extensions and Cargo feature.

use super::choices::Choice;
use crate::model::limits::{MAX_JSON_BYTES, MAX_TOML_BYTES};

/// How a format arranges its entries. This decides which options apply to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arrangement {
    /// Rows of cells.
    Cells,
    /// Rows of cells. The format's specification fixes the delimiters and the comment markers.
    Specified { delimiters: &'static str, comments: &'static [&'static str] },
    /// One document. The whole tree is kept in memory, so it has a lower size limit.
    Tree { max_bytes: usize },
    /// A document on each line.
    TreePerLine,
}

/// The fixed properties of a format.
pub(crate) struct FormatSpec {
    pub extensions: &'static [&'static str],
    /// The Cargo feature that reads it.
    pub feature: &'static str,
    pub arrangement: Arrangement,
}

macro_rules! formats {
    ($(
        $(#[$doc:meta])*
        $variant:ident = $name:literal, $extensions:expr, feature $feature:literal, $arrangement:expr;
    )*) => {
        /// The format of a data file.
        ///
        /// ```
        /// use fks_build::{Format, Table};
        ///
        /// let table = Table::from_file("codes.dat").format(Format::Tsv);
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* #[doc = concat!("Needs the `", $feature, "` feature.")] $variant,)*
        }

        impl Choice for Format {
            const NAMES: &'static [&'static str] = &[$($name),*];
            const VARIANTS: &'static [Self] = &[$(Self::$variant),*];
        }

        impl Format {
            pub(crate) fn spec(self) -> FormatSpec {
                match self {
                    $(Self::$variant => FormatSpec {
                        extensions: &$extensions,
                        feature: $feature,
                        arrangement: $arrangement,
                    },)*
                }
            }
        }
    };
}

formats! {
    /// A row on each line, with no quoting. The line is one cell unless a delimiter is set.
    Lines = "lines", ["txt", ""], feature "csv", Arrangement::Cells;
    /// Cells between commas, semicolons or tabs, in double quotes where needed.
    Csv = "csv", ["csv"], feature "csv", Arrangement::Cells;
    /// Cells between tabs, in double quotes where needed.
    Tsv = "tsv", ["tsv", "tab"], feature "csv", Arrangement::Cells;
    /// A TOML document.
    Toml = "toml", ["toml"], feature "toml", Arrangement::Tree { max_bytes: MAX_TOML_BYTES };
    /// A JSON document.
    Json = "json", ["json"], feature "json", Arrangement::Tree { max_bytes: MAX_JSON_BYTES };
    /// A JSON value on each line.
    Jsonl = "jsonl", ["jsonl", "ndjson"], feature "json", Arrangement::TreePerLine;
    /// A file of the Unicode Character Database. Its first field is a code point or a range of them.
    Ucd = "ucd", [], feature "ucd", Arrangement::Specified { delimiters: ";", comments: &["#"] };
    /// A Java properties file, as `java.util.Properties` loads it.
    Properties = "properties", ["properties"], feature "properties", Arrangement::Specified { delimiters: "=:", comments: &["#", "!"] };
}

impl Format {
    /// The format of files with this lower-case extension.
    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        Self::VARIANTS.iter().copied().find(|format| format.spec().extensions.contains(&extension))
    }
}
