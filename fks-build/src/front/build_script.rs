//! A build script's dealings with Cargo: the files to watch, warnings, and output in `OUT_DIR`.
//!
//! Instructions start with `cargo:`, as Cargo refuses `cargo::` from a package whose `rust-version`
//! is below 1.77.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};

use crate::diagnostic::{Diagnostic, Error};
use crate::emit::files::{GeneratedSource, OutputFile};
use crate::emit::item::Target;
use crate::options::set::Options;
use crate::options::style::OptionStyle;
use crate::pipeline;
use crate::read::data_file::DataFile;
use crate::read::input::Input;

/// Each static that this script has written, under the path that a table of its name would have.
static WRITTEN: LazyLock<Mutex<HashMap<PathBuf, WrittenStatic>>> = LazyLock::new(Mutex::default);

#[derive(Clone)]
struct WrittenStatic {
    /// The file that holds it.
    source: PathBuf,
    /// The data file that it was generated from.
    origin: PathBuf,
}

/// A compiled table that is yet to be written.
pub(super) struct PendingStatic<'a> {
    name: &'a str,
    indexes: Vec<String>,
    origin: PathBuf,
    generated: GeneratedSource,
}

impl<'a> PendingStatic<'a> {
    pub fn from_file(path: &Path, options: &Options, name: &'a str) -> Result<Self, Error> {
        watch(path);
        Self::from_decoded(
            DataFile::from_bytes(Input::open(path, options)?, options)?,
            options,
            name,
        )
    }

    pub fn from_decoded(file: DataFile, options: &Options, name: &'a str) -> Result<Self, Error> {
        let origin = file.source.path.clone();
        let packed_file = format!("{name}.fks");
        let target = Target::Static { name, packed_file: Some(&packed_file) };
        let generated =
            pipeline::generate(pipeline::load_decoded(file, options, &|_, _| {})?, target)?;
        let indexes = options.index_names().map(str::to_owned).collect();
        Ok(Self { name, indexes, origin, generated })
    }

    pub fn write(mut self, option_style: OptionStyle) -> Result<(), Diagnostic> {
        let directory = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(|| {
            Diagnostic::new("OUT_DIR is not set, so this is not a build script")
                .help("call this from build.rs, or use the command fks generate")
        })?);
        for warning in self.generated.warnings.drain(..) {
            println!("cargo:warning={}", option_style.warning(warning));
        }
        let path_of = |name: &str| directory.join(format!("{name}.rs"));
        let this = WrittenStatic { source: path_of(self.name), origin: self.origin };
        let files = GeneratedSource::files(vec![self.generated], this.source.clone());
        let names = || [self.name].into_iter().chain(self.indexes.iter().map(String::as_str));

        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        for name in names() {
            if let Some(earlier) = written.get(&path_of(name)).filter(|it| it.source.exists())
                && (earlier.source != this.source || !files.iter().all(OutputFile::is_current))
            {
                let what = if earlier.source == path_of(name) { "table" } else { "index" };
                let origin = earlier.origin.display();
                let message =
                    format!("this script has already written another {what} {name}, from {origin}");
                return Err(Diagnostic::new(message)
                    .help("give each table and index a name of its own")
                    .in_file(this.origin.display()));
            }
        }
        files.iter().try_for_each(OutputFile::write_in_out_dir)?;
        written.extend(names().map(|name| (path_of(name), this.clone())));
        Ok(())
    }
}

/// Tells Cargo to run the script again when `path` changes. A line break would end the instruction,
/// so if the path has one, the nearest directory above it that has none is watched instead.
pub(super) fn watch(path: &Path) {
    let fits = |path: &&str| !path.contains(['\n', '\r']) && path.trim() == *path;
    let watched = path.ancestors().filter_map(Path::to_str).find(fits);
    println!("cargo:rerun-if-changed={}", watched.filter(|path| !path.is_empty()).unwrap_or("."));
}
