//! The options of a table and of its indexes, and how to set them by name.

use fks_core::Family;

use super::choices::{Choice, Delimiter, Duplicates};
use super::column::{Column, Condition, split_at_commas};
use super::declaration::with_options;
use super::format::Format;
use super::pattern::LinePattern;
use super::step::{Step, is_computed};
use super::value::{OptionKind, OptionValue};
use crate::diagnostic::{Diagnostic, Lint, closest, quoted};
use crate::model::key::KeyType;
use crate::model::scalar;
use crate::model::type_parser::parse_type;
use crate::model::types::{EnumOrigin, EnumType, Type};
use crate::syntax::{self, static_name};

/// What an option is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OptionGroup {
    /// How text becomes rows.
    Reading,
    /// How a row gives keys.
    Keys,
    /// The rest of how rows become entries.
    Entries,
    /// How the table is built from the entries.
    Building,
    /// How one static is written.
    Static,
}

impl OptionGroup {
    /// Whether an index has these options of its own. It shares all others with its table.
    fn applies_to_indexes(self) -> bool {
        matches!(self, Self::Keys | Self::Static)
    }
    /// Its heading in the manual and in `--help`.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Reading => "Reading the file",
            Self::Keys | Self::Entries => "Making entries",
            Self::Building | Self::Static => "Building the table",
        }
    }
}

/// An option, as the front ends see it.
#[derive(Debug)]
pub struct OptionSpec {
    /// The name, with hyphens as in a manifest.
    pub name: &'static str,
    /// What it is about.
    pub group: OptionGroup,
    /// The kind of value that it takes.
    pub takes: OptionKind,
    /// One line for `--help`.
    pub help: &'static str,
    /// The default, as a user would type it.
    pub default: Option<&'static str>,
    set: fn(&mut Options, OptionValue) -> Result<(), Diagnostic>,
}

/// Expands to its first argument. It supplies a fallback for an optional part of a declaration.
macro_rules! first_of {
    ($first:expr $(, $_second:expr)?) => {
        $first
    };
}

/// Assigns to a field, or appends to it if the option is declared with `| adds`.
macro_rules! store {
    ($field:expr, $value:expr) => {
        $field = $value
    };
    ($field:expr, $value:expr, adds) => {
        $field.append(&mut $value)
    };
}

macro_rules! define_options {
    ($(
        $(#[$doc:meta])*
        $name:ident $arguments:tt -> $field:ty $(| $adds:ident)? $(= $default:literal)?,
        $group:ident, $takes:expr, $help:literal, |$value:ident| $parse:expr;
    )*) => {
        /// All the settings of a table, except its source and its name.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Options {
            $(pub $name: $field,)*
            /// The options that were set twice, where the second value replaced the first but the
            /// user may have expected it to be added.
            pub(crate) overridden: Vec<&'static str>,
            pub indexes: Vec<IndexOptions>,
            /// The calls of `compute` and `filter`, in order.
            pub(crate) steps: Vec<Step>,
        }

        impl Options {
            /// These options, with those that an index has of its own taken from `index`.
            pub(super) fn with_keys_of(&self, index: &Self) -> Self {
                let source_of = |group: OptionGroup| if group.applies_to_indexes() { index } else { self };
                Self {
                    $($name: source_of(OptionGroup::$group).$name.clone(),)*
                    overridden: index.overridden.clone(),
                    steps: Vec::new(),
                    indexes: Vec::new(),
                }
            }
        }

        /// For each option, a function that converts its value to the type of its field.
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
                    steps: Vec::new(),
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

/// Replaces each underscore with a hyphen, at compile time. `N` is the length of `name`.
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
    /// The option called `name`, written with hyphens or underscores.
    pub fn named(name: &str) -> Result<&'static Self, Diagnostic> {
        let hyphenated = name.replace('_', "-");
        OPTIONS
            .iter()
            .find(|option| option.name == hyphenated)
            .ok_or_else(|| unknown_option(name, &[]))
    }
}

/// The error for a `name` that is neither an option nor one of the `others` allowed beside them.
pub(crate) fn unknown_option(name: &str, others: &[&'static str]) -> Diagnostic {
    if name == "index" && others.is_empty() {
        return Diagnostic::new("an index is a second static, but only one can be generated here")
            .help("use Table::index in a build script, or [[table.index]] in a manifest");
    }
    let mut names = others.to_vec();
    for option in OPTIONS {
        names.push(option.name);
    }
    Diagnostic::new(format!("unknown option {}", quoted(name))).help(
        match closest(&name.replace('_', "-"), &names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the options are `{}`", names.join("`, `")),
        },
    )
}

impl Options {
    /// Sets the option called `name`, written with hyphens or underscores.
    pub fn set(&mut self, name: &str, value: OptionValue) -> Result<(), Diagnostic> {
        (OptionSpec::named(name)?.set)(self, value).map_err(|error| error.about(name))
    }

    /// Whether any option is set that would change the table. A packed table is already built, so
    /// it can take only `packed` itself and `key-radix`, which says how to read a query.
    pub fn affect_the_table(&self) -> bool {
        *self != Self { key_radix: self.key_radix, packed: self.packed, ..Self::default() }
    }

    /// The options for a table that is generated as an expression. An expression cannot define
    /// types, so `enum Name` is taken to be the user's own enum. With attributes it is an error later.
    pub(crate) fn for_expression(&self) -> Self {
        let as_users = |ty| match ty {
            Type::TextEnum(text_enum)
                if text_enum.origin == EnumOrigin::Generated && text_enum.attributes.is_empty() =>
            {
                Type::Enum(text_enum.name)
            }
            other => other,
        };
        Self {
            value_type: self.value_type.as_ref().map(|ty| ty.map_all(&as_users)),
            ..self.clone()
        }
    }

    /// The names of the table's indexes.
    pub fn index_names(&self) -> impl Iterator<Item = &str> {
        self.indexes.iter().map(|index| index.name.as_str())
    }

    pub(crate) fn allows(&self, lint: Lint) -> bool {
        self.allow.contains(&lint)
    }

    pub fn comment_marker(&self) -> Option<&str> {
        self.comment.as_deref().filter(|marker| !marker.is_empty())
    }

    pub fn inline_comment_marker(&self) -> Option<&str> {
        self.inline_comment.as_deref().filter(|marker| !marker.is_empty())
    }

    /// The key's columns, by default the first. A single name that contains commas is split into
    /// several, unless `is_in_file` says that a column has exactly that name.
    pub fn key_columns(&self, is_in_file: &dyn Fn(&str) -> bool) -> Vec<Column> {
        match &self.key[..] {
            [] => vec![Column::from(1)],
            [Column { name: Some(name), .. }] if name.contains(',') && !is_in_file(name) => {
                split_at_commas(name).iter().map(|name| name.trim().into()).collect()
            }
            columns => columns.to_vec(),
        }
    }

    /// The value's columns. If none are selected and the value is a struct, they are the names of
    /// its fields.
    pub(crate) fn value_columns(&self) -> Vec<Column> {
        match &self.value_type {
            Some(Type::Struct(record)) if self.value.is_empty() => {
                record.names.iter().map(Column::from).collect()
            }
            _ => self.value.clone(),
        }
    }

    /// Every column that the options need the file to have.
    pub(crate) fn chosen_columns(&self, is_in_file: impl Fn(&str) -> bool) -> Vec<Column> {
        self.file_columns(&self.key_columns(&is_in_file), &self.value_columns(), &is_in_file)
    }

    /// Each place in the types of the table and its indexes that holds an enum.
    pub(crate) fn enums(&self) -> Vec<&EnumType> {
        let mut enums = self.key_type.as_ref().map_or(Vec::new(), KeyType::enums);
        enums.append(&mut self.value_type.as_ref().map_or(Vec::new(), Type::enums));
        for index in &self.indexes {
            enums.append(&mut index.options.enums());
        }
        enums
    }

    /// The same as [`Self::chosen_columns`], if the table has these `keys` and `values`.
    pub(crate) fn file_columns(
        &self,
        keys: &[Column],
        values: &[Column],
        is_in_file: &dyn Fn(&str) -> bool,
    ) -> Vec<Column> {
        let mut columns = Vec::new();
        columns.extend_from_slice(keys);
        columns.extend_from_slice(values);
        columns.extend_from_slice(&self.alias);
        for condition in &self.keep {
            columns.push(condition.column.clone());
        }
        for IndexOptions { options, .. } in &self.indexes {
            columns.append(&mut options.key_columns(is_in_file));
            columns.extend_from_slice(&options.alias);
        }
        for EnumType { attributes, .. } in self.enums() {
            columns.extend(attributes.variant_column().map(Column::from));
            columns.extend(attributes.doc_column().map(Column::from));
        }
        columns.retain(|column| !is_computed(column, &self.steps));
        columns.extend_from_slice(&self.fill_down);
        for (at, step) in self.steps.iter().enumerate() {
            if !is_computed(&step.source, &self.steps[..at]) {
                columns.push(step.source.clone());
            }
            // A position can only replace a column, whereas a name may make a new one.
            columns.extend(step.target().filter(|target| target.position.is_some()).cloned());
        }
        columns
    }
}

/// The options of an index, which is a second set of keys for the rows of a table.
#[derive(Clone, Debug, PartialEq)]
pub struct IndexOptions {
    /// The name of its static.
    pub name: String,
    /// Only its own options are set. [`Options::with_format_defaults`] copies the rest from the
    /// table.
    pub options: Options,
}

impl IndexOptions {
    pub fn new(name: &str, options: Options) -> Result<Self, Diagnostic> {
        let name = static_name(name)?;
        if options.key.is_empty() {
            let error = Diagnostic::new("it has no key").help("set `key` to the column to look up");
            return Err(error.about_index(Some(&name)));
        }
        Ok(Self { name, options })
    }

    /// Checks that an index has an option called `name`.
    #[cfg_attr(
        not(feature = "toml"),
        allow(dead_code, reason = "only a manifest needs this check")
    )]
    pub fn check_option_name(name: &str) -> Result<(), Diagnostic> {
        let mut names = vec!["name"];
        for option in OPTIONS {
            if option.group.applies_to_indexes() {
                names.push(option.name);
            }
        }
        if names.contains(&name) {
            return Ok(());
        }
        let hyphenated = name.replace('_', "-");
        let help = match closest(&hyphenated, &names) {
            _ if OptionSpec::named(name).is_ok() && !names.contains(&hyphenated.as_str()) => {
                "an index shares its table's rows, so move this above the first [[table.index]]"
                    .to_owned()
            }
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("an index takes `{}`", names.join("`, `")),
        };
        Err(Diagnostic::new(format!("an index has no option {}", quoted(name))).help(help))
    }
}
