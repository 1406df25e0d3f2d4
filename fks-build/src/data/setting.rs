//! Sets options by name, for the front ends that are not Rust method calls.

use fks_core::Family;

use super::error::{Problem, closest, quoted};
use super::options::{Column, Delimiter, Duplicates, Format, Options};
use super::types::Int;
use super::{item, scalar, types};

/// The value given to an option.
#[derive(Clone, Debug)]
pub enum Setting {
    /// A string. It may spell a number or a truth value.
    Text(String),
    /// A whole number.
    Number(u64),
    /// `true` or `false`.
    Bool(bool),
    /// Several values.
    List(Vec<Setting>),
}

/// What an option takes.
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    /// True or false, where naming the option alone means true.
    Switch,
    /// One value, with the word for it in usage text.
    One(&'static str),
    /// Any number of values.
    Many(&'static str),
}

/// An option, as the front ends see it.
#[derive(Debug)]
pub struct OptionSpec {
    /// The name, in the manifest's spelling.
    pub name: &'static str,
    /// What it takes.
    pub takes: Takes,
    /// One line for `--help`.
    pub help: &'static str,
    set: fn(&mut Options, Setting) -> Result<(), Problem>,
}

const FORMATS: &[(&str, Format)] = &[
    ("lines", Format::Lines),
    ("csv", Format::Csv),
    ("tsv", Format::Tsv),
    ("toml", Format::Toml),
    ("json", Format::Json),
    ("jsonl", Format::Jsonl),
];
const POLICIES: &[(&str, Duplicates)] = &[
    ("error", Duplicates::Error),
    ("first", Duplicates::First),
    ("last", Duplicates::Last),
    ("collect", Duplicates::Collect),
];
const FAMILIES: &[(&str, Family)] = &[("fast", Family::Fast), ("universal", Family::Universal)];

macro_rules! options {
    ($($name:literal, $takes:expr, $help:literal, |$options:ident, $setting:ident| $set:expr;)*) => {
        &[$(OptionSpec {
            name: $name,
            takes: $takes,
            help: $help,
            set: |$options, $setting| {
                $set;
                Ok(())
            },
        }),*]
    };
}

/// Every option.
pub const OPTIONS: &[OptionSpec] = options! {
    "format", Takes::One("FORMAT"), "lines, csv, tsv, toml, json or jsonl [default: from the extension]",
        |o, s| o.format = Some(s.format()?);
    "key", Takes::One("COLUMN"), "The key's column or field: a name, a position from 1, or 2.. for the rest of the row",
        |o, s| o.key = Some(s.column()?);
    "value", Takes::Many("COLUMN"), "The value's columns or fields, repeated or between commas; with none, a set",
        |o, s| o.values = s.columns()?;
    "key-type", Takes::One("TYPE"), "&str, &[u8], char, bool or an integer type [default: &str]",
        |o, s| o.key_typing.ty = Some(s.checked(types::parse_key)?);
    "value-type", Takes::Many("TYPE"), "A Rust type such as u32, Option<f64>, &[&str] or (char, bool) [default: &str]",
        |o, s| o.value_typing.ty = Some(s.joined()?.checked(types::parse)?);
    "key-radix", Takes::One("RADIX"), "The base of integer and char keys, 2 to 36",
        |o, s| o.key_typing.radix = Some(scalar::radix(s.number()?)?);
    "value-radix", Takes::One("RADIX"), "The base of integer and char values, 2 to 36",
        |o, s| o.value_typing.radix = Some(scalar::radix(s.number()?)?);
    "key-split", Takes::One("CHAR"), "Split the key's text here, into a key for each item",
        |o, s| o.key_typing.split = Some(s.delimiter()?);
    "value-split", Takes::One("CHAR"), "Split the text of a slice value here",
        |o, s| o.value_typing.split = Some(s.delimiter()?);
    "at", Takes::One("PATH"), "The dotted path to the table in a TOML or JSON document",
        |o, s| o.at = Some(s.text()?);
    "header", Takes::One("BOOL"), "Whether a header row names the columns; implied by naming a column",
        |o, s| o.header = Some(s.truth()?);
    "delimiter", Takes::One("CHAR"), "What separates cells: a character, tab or whitespace",
        |o, s| o.delimiter = Some(s.delimiter()?);
    "comment", Takes::One("TEXT"), "Skip lines that start with this",
        |o, s| o.comment = Some(s.text()?);
    "encoding", Takes::One("LABEL"), "The file's encoding, such as windows-1252 [default: UTF-8, or as its byte-order mark says]",
        |o, s| o.encoding = Some(s.text()?);
    "trim", Takes::One("BOOL"), "Drop the spaces around a line or an unquoted cell [default: true]",
        |o, s| o.keep_spaces = !s.truth()?;
    "duplicates", Takes::One("POLICY"), "On a repeated key: error, first, last or collect [default: error]",
        |o, s| o.duplicates = s.policy()?;
    "ignore-ascii-case", Takes::Switch, "Match text keys whatever their ASCII case",
        |o, s| o.ignore_ascii_case = s.truth()?;
    "ordered", Takes::Switch, "Iterate in the file's order",
        |o, s| o.ordered = s.truth()?;
    "packed", Takes::Switch, "Store the table as one block of bytes, which compiles far faster",
        |o, s| o.packed = s.truth()?;
    "seed", Takes::One("N"), "The seed of the hash function draws",
        |o, s| o.seed = Some(s.number()?);
    "c", Takes::One("N"), "A bucket of b keys gets c·b² slots [default: 1]",
        |o, s| o.c = Some(s.number()?);
    "family", Takes::One("FAMILY"), "The hash family: fast or universal [default: fast]",
        |o, s| o.family = Some(s.family()?);
    "visibility", Takes::One("VIS"), "The visibility of the generated items [default: pub]",
        |o, s| o.visibility = Some(s.checked(item::visibility)?);
    "crate-path", Takes::One("PATH"), "The path of the fks crate in generated code [default: ::fks]",
        |o, s| o.crate_path = Some(s.checked(|path| item::crate_path(path).map(drop))?);
};

impl Options {
    /// Sets the option called `name`, in the manifest's spelling or in Rust's.
    pub fn set(&mut self, name: &str, setting: Setting) -> Result<(), Problem> {
        let option = OPTIONS.iter().find(|option| option.name == name.replace('_', "-"));
        let option = option.ok_or_else(|| unknown(name, &[]))?;
        (option.set)(self, setting).map_err(|problem| problem.about(name))
    }
}

/// The problem of a `name` that is neither an option nor one of the `others` allowed beside them.
pub(crate) fn unknown(name: &str, others: &[&'static str]) -> Problem {
    let names: Vec<_> = others.iter().copied().chain(OPTIONS.iter().map(|o| o.name)).collect();
    Problem::new(format!("unknown option {}", quoted(name))).help(
        match closest(&name.replace('_', "-"), &names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the options are `{}`", names.join("`, `")),
        },
    )
}

impl Setting {
    fn mismatch(&self, expected: &str) -> Problem {
        let found = match self {
            Self::Text(text) => quoted(text),
            Self::Number(number) => number.to_string(),
            Self::Bool(truth) => truth.to_string(),
            Self::List(_) => "a list".to_owned(),
        };
        Problem::new(format!("expected {expected}, found {found}"))
    }

    pub(crate) fn text(self) -> Result<String, Problem> {
        match self {
            Self::Text(text) => Ok(text),
            other => Err(other.mismatch("a string")),
        }
    }

    /// A list of strings as one, between commas.
    fn joined(self) -> Result<Self, Problem> {
        let Self::List(items) = self else { return Ok(self) };
        let texts = items.into_iter().map(Self::text).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::Text(texts.join(",")))
    }

    /// Text that `check` accepts, so that a mistake is reported where it was made.
    fn checked<T>(self, check: fn(&str) -> Result<T, Problem>) -> Result<String, Problem> {
        let text = self.text()?;
        check(&text)?;
        Ok(text)
    }

    fn truth(self) -> Result<bool, Problem> {
        match &self {
            Self::Bool(truth) => Some(*truth),
            Self::Text(text) => text.parse().ok(),
            _ => None,
        }
        .ok_or_else(|| self.mismatch("true or false"))
    }

    fn number<T: TryFrom<u64>>(self) -> Result<T, Problem> {
        let number = match &self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => scalar::integer(text, &Int::U64, None).ok().map(|n| n as u64),
            _ => None,
        };
        let bits = 8 * size_of::<T>();
        let number = number.and_then(|number| number.try_into().ok());
        number.ok_or_else(|| self.mismatch(&format!("a whole number that fits in a u{bits}")))
    }

    fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Problem> {
        let named = |name: &str| matches!(&self, Self::Text(t) if t.eq_ignore_ascii_case(name));
        let choice = choices.iter().find(|(name, _)| named(name));
        choice.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
            self.mismatch(&format!("one of {}", names.join(", ")))
        })
    }

    pub(crate) fn format(self) -> Result<Format, Problem> {
        self.choice(FORMATS)
    }

    pub(crate) fn policy(self) -> Result<Duplicates, Problem> {
        self.choice(POLICIES)
    }

    pub(crate) fn family(self) -> Result<Family, Problem> {
        self.choice(FAMILIES)
    }

    fn column(self) -> Result<Column, Problem> {
        match self {
            Self::Text(name) => Ok(name.into()),
            Self::Number(_) => self.number::<usize>().map(Column::from),
            other => Err(other.mismatch("a name or a position")),
        }
    }

    fn columns(self) -> Result<Vec<Column>, Problem> {
        match self {
            Self::List(items) => items.into_iter().map(Self::column).collect(),
            one => Ok(vec![one.column()?]),
        }
    }

    pub(crate) fn delimiter(self) -> Result<Delimiter, Problem> {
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
}
