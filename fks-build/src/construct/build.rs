//! Runs the construction that the options ask for.

use fks_codegen::construct::{Built, build};
use fks_core::__private::packed::{Block, Written};
use fks_core::__private::{ConstructionError, Settings, StatsLayout, positions};

use super::packed::{Schemas, write_block};
use crate::check::dataset::{Dataset, LinkedIndexes};
use crate::diagnostic::{Diagnostic, Error, Lint, Warning, gather};
use crate::model::entries::Entries;
use crate::model::types::Type;
use crate::options::choices::Duplicates;
use crate::options::set::Options;

/// From this many keys, rustc spends seconds on a table that is not packed.
const LARGE_TABLE_KEYS: usize = 50_000;
/// If the average row has this many keys, its ranges may be far smaller as a trie.
const WIDE_RANGE_KEYS: usize = 4;

/// A table or an index that is ready to emit.
pub struct BuiltTable {
    pub dataset: Dataset,
    pub constructed: Constructed,
}

pub enum Constructed {
    Plain(Built),
    Packed(Written),
}

impl BuiltTable {
    fn new(mut dataset: Dataset) -> Result<Self, Error> {
        let constructed = match dataset.options.packed {
            true => Constructed::Packed(write(&mut dataset)?),
            false => Constructed::Plain(run(&mut dataset, |entries, settings| {
                build(&entries.keys, settings)
            })?),
        };
        Ok(Self { dataset, constructed })
    }

    /// Whether the keys hold variants of the user's own enum. Only rustc knows their discriminants,
    /// so it must build the table again, in const evaluation. If there are indexes, that table is an
    /// ordered one, so that the row numbers in the indexes stay right.
    pub fn is_built_by_rustc(&self) -> bool {
        self.dataset.entries.key_type.declared_type().any(Type::is_names_enum)
    }

    /// The position in the finished table of each of these `entries`.
    fn positions_of(&self, entries: Vec<u32>) -> Vec<u32> {
        let among = |all: &[u32]| entries.iter().map(|&entry| all[entry as usize]).collect();
        match &self.constructed {
            _ if entries.is_empty() || self.is_built_by_rustc() => entries,
            Constructed::Plain(built) => among(&positions(built.order())),
            Constructed::Packed(written) => among(&written.positions),
        }
    }
}

/// The table, and then its indexes.
pub fn with_indexes(dataset: Dataset) -> Result<Vec<BuiltTable>, Error> {
    let mut table = BuiltTable::new(dataset)?;
    let LinkedIndexes { datasets, targets } = table.dataset.link_indexes();
    let positions = table.positions_of(targets);
    let indexes = datasets.into_iter().map(|mut index| {
        index.set_row_positions(&positions);
        BuiltTable::new(index)
    });
    gather([Ok(table)].into_iter().chain(indexes))
}

/// A warning for a plain table that would be better packed.
pub fn advise_packing(dataset: &Dataset, name: &str) -> Option<Warning> {
    let Dataset { entries, options, row_counts, .. } = dataset;
    let has_wide_ranges =
        options.key_range.is_some() && entries.len() >= WIDE_RANGE_KEYS * row_counts.used;
    if options.packed || (entries.len() < LARGE_TABLE_KEYS && !has_wide_ranges) {
        return None;
    }
    let schemas = Schemas::of(entries).ok()?;
    let size_as_trie = || {
        let bytes = write_block(entries, &schemas, &settings(options)).ok()?.bytes;
        let stats = Block::open(&bytes).ok()?.stats();
        matches!(stats.layout, StatsLayout::Trie { .. }).then_some(stats.bytes)
    };
    let help = match (has_wide_ranges && !entries.key_type.is_tuple).then(size_as_trie).flatten() {
        Some(bytes) => format!(
            "with the option `packed` it would keep its ranges whole, and be far smaller: {bytes} bytes"
        ),
        None if entries.len() < LARGE_TABLE_KEYS => return None,
        None => "with the option `packed` it would compile many times faster and take less space"
            .to_owned(),
    };
    let diagnostic = Diagnostic::new(format!("{name} has {} keys", entries.len()));
    Some(Lint::UnpackedTable.warning(diagnostic.help(help)))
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

/// Runs a construction, and applies the duplicates policy if it is needed. Most files have no
/// repeated key, so the search for them starts only if the construction finds one.
pub fn run<T>(
    dataset: &mut Dataset,
    construction: impl Fn(&Entries, &Settings) -> Result<T, ConstructionError>,
) -> Result<T, Error> {
    let settings = settings(&dataset.options);
    if dataset.options.duplicates == Duplicates::Collect {
        dataset.resolve_duplicates()?;
    }
    let mut result = construction(&dataset.entries, &settings);
    if let Err(ConstructionError::Duplicate { .. }) = result {
        dataset.resolve_duplicates()?;
        result = construction(&dataset.entries, &settings);
    }
    result.map_err(|error| dataset.locate(Diagnostic::new(error.to_string())).into())
}
