//! A data file's way to Rust source: read → check → construct → emit.

use crate::check::collect::Progress;
use crate::check::dataset::Dataset;
use crate::diagnostic::Error;
use crate::emit::files::GeneratedSource;
use crate::emit::item::Target;
use crate::options::set::Options;
use crate::read::input::Input;
use crate::{check, construct, emit, read};

/// Runs all four stages.
pub fn compile(input: Input, options: &Options, target: Target) -> Result<GeneratedSource, Error> {
    generate(load(input, options, &|_, _| {})?, target)
}

/// Reads and checks. The commands that only look at a file stop here.
pub fn load(input: Input, options: &Options, progress: Progress) -> Result<Dataset, Error> {
    let file = read::DataFile::decode(input, options)?;
    let rows = file.rows(options).map_err(|error| file.source.locate(error))?;
    let entries = check::collect::collect(rows, &file.source, options, progress)?;
    Ok(Dataset::new(entries, file.source, options.clone()))
}

/// Constructs and emits.
pub fn generate(mut dataset: Dataset, target: Target) -> Result<GeneratedSource, Error> {
    let table = construct::build::table(&mut dataset)?;
    emit::item::source(dataset, table, target)
}
