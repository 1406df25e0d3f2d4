//! Tables that are built only to be queried or measured.

use fks_codegen::construct::{Built, KeyList};
use fks_core::__private::{RoutedTable, Stats, candidate, same_bytes};

use super::build::{BuiltTable, Constructed, run, with_indexes};
use super::inspect::PackedInspector;
use super::query::parse_query;
use crate::check::dataset::Dataset;
use crate::check::listing::Listing;
use crate::diagnostic::{Diagnostic, Error};
use crate::model::key::ParsedKey;
use fks_codegen::construct::build;

use crate::model::row_counts::RowCounts;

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
