//! The untyped value that a front end gives to an option, and its conversions to the types of the
//! fields of `Options`.

use super::choices::{Choice, Delimiter};
use super::column::{CellTest, Column, Condition};
use super::format::Format;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::scalar;
use crate::model::scalar_type::IntType;

/// The value given to an option.
#[derive(Clone, Debug, PartialEq)]
pub enum OptionValue {
    /// A string. It is parsed if the option takes a number or a boolean.
    Text(String),
    /// A whole number.
    Number(u64),
    /// `true` or `false`.
    Bool(bool),
    /// A `Column` that was passed to a setter in a build script.
    Column(Column),
    /// Several values.
    List(Vec<OptionValue>),
}

/// The kind of value that an option takes. The command and the macro use it to parse their
/// arguments.
#[derive(Clone, Copy, Debug)]
pub enum OptionKind {
    /// True or false, where naming the option alone means true.
    Switch,
    /// True or false.
    Bool,
    /// A whole number.
    Number,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A character, `tab` or `whitespace`.
    Delimiter,
    /// A Rust type, or several that make a tuple.
    Type,
    /// Any number of columns, which the command splits at commas.
    Columns,
    /// Any number of strings, which are not split at commas. The field is the placeholder in
    /// `--help`.
    Texts(&'static str),
    /// Text to look for in the file, which may start with a hyphen.
    Marker,
    /// Any other string. The field is the placeholder in `--help`.
    Text(&'static str),
    /// Like `Text`, for an option about the generated items. It does not apply to a table that is
    /// generated as an expression.
    ItemText(&'static str),
}

impl From<&str> for OptionValue {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl OptionValue {
    fn mismatch(&self, expected: &str) -> Diagnostic {
        let found = match self {
            Self::Text(text) => quoted(text),
            Self::Number(number) => number.to_string(),
            Self::Bool(value) => value.to_string(),
            Self::Column(_) => "a column".to_owned(),
            Self::List(_) => "a list".to_owned(),
        };
        Diagnostic::new(format!("expected {expected}, found {found}"))
    }

    pub(crate) fn text(self) -> Result<String, Diagnostic> {
        match self {
            Self::Text(text) => Ok(text),
            other => Err(other.mismatch("a string")),
        }
    }

    /// Converts each item of a list. Any other value is treated as a list of one.
    pub(super) fn each<T>(
        self,
        item: impl Fn(Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let Self::List(items) = self else { return Ok(vec![item(self)?]) };
        let mut all = Vec::new();
        for one in items {
            all.push(item(one)?);
        }
        Ok(all)
    }

    /// A string, or a list of strings joined with commas.
    pub(super) fn joined(self) -> Result<String, Diagnostic> {
        Ok(self.each(Self::text)?.join(","))
    }

    pub(super) fn non_empty_text(self) -> Result<String, Diagnostic> {
        match self {
            Self::Text(text) if !text.is_empty() => Ok(text),
            other => Err(other.mismatch("a string that is not empty")),
        }
    }

    /// A condition of `keep`. One that is only a position may be given as a number.
    pub(super) fn condition(self) -> Result<Condition, Diagnostic> {
        match self {
            Self::Text(text) => Condition::parse(&text),
            other => Ok(Condition { column: other.column()?, test: CellTest::NotEmpty }),
        }
    }

    pub(super) fn boolean(self) -> Result<bool, Diagnostic> {
        match &self {
            Self::Bool(value) => Some(*value),
            Self::Text(text) => text.parse().ok(),
            _ => None,
        }
        .ok_or_else(|| self.mismatch("true or false"))
    }

    pub(super) fn number<T: TryFrom<u64>>(self) -> Result<T, Diagnostic> {
        let number = match &self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => scalar::integer(text, &IntType::U64, None).ok().map(|n| n as u64),
            _ => None,
        };
        let bits = 8 * size_of::<T>();
        let number = number.and_then(|number| number.try_into().ok());
        number.ok_or_else(|| self.mismatch(&format!("a whole number that fits in a u{bits}")))
    }

    pub(super) fn choice<T: Choice>(self) -> Result<T, Diagnostic> {
        let is_named = |name: &&str| matches!(&self, Self::Text(t) if t.eq_ignore_ascii_case(name));
        let variant = T::NAMES.iter().position(is_named).map(|index| T::VARIANTS[index]);
        variant.ok_or_else(|| self.mismatch(&format!("one of {}", T::NAMES.join(", "))))
    }

    pub(super) fn column(self) -> Result<Column, Diagnostic> {
        match self {
            Self::Column(column) => Ok(column),
            Self::Text(name) => Ok(name.into()),
            Self::Number(_) => self.number::<usize>().map(Column::from),
            other => Err(other.mismatch("a name or a position")),
        }
    }

    pub(super) fn delimiter(self) -> Result<Delimiter, Diagnostic> {
        match &self {
            Self::Text(text) => match text.as_str() {
                "whitespace" => Some(Delimiter::Whitespace),
                "tab" | "\\t" => Some(Delimiter::Char('\t')),
                other => other.parse().ok().map(Delimiter::Char),
            },
            _ => None,
        }
        .ok_or_else(|| self.mismatch("one character, tab or whitespace"))
    }

    /// The delimiter between cells. For a longer one, the error gives a pattern that does the job.
    pub(super) fn cell_delimiter(self) -> Result<Delimiter, Diagnostic> {
        let mut escaped = String::new();
        if let Self::Text(text) = &self {
            for c in text.chars() {
                escaped.push_str(if r"\.+*?()|[]{}^$".contains(c) { "\\" } else { "" });
                escaped.push(c);
            }
        }
        match self.delimiter() {
            Err(error) if !escaped.is_empty() => Err(error.help(format!(
                "to split each line at longer text, remove `delimiter` and set `pattern` to \"^(?<key>.*?){escaped}(?<value>.*)\""
            ))),
            delimiter => delimiter,
        }
    }
}

impl From<String> for OptionValue {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<usize> for OptionValue {
    fn from(number: usize) -> Self {
        Self::Number(number as u64)
    }
}

impl From<bool> for OptionValue {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<Format> for OptionValue {
    fn from(format: Format) -> Self {
        format.name().into()
    }
}
