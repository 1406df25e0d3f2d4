//! Lookups in a block whose key and value types are known.
//!
//! Each lookup here chooses once between records and a trie. `PackedMap` and its iterators call
//! these, and do not need to know which body a table has.

use core::hint::assert_unchecked;
use core::marker::PhantomData;

use super::block::{Block, Body};
use super::census;
use super::key::PackedKey;
use super::records::Records;
use super::trie::Trie;
use super::value::PackedValue;
use crate::lookup::{Candidate, batch, dispatch, prefix};
use crate::packed::format::body::LeafKind;
use crate::packed::format::cell::{CandidateCell, Cell};
use crate::packed::format::error::OpenError;
use crate::packed::format::types::{StaticType, Tag};

/// A block that is known to hold keys of type `K` and values of type `V`.
#[derive(Clone, Copy)]
pub(crate) struct TypedBlock<'a, K, V> {
    /// If `K` is not a number, the body is records. `new` checks this, and `body` relies on it.
    block: Block<'a>,
    entry: PhantomData<fn() -> (K, V)>,
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> TypedBlock<'a, K, V> {
    /// Only number keys can be in a trie.
    const MAY_BE_TRIE: bool = K::TYPE.tag.form().is_number();

    /// The block must have passed `check_types`.
    pub(crate) const fn new(block: Block<'a>) -> Self {
        assert!(Self::MAY_BE_TRIE || matches!(block.body, Body::Records(_)));
        Self { block, entry: PhantomData }
    }

    pub(crate) const fn block(&self) -> &Block<'a> {
        &self.block
    }

    /// The block's body.
    ///
    /// For keys that cannot be in a trie, this tells the compiler so, and their lookups do not test
    /// for one. The test would add up to 5% to the instructions of a miss on a short string.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(crate) fn body(&self) -> &Body<'a> {
        let body = &self.block.body;
        // SAFETY: `new` asserted this, and the block is never changed afterwards.
        unsafe { assert_unchecked(Self::MAY_BE_TRIE || matches!(body, Body::Records(_))) };
        body
    }

    /// Checks that the block has as many entries as it says, and that they can be read.
    pub(crate) fn check_entries(&self) -> Result<(), OpenError> {
        // Whatever is in the heap is not checked. Many entries may share one long string there, so
        // checking it for each of them would take more than linear time.
        let is_in_heap = |ty: &StaticType| !ty.tag.form().is_number();
        let skips_keys = K::TYPE.tag == Tag::Tuple && K::TYPE.parts.iter().any(is_in_heap);
        let skips_values = is_in_heap(&V::TYPE);
        let is_valid = match self.body() {
            Body::Records(records) => (0..records.len).all(|entry| {
                (skips_keys || self.key_at(entry).is_some())
                    && (skips_values || self.value_at(entry).is_some())
            }),
            // A small trie can have millions of keys, so this must not visit each of them.
            Body::Trie(trie) => {
                census::is_consistent(trie)
                    && self.are_trie_keys_readable(trie)
                    && (skips_values || census::all_cells(trie, |cell| V::read(cell).is_some()))
            }
        };
        if is_valid { Ok(()) } else { Err(OpenError::Malformed) }
    }

    /// The values of a key type have no gap, except for `char`. So it is enough to read the first
    /// key and the last, and to look in that one gap.
    fn are_trie_keys_readable(&self, trie: &Trie<'a>) -> bool {
        let is_readable =
            |index| census::position_of(trie, index).and_then(|at| self.key_at(at)).is_some();
        let Some(last) = trie.len().checked_sub(1) else { return true };
        is_readable(0)
            && is_readable(last)
            && !(K::TYPE.tag == Tag::Char && (0xd800..0xe000_u32).any(|c| trie.find(&c).is_some()))
    }

    /// The place of `key` in the order of iteration.
    #[inline]
    pub(crate) fn get_index(&self, key: &K::Query) -> Option<usize> {
        match self.body() {
            Body::Records(_) => K::find(&self.block, key),
            Body::Trie(trie) => {
                Some(census::keys_before(trie, trie.find(key)?)).filter(|&index| index < trie.len())
            }
        }
    }

    /// The position of the entry that is at `index` in the order of iteration.
    #[inline]
    pub(crate) fn position_of(&self, index: usize) -> Option<usize> {
        match self.body() {
            _ if index >= self.block.len() => None,
            Body::Records(_) => Some(index),
            Body::Trie(trie) => census::position_of(trie, index),
        }
    }

    #[inline(always)]
    pub(crate) fn key_at(&self, position: usize) -> Option<K> {
        match self.body() {
            Body::Records(records) => K::in_record(records, Self::record(records, position)?),
            Body::Trie(_) => K::at(&self.block, position),
        }
    }

    #[inline(always)]
    pub(crate) fn value_at(&self, position: usize) -> Option<V> {
        V::read(match self.body() {
            Body::Records(records) => records.cell(Self::record(records, position)?)?,
            Body::Trie(trie) => trie.cell(position)?,
        })
    }

    /// Where an entry's record starts. Only strings and bytes need the code that reads offsets.
    #[inline(always)]
    fn record(records: &Records<'a>, entry: usize) -> Option<usize> {
        if const { matches!(K::TYPE.tag, Tag::Str | Tag::List) } {
            records.record(entry)
        } else {
            records.fixed_record(entry)
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: &K::Query) -> Option<V> {
        V::read(match self.body() {
            Body::Records(records) => records.cell(Self::find_record(records, key, None).hit()?)?,
            Body::Trie(trie) => {
                let candidate = trie.candidate_cell(key)?;
                // The cell that marks a missing key is often no value, as with an enum. Reading it
                // then fails anyway. In an embedded table, the compiler knows which case this is.
                let is_miss_rejected_later = const { V::TYPE.tag.form().is_number() }
                    && trie.leaf_kind == LeafKind::Cells
                    && V::read(Cell { bits: trie.missing_cell, ..candidate.cell }).is_none();
                if !candidate.found.is_hit() && !is_miss_rejected_later {
                    return None;
                }
                candidate.cell
            }
        })
    }

    /// The cell that the lookup of `key` ends at, and whether it is a hit. `None` is a miss too.
    #[inline(always)]
    pub(crate) fn candidate_cell(&self, key: &K::Query) -> Option<CandidateCell<'a>> {
        match self.body() {
            Body::Records(records) => {
                let found = Self::find_record(records, key, None);
                Some(CandidateCell { cell: records.cell(found.position)?, found })
            }
            Body::Trie(trie) => trie.candidate_cell(key),
        }
    }

    #[inline(always)]
    pub(crate) fn contains_key(&self, key: &K::Query) -> bool {
        let found = match self.body() {
            Body::Records(records) => Self::find_record(records, key, None),
            Body::Trie(trie) => trie.candidate_cell(key).map_or(Candidate::NONE, |cell| cell.found),
        };
        found.is_hit()
    }

    #[inline(always)]
    pub(crate) fn get_key(&self, key: &K::Query) -> Option<K> {
        match self.body() {
            Body::Records(records) => {
                K::in_record(records, Self::find_record(records, key, None).hit()?)
            }
            Body::Trie(trie) => self.key_at(trie.find(key)?),
        }
    }

    #[inline(always)]
    pub(crate) fn get_entry(&self, key: &K::Query) -> Option<(K, V)> {
        match self.body() {
            Body::Records(records) => {
                let record = Self::find_record(records, key, None).hit()?;
                K::in_record(records, record).zip(V::read(records.cell(record)?))
            }
            Body::Trie(trie) => {
                let candidate = trie.candidate_cell(key)?;
                let value = V::read(candidate.hit()?);
                self.key_at(candidate.found.position).zip(value)
            }
        }
    }

    #[inline(always)]
    pub(crate) fn get_many<'q>(
        &self,
        keys: impl Iterator<Item = &'q K::Query>,
    ) -> impl Iterator<Item = Option<V>>
    where
        K::Query: 'q,
    {
        match self.body() {
            Body::Records(records) => ManyLookups::Batched(batch::find_many(
                records.table,
                keys,
                records,
                #[inline(always)]
                move |entry| records.prefetch(entry),
                #[inline(always)]
                move |key, slot| {
                    V::read(records.cell(Self::find_record(records, key, slot).hit()?)?)
                },
            )),
            Body::Trie(trie) => ManyLookups::OneByOne(keys.fuse().map(
                #[inline(always)]
                move |key| V::read(trie.candidate_cell(key)?.hit()?),
            )),
        }
    }

    /// The records of a table whose keys are strings or bytes.
    #[inline(always)]
    fn records(&self) -> Option<&Records<'a>> {
        match self.body() {
            Body::Records(records) => Some(records),
            Body::Trie(_) => None,
        }
    }

    /// The value of a string key, given as bytes.
    #[inline(always)]
    pub(crate) fn get_bytes(&self, key: &[u8]) -> Option<V> {
        let records = self.records()?;
        V::read(records.cell(dispatch::find_bytes(&records.table, records, key).hit()?)?)
    }

    #[inline(always)]
    pub(crate) fn contains_bytes(&self, key: &[u8]) -> bool {
        self.records()
            .is_some_and(|records| dispatch::find_bytes(&records.table, records, key).is_hit())
    }

    #[inline(always)]
    pub(crate) fn longest_prefix(&self, text: &[u8]) -> Option<(K, V)> {
        let records = self.records()?;
        let key_of = move |entry| records.entry_bytes(entry);
        let record = prefix::find_longest(&records.table, records, text, key_of)?;
        K::in_record(records, record).zip(V::read(records.cell(record)?))
    }

    /// Looks for the record of `key`. A batch passes the `slot` that it has already computed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_record(records: &Records<'a>, key: &K::Query, slot: Option<usize>) -> Candidate {
        dispatch::find_key(
            &records.table,
            key,
            slot,
            records,
            #[inline(always)]
            |entry| match Self::record(records, entry) {
                Some(record) => Candidate::new(record, K::is_in_record(records, record, key)),
                None => Candidate::NONE,
            },
        )
    }
}

/// The iterator of `get_many`. Records are looked up in batches, which prefetch. A trie has no
/// hash table to prefetch from, so its keys are looked up one by one.
enum ManyLookups<A, B> {
    Batched(A),
    OneByOne(B),
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for ManyLookups<A, B> {
    type Item = A::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<A::Item> {
        match self {
            Self::Batched(values) => values.next(),
            Self::OneByOne(values) => values.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::Batched(values) => values.size_hint(),
            Self::OneByOne(values) => values.size_hint(),
        }
    }
}
