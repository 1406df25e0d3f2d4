//! The one set of options behind the builder, the manifest, the macro and the command.

use std::path::Path;

use fks_core::Family;

use super::error::{Problem, quoted};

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
    /// A row on each line, with no quoting. The line is one cell unless a delimiter is set.
    Lines,
    /// Cells between commas, semicolons or tabs, in double quotes where need be.
    Csv,
    /// Cells between tabs, in double quotes where need be.
    Tsv,
    /// A TOML document. Needs the `toml` feature.
    Toml,
    /// A JSON document. Needs the `json` feature.
    Json,
    /// A JSON value on each line. Needs the `json` feature.
    Jsonl,
}

/// What to do when a key comes more than once.
///
/// ```
/// use fks_build::{Duplicates, Table};
///
/// let table = Table::from_file("mime.csv").key("ext").value("type").duplicates(Duplicates::First);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duplicates {
    /// Fail, showing both lines.
    #[default]
    Error,
    /// Keep the first entry.
    First,
    /// Keep the last entry, in the place of the first.
    Last,
    /// Keep every value: the table's value becomes a slice of them, in the file's order.
    Collect,
}

/// What separates cells, or the items within a cell. A setter takes a `char` for one too.
///
/// ```
/// use fks_build::{Delimiter, Table};
///
/// let semicolons = Table::from_file("UnicodeData.txt").delimiter(';');
/// let blanks = Table::from_file("mime.types").delimiter(Delimiter::Whitespace);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delimiter {
    /// One character. Between cells it must be ASCII.
    Char(char),
    /// A run of spaces and tabs.
    Whitespace,
}

/// A column or field. A name, a position from 1 and a range such as `2..` convert into one.
///
/// Text such as `"2"` or `"2.."` means what it spells, unless a column has that very name.
///
/// ```
/// use fks_build::Table;
///
/// let by_name = Table::from_file("mime.csv").key("ext").value("type");
/// let ragged = Table::from_file("typos.csv").header(false).key(1).value(2..);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub(crate) name: Option<String>,
    pub(crate) position: Option<Position>,
}

/// Where in a row, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    At(usize),
    /// This cell and all after it, as a list.
    From(usize),
}

impl Column {
    /// The name, if this can only be a name.
    pub(crate) fn only_name(&self) -> Option<&str> {
        self.name.as_deref().filter(|_| self.position.is_none())
    }
}

impl From<usize> for Column {
    fn from(position: usize) -> Self {
        Self { name: None, position: Some(Position::At(position)) }
    }
}

impl From<std::ops::RangeFrom<usize>> for Column {
    fn from(range: std::ops::RangeFrom<usize>) -> Self {
        Self { name: None, position: Some(Position::From(range.start)) }
    }
}

impl From<String> for Column {
    fn from(name: String) -> Self {
        let number = |text: &str| text.parse().ok().filter(|_| !text.starts_with('+'));
        let position = match name.strip_suffix("..") {
            Some(start) => number(start).map(Position::From),
            None => number(&name).map(Position::At),
        };
        Self { name: Some(name), position }
    }
}

impl From<&String> for Column {
    fn from(name: &String) -> Self {
        name.clone().into()
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        name.to_owned().into()
    }
}

/// How the text of a key, or of a value, becomes typed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Typing {
    pub ty: Option<String>,
    pub radix: Option<u32>,
    pub split: Option<Delimiter>,
}

/// Everything that can be said about a table but its source and its name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) format: Option<Format>,
    pub(crate) key: Option<Column>,
    pub(crate) values: Vec<Column>,
    pub(crate) key_typing: Typing,
    pub(crate) value_typing: Typing,
    pub(crate) at: Option<String>,
    pub(crate) header: Option<bool>,
    pub(crate) delimiter: Option<Delimiter>,
    pub(crate) comment: Option<String>,
    pub(crate) encoding: Option<String>,
    pub(crate) keep_spaces: bool,
    pub(crate) duplicates: Duplicates,
    pub(crate) ignore_ascii_case: bool,
    pub(crate) ordered: bool,
    pub(crate) packed: bool,
    pub(crate) seed: Option<u64>,
    pub(crate) c: Option<u32>,
    pub(crate) family: Option<Family>,
    pub(crate) visibility: Option<String>,
    pub(crate) crate_path: Option<String>,
}

impl Options {
    /// Whether these say anything but how to read a query, which is all that a packed table leaves open.
    pub fn shape_the_table(&self) -> bool {
        let key_typing = Typing { radix: self.key_typing.radix, ..Typing::default() };
        *self != Self { key_typing, packed: self.packed, ..Self::default() }
    }

    /// The format to read `path` in, once the options are seen to suit it.
    pub(crate) fn format_of(&self, path: &Path) -> Result<Format, Problem> {
        let format = match self.format {
            Some(format) => format,
            None => self.format_by_extension(path)?,
        };
        let document = matches!(format, Format::Toml | Format::Json | Format::Jsonl);
        let tree = matches!(format, Format::Toml | Format::Json);
        let misfits = [
            ("at", self.at.is_some() && !tree),
            ("delimiter", self.delimiter.is_some() && document),
            ("header", self.header == Some(true) && document),
            ("comment", self.comment.is_some() && tree),
        ];
        match misfits.iter().find(|(_, misfit)| *misfit) {
            None => Ok(format),
            Some((option, _)) => {
                let format = format!("{format:?}").to_lowercase();
                Err(Problem::new(format!("the {format} format has no use for the option {option}"))
                    .help(format!("remove `{option}`, or set `format`")))
            }
        }
    }

    fn format_by_extension(&self, path: &Path) -> Result<Format, Problem> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(match extension.as_str() {
            "csv" => Format::Csv,
            "tsv" | "tab" => Format::Tsv,
            "toml" => Format::Toml,
            "json" => Format::Json,
            "jsonl" | "ndjson" => Format::Jsonl,
            _ if self.delimiter == Some(Delimiter::Whitespace) => Format::Lines,
            _ if self.delimiter.is_some() => Format::Csv,
            "" | "txt" => Format::Lines,
            other => {
                return Err(Problem::new(format!(
                    "the extension {} names no format",
                    quoted(other)
                ))
                .help(
                    "set `format` to lines, csv, tsv, toml, json or jsonl, or give its `delimiter`",
                ));
            }
        })
    }
}
