//! What the four builders share: their entries, and the way from there to source.

use std::fmt;

use crate::construct::KeyList;
use fks_core::__private::{ConstructionError, KeyKind, Settings};

use super::key::{KeyLiteral, KeySource, PATH};
use crate::construct::build;
use crate::emit::{Collection, Contents, enclose_if_needed, table};
use crate::escape::EscapeMode;

/// The Rust expression of a table, from a builder's `build`.
///
/// It implements `Display`, and `ToTokens` under the default feature `quote`.
///
/// ```
/// let table = fks_build::Set::new().entry("a").build();
/// let item = format!("static LETTERS: fks::Set<&str> = {table};");
/// assert!(item.contains("::fks::Set {"));
/// ```
#[derive(Clone, Debug, Eq, PartialEq)]
#[must_use]
pub struct Expression(String);

impl Expression {
    pub(super) fn failure(message: &str) -> Self {
        let mut source = String::from("::core::compile_error!(");
        EscapeMode::Ascii.write_string(message, &mut source);
        Self(source + ")")
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(feature = "quote")]
impl quote::ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut proc_macro2::TokenStream) {
        const UNBALANCED: &str = "a value or the crate path of this fks table is not Rust; \
                                  check its brackets and quotes";
        let parse = |source: &Self| source.0.parse::<proc_macro2::TokenStream>();
        tokens.extend(parse(self).or_else(|_| parse(&Self::failure(UNBALANCED))));
    }
}

/// Why a builder's `try_build` failed.
///
/// ```
/// use fks_build::{BuildError, Set};
///
/// let error = Set::new().entry("a").entry("b").entry("a").try_build().unwrap_err();
/// assert!(matches!(error, BuildError::Duplicate { first: 0, second: 2, .. }));
/// ```
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum BuildError {
    /// Two entries have the same key.
    #[non_exhaustive]
    Duplicate {
        /// The position of the earlier entry, from 0.
        first: usize,
        /// The position of the later entry, from 0.
        second: usize,
        /// The later key, as Rust source.
        key: String,
    },
    /// An option is out of range or does not suit the keys, or the table is too large.
    #[non_exhaustive]
    Refused {
        /// The cause and the fix.
        message: String,
    },
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Duplicate { first, second, key } => write!(
                f,
                "duplicate key {key} in entries {first} and {second} (counting from 0); remove one",
            ),
            Self::Refused { message } => f.write_str(message),
        }
    }
}

impl std::error::Error for BuildError {}

/// Where an entry's parts end in the text of all entries.
#[derive(Clone, Copy, Debug, Default)]
struct EntryEnds {
    key: usize,
    value: usize,
}

/// Keys are encoded and written as they come, so that a builder borrows nothing.
#[derive(Clone, Debug)]
pub(super) struct ComputedEntries {
    pub settings: Settings,
    pub crate_path: String,
    keys: KeyList,
    source: KeySource,
    /// Entry i starts where `ends[i]` ends.
    ends: Vec<EntryEnds>,
}

impl ComputedEntries {
    pub fn new() -> Self {
        Self {
            settings: Settings::DEFAULT,
            crate_path: "::fks".to_owned(),
            keys: KeyList::new(KeyKind::Limbs),
            source: KeySource::default(),
            ends: vec![EntryEnds::default()],
        }
    }

    pub fn push(&mut self, key: &impl KeyLiteral, value: &str) {
        if self.ends.len() == 1 {
            self.keys = KeyList::new(KeyKind::of(key));
        }
        self.source.push(key);
        self.keys.push(key);
        let text = &mut self.source.text;
        let key = text.len();
        text.push_str(value);
        // The line break ends a comment, which would otherwise swallow what follows.
        if value.contains("//") {
            text.push('\n');
        }
        enclose_if_needed(text, key);
        self.ends.push(EntryEnds { key, value: text.len() });
    }

    fn write_key(&self, out: &mut String, position: usize) {
        let key = &self.source.text[self.ends[position].value..self.ends[position + 1].key];
        if self.source.has_calls {
            out.push_str(&key.replace(PATH, &self.crate_path));
        } else {
            out.push_str(key);
        }
    }

    pub fn build(&self, collection: Collection) -> Result<Expression, BuildError> {
        let settings = Settings { ordered: collection.is_ordered(), ..self.settings };
        let built = build(&self.keys, &settings).map_err(|error| match error {
            ConstructionError::Duplicate { first, second, .. } => {
                let mut key = String::new();
                self.write_key(&mut key, second);
                BuildError::Duplicate { first, second, key }
            }
            error => BuildError::Refused { message: error.to_string() },
        })?;
        let mut source = String::new();
        let contents =
            Contents { has_unchecked_numbers: true, has_calls_in_keys: self.source.has_calls };
        let key = |out: &mut String, position: usize| self.write_key(out, position);
        table(&mut source, collection, &self.crate_path, &built, contents, key, |out, position| {
            let EntryEnds { key, value } = self.ends[position + 1];
            out.push_str(&self.source.text[key..value]);
        });
        Ok(Expression(source))
    }
}
