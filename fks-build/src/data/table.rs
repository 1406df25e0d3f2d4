//! The build-script front end.

use std::path::{Path, PathBuf};

use fks_core::Family;

use super::argument::Argument;
use super::error::{Error, Problem};
use super::item::Generated;
use super::options::{Column, Delimiter, Duplicates, Format, Options};
use super::output::Output;
use super::read::read;
use super::source::Input;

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
    options: Options,
    /// What the setters could not use.
    mistakes: Vec<Problem>,
}

macro_rules! setters {
    (resolved: $($(#[$doc:meta])* $name:ident($argument:ident: $type:ty) => $($field:ident).+;)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, $argument: impl Argument<$type>) -> Self {
            match $argument.resolve() {
                Ok(value) => self.options.$($field).+ = value.into(),
                Err(problem) => self.mistakes.push(problem.about(stringify!($name))),
            }
            self
        }
    )*};
    ($($(#[$doc:meta])* $name:ident($argument:ident: $type:ty) => $($field:ident).+ = $value:expr;)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, $argument: $type) -> Self {
            self.options.$($field).+ = $value;
            self
        }
    )*};
}

impl Table {
    /// A table of the entries in the file at `path`. In a build script, a relative path starts
    /// from the package's directory.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), options: Options::default(), mistakes: Vec::new() }
    }

    /// Adds a column or field to the value, or an array of them. With none the table is a set, and
    /// with several the value is a tuple or a struct. A flat TOML or JSON table is a map with no
    /// need of this.
    pub fn value(mut self, columns: impl Argument<Vec<Column>>) -> Self {
        match columns.resolve() {
            Ok(columns) => self.options.values.extend(columns),
            Err(problem) => self.mistakes.push(problem.about("value")),
        }
        self
    }

    setters! { resolved:
        /// The file's format. By default its extension decides.
        format(format: Format) => format;
        /// What separates cells. By default CSV may have commas, semicolons or tabs.
        delimiter(delimiter: Delimiter) => delimiter;
        /// Splits the key's text, into a key for each item.
        key_split(delimiter: Delimiter) => key_typing.split;
        /// Splits text into items wherever the value's type has a slice.
        value_split(delimiter: Delimiter) => value_typing.split;
        /// What to do with a repeated key. By default it is an error.
        duplicates(policy: Duplicates) => duplicates;
        /// The hash family to start with.
        family(family: Family) => family;
    }

    setters! {
        /// The key's column or field. By default it is the first column, or the name of each entry
        /// of a TOML or JSON table. A list gives a key for each item.
        key(column: impl Into<Column>) => key = Some(column.into());
        /// The key's type: `&str` (the default), `&[u8]`, `char`, `bool` or an integer type.
        key_type(ty: impl Into<String>) => key_typing.ty = Some(ty.into());
        /// The value's type, which is text by default.
        ///
        /// | Type | From |
        /// |---|---|
        /// | `&str`, `&[u8]`, `bool`, `char`, integers, `f32`, `f64` | one cell or field |
        /// | `Option<T>` | `None` for an empty cell, an absent field or `null` |
        /// | `&[T]` | a list, the rest of a row, or split text |
        /// | `(A, B)` | a column for each part |
        /// | `struct Name { a: A, b: B }` | the same, and the struct is generated |
        /// | `crate::Name { a: A, b: B }` | the same, into a struct of yours |
        /// | `crate::Colour` | the name of a variant of your enum |
        /// | `expr T` | a Rust expression of type `T`, pasted as it stands |
        value_type(ty: impl Into<String>) => value_typing.ty = Some(ty.into());
        /// The base, from 2 to 36, of integer keys, and of `char` keys written as code points.
        key_radix(radix: u32) => key_typing.radix = Some(radix);
        /// The base, from 2 to 36, of the integers in a value, and of `char`s written as code points.
        value_radix(radix: u32) => value_typing.radix = Some(radix);
        /// The dotted path to the table inside a TOML or JSON document.
        at(path: impl Into<String>) => at = Some(path.into());
        /// Whether a header row names the columns. Naming a column implies it; with positions
        /// alone it must be stated.
        header(header: bool) => header = Some(header);
        /// Skips lines that start with `marker`. By default no line is a comment.
        comment(marker: impl Into<String>) => comment = Some(marker.into());
        /// The encoding of a file with no byte-order mark, as a WHATWG label such as
        /// `windows-1252`. The default is UTF-8.
        encoding(label: impl Into<String>) => encoding = Some(label.into());
        /// Whether to drop white space around a line or an unquoted cell, as is the default.
        trim(trim: bool) => keep_spaces = !trim;
        /// Whether text keys match whatever their ASCII case.
        ignore_ascii_case(ignore: bool) => ignore_ascii_case = ignore;
        /// Whether to iterate in the file's order, as an `OrderedMap` or `OrderedSet` does.
        ordered(ordered: bool) => ordered = ordered;
        /// Whether to emit a `PackedMap` or `PackedSet`: one block of bytes, which for a large table
        /// is far smaller and quicker to compile.
        packed(packed: bool) => packed = packed;
        /// The seed of the hash function draws. The default is fixed, so output is reproducible.
        seed(seed: u64) => seed = Some(seed);
        /// Gives a bucket of b keys a secondary table of c·b² slots. The default is 1.
        c(c: u32) => c = Some(c);
        /// The visibility of the generated items: `pub` (the default), `pub(crate)` and the like, or
        /// `private`.
        visibility(visibility: impl Into<String>) => visibility = Some(visibility.into());
        /// The path by which generated code reaches the `fks` crate. The default is `::fks`.
        crate_path(path: impl Into<String>) => crate_path = Some(path.into());
    }

    /// Writes the static `name` to `$OUT_DIR/<name>.rs`, for `fks::include_table!(<name>)`, and
    /// has Cargo run the build script again when the data file changes.
    ///
    /// # Errors
    ///
    /// If the options or the file have mistakes, or this is not a build script. Nothing is written.
    pub fn write(&self, name: &str) -> Result<(), Error> {
        if !self.mistakes.is_empty() {
            let named = |problem: &Problem| problem.clone().in_file(self.path.display());
            return Err(Error::of(self.mistakes.iter().map(named).collect()));
        }
        write_all(vec![generate(&self.path, &self.options, name)?])
    }
}

/// Compiles every `[[table]]` of a manifest, as [`Table::write`] does one.
///
/// ```toml
/// [[table]]
/// name = "MIME"
/// source = "data/mime.csv"    # from the manifest's directory
/// key = "ext"
/// value = "type"
/// ```
///
/// ```no_run
/// fks_build::compile("fks.toml")?;
/// # Ok::<(), fks_build::Error>(())
/// ```
///
/// # Errors
///
/// If the manifest or any of its tables has mistakes. Nothing is written.
#[cfg(feature = "toml")]
pub fn compile(manifest: impl AsRef<Path>) -> Result<(), Error> {
    use super::error::{Spelling, gather};

    watch(manifest.as_ref());
    let listed = super::manifest::read_manifest(Input::open(manifest.as_ref())?)?;
    let generated = listed.iter().map(|table| generate(&table.source, &table.options, &table.name));
    write_all(gather(generated).map_err(|error| Spelling::Manifest.of(error))?)
}

/// Tells Cargo of an input. A line break would end the instruction, so such a path is watched
/// through the nearest directory above that has none.
fn watch(path: &Path) {
    let fits = |path: &&str| !path.contains(['\n', '\r']) && path.trim() == *path;
    let watched = path.ancestors().filter_map(Path::to_str).find(fits);
    println!("cargo::rerun-if-changed={}", watched.filter(|path| !path.is_empty()).unwrap_or("."));
}

fn generate(path: &Path, options: &Options, name: &str) -> Result<Generated, Error> {
    watch(path);
    let entries = read(Input::open(path)?, options, &|_, _| {})?;
    entries.generate(name, Some(&format!("{name}.fks")))
}

fn write_all(tables: Vec<Generated>) -> Result<(), Error> {
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(|| {
        Problem::new("OUT_DIR is not set, so this is not a build script")
            .help("call this from build.rs, or use the command fks generate")
    })?);
    for table in tables {
        table.warnings.iter().for_each(|warning| println!("cargo::warning={warning}"));
        let path = directory.join(format!("{}.rs", table.name));
        Generated::files(vec![table], path).iter().try_for_each(Output::write)?;
    }
    Ok(())
}
