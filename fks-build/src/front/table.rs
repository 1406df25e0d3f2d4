//! The build-script front end.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use fks_core::Family;

use super::argument::Argument;
use super::build_script::{PendingStatic, write_statics};
use super::index::Index;
use super::setters::{SetterCalls, define_setters};
use crate::diagnostic::{Error, gather};
use crate::options::choices::{Delimiter, Duplicates};
use crate::options::column::Column;
use crate::options::declaration::with_options;
use crate::options::format::Format;
use crate::options::style::OptionStyle;

use crate::read::data_file::DataFile;
#[cfg(feature = "serde")]
use crate::read::document::serialize::SerializedData;

/// A data file, text or data to compile into a table, from a build script.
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
#[must_use = "nothing is written until `write` is called"]
pub struct Table {
    /// The file, or what messages call the text or data.
    path: PathBuf,
    origin: Origin,
    calls: SetterCalls,
    indexes: Vec<Index>,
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
        }
    }

    with_options!(define_setters);

    /// Adds an index, which looks the same rows up by another key. It becomes a static of its own.
    pub fn index(mut self, index: Index) -> Self {
        self.indexes.push(index);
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
        let written =
            self.compile(name).and_then(|table| Ok(write_statics(vec![table], OptionStyle::Rust)?));
        written.map_err(|error| OptionStyle::Rust.error(error))
    }

    fn compile<'a>(&self, name: &'a str) -> Result<PendingStatic<'a>, Error> {
        let (path, mut options) = (self.path.clone(), self.calls.options(&self.path, None)?);
        options.indexes = gather(self.indexes.iter().map(|index| index.options(&path)))?;
        let options = &options;
        let file = match &self.origin {
            Origin::File => return PendingStatic::from_file(&path, options, name),
            Origin::Text(text) => DataFile::from_text(path, text, options)?,
            #[cfg(feature = "serde")]
            Origin::Data(data) => {
                let data = data.clone().map_err(|error| error.in_file(path.display()))?;
                DataFile::from_data(path, data, options)?
            }
        };
        PendingStatic::from_decoded(file, options, name)
    }
}
