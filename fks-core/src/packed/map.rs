//! `PackedMap`.

use core::fmt::{self, Debug};

use super::block::Block;
use super::cell::CandidateCell;
use super::error::OpenError;
use super::iter::{Entries, Keys, Values};
use super::key::PackedKey;
use super::positions::{Cursor, Positions};
use super::typed_block::TypedBlock;
use super::types::{StaticType, Tag};
use super::value::PackedValue;
use crate::lookup::{Candidate, batch, dispatch};

/// A map with worst-case O(1) lookup that reads straight from one block of bytes.
///
/// It copies nothing and needs no alignment, so the bytes may be in the binary, a buffer or a memory
/// map. Entries come in an arbitrary order, unless the table was packed as `ordered`.
///
/// ```
/// let bytes = fks::packed::Builder::new().map([("http", 80u16), ("https", 443)])?;
///
/// let ports = fks::PackedMap::<&str, u16>::from_bytes(&bytes)?;
/// assert_eq!(ports.get("https"), Some(443));
/// assert_eq!(ports.get("ssh"), None);
/// assert_eq!(ports.values().sum::<u16>(), 523);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct PackedMap<'a, K, V> {
    typed: TypedBlock<'a, K, V>,
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> PackedMap<'a, K, V> {
    /// Opens a packed table, after checking it in time linear in its size.
    ///
    /// The checksum catches accidents, not forgery. Bytes made to pass it can give wrong answers or
    /// end an iteration early, but never a panic, a read out of bounds or an invalid `str`.
    ///
    /// # Errors
    ///
    /// If the bytes are no packed table, are cut short or altered, come from a later format, or
    /// hold other types than `K` and `V`.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, OpenError> {
        let block = Block::open(bytes)?;
        block.check_types(&K::TYPE, &V::TYPE)?;
        let map = Self { typed: TypedBlock::new(block) };
        map.check_entries().map(|()| map)
    }

    /// Opens a packed table in constant time, checking only its frame and its types.
    ///
    /// This suits a memory map, of which a lookup then reads only a few pages. Damaged bytes can give
    /// wrong answers or end an iteration early, but never a panic, a read out of bounds or an invalid
    /// `str`. [`verify`](Self::verify) makes the other checks of [`from_bytes`](Self::from_bytes).
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().map([("http", 80u16)])?;
    ///
    /// let ports = fks::PackedMap::<&str, u16>::from_bytes_lazy(&bytes)?;
    /// assert_eq!(ports.get("http"), Some(80));
    /// ports.verify()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the bytes are no packed table, are cut short, come from a later format, or hold other
    /// types than `K` and `V`.
    pub fn from_bytes_lazy(bytes: &'a [u8]) -> Result<Self, OpenError> {
        Ok(Self { typed: TypedBlock::new(Block::open_lazily(bytes, &K::TYPE, &V::TYPE)?) })
    }

    /// Makes the checks that [`from_bytes_lazy`](Self::from_bytes_lazy) leaves out. It reads every byte.
    ///
    /// # Errors
    ///
    /// If the bytes were altered, as [`from_bytes`](Self::from_bytes) would have said.
    pub fn verify(&self) -> Result<(), OpenError> {
        self.typed.block.verify().and_then(|()| self.check_entries())
    }

    fn check_entries(&self) -> Result<(), OpenError> {
        // Many entries may share one long string, so checking those here would not be linear.
        let in_heap = |ty: &StaticType| !ty.tag.form().is_number();
        let skips_key = K::TYPE.tag == Tag::Tuple && K::TYPE.parts.iter().any(in_heap);
        let (block, mut readable) = (&self.typed.block, 0);
        // One more than there should be, to see that there is no more.
        let mut positions = Positions::at_most(block, self.len() + 1);
        while let Some(at) = positions.take_nth(&self.typed, 0) {
            if !(skips_key || self.typed.key(at).is_some())
                || !(in_heap(&V::TYPE) || self.typed.value(at).is_some())
            {
                return Err(OpenError::Malformed);
            }
            readable += 1;
        }
        if readable == self.len() { Ok(()) } else { Err(OpenError::Malformed) }
    }

    /// Opens the bytes of generated code, which calls this in const evaluation.
    #[doc(hidden)]
    pub const fn __embedded(bytes: &'a [u8]) -> Self {
        Self { typed: TypedBlock::new(Block::embedded(bytes, &K::TYPE, &V::TYPE)) }
    }

    /// The table's bytes, as [`from_bytes`](Self::from_bytes) takes them.
    #[must_use]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.typed.block.bytes()
    }

    /// The number of entries.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.typed.block.len()
    }

    /// Whether there are no entries.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value of `key`.
    #[inline(always)]
    pub fn get(&self, key: &K::Query) -> Option<V> {
        self.value_of(key, None)
    }

    /// The value of `key`, or else `default`.
    ///
    /// It has no branch on whether the map has the key if the keys are numbers, and the values are
    /// numbers or enums. With text keys it keeps one, which spares a miss the reading of a record.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().map([(80u16, 'h'), (22, 's')])?;
    ///
    /// let marks = fks::PackedMap::<u16, char>::from_bytes(&bytes)?;
    /// assert_eq!([marks.get_or(&22, '?'), marks.get_or(&23, '?')], ['s', '?']);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn get_or(&self, key: &K::Query, default: V) -> V {
        // To read a value from the heap for each miss would cost more than the branch.
        if const { !V::TYPE.tag.form().is_number() } {
            return self.get(key).unwrap_or(default);
        }
        let Some(cell) = self.candidate_cell(key) else { return default };
        V::read(cell.or_zero()).map_or(default, |value| cell.found.select(value, default))
    }

    /// The map's own copy of `key`, which outlives the query and has the declared case.
    #[inline(always)]
    pub fn get_key(&self, key: &K::Query) -> Option<K> {
        match self.typed.stages() {
            Some(_) => self.typed.key(K::find(&self.typed.block, key)?),
            None => K::in_record(&self.typed.block, self.find(key, None)?),
        }
    }

    /// The map's own copy of `key`, and its value.
    #[inline(always)]
    pub fn get_entry(&self, key: &K::Query) -> Option<(K, V)> {
        if self.typed.stages().is_some() {
            return self.get_key(key).zip(self.get(key));
        }
        let (block, record) = (&self.typed.block, self.find(key, None)?);
        K::in_record(block, record).zip(V::read(block.cell_in(record)?))
    }

    /// Whether the map has `key`.
    #[inline(always)]
    pub fn contains_key(&self, key: &K::Query) -> bool {
        match self.typed.stages() {
            Some(_) => self.candidate_cell(key).is_some_and(|cell| cell.found.is_hit()),
            None => self.candidate(key, None).is_hit(),
        }
    }

    /// Looks up many keys, giving their values in the same order.
    ///
    /// As with [`Map::get_many`](crate::Map::get_many), this pays on a table too large for the cache.
    #[inline(always)]
    pub fn get_many<'q>(
        &self,
        keys: impl IntoIterator<Item = &'q K::Query>,
    ) -> impl Iterator<Item = Option<V>>
    where
        K::Query: 'q,
    {
        let (block, table) = (&self.typed.block, self.typed.block.table());
        batch::find_many(
            table,
            keys.into_iter(),
            block,
            #[inline(always)]
            move |entry, _| block.prefetch(entry),
            #[inline(always)]
            move |key, slot| self.value_of(key, slot),
        )
    }

    /// Iterates over the keys with their values.
    pub fn entries(&self) -> Entries<'a, K, V> {
        Entries { source: self.typed, positions: Positions::of(&self.typed.block) }
    }

    /// The same as [`entries`](Self::entries), under the standard library's name.
    pub fn iter(&self) -> Entries<'a, K, V> {
        self.entries()
    }

    /// Iterates over the keys.
    pub fn keys(&self) -> Keys<'a, K, V> {
        Keys { source: self.typed, positions: Positions::of(&self.typed.block) }
    }

    /// Iterates over the values.
    pub fn values(&self) -> Values<'a, K, V> {
        Values { source: self.typed, positions: Positions::of(&self.typed.block) }
    }

    /// The value at a position that the writer gave.
    #[inline(always)]
    pub(crate) fn value_at(&self, position: usize) -> Option<V> {
        self.typed.value(position)
    }

    /// The key at such a position.
    #[inline(always)]
    pub(super) fn key_at(&self, position: usize) -> Option<K> {
        self.typed.key(position)
    }

    /// The record that has `key`, in a table that is not in shared blocks.
    #[inline(always)]
    fn find(&self, key: &K::Query, slot: Option<usize>) -> Option<usize> {
        self.candidate(key, slot).hit()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidate(&self, key: &K::Query, slot: Option<usize>) -> Candidate {
        let block = &self.typed.block;
        dispatch::find_key(
            block.table(),
            key,
            slot,
            block,
            #[inline(always)]
            |entry| match block.record(entry) {
                Some(position) => Candidate::new(position, K::is_in_record(block, position, key)),
                None => Candidate::NONE,
            },
        )
    }

    #[inline(always)]
    fn value_of(&self, key: &K::Query, slot: Option<usize>) -> Option<V> {
        let block = &self.typed.block;
        V::read(match self.typed.stages() {
            Some(stages) => block.staged_cell(stages, stages.position_of(key)?)?,
            None => block.cell_in(self.find(key, slot)?)?,
        })
    }

    #[inline(always)]
    fn candidate_cell(&self, key: &K::Query) -> Option<CandidateCell<'a>> {
        let block = &self.typed.block;
        if let Some(stages) = self.typed.stages() {
            return block.staged_candidate(stages, stages.position_of(key)?);
        }
        let found = self.candidate(key, None);
        Some(CandidateCell { cell: block.cell_in(found.position)?, found })
    }
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> IntoIterator for &PackedMap<'a, K, V> {
    type Item = (K, V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries()
    }
}

impl<'a, K: PackedKey<'a> + Debug, V: PackedValue<'a> + Debug> Debug for PackedMap<'a, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}
