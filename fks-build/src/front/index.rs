//! An index, as a build script describes it.

use std::path::Path;

use super::argument::Argument;
use super::setters::{SetterCalls, define_setters};
use crate::diagnostic::Error;
use crate::options::choices::{Delimiter, Duplicates};
use crate::options::column::Column;
use crate::options::declaration::with_options;
use crate::options::set::IndexOptions;

/// Looks the rows of a [`Table`](crate::Table) up by another key, without storing them again.
///
/// ```no_run
/// use fks_build::{Index, Table};
///
/// Table::from_file("currencies.csv")
///     .key("code")
///     .value_type("struct Currency { code: enum Code, number: u16, name: &str }")
///     .index(Index::new("BY_NUMBER").key("number").key_type("u16"))
///     .index(Index::new("BY_COUNTRY").key("countries").key_split(' ').duplicates("collect"))
///     .write("CURRENCIES")?;
/// # Ok::<(), fks_build::Error>(())
/// ```
///
/// `fks::include_table!(CURRENCIES)` then brings the indexes too, and `BY_NUMBER.get(&978)` is
/// `CURRENCIES.get("EUR")`.
///
/// An index takes [`doc`](Self::doc) and the options that make keys, and inherits none of them from
/// the table. It needs [`key`](Self::key), which may be any column. A row with nothing there is left
/// out of the index.
#[derive(Clone, Debug)]
#[must_use = "an index does nothing until it is given to `Table::index`"]
pub struct Index {
    name: String,
    calls: SetterCalls,
}

macro_rules! define_key_setters {
    ($(
        $(#[$doc:meta])*
        $name:ident $arguments:tt -> $field:ty $(| $adds:ident)? $(= $default:literal)?,
        $group:ident, $takes:expr, $help:literal, $parse:expr;
    )*) => {$(
        define_key_setters!(@in $group: $(#[$doc])* $name $arguments $($adds)?);
    )*};
    (@in Keys: $($setter:tt)*) => { define_setters!(@one $($setter)*); };
    (@in Static: $($setter:tt)*) => { define_setters!(@one $($setter)*); };
    (@in $($other:tt)*) => {};
}

impl Index {
    /// An index that will be the static `name`.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), calls: SetterCalls::default() }
    }

    with_options!(define_key_setters);

    /// Its options, as part of the table that is read from `path`.
    pub(super) fn options(&self, path: &Path) -> Result<IndexOptions, Error> {
        let options = self.calls.options(path, Some(&self.name))?;
        Ok(IndexOptions::new(&self.name, options).map_err(|error| error.in_file(path.display()))?)
    }
}
