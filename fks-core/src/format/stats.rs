//! The statistics of a finished table, read back from its bytes.

use alloc::vec;
use alloc::vec::Vec;

use super::bucket::Bucket;
use super::header::Levels;
use super::sections::TableBytes;
use crate::hash::Family;

/// The shape and size of a table.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of keys, n.
    pub keys: usize,
    /// The number of buckets.
    pub buckets: usize,
    /// Σ b² over the buckets.
    pub sum_squares: u64,
    /// A secondary table has c·b² slots.
    pub c: u32,
    /// The length of the array that the secondary tables overlay.
    pub slots: usize,
    /// How many first-level functions were drawn.
    pub attempts: u32,
    /// The size of the table, without its entries.
    pub bytes: usize,
    /// Element b counts the buckets of b keys.
    pub bucket_sizes: Vec<usize>,
    /// The family in use, which is the universal one if the fast one gave up.
    pub family: Family,
    /// How a hash leads to a slot.
    pub layout: StatsLayout,
}

/// The layouts that a user can tell apart.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum StatsLayout {
    /// Integers close together, which need no hash.
    Range,
    /// A first level with no collision.
    OneLevel,
    /// A first level, and a secondary table for each bucket.
    TwoLevel,
    /// Direct addressing through a trie of three levels. Only a packed table has it.
    Trie {
        /// The numbers of middle blocks.
        top: TrieLevel,
        /// The distinct lists of leaves.
        middle: TrieLevel,
        /// The distinct runs of values.
        leaves: TrieLevel,
    },
}

/// One level of a trie.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct TrieLevel {
    /// How many it has.
    pub count: usize,
    /// Their size.
    pub bytes: usize,
}

/// The buckets of a two-level table; none for any other.
pub(crate) fn two_level_buckets(table: &TableBytes<'_>) -> impl Iterator<Item = Bucket> {
    let (levels, bits) = (table.levels(), table.header().bucket_bits);
    let least_hashes = (0..1u64 << bits).map(move |number| number << (64 - bits));
    least_hashes.map_while(move |hash| match levels {
        Levels::Narrow => table.bucket_word(levels, hash).map(Bucket::from_narrow),
        Levels::Wide | Levels::Universal => table.bucket_word(levels, hash).map(Bucket::from_wide),
        Levels::Range | Levels::One | Levels::Sampled => None,
    })
}

impl Stats {
    /// Measures the table at the start of `bytes`, if there is a whole one.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        TableBytes::open(bytes).map(|table| Self::measure(&table))
    }

    pub(crate) fn measure(table: &TableBytes<'_>) -> Self {
        let header = table.header();
        let sizes =
            header.section_sizes().expect("the header was checked when the table was opened");
        let keys = header.key_count();
        let (buckets, slots) = match sizes.levels {
            // Here the index does the work of the buckets, and only the entries are slots.
            Levels::Range => (sizes.slots as usize, keys),
            _ => (1 << header.bucket_bits, sizes.slots as usize),
        };
        let mut bucket_sizes = match sizes.levels {
            Levels::Range | Levels::One | Levels::Sampled => {
                vec![buckets.saturating_sub(keys), keys]
            }
            _ => Vec::new(),
        };
        for bucket in two_level_buckets(table) {
            let size = (bucket.width / u32::from(header.c)).isqrt() as usize;
            if size >= bucket_sizes.len() {
                bucket_sizes.resize(size + 1, 0);
            }
            bucket_sizes[size] += 1;
        }
        Self {
            keys,
            buckets,
            sum_squares: (0u64..).zip(&bucket_sizes).map(|(b, &count)| b * b * count as u64).sum(),
            c: header.c.into(),
            slots,
            attempts: u16::from_le_bytes(header.attempts).into(),
            bytes: sizes.sections().end as usize,
            bucket_sizes,
            family: sizes.levels.family(),
            layout: match sizes.levels {
                Levels::Range => StatsLayout::Range,
                Levels::One | Levels::Sampled => StatsLayout::OneLevel,
                Levels::Narrow | Levels::Wide | Levels::Universal => StatsLayout::TwoLevel,
            },
        }
    }
}
