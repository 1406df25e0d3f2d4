//! The enums that options take, and the names that users give their variants.

use fks_core::Family;

/// An enum whose variants an option takes by name.
pub trait Choice: Copy + PartialEq + 'static {
    const NAMES: &'static [&'static str];
    /// The variants, in the same order as `NAMES`.
    const VARIANTS: &'static [Self];

    fn name(self) -> &'static str {
        Self::VARIANTS.iter().position(|variant| *variant == self).map_or("", |at| Self::NAMES[at])
    }
}

impl Choice for Family {
    const NAMES: &'static [&'static str] = &["fast", "universal"];
    const VARIANTS: &'static [Self] = &[Self::Fast, Self::Universal];
}

impl Choice for Duplicates {
    const NAMES: &'static [&'static str] = &["error", "first", "last", "collect"];
    const VARIANTS: &'static [Self] = &[Self::Error, Self::First, Self::Last, Self::Collect];
}

/// What to do when a key occurs more than once.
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

/// What separates cells, or the items within a cell. A setter also accepts a plain `char`.
///
/// ```
/// use fks_build::{Delimiter, Table};
///
/// let semicolons = Table::from_file("UnicodeData.txt").delimiter(';');
/// let spaces = Table::from_file("mime.types").delimiter(Delimiter::Whitespace);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delimiter {
    /// One character. Between cells it must be ASCII.
    Char(char),
    /// A run of spaces and tabs.
    Whitespace,
}

impl Delimiter {
    /// The delimiter as the user would write it in an option.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Char(c) => c.into(),
            Self::Whitespace => "whitespace".into(),
        }
    }
}
