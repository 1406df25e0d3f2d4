//! A data file's way to Rust source: read → check → construct → emit.

use crate::check::collect::Progress;
use crate::check::dataset::Dataset;
use crate::diagnostic::Error;
use crate::emit::files::GeneratedSource;
use crate::emit::item::Target;
use crate::options::set::Options;
use crate::read::data_file::DataFile;
use crate::read::input::Input;
use crate::{check, construct, emit};

/// Runs all four stages.
pub fn compile(input: Input, options: &Options, target: Target) -> Result<GeneratedSource, Error> {
    let options = match target {
        Target::Static { .. } => options,
        Target::Expression { .. } => &options.for_expression(),
    };
    generate(load(input, options, &|_, _| {})?, target)
}

/// The same, from a file that is already decoded.
pub(crate) fn compile_decoded(
    file: DataFile,
    options: &Options,
    target: Target,
) -> Result<GeneratedSource, Error> {
    generate(load_decoded(file, options, &|_, _| {})?, target)
}

/// Reads and checks. The commands that only look at a file stop here.
pub fn load(input: Input, options: &Options, progress: Progress) -> Result<Dataset, Error> {
    load_decoded(DataFile::from_bytes(input, options)?, options, progress)
}

/// The same, from a file that is already decoded.
pub(crate) fn load_decoded(
    file: DataFile,
    options: &Options,
    progress: Progress,
) -> Result<Dataset, Error> {
    let options = &options.with_format_defaults(file.format());
    let rows = file.rows(options)?;
    let entries = check::collect::collect(rows, &file, options, progress)?;
    Ok(Dataset::new(entries, file.source, options.clone()))
}

/// Constructs and emits.
pub fn generate(dataset: Dataset, target: Target) -> Result<GeneratedSource, Error> {
    emit::item::source(construct::build::with_indexes(dataset)?, target)
}
