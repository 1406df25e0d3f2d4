//! The build-script front end.

use std::path::{Path, PathBuf};

use fks_core::Family;

use super::argument::{Argument, Resolve};
use super::build_script::PendingStatic;
use crate::diagnostic::{Error, gather};
use crate::options::choices::{Delimiter, Duplicates};
use crate::options::column::Column;
use crate::options::declaration::with_options;
use crate::options::format::Format;
use crate::options::set::Options;
use crate::options::spelling::Spelling;
use crate::options::value::OptionValue;

/// A data file to compile into a table, from a build script.
///
/// ```no_run
/// // In build.rs. The crate then says `fks::include_table!(MIME);`.
/// fks_build::Table::from_file("data/mime.csv").key("ext").value("type").write("MIME")?;
/// # Ok::<(), fks_build::Error>(())
/// ```
///
/// The setters cannot fail: [`write`](Self::write) reports every mistake.
///
/// ```no_run
/// use fks_build::Table;
///
/// Table::from_file("UnicodeData.txt")
///     .delimiter(';')
///     .header(false)
///     .key(1)
///     .key_type("u32")
///     .key_radix(16)
///     .value([2, 3])
///     .value_type("struct Character { name: &str, category: crate::Category }")
///     .write("CHARACTERS")?;
/// # Ok::<(), fks_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is written until `write` is called"]
pub struct Table {
    path: PathBuf,
    stated: Vec<StatedOption>,
}

/// A call of a setter. It is checked only by `write`, so that setters need return no `Result`.
#[derive(Clone, Debug)]
struct StatedOption {
    name: &'static str,
    value: OptionValue,
}

/// A setter's argument as the value of an option.
macro_rules! option_value {
    ($argument:ident: bool) => {
        OptionValue::Bool($argument)
    };
    ($argument:ident: impl Into<String>) => {
        OptionValue::Text($argument.into())
    };
    ($argument:ident: impl Into<Column>) => {
        OptionValue::Column($argument.into())
    };
    ($argument:ident: impl Argument $($option:tt)*) => {
        Resolve::resolve($argument)
    };
    ($argument:ident: $number:ty) => {
        OptionValue::Number($argument.into())
    };
}

macro_rules! define_setters {
    ($(
        $(#[$doc:meta])*
        $name:ident($($argument:tt)*) -> $field:ty $(| $adds:ident)? $(= $default:literal)?,
        $takes:expr, $help:literal, $parse:expr;
    )*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, $($argument)*) -> Self {
            let name = stringify!($name);
            let adds = stringify!($($adds)?) == "adds";
            self.stated.retain(|earlier| adds || earlier.name != name);
            self.stated.push(StatedOption { name, value: option_value!($($argument)*) });
            self
        }
    )*};
}

impl Table {
    /// A table of the entries in the file at `path`. In a build script, a relative path starts
    /// from the package's directory.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), stated: Vec::new() }
    }

    with_options!(define_setters);

    /// Writes the static `name` to `$OUT_DIR/<name>.rs`, for `fks::include_table!(<name>)`, and
    /// has Cargo run the build script again when the data file changes.
    ///
    /// # Errors
    ///
    /// If the options or the file have mistakes, if the script has already written another table
    /// called `name`, or if this is not a build script. Nothing is written.
    pub fn write(&self, name: &str) -> Result<(), Error> {
        let written = self.options().and_then(|options| {
            Ok(PendingStatic::from_file(&self.path, &options, name)?.write(Spelling::Rust)?)
        });
        written.map_err(|error| Spelling::Rust.error(error))
    }

    fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        gather(self.stated.iter().map(|StatedOption { name, value }| {
            Ok(options.set(name, value.clone()).map_err(|e| e.in_file(self.path.display()))?)
        }))?;
        Ok(options)
    }
}
