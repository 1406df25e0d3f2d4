//! The build-script front end.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use fks_core::Family;

use super::argument::Argument;
use super::build_script::{PendingStatic, is_build_script, warn, watch, write_statics};
use super::index::Index;
use super::setters::{SetterCalls, define_setters};
use crate::diagnostic::{Error, gather};
use crate::emit::files::GeneratedSource;
use crate::emit::item::Target;
use crate::emit::writer::{packed_file_name, write_files};
use crate::options::choices::{Delimiter, Duplicates};
use crate::options::column::Column;
use crate::options::declaration::with_options;
use crate::options::format::Format;
use crate::options::set::Options;
use crate::options::step::{Action, Step};
use crate::options::style::OptionStyle;
use crate::pipeline;
use crate::read::data_file::DataFile;
#[cfg(feature = "serde")]
use crate::read::document::serialize::SerializedData;
use crate::read::input::Input;

/// A data file, text or data to compile into a table, from a build script or another program.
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
///     .format("ucd")
///     .key_type("u32")
///     .value([2, 3])
///     .value_type("struct Character { name: &str, category: crate::Category }")
///     .write("CHARACTERS")?;
/// # Ok::<(), fks_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is written until `write` or `write_to` is called"]
pub struct Table {
    /// The file, or what messages call the text or data.
    path: PathBuf,
    origin: Origin,
    calls: SetterCalls,
    indexes: Vec<Index>,
    steps: Vec<Step>,
}

/// Where the entries come from. It is shared, so that several tables can start from one `Table`.
#[derive(Clone, Debug)]
enum Origin {
    File,
    Text(Arc<str>),
    #[cfg(feature = "serde")]
    Data(Result<Arc<SerializedData>, crate::diagnostic::Diagnostic>),
}

impl Table {
    /// A table of the entries in the file at `path`. In a build script, a relative path starts
    /// from the package's directory.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self::new(path, Origin::File)
    }

    /// A table of the entries in `text`, which the script has fetched or filtered.
    ///
    /// `name` takes the place of a file name: its extension gives the format, and messages start with it.
    /// Cargo is told of no file, so print `cargo:rerun-if-changed` for each that the script reads.
    ///
    /// ```no_run
    /// println!("cargo:rerun-if-changed=data/hosts.csv");
    /// let text = std::fs::read_to_string("data/hosts.csv")?.to_lowercase();
    /// fks_build::Table::from_text("hosts.csv", text).key("host").value("owner").write("HOSTS")?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_text(name: impl AsRef<Path>, text: impl AsRef<str>) -> Self {
        Self::new(name, Origin::Text(text.as_ref().into()))
    }

    /// A table of the entries in anything that serde can serialize. Needs the `serde` feature.
    ///
    /// The data is read as a JSON document would be: a list of records, a list of tuples, or a map.
    /// Messages start with `name`, and their line numbers count the entries. Cargo is told of no
    /// file, so print `cargo:rerun-if-changed` for each that the script reads.
    ///
    /// The output follows the order of the data. For the same output in each build, give a `Vec` or
    /// a `BTreeMap`, and not a `HashMap`.
    ///
    /// ```no_run
    /// let squares: Vec<(u8, u16)> = (1..=99).map(|n| (n, u16::from(n).pow(2))).collect();
    /// let table = fks_build::Table::from_data("squares", &squares);
    /// table.key(1).key_type("u8").value(2).value_type("u16").write("SQUARES")?;
    /// # Ok::<(), fks_build::Error>(())
    /// ```
    #[cfg(feature = "serde")]
    pub fn from_data(name: impl AsRef<Path>, data: impl serde_core::Serialize) -> Self {
        Self::new(name, Origin::Data(SerializedData::new(&data).map(Arc::new)))
    }

    fn new(path: impl AsRef<Path>, origin: Origin) -> Self {
        Self {
            path: path.as_ref().to_owned(),
            origin,
            calls: SetterCalls::default(),
            indexes: Vec::new(),
            steps: Vec::new(),
        }
    }

    with_options!(define_setters);

    /// Adds an index, which looks the same rows up by another key. It becomes a static of its own.
    pub fn index(mut self, index: Index) -> Self {
        self.indexes.push(index);
        self
    }

    /// Makes the column `name` from the text of the column `from`. If the file has a column `name`,
    /// this replaces it. Any option may then choose that column, except `fill_down`.
    ///
    /// The calls of `compute` and [`filter`](Self::filter) apply in the order written, after
    /// `fill_down` and before `keep`. Each time the table is written, `function` is called once for
    /// each row, in the file's order. Its error is reported at the row's line. An absent field or
    /// `null` is empty text, and a list gives a list, item by item.
    ///
    /// ```no_run
    /// fks_build::Table::from_file("waits.csv")
    ///     .compute("name", "name", |name| Ok(name.to_lowercase()))
    ///     .compute("seconds", "minutes", |text| Ok((text.parse::<u64>()? * 60).to_string()))
    ///     .key("name")
    ///     .value("seconds")
    ///     .value_type("u64")
    ///     .write("WAITS")?;
    /// # Ok::<(), fks_build::Error>(())
    /// ```
    pub fn compute(
        mut self,
        name: impl Into<Column>,
        from: impl Into<Column>,
        function: impl Fn(&str) -> Result<String, Box<dyn std::error::Error + Send + Sync>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        let action = Action::Compute { target: name.into(), function: Arc::new(function) };
        self.steps.push(Step { source: from.into(), action });
        self
    }

    /// Keeps only the rows for which `function` is true of the text in `column`. A list is kept if
    /// any of its items is. It runs as [`compute`](Self::compute) describes.
    ///
    /// ```no_run
    /// fks_build::Table::from_file("zones.csv")
    ///     .filter("zone", |zone| !zone.starts_with("posix/"))
    ///     .key("zone")
    ///     .write("ZONES")?;
    /// # Ok::<(), fks_build::Error>(())
    /// ```
    pub fn filter(
        mut self,
        column: impl Into<Column>,
        function: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.steps.push(Step { source: column.into(), action: Action::Filter(Arc::new(function)) });
        self
    }

    /// Writes the static `name` to `$OUT_DIR/<name>.rs`, for `fks::include_table!(<name>)`, and
    /// has Cargo run the build script again when the data file changes.
    ///
    /// # Errors
    ///
    /// If the options or the file have mistakes, if the script has already written another table
    /// or index under one of these names, if a file cannot be written, or if this is not a build
    /// script. No file is replaced.
    ///
    /// The name is also a file's, and must work on every system. So names that differ only in case
    /// count as the same, and those of Windows devices, such as `AUX`, are rejected.
    pub fn write(&self, name: &str) -> Result<(), Error> {
        self.write_for_cargo(name).map_err(|error| OptionStyle::Rust.error(error))
    }

    /// Writes the static `name` to `path`, as the command `fks generate -o path` does. The bytes of
    /// a packed table go in a `.fks` file beside it. Files that would not change are left alone.
    ///
    /// Any program may call this, such as a test that keeps checked-in source current. Warnings go
    /// to standard error. In a build script they go to Cargo, which also watches the data file.
    ///
    /// ```no_run
    /// fks_build::Table::from_file("data/mime.csv")
    ///     .key("ext")
    ///     .value("type")
    ///     .doc("The media type of each extension.")
    ///     .write_to("src/mime.rs", "MIME")?;
    /// # Ok::<(), fks_build::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the options or the file have mistakes, if `path` is the data file, or if a file cannot be
    /// written. No file is replaced.
    pub fn write_to(&self, path: impl AsRef<Path>, name: &str) -> Result<(), Error> {
        self.write_to_path(path.as_ref(), name).map_err(|error| OptionStyle::Rust.error(error))
    }

    fn write_for_cargo(&self, name: &str) -> Result<(), Error> {
        let options = self.options()?;
        self.files().iter().for_each(|file| watch(file));
        let table = PendingStatic::new(self.open(&options)?, &options, name)?;
        Ok(write_statics(vec![table], OptionStyle::Rust)?)
    }

    fn write_to_path(&self, path: &Path, name: &str) -> Result<(), Error> {
        let (options, is_for_cargo) = (self.options()?, is_build_script());
        if is_for_cargo {
            self.files().iter().for_each(|file| watch(file));
        }
        let packed_file = packed_file_name(path, name, false);
        let target = Target::Static { name, packed_file: packed_file.as_deref() };
        let mut table = pipeline::compile_decoded(self.open(&options)?, &options, target)?;
        for warning in std::mem::take(&mut table.warnings) {
            if is_for_cargo {
                warn(warning, OptionStyle::Rust);
            } else {
                eprintln!("warning: {}", OptionStyle::Rust.warning(warning));
            }
        }
        Ok(write_files(&GeneratedSource::files(vec![table], path.to_owned()), self.files())?)
    }

    /// The data file, if the entries come from one.
    fn files(&self) -> &[PathBuf] {
        if let Origin::File = self.origin { std::slice::from_ref(&self.path) } else { &[] }
    }

    fn options(&self) -> Result<Options, Error> {
        let options = self.calls.options(&self.path, None)?;
        let indexes = gather(self.indexes.iter().map(|index| index.options(&self.path)))?;
        Ok(Options { indexes, steps: self.steps.clone(), ..options })
    }

    fn open(&self, options: &Options) -> Result<DataFile, Error> {
        let path = self.path.clone();
        Ok(match &self.origin {
            Origin::File => DataFile::from_bytes(Input::open(&path, options)?, options)?,
            Origin::Text(text) => DataFile::from_text(path, text, options)?,
            #[cfg(feature = "serde")]
            Origin::Data(data) => {
                let data = data.clone().map_err(|error| error.in_file(path.display()))?;
                DataFile::from_data(path, data, options)?
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::row_counts::SkipReason;

    #[test]
    fn the_rows_that_a_filter_skips_are_counted() {
        let table = Table::from_text("t.txt", "a\nb\nc\nd").filter(1, |k| k > "b").keep("1!=c");
        let options = table.options().unwrap();
        let file = table.open(&options).unwrap();
        let counts = pipeline::load_decoded(file, &options, &|_, _| {}).unwrap().row_counts;
        let skipped = [SkipReason::Filter, SkipReason::Keep].map(|reason| counts.skipped(reason));
        assert_eq!((counts.rows(), counts.used, skipped), (4, 1, [2, 1]));
    }
}
