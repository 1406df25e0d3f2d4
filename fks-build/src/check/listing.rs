//! A table or one of its indexes, with the values that a program would get from it.

use super::dataset::{Dataset, LinkedIndexes};
use crate::diagnostic::{Error, gather};
use crate::model::entries::Entries;
use crate::model::value::Value;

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
