//! Binary search: no spare cell, and about lg n reads.

use super::Error;
use crate::{Dictionary, Entry, Meter, Space};

/// A sorted array.
#[derive(Debug)]
pub struct SortedArray {
    entries: Vec<Entry>,
}

impl SortedArray {
    /// Builds the table from distinct keys.
    pub fn build(entries: &[Entry]) -> Result<Self, Error> {
        let mut entries = entries.to_vec();
        entries.sort_unstable_by_key(|entry| entry.key);
        match entries.windows(2).find(|pair| pair[0].key == pair[1].key) {
            Some(pair) => Err(Error::Duplicate(pair[0].key)),
            None => Ok(Self { entries }),
        }
    }
}

impl Dictionary for SortedArray {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        let found = self.entries.binary_search_by_key(&key, |entry| meter.read(entry).key);
        found.ok().map(|index| self.entries[index].value)
    }

    fn space(&self) -> Space {
        Space::of(&self.entries)
    }
}
