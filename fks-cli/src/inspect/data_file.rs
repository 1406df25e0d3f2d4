//! Lists, queries and measures the table of a data file, without writing any source.

use super::packed::PackedInspector;
use super::query::parse_query;
use fks_build::__private::model::{
    BuiltTable, Constructed, Entries, LinkedIndexes, ParsedKey, RowCounts, Value, run, with_indexes,
};
use fks_build::__private::{Dataset, Diagnostic, gather};
use fks_build::Error;
use fks_codegen::construct::build;
use fks_codegen::construct::{Built, KeyList};
use fks_core::__private::{RoutedTable, Stats, candidate, same_bytes};

/// The entries of a table or an index, for the command to show.
pub struct Listing {
    pub(crate) dataset: Dataset,
    /// What an index leads to.
    table: Option<IndexedTable>,
}

struct IndexedTable {
    entries: Entries,
    targets: Vec<u32>,
}

impl Listing {
    /// The entries of the table, or of its `index` with this name.
    pub fn new(dataset: Dataset, index: Option<&str>) -> Result<Self, Error> {
        let mut listing = Self::unsettled(dataset, index)?;
        listing.dataset.resolve_duplicates().map(|()| listing)
    }

    /// The same, but a table with no index may still have repeated keys.
    pub(crate) fn unsettled(mut dataset: Dataset, index: Option<&str>) -> Result<Self, Error> {
        if !dataset.options.indexes.is_empty() {
            dataset.resolve_duplicates()?;
        }
        // A mistake in any index would fail the build, so it is reported whichever is asked for.
        let LinkedIndexes { mut datasets, targets } = dataset.link_indexes();
        gather(datasets.iter_mut().map(Dataset::resolve_duplicates))?;
        Ok(match datasets.into_iter().find(|each| each.index_name.as_deref() == index) {
            Some(index) => Self {
                dataset: index,
                table: Some(IndexedTable { entries: dataset.entries, targets }),
            },
            None => Self { dataset, table: None },
        })
    }

    /// The positions of the entries.
    pub fn positions(&self) -> std::ops::Range<usize> {
        0..self.dataset.entries.len()
    }

    /// The key of an entry.
    pub fn key(&self, position: usize) -> Value<'_> {
        self.dataset.entries.key(position)
    }

    /// The value of an entry, unless this is a set.
    pub fn value(&self, position: usize) -> Option<Value<'_>> {
        let own = &self.dataset.entries;
        let Some(IndexedTable { entries, targets }) = &self.table else {
            return own.value(position);
        };
        let mut rows = own.rows_of(position).iter().map(|&row| {
            let entry = targets[row as usize] as usize;
            entries.value(entry).unwrap_or_else(|| entries.key(entry))
        });
        if own.collected.is_some() { Some(Value::List(rows.collect())) } else { rows.next() }
    }
}

/// A data file's table, for lookups. It works on encoded keys, and so serves every type of key.
pub struct TrialTable {
    /// What the table was built from.
    pub listing: Listing,
    built: Built,
}

impl TrialTable {
    /// Builds the table of `dataset`'s keys, or that of its `index` with this name.
    pub fn new(dataset: Dataset, index: Option<&str>) -> Result<Self, Error> {
        let mut listing = Listing::unsettled(dataset, index)?;
        let built = run(&mut listing.dataset, |entries, settings| build(&entries.keys, settings))?;
        Ok(Self { listing, built })
    }

    /// Looks up a key, written as it would be in the file.
    /// It is an error if `text` is not a value of the table's key type.
    pub fn find(&self, text: &str) -> Result<Option<usize>, Diagnostic> {
        let Dataset { entries, options, .. } = &self.listing.dataset;
        let mut query = KeyList::new(entries.key_type.kind());
        query.push(&ParsedKey(&parse_query(&entries.key_type, text, options)?));
        let (keys, query) = (&entries.keys, query.encoded(0));
        let table = RoutedTable::open(self.built.bytes()).expect("the table was just built");
        let entry = candidate(table.bytes(), keys.kind(), query);
        let position = entry.and_then(|entry| self.built.order().get(entry));
        let is_query = |&position: &usize| same_bytes(table.bytes(), keys.encoded(position), query);
        Ok(position.map(|&position| position as usize).filter(is_query))
    }
}

/// What was measured of a table or an index.
pub struct Measures {
    /// Its shape and size.
    pub stats: Stats,
    /// What became of the file's rows.
    pub row_counts: RowCounts,
}

/// Measures the table that the options ask for, or its `index` with this name.
pub fn measure(dataset: Dataset, index: Option<&str>) -> Result<Measures, Error> {
    let mut tables = with_indexes(dataset)?;
    let chosen = tables.iter().position(|table| table.dataset.index_name.as_deref() == index);
    let BuiltTable { dataset, constructed } = tables.swap_remove(chosen.unwrap_or(0));
    let stats = match constructed {
        Constructed::Plain(built) => Stats::of(built.bytes()).expect("the table was just built"),
        Constructed::Packed(written) => {
            PackedInspector::open(&dataset.source.path, &written.bytes)?.stats()
        }
    };
    Ok(Measures { stats, row_counts: dataset.row_counts })
}
