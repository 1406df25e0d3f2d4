//! What a build script owes Cargo: the files to watch, warnings, and output in `OUT_DIR`.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error};
use crate::emit::files::{GeneratedSource, OutputFile};
use crate::emit::item::Target;
use crate::options::set::Options;
use crate::options::spelling::Spelling;
use crate::pipeline;
use crate::read::input::Input;

/// A compiled table that is yet to be written.
pub(super) struct PendingStatic<'a> {
    name: &'a str,
    generated: GeneratedSource,
}

impl<'a> PendingStatic<'a> {
    pub fn from_file(path: &Path, options: &Options, name: &'a str) -> Result<Self, Error> {
        watch(path);
        let target = Target::Static { name, block_name: Some(&format!("{name}.fks")) };
        Ok(Self { name, generated: pipeline::compile(Input::open(path)?, options, target)? })
    }

    pub fn write(mut self, spelling: Spelling) -> Result<(), Diagnostic> {
        let directory = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(|| {
            Diagnostic::new("OUT_DIR is not set, so this is not a build script")
                .help("call this from build.rs, or use the command fks generate")
        })?);
        for warning in self.generated.warnings.drain(..) {
            println!("cargo::warning={}", spelling.warning(warning));
        }
        let path = directory.join(format!("{}.rs", self.name));
        GeneratedSource::files(vec![self.generated], path)
            .iter()
            .try_for_each(OutputFile::write_in_out_dir)
    }
}

/// Tells Cargo of an input. A line break would end the instruction, so such a path is watched
/// through the nearest directory above that has none.
pub(super) fn watch(path: &Path) {
    let fits = |path: &&str| !path.contains(['\n', '\r']) && path.trim() == *path;
    let watched = path.ancestors().filter_map(Path::to_str).find(fits);
    println!("cargo::rerun-if-changed={}", watched.filter(|path| !path.is_empty()).unwrap_or("."));
}
