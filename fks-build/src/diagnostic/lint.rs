//! Every warning, declared once with the name that the option `allow` uses to silence it.
//!
//! The warnings enforce one rule: no data is lost silently. Each line and each selected cell either
//! reaches the table intact, is left out because an option says so, or is reported. A test checks
//! that the manual lists the same warnings as this file.

use super::message::{Diagnostic, closest, quoted};

macro_rules! lints {
    ($($(#[$reason:meta])+ $variant:ident = $name:literal;)+) => {
        /// A kind of warning.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub enum Lint {
            $($(#[$reason])+ $variant,)+
        }

        impl Lint {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name that `allow` takes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

lints! {
    /// Lines do not match `pattern`.
    UnmatchedLines = "unmatched-lines";
    /// Rows have an empty list of keys, or none.
    KeylessRows = "keyless-rows";
    /// A row above the header has too many cells to be a title.
    RowsAboveHeader = "rows-above-header";
    /// A quoted cell of a TSV file contains what look like rows.
    QuotedRows = "quoted-rows";
    /// Only the first level of a document is read, and no option says so.
    UnreadData = "unread-data";
    /// A Unicode file gives a default to only some code points.
    PartialDefault = "partial-default";
    /// A name in an `@missing` line may be another name for one in the data lines.
    AmbiguousDefault = "ambiguous-default";
    /// A group of `pattern` starts or ends inside a word.
    CutWord = "cut-word";
    /// The marker of `inline-comment` cuts a selected cell short.
    CutByComment = "cut-by-comment";
    /// There is no header, and rows differ in width beyond the last selected column.
    UnevenRows = "uneven-rows";
    /// Text that looks like a comment is read as data.
    CommentAsData = "comment-as-data";
    /// A row that looks like a title is read as an entry.
    TitleAsData = "title-as-data";
    /// A row that repeats the header is read as an entry.
    RepeatedHeader = "repeated-header";
    /// An empty cell is a key, or a part of one.
    EmptyKey = "empty-key";
    /// The file follows the conventions of a format other than the one in use.
    OtherFormat = "other-format";
    /// Two delimiters fit the file.
    AmbiguousDelimiter = "ambiguous-delimiter";
    /// Two rows could be the header.
    AmbiguousHeader = "ambiguous-header";
    /// It is unclear whether a radix is meant to apply to a `char` or to bytes.
    AmbiguousRadix = "ambiguous-radix";
    /// A text in `keep` matches no row, or matches one only if case is ignored.
    UnmatchedKeep = "unmatched-keep";
    /// No row has a selected column or field.
    MissingColumn = "missing-column";
    /// A column is used for one field of a struct, but has the name of another field.
    SwappedFields = "swapped-fields";
    /// An option has no effect: another takes its place, or the file has nothing for it to apply to.
    OverriddenOption = "overridden-option";
    /// There are no entries.
    EmptyTable = "empty-table";
    /// The table is large enough that it should be packed.
    UnpackedTable = "unpacked-table";
}

/// Something that is allowed, but may not have been meant.
#[derive(Clone, Debug)]
pub struct Warning {
    /// Its kind.
    pub lint: Lint,
    /// Its place, its message and its fix.
    pub diagnostic: Diagnostic,
}

/// The warnings of one table. Every warning is added here, so this is where `allow` is applied.
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    allowed: Vec<Lint>,
    raised: Vec<Warning>,
}

impl Warnings {
    pub(crate) fn allowing(allowed: &[Lint]) -> Self {
        Self { allowed: allowed.to_vec(), raised: Vec::new() }
    }

    pub fn raise(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        for warning in warnings {
            if !self.allowed.contains(&warning.lint) {
                self.raised.push(warning);
            }
        }
    }

    /// Removes and returns the warnings that have been raised.
    pub fn take(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.raised)
    }
}

impl Lint {
    /// Finds the lint called `name`, written with hyphens or underscores.
    fn named(name: &str) -> Result<Self, Diagnostic> {
        let hyphenated = name.replace('_', "-");
        if let Some(&lint) = Self::ALL.iter().find(|lint| lint.name() == hyphenated) {
            return Ok(lint);
        }
        let mut names = Vec::new();
        for lint in Self::ALL {
            names.push(lint.name());
        }
        let has_word = |known: &&str| known.split('-').any(|word| word.starts_with(name));
        let help = match closest(name, &names).or(names.iter().copied().find(has_word)) {
            Some(near) => format!("did you mean {}?", quoted(near)),
            None => format!("the warnings are {}", names.join(", ")),
        };
        Err(Diagnostic::new(format!("no warning is called {}", quoted(name))).help(help))
    }

    /// The lints in a list of names with commas between them.
    pub(crate) fn list(names: &str) -> Result<Vec<Self>, Diagnostic> {
        let mut lints = Vec::new();
        for name in names.split_terminator(',') {
            lints.push(Self::named(name.trim())?);
        }
        Ok(lints)
    }

    pub(crate) fn warning(self, diagnostic: Diagnostic) -> Warning {
        Warning { lint: self, diagnostic }
    }

    /// A warning about the text at the byte offset `at`.
    pub fn at(self, at: usize, message: impl Into<String>, help: impl Into<String>) -> Warning {
        self.warning(Diagnostic::new_at(at, message, help))
    }
}

impl Warning {
    /// The same warning, with its diagnostic changed.
    pub(crate) fn map(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        self.lint.warning(change(self.diagnostic))
    }
}
