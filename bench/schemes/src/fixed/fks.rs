//! FKS itself: the table that fks-core builds, and the lookup that it runs.
//!
//! That lookup takes no meter, so its reads are worked out from the arrays that the table has and
//! from how far the query gets. A test checks the count by damaging the table a byte at a time.

use fks_codegen::construct::{Built, KeyList, build};
use fks_core::__private::{KeyKind, RoutedTable, Settings, Stats};

use super::Error;
use crate::{Dictionary, Entry, Meter, Space};

const HEADER_BYTES: usize = 64;
const INDEX_BYTES: usize = 4;
const WIDE_BUCKET_BYTES: usize = 8;
const FUNCTION_BYTES: usize = 16;

self_cell::self_cell!(
    /// A table's bytes with the view of them, which is too slow to open for each query.
    struct Opened {
        owner: Built,
        #[covariant]
        dependent: RoutedTable,
    }
);

/// The length of each array that a lookup passes through, in order. An absent one has length 0.
#[derive(Clone, Copy)]
struct Arrays {
    /// Absent for a dense range of keys.
    buckets: usize,
    /// The pool of secondary functions, which only the universal family has.
    functions: usize,
    /// From slots to entries, if the overlay left holes.
    index: usize,
}

impl Arrays {
    fn of(stats: &Stats, entries: &[Entry]) -> Self {
        let bytes = stats.bytes - HEADER_BYTES;
        // A dense range reports a bucket for each number in it, but stores at most an index.
        let keys = || entries.iter().map(|entry| entry.key);
        let distance = keys().max().unwrap_or(0) - keys().min().unwrap_or(0);
        let spans_keys = distance.checked_add(1) == Some(stats.buckets as u64);
        if bytes == 0 || (spans_keys && bytes == stats.buckets * INDEX_BYTES) {
            return Self { buckets: 0, functions: 0, index: bytes / INDEX_BYTES };
        }
        let index = if stats.slots > stats.keys { stats.slots } else { 0 };
        let pool = bytes.saturating_sub(index * INDEX_BYTES + stats.buckets * WIDE_BUCKET_BYTES);
        Self { buckets: stats.buckets, functions: pool / FUNCTION_BYTES, index }
    }
}

fn stats_of(built: &Built) -> Stats {
    Stats::of(built.bytes()).expect("a built table is whole")
}

/// An FKS table with its entries.
pub struct Fks {
    opened: Opened,
    arrays: Arrays,
    entries: Vec<Entry>,
}

impl Fks {
    /// Builds the table from distinct keys.
    pub fn build(entries: &[Entry], settings: &Settings) -> Result<Self, Error> {
        let mut keys = KeyList::new(KeyKind::Limbs);
        for entry in entries {
            keys.push(&entry.key);
        }
        // An ordered table always has an index, which `Arrays` would not see.
        let built = build(&keys, &Settings { ordered: false, ..*settings }).map_err(Error::Fks)?;
        Ok(Self {
            arrays: Arrays::of(&stats_of(&built), entries),
            entries: built.order().iter().map(|&at| entries[at as usize]).collect(),
            opened: Opened::new(built, |built| {
                RoutedTable::open(built.bytes()).expect("a built table is whole")
            }),
        })
    }

    /// What fks-core made.
    pub fn built(&self) -> &Built {
        self.opened.borrow_owner()
    }

    /// The table's shape and size.
    pub fn stats(&self) -> Stats {
        stats_of(self.built())
    }

    /// The cells that the table would take with its secondary tables laid end to end.
    pub fn cells_end_to_end(&self) -> usize {
        let stats = self.stats();
        self.arrays.buckets + self.arrays.functions + stats.c as usize * stats.sum_squares as usize
    }
}

impl Dictionary for Fks {
    #[inline]
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        let mut pass_through = |len| {
            if len > 0 {
                meter.read(());
            }
        };
        pass_through(self.arrays.buckets);
        pass_through(self.arrays.functions);
        // A slot past the end of the index, or of the entries, misses with no further read.
        let candidate = self.opened.borrow_dependent().candidate_for(&key);
        pass_through(self.arrays.index);
        meter.read(self.entries.get(candidate)?).value_for(key)
    }

    fn space(&self) -> Space {
        let Arrays { buckets, functions, index } = self.arrays;
        let bytes = self.built().bytes().len() - HEADER_BYTES;
        Space { cells: buckets + functions + index, bytes } + Space::of(&self.entries)
    }
}
