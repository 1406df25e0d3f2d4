//! Tables that are built only to be queried or measured.

use fks_core::__private::{Built, KeyList, Stats};

use super::build::{Constructed, Table, run, with_indexes};
use super::inspect::PackedInspector;
use super::query::parse_query;
use super::seeded::build;
use crate::check::dataset::Dataset;
use crate::check::listing::Listing;
use crate::diagnostic::{Diagnostic, Error};
use crate::model::key::ParsedKey;

use crate::model::tally::RowTally;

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

    /// The entry whose key `text` spells, as it would in the file.
    /// Text that spells no key of the table's type is an error.
    pub fn find(&self, text: &str) -> Result<Option<usize>, Diagnostic> {
        let Dataset { entries, options, .. } = &self.listing.dataset;
        let mut query = KeyList::new(entries.key_type.kind());
        query.push(&ParsedKey(&parse_query(&entries.key_type, text, options)?));
        Ok(self.built.position_of(&entries.keys, query.encoded(0)))
    }
}

/// What was measured of a table or an index.
pub struct Measures {
    /// Its shape and size.
    pub stats: Stats,
    /// What became of the file's rows.
    pub tally: RowTally,
}

/// Measures the table that the options ask for, or its `index` with this name.
pub fn measure(dataset: Dataset, index: Option<&str>) -> Result<Measures, Error> {
    let mut tables = with_indexes(dataset)?;
    let chosen = tables.iter().position(|table| table.dataset.index_name.as_deref() == index);
    let Table { dataset, constructed } = tables.swap_remove(chosen.unwrap_or(0));
    let stats = match constructed {
        Constructed::Plain(built) => built.stats(),
        Constructed::Packed(written) => {
            PackedInspector::open(&dataset.source.path, &written.bytes)?.stats()
        }
    };
    Ok(Measures { stats, tally: dataset.tally })
}
