//! The formats, each declared once.

use super::choices::Choice;
use crate::model::limits::{MAX_JSON_BYTES, MAX_TOML_BYTES};

/// How a format arranges its entries, which decides the options that suit it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arrangement {
    /// Rows of cells.
    Cells,
    /// Rows of cells, whose delimiters and markers of comments a specification fixes.
    Specified { delimiters: &'static str, comments: &'static [&'static str] },
    /// One document, which is held whole and so has a lower limit.
    Tree { max_bytes: usize },
    /// A document on each line.
    TreePerLine,
}

/// What there is to know of a format, short of reading it.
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
    /// Cells between commas, semicolons or tabs, in double quotes where need be.
    Csv = "csv", ["csv"], feature "csv", Arrangement::Cells;
    /// Cells between tabs, in double quotes where need be.
    Tsv = "tsv", ["tsv", "tab"], feature "csv", Arrangement::Cells;
    /// A TOML document.
    Toml = "toml", ["toml"], feature "toml", Arrangement::Tree { max_bytes: MAX_TOML_BYTES };
    /// A JSON document.
    Json = "json", ["json"], feature "json", Arrangement::Tree { max_bytes: MAX_JSON_BYTES };
    /// A JSON value on each line.
    Jsonl = "jsonl", ["jsonl", "ndjson"], feature "json", Arrangement::TreePerLine;
    /// A file of the Unicode Character Database. Its first field is a code point or a range of them.
    Ucd = "ucd", [], feature "ucd", Arrangement::Specified { delimiters: ";", comments: &["#"] };
    /// What `java.util.Properties` loads.
    Properties = "properties", ["properties"], feature "properties", Arrangement::Specified { delimiters: "=:", comments: &["#", "!"] };
}

impl Format {
    /// The format of files with this lower-case extension.
    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        Self::VARIANTS.iter().copied().find(|format| format.spec().extensions.contains(&extension))
    }
}
