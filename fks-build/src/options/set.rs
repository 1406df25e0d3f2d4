//! The options of one table, and the way to set them by name.

use std::path::Path;

use fks_core::Family;

use super::choices::{Choice, Delimiter, Duplicates};
use super::column::Column;
use super::declaration::with_options;
use super::format::{Arrangement, Format};
use super::value::{OptionValue, Takes};
use crate::diagnostic::{Diagnostic, closest, quoted};
use crate::model::key::KeyType;
use crate::model::scalar;
use crate::model::type_parser::parse_type;
use crate::model::types::Type;
use crate::syntax;

/// An option, as the front ends see it.
#[derive(Debug)]
pub struct OptionSpec {
    /// The name, in the manifest's spelling.
    pub name: &'static str,
    /// What it takes.
    pub takes: Takes,
    /// One line for `--help`.
    pub help: &'static str,
    /// The default, as a user would type it.
    pub default: Option<&'static str>,
    set: fn(&mut Options, OptionValue) -> Result<(), Diagnostic>,
}

/// The first expression if there are two, for the parts of a declaration that may be left out.
macro_rules! first_of {
    ($first:expr $(, $_second:expr)?) => {
        $first
    };
}

macro_rules! store {
    ($field:expr, $value:expr) => {
        $field = $value
    };
    ($field:expr, $value:expr, adds) => {
        $field.extend::<Vec<_>>($value)
    };
}

macro_rules! define_options {
    ($(
        $(#[$doc:meta])*
        $name:ident $arguments:tt -> $field:ty $(| $adds:ident)? $(= $default:literal)?,
        $takes:expr, $help:literal, |$value:ident| $parse:expr;
    )*) => {
        /// Everything that can be said about a table but its source and its name.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Options {
            $(pub(crate) $name: $field,)*
        }

        /// How each option's value becomes its field.
        mod parse {
            use super::*;

            $(pub fn $name($value: OptionValue) -> Result<$field, Diagnostic> {
                let field = $parse;
                Ok(field)
            })*
        }

        impl Default for Options {
            fn default() -> Self {
                Self {
                    $($name: first_of!(
                        $(parse::$name($default.into()).expect("a default is valid"),)?
                        Default::default()
                    ),)*
                }
            }
        }

        /// Every option.
        pub const OPTIONS: &[OptionSpec] = &[$(OptionSpec {
            name: as_text(&hyphenated::<{ stringify!($name).len() }>(stringify!($name))),
            takes: $takes,
            help: $help,
            default: first_of!($(Some($default),)? None),
            set: |options, value| {
                store!(options.$name, parse::$name(value)? $(, $adds)?);
                Ok(())
            },
        }),*];
    };
}

with_options!(define_options);

const fn hyphenated<const N: usize>(name: &str) -> [u8; N] {
    let (mut bytes, mut at) = ([b'-'; N], 0);
    while at < N {
        if name.as_bytes()[at] != b'_' {
            bytes[at] = name.as_bytes()[at];
        }
        at += 1;
    }
    bytes
}

const fn as_text(bytes: &[u8]) -> &str {
    match std::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => panic!("the name of an option is ASCII"),
    }
}

impl OptionSpec {
    /// The option called `name`, in the manifest's spelling or in Rust's.
    pub fn named(name: &str) -> Result<&'static Self, Diagnostic> {
        let hyphenated = name.replace('_', "-");
        OPTIONS.iter().find(|option| option.name == hyphenated).ok_or_else(|| unknown(name, &[]))
    }
}

/// The error for a `name` that is neither an option nor one of the `others` allowed beside them.
pub(crate) fn unknown(name: &str, others: &[&'static str]) -> Diagnostic {
    let names: Vec<_> = others.iter().copied().chain(OPTIONS.iter().map(|o| o.name)).collect();
    Diagnostic::new(format!("unknown option {}", quoted(name))).help(
        match closest(&name.replace('_', "-"), &names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the options are `{}`", names.join("`, `")),
        },
    )
}

impl Options {
    /// Sets the option called `name`, in the manifest's spelling or in Rust's.
    pub fn set(&mut self, name: &str, value: OptionValue) -> Result<(), Diagnostic> {
        (OptionSpec::named(name)?.set)(self, value).map_err(|error| error.about(name))
    }

    /// Whether these say anything but how to read a query, which is all that a packed table leaves open.
    pub fn shape_the_table(&self) -> bool {
        *self != Self { key_radix: self.key_radix, packed: self.packed, ..Self::default() }
    }

    /// The key's column, which is the first unless one is chosen.
    pub(crate) fn key_column(&self) -> Column {
        self.key.clone().unwrap_or(Column::from(1))
    }

    /// The value's columns. A struct's fields name them unless some are chosen.
    pub(crate) fn value_columns(&self) -> Vec<Column> {
        match &self.value_type {
            Some(Type::Struct(record)) if self.value.is_empty() => {
                record.names.iter().map(Column::from).collect()
            }
            _ => self.value.clone(),
        }
    }

    /// Every column that an option reads.
    pub(crate) fn chosen_columns(&self) -> Vec<Column> {
        [vec![self.key_column()], self.value_columns()].concat()
    }

    /// The format to read `path` in, once the options are seen to suit it.
    pub(crate) fn format_of(&self, path: &Path) -> Result<Format, Diagnostic> {
        let format = self.format.map_or_else(|| self.implied_format(path), Ok)?;
        let arrangement = format.spec().arrangement;
        let (cells, tree) =
            (arrangement == Arrangement::Cells, matches!(arrangement, Arrangement::Tree { .. }));
        let misfits = [
            ("at", self.at.is_some() && !tree),
            ("delimiter", self.delimiter.is_some() && !cells),
            ("header", self.header == Some(true) && !cells),
            ("comment", self.comment.is_some() && tree),
        ];
        let Some((option, _)) = misfits.iter().find(|(_, misfit)| *misfit) else {
            return Ok(format);
        };
        let message = format!("the {} format has no use for the option {option}", format.name());
        Err(Diagnostic::new(message).help(format!("remove `{option}`, or set `format`")))
    }

    fn implied_format(&self, path: &Path) -> Result<Format, Diagnostic> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match (Format::from_extension(&extension), self.delimiter) {
            (None | Some(Format::Lines), Some(Delimiter::Whitespace)) => Ok(Format::Lines),
            (None | Some(Format::Lines), Some(Delimiter::Char(_))) => Ok(Format::Csv),
            (Some(format), _) => Ok(format),
            (None, None) => {
                let message = format!("the extension {} names no format", quoted(&extension));
                let formats = Format::NAMES.join(", ");
                let help = format!("set `format` to one of {formats}, or give its `delimiter`");
                Err(Diagnostic::new(message).help(help))
            }
        }
    }
}
