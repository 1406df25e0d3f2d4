//! The options of one table, and the way to set them by name.

use fks_core::Family;

use super::choices::{Choice, Delimiter, Duplicates};
use super::column::{Column, split_at_commas};
use super::condition::Condition;
use super::declaration::with_options;
use super::format::Format;
use super::index::IndexOptions;
use super::pattern::LinePattern;
use super::value::{OptionValue, Takes};
use crate::diagnostic::{Diagnostic, Lint, closest, quoted};
use crate::model::key::KeyType;
use crate::model::scalar;
use crate::model::type_parser::parse_type;
use crate::model::types::{EnumOrigin, Type};
use crate::syntax;

/// What an option is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OptionGroup {
    /// How text becomes rows.
    Reading,
    /// How a row gives keys.
    Keys,
    /// The rest of how rows become entries.
    Entries,
    /// The table that is made of them.
    Building,
}

impl OptionGroup {
    /// Its heading in the manual and in `--help`.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Reading => "Reading the file",
            Self::Keys | Self::Entries => "Making entries",
            Self::Building => "Building the table",
        }
    }
}

/// An option, as the front ends see it.
#[derive(Debug)]
pub struct OptionSpec {
    /// The name, in the manifest's spelling.
    pub name: &'static str,
    /// What it is about.
    pub group: OptionGroup,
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
        $group:ident, $takes:expr, $help:literal, |$value:ident| $parse:expr;
    )*) => {
        /// Everything that can be said about a table but its source and its name.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Options {
            $(pub(crate) $name: $field,)*
            /// The options whose second setting took the place of a first that it could have added to.
            pub(crate) overridden: Vec<&'static str>,
            pub(crate) indexes: Vec<IndexOptions>,
        }

        impl Options {
            /// These options, with those that make keys taken from an index's.
            pub(super) fn with_keys_of(&self, index: &Self) -> Self {
                let source_of = |group| if group == OptionGroup::Keys { index } else { self };
                Self {
                    $($name: source_of(OptionGroup::$group).$name.clone(),)*
                    overridden: index.overridden.clone(),
                    indexes: Vec::new(),
                }
            }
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
                    overridden: Vec::new(),
                    indexes: Vec::new(),
                }
            }
        }

        /// Every option.
        pub const OPTIONS: &[OptionSpec] = &[$(OptionSpec {
            name: as_text(&hyphenated::<{ stringify!($name).len() }>(stringify!($name))),
            group: OptionGroup::$group,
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
    if name == "index" && others.is_empty() {
        return Diagnostic::new("an index is a second static, and there is room here for only one")
            .help("use Table::index in a build script, or [[table.index]] in a manifest");
    }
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

    /// The same options for an expression. It can define nothing, so there `enum Name` is the user's.
    pub(crate) fn for_expression(&self) -> Self {
        let as_users = |ty| match ty {
            Type::TextEnum(choice) if choice.origin == EnumOrigin::Generated => {
                Type::Enum(choice.name)
            }
            other => other,
        };
        Self {
            value_type: self.value_type.as_ref().map(|ty| ty.rebuilt(&as_users)),
            ..self.clone()
        }
    }

    pub(crate) fn allows(&self, lint: Lint) -> bool {
        self.allow.contains(&lint)
    }

    pub(crate) fn comment_marker(&self) -> Option<&str> {
        self.comment.as_deref().filter(|marker| !marker.is_empty())
    }

    pub(crate) fn inline_comment_marker(&self) -> Option<&str> {
        self.inline_comment.as_deref().filter(|marker| !marker.is_empty())
    }

    /// The key's columns: the first, unless some are chosen. One name with commas in it stands for
    /// several, unless `is_in_file` finds a column that has that very name.
    pub(crate) fn key_columns(&self, is_in_file: &dyn Fn(&str) -> bool) -> Vec<Column> {
        match &self.key[..] {
            [] => vec![Column::from(1)],
            [Column { name: Some(name), .. }] if name.contains(',') && !is_in_file(name) => {
                split_at_commas(name).iter().map(|name| name.trim().into()).collect()
            }
            columns => columns.to_vec(),
        }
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
    pub(crate) fn chosen_columns(&self, is_in_file: impl Fn(&str) -> bool) -> Vec<Column> {
        [self.key_columns(&is_in_file), self.value_columns(), self.other_columns(&is_in_file)]
            .concat()
    }

    /// The columns that are read for anything but the key and the value.
    pub(crate) fn other_columns(&self, is_in_file: &dyn Fn(&str) -> bool) -> Vec<Column> {
        let mut columns = [&self.alias[..], &self.fill_down].concat();
        for condition in &self.keep {
            columns.push(condition.column.clone());
        }
        for IndexOptions { options, .. } in &self.indexes {
            columns.append(&mut options.key_columns(is_in_file));
            columns.extend_from_slice(&options.alias);
        }
        columns
    }
}
