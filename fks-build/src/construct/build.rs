//! Runs the construction that the options ask for.

use fks_core::__private::{Built, ConstructionError, Settings};

use super::packed::{Schemas, write_block};
use super::seeded::build;
use crate::check::dataset::Dataset;
use crate::diagnostic::{Diagnostic, Error, Lint, Warning};
use crate::model::entries::Entries;
use crate::options::choices::Duplicates;
use crate::options::set::Options;

/// From this many keys, rustc spends seconds on a table that is not packed.
const LARGE: usize = 50_000;

/// A table that is ready to emit.
pub(crate) enum Constructed {
    Plain(Built),
    Packed(Vec<u8>),
}

pub(crate) fn table(dataset: &mut Dataset) -> Result<Constructed, Error> {
    if dataset.options.packed {
        return pack(dataset).map(Constructed::Packed);
    }
    run(dataset, |entries, settings| build(&entries.keys, settings)).map(Constructed::Plain)
}

/// A warning for a plain table that would be better packed.
pub(crate) fn advise_packing(dataset: &Dataset, name: &str) -> Option<Warning> {
    let Dataset { entries, options, .. } = dataset;
    (entries.len() >= LARGE && !options.packed && Schemas::of(entries).is_ok()).then(|| {
        let help =
            "with the option `packed` it would compile many times faster and take less space";
        Lint::UnpackedTable
            .warning(Diagnostic::new(format!("{name} has {} keys", entries.len())).help(help))
    })
}

/// The bytes of the packed table.
pub fn pack(dataset: &mut Dataset) -> Result<Vec<u8>, Error> {
    let schemas = Schemas::of(&dataset.entries).map_err(|error| dataset.source.locate(error))?;
    run(dataset, |entries, settings| write_block(entries, &schemas, settings))
}

/// Runs a construction, and applies the duplicates policy on the way. Most files have no repeated
/// key, so none is looked for until one is met.
pub(super) fn run<T>(
    dataset: &mut Dataset,
    construction: impl Fn(&Entries, &Settings) -> Result<T, ConstructionError>,
) -> Result<T, Error> {
    let Options { seed, c, family, ignore_ascii_case, ordered, duplicates, .. } = dataset.options;
    let seed = seed.unwrap_or(Settings::DEFAULT.seed);
    let settings = Settings { seed, c, family, ignore_ascii_case, ordered };
    if duplicates == Duplicates::Collect {
        dataset.settle_duplicates()?;
    }
    let mut result = construction(&dataset.entries, &settings);
    if let Err(ConstructionError::Duplicate { .. }) = result {
        dataset.settle_duplicates()?;
        result = construction(&dataset.entries, &settings);
    }
    result.map_err(|error| dataset.source.locate(Diagnostic::new(error.to_string())).into())
}
