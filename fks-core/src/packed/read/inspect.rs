//! Describes a packed table whose types are known only at run time, for tools such as `fks stats`.

use alloc::vec::Vec;

use super::block::{Block, Body};
use super::trie::Trie;
use crate::format::{Stats, StatsLayout, TrieLevel};
use crate::hash::Family;
use crate::key::Key;
use crate::packed::format::body::MIDDLE_BITS;
use crate::packed::format::cell::Cell;
use crate::packed::format::error::OpenError;
use crate::packed::format::frame::Sections;
use crate::packed::format::types::{Tag, TypeHead};

/// How deeply a recorded type may nest. It bounds the recursion of all code that walks a type.
const MAX_DEPTH: usize = 32;

/// A key or value type. Bytes are a `List` of `U8`, and a set's value is an empty `Tuple`.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Schema {
    /// The type without its parts.
    pub tag: Tag,
    /// The item of an `Option` or `List`, or the fields of a `Tuple`.
    pub parts: Vec<Schema>,
}

impl Schema {
    /// A type with no parts.
    pub fn of(tag: Tag) -> Self {
        Self { tag, parts: Vec::new() }
    }

    /// Takes one type off the front of `recorded`.
    fn read(recorded: &mut &[u8], depth: usize) -> Option<Self> {
        let TypeHead { tag, parts, rest } =
            TypeHead::read(recorded).filter(|_| depth < MAX_DEPTH)?;
        *recorded = rest;
        let parts = (0..parts).map(|_| Self::read(recorded, depth + 1)).collect::<Option<_>>()?;
        Some(Self { tag, parts })
    }
}

impl<'a> Block<'a> {
    /// The recorded key type and value type.
    pub fn schemas(&self) -> Result<[Schema; 2], OpenError> {
        let mut types = self.types;
        match (Schema::read(&mut types, 0), Schema::read(&mut types, 0), types) {
            (Some(key), Some(value), []) => Ok([key, value]),
            _ => Err(OpenError::Malformed),
        }
    }

    /// The shape of the table, with the size of the whole block.
    pub fn stats(&self) -> Stats {
        match &self.body {
            Body::Records(records) => {
                Stats { bytes: records.bytes.len(), ..Stats::measure(records.table.bytes()) }
            }
            Body::Trie(trie) => trie_stats(trie),
        }
    }

    /// The one entry that could hold a tuple key, or else a number past the last entry.
    pub fn candidate(&self, tuple: &impl Key) -> usize {
        self.records().map_or(usize::MAX, |records| records.table.candidate_for(tuple))
    }

    /// The value at a position.
    #[inline(always)]
    pub fn cell(&self, position: usize) -> Option<Cell<'a>> {
        match &self.body {
            Body::Records(records) => records.cell(records.record(position)?),
            Body::Trie(trie) => trie.cell(position),
        }
    }

    /// Where in the block an entry's record starts.
    #[inline(always)]
    pub fn record(&self, entry: usize) -> Option<usize> {
        self.records()?.record(entry)
    }

    /// The parts of a record's key, in a table of tuples.
    #[inline(always)]
    pub fn parts_in(&self, record: usize) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        self.records().map(|records| records.tuple_key(record)).into_iter().flatten()
    }
}

fn trie_stats(trie: &Trie<'_>) -> Stats {
    let sections = Sections::split(trie.bytes).expect("the block was split when it was opened");
    let leaf_bytes = sections.records.len();
    let middle_count = (trie.numbers.len() - trie.top_len()) >> MIDDLE_BITS;
    Stats {
        keys: trie.len(),
        bytes: trie.bytes.len(),
        layout: StatsLayout::Trie {
            top: TrieLevel { count: trie.top_len(), bytes: 2 * trie.top_len() },
            middle: TrieLevel { count: middle_count, bytes: middle_count * (2 << MIDDLE_BITS) },
            leaves: TrieLevel { count: trie.leaf_count(), bytes: leaf_bytes },
        },
        // A trie hashes nothing, so the other figures are those of an empty hash table.
        buckets: 0,
        sum_squares: 0,
        c: 1,
        slots: 0,
        attempts: 0,
        bucket_sizes: Vec::new(),
        family: Family::Fast,
    }
}
