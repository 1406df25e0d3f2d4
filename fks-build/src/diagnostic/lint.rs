//! Every warning, declared once with the name by which `allow` silences it.
//!
//! The rule behind them: every line and every chosen cell either reaches the table whole, or was
//! left out by an option that says so, or is reported. A test holds the manual's list to this one.

use super::message::Diagnostic;
use super::suggest::{closest, quoted};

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
    /// A row above the header is too full to be a title.
    RowsAboveHeader = "rows-above-header";
    /// A quoted cell of TSV holds what look like rows.
    QuotedRows = "quoted-rows";
    /// Only the first level of a document is read, and no option says so.
    UnreadData = "unread-data";
    /// A Unicode file gives a default to only some code points.
    PartialDefault = "partial-default";
    /// A group of `pattern` starts or ends inside a word.
    CutWord = "cut-word";
    /// The marker of `inline-comment` cuts a chosen cell.
    CutByComment = "cut-by-comment";
    /// With no header, rows of differing widths go on after the last chosen column.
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
    /// A radix may or may not be meant for a `char` or bytes.
    AmbiguousRadix = "ambiguous-radix";
    /// No row has a text of `keep`, or one has it in another case.
    UnmatchedKeep = "unmatched-keep";
    /// No row has a chosen column or field.
    MissingColumn = "missing-column";
    /// A column fills one field of a struct, and has the name of another.
    SwappedFields = "swapped-fields";
    /// An option has no effect, because another takes its place.
    OverriddenOption = "overridden-option";
    /// There are no entries.
    EmptyTable = "empty-table";
    /// The table would be far better packed.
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

/// The warnings of one table. Each comes through here, so this is where `allow` takes effect.
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    allowed: Vec<Lint>,
    raised: Vec<Warning>,
}

impl Warnings {
    pub(crate) fn allowing(allowed: &[Lint]) -> Self {
        Self { allowed: allowed.to_vec(), raised: Vec::new() }
    }

    pub(crate) fn raise(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        for warning in warnings {
            if !self.allowed.contains(&warning.lint) {
                self.raised.push(warning);
            }
        }
    }

    /// Gives those that have been raised, and forgets them.
    pub fn take(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.raised)
    }
}

impl Lint {
    pub(crate) fn named(name: &str) -> Result<Self, Diagnostic> {
        Self::ALL.iter().copied().find(|lint| lint.name() == name.replace('_', "-")).ok_or_else(
            || {
                let names: Vec<_> = Self::ALL.iter().map(|lint| lint.name()).collect();
                let has_word = |known: &&str| known.split('-').any(|word| word.starts_with(name));
                let near = closest(name, &names).or(names.iter().copied().find(has_word));
                Diagnostic::new(format!("no warning is called {}", quoted(name))).help(match near {
                    Some(near) => format!("did you mean {}?", quoted(near)),
                    None => format!("the warnings are {}", names.join(", ")),
                })
            },
        )
    }

    pub(crate) fn warning(self, diagnostic: Diagnostic) -> Warning {
        Warning { lint: self, diagnostic }
    }

    /// A warning about the text `at` this offset, with its fix.
    pub(crate) fn at(
        self,
        at: usize,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Warning {
        self.warning(Diagnostic::placed(at, message, help))
    }
}

impl Warning {
    /// The same warning, with its diagnostic changed.
    pub(crate) fn map(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        self.lint.warning(change(self.diagnostic))
    }
}
