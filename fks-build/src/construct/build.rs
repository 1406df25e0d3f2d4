//! Runs the construction that the options ask for.

use fks_codegen::construct::Built;
use fks_core::__private::packed::{Block, Written};
use fks_core::__private::{ConstructionError, Settings, StatsLayout, positions};

use super::packed::{Schemas, write_block};
use crate::check::dataset::Dataset;
use crate::check::indexes::LinkedIndexes;
use crate::diagnostic::{Diagnostic, Error, Lint, Warning, gather};
use crate::model::entries::Entries;
use crate::model::types::Type;
use crate::options::choices::Duplicates;
use crate::options::set::Options;
use fks_codegen::construct::build;

/// From this many keys, rustc spends seconds on a table that is not packed.
const LARGE: usize = 50_000;
/// From this many keys a row, ranges may be far smaller in shared blocks.
const WIDE: usize = 4;

/// A table or an index that is ready to emit.
pub(crate) struct Table {
    pub dataset: Dataset,
    pub constructed: Constructed,
}

pub(crate) enum Constructed {
    Plain(Built),
    Packed(Written),
}

impl Table {
    fn new(mut dataset: Dataset) -> Result<Self, Error> {
        let constructed = match dataset.options.packed {
            true => Constructed::Packed(write(&mut dataset)?),
            false => Constructed::Plain(run(&mut dataset, |entries, settings| {
                build(&entries.keys, settings)
            })?),
        };
        Ok(Self { dataset, constructed })
    }

    /// Whether the keys have variants that only rustc can number, so that it must build the table
    /// again. If there are indexes, it then keeps the entries in their order.
    pub fn is_left_to_rustc(&self) -> bool {
        self.dataset.entries.key_type.stated().any(Type::is_named)
    }

    /// Where a program finds each of these `entries`.
    fn positions_of(&self, entries: Vec<u32>) -> Vec<u32> {
        let among = |all: &[u32]| entries.iter().map(|&entry| all[entry as usize]).collect();
        match &self.constructed {
            _ if entries.is_empty() || self.is_left_to_rustc() => entries,
            Constructed::Plain(built) => among(&positions(built.order())),
            Constructed::Packed(written) => among(&written.positions),
        }
    }
}

/// The table, and then its indexes.
pub(crate) fn with_indexes(dataset: Dataset) -> Result<Vec<Table>, Error> {
    let mut table = Table::new(dataset)?;
    let LinkedIndexes { datasets, targets } = table.dataset.link_indexes();
    let positions = table.positions_of(targets);
    let indexes = datasets.into_iter().map(|mut index| {
        index.number_rows(&positions);
        Table::new(index)
    });
    gather([Ok(table)].into_iter().chain(indexes))
}

/// A warning for a plain table that would be better packed.
pub(crate) fn advise_packing(dataset: &Dataset, name: &str) -> Option<Warning> {
    let Dataset { entries, options, tally, .. } = dataset;
    let has_wide_ranges = options.key_range.is_some() && entries.len() >= WIDE * tally.used;
    if options.packed || (entries.len() < LARGE && !has_wide_ranges) {
        return None;
    }
    let schemas = Schemas::of(entries).ok()?;
    let in_shared_blocks = || {
        let bytes = write_block(entries, &schemas, &settings(options)).ok()?.bytes;
        let stats = Block::open(&bytes).ok()?.stats();
        matches!(stats.layout, StatsLayout::SharedBlocks { .. }).then_some(stats.bytes)
    };
    let help = match (has_wide_ranges && !entries.key_type.is_tuple)
        .then(in_shared_blocks)
        .flatten()
    {
        Some(bytes) => format!(
            "with the option `packed` it would keep its ranges whole, and be far smaller: {bytes} bytes"
        ),
        None if entries.len() < LARGE => return None,
        None => "with the option `packed` it would compile many times faster and take less space"
            .to_owned(),
    };
    let doubt = Diagnostic::new(format!("{name} has {} keys", entries.len()));
    Some(Lint::UnpackedTable.warning(doubt.help(help)))
}

fn settings(options: &Options) -> Settings {
    let Options { seed, c, family, ignore_ascii_case, ordered, .. } = *options;
    Settings { seed: seed.unwrap_or(Settings::DEFAULT.seed), c, family, ignore_ascii_case, ordered }
}

/// The bytes of a packed table that stands alone.
pub fn pack(mut dataset: Dataset) -> Result<Vec<u8>, Error> {
    if let Some(name) = dataset.options.index_names().next() {
        let error = Diagnostic::new("a .fks file holds one table, and has no room for an index")
            .help("set `packed` and use fks generate, which writes a file for each");
        return Err(dataset.locate(error.about_index(Some(name))).into());
    }
    Ok(write(&mut dataset)?.bytes)
}

fn write(dataset: &mut Dataset) -> Result<Written, Error> {
    let schemas = Schemas::of(&dataset.entries).map_err(|error| dataset.locate(error))?;
    run(dataset, |entries, settings| write_block(entries, &schemas, settings))
}

/// Runs a construction, and applies the duplicates policy on the way. Most files have no repeated
/// key, so none is looked for until one is met.
pub(super) fn run<T>(
    dataset: &mut Dataset,
    construction: impl Fn(&Entries, &Settings) -> Result<T, ConstructionError>,
) -> Result<T, Error> {
    let settings = settings(&dataset.options);
    if dataset.options.duplicates == Duplicates::Collect {
        dataset.settle_duplicates()?;
    }
    let mut result = construction(&dataset.entries, &settings);
    if let Err(ConstructionError::Duplicate { .. }) = result {
        dataset.settle_duplicates()?;
        result = construction(&dataset.entries, &settings);
    }
    result.map_err(|error| dataset.locate(Diagnostic::new(error.to_string())).into())
}
