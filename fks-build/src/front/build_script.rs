//! A build script's dealings with Cargo: the files to watch, warnings, and output in `OUT_DIR`.
//!
//! Instructions start with `cargo:`, as Cargo refuses `cargo::` from a package whose `rust-version`
//! is below 1.77.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::diagnostic::{Diagnostic, Error, Warning};
use crate::emit::files::{GeneratedSource, OutputFile};
use crate::emit::item::Target;
use crate::emit::writer::write_files;
use crate::options::set::Options;
use crate::options::style::OptionStyle;
use crate::pipeline;
use crate::read::data_file::DataFile;

/// The statics that this script has written, in order.
static WRITTEN: Mutex<Vec<WrittenStatic>> = Mutex::new(Vec::new());

struct WrittenStatic {
    name: String,
    /// `OUT_DIR` joined with the name in lower case. A name is also a file's, and some file systems
    /// ignore case.
    identity: PathBuf,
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
    pub fn new(file: DataFile, options: &Options, name: &'a str) -> Result<Self, Error> {
        let origin = file.source.path.clone();
        let packed_file = format!("{name}.fks");
        let target = Target::Static { name, packed_file: Some(&packed_file) };
        let generated = pipeline::compile_decoded(file, options, target)?;
        let indexes = options.index_names().map(str::to_owned).collect();
        Ok(Self { name, indexes, origin, generated })
    }
}

/// Writes the files of all the `tables` to `OUT_DIR`, or none of them.
pub(super) fn write_statics(
    tables: Vec<PendingStatic>,
    option_style: OptionStyle,
) -> Result<(), Diagnostic> {
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(|| {
        Diagnostic::new("OUT_DIR is not set, so this is not a build script").help(
            "call this from build.rs; elsewhere, use Table::write_to or the command fks generate",
        )
    })?);
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let (mut all_files, mut statics) = (Vec::new(), Vec::new());
    for PendingStatic { name, indexes: mut names, origin, mut generated } in tables {
        for warning in generated.warnings.drain(..) {
            warn(warning, option_style);
        }
        reject_device_name(name).map_err(|error| error.in_file(origin.display()))?;
        let source = directory.join(format!("{name}.rs"));
        let mut files = GeneratedSource::files(vec![generated], source.clone());
        names.insert(0, name.to_owned());
        for name in names {
            let identity = directory.join(name.to_lowercase());
            // Writing the very same table again does no harm.
            if let Some(earlier) = written.iter().rfind(|earlier| earlier.identity == identity)
                && earlier.source.exists()
                && (earlier.source != source || !files.iter().all(OutputFile::is_current))
            {
                return Err(earlier.clash_with(&name).in_file(origin.display()));
            }
            statics.push(WrittenStatic {
                name,
                identity,
                source: source.clone(),
                origin: origin.clone(),
            });
        }
        all_files.append(&mut files);
    }
    write_files(&all_files, &[])?;
    written.append(&mut statics);
    Ok(())
}

impl WrittenStatic {
    /// The error for a later static that wants the same `name`.
    fn clash_with(&self, name: &str) -> Diagnostic {
        let is_table = self.source.file_stem() == Some(self.name.as_ref());
        let message = format!(
            "this script has already written another {} {}, from {}",
            if is_table { "table" } else { "index" },
            self.name,
            self.origin.display()
        );
        let mut error =
            Diagnostic::new(message).help("give each table and index a name of its own");
        if name != self.name {
            error.add_help(&format!(
                "{name} differs only in case, which macOS and Windows ignore in the name of a file"
            ));
        }
        error
    }
}

/// Rejects a name that Windows takes for a device, whatever extension follows it. It is rejected
/// on every system, so that a crate's author learns of it before the crate's users do.
fn reject_device_name(name: &str) -> Result<(), Diagnostic> {
    match name.to_ascii_uppercase().as_bytes() {
        b"AUX"
        | b"CON"
        | b"NUL"
        | b"PRN"
        | [b'C', b'O', b'M', b'1'..=b'9']
        | [b'L', b'P', b'T', b'1'..=b'9'] => Err(Diagnostic::new(format!(
            "a table cannot be called {name}, as Windows allows no file {name}.rs"
        ))
        .help(format!("choose another name, such as {name}_TABLE"))),
        _ => Ok(()),
    }
}

/// Whether Cargo is running this program as a build script. It sets `OUT_DIR` for the package's
/// tests and programs too, but not `TARGET`.
pub(super) fn is_build_script() -> bool {
    std::env::var_os("OUT_DIR").is_some() && std::env::var_os("TARGET").is_some()
}

/// Has Cargo show a warning.
pub(super) fn warn(warning: Warning, option_style: OptionStyle) {
    println!("cargo:warning={}", option_style.warning(warning));
}

/// Tells Cargo to run the script again when `path` changes. A line break would end the instruction,
/// so if the path has one, the nearest directory above it that has none is watched instead.
pub(super) fn watch(path: &Path) {
    let fits = |path: &&str| !path.contains(['\n', '\r']) && path.trim() == *path;
    let watched = path.ancestors().filter_map(Path::to_str).find(fits);
    println!("cargo:rerun-if-changed={}", watched.filter(|path| !path.is_empty()).unwrap_or("."));
}
