//! `PackedMap`.

use core::fmt::{self, Debug};

use super::block::Block;
use super::error::OpenError;
use super::iter::{Entries, Keys, Values};
use super::key::PackedKey;
use super::typed_block::TypedBlock;
use super::value::PackedValue;
use crate::lookup::{batch, entrance};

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
        let in_heap = !V::TYPE.tag.form().is_number();
        let readable =
            |at| self.typed.key(at).is_some() && (in_heap || self.typed.value(at).is_some());
        if (0..self.len()).all(readable) { Ok(()) } else { Err(OpenError::Malformed) }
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
        self.value_in(self.find(key, None)?)
    }

    /// The map's own copy of `key`, which outlives the query and has the declared case.
    #[inline(always)]
    pub fn get_key(&self, key: &K::Query) -> Option<K> {
        K::in_record(&self.typed.block, self.find(key, None)?)
    }

    /// The map's own copy of `key`, and its value.
    #[inline(always)]
    pub fn get_entry(&self, key: &K::Query) -> Option<(K, V)> {
        let record = self.find(key, None)?;
        K::in_record(&self.typed.block, record).zip(self.value_in(record))
    }

    /// Whether the map has `key`.
    #[inline(always)]
    pub fn contains_key(&self, key: &K::Query) -> bool {
        self.find(key, None).is_some()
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
            move |key, slot| self.value_in(self.find(key, slot)?),
        )
    }

    /// Iterates over the keys with their values.
    pub fn entries(&self) -> Entries<'a, K, V> {
        Entries { source: self.typed, positions: 0..self.len() }
    }

    /// The same as [`entries`](Self::entries), under the standard library's name.
    pub fn iter(&self) -> Entries<'a, K, V> {
        self.entries()
    }

    /// Iterates over the keys.
    pub fn keys(&self) -> Keys<'a, K, V> {
        Keys { source: self.typed, positions: 0..self.len() }
    }

    /// Iterates over the values.
    pub fn values(&self) -> Values<'a, K, V> {
        Values { source: self.typed, positions: 0..self.len() }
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

    /// The record that has `key`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, key: &K::Query, slot: Option<usize>) -> Option<usize> {
        let block = &self.typed.block;
        entrance::find_key(
            block.table(),
            key,
            slot,
            block,
            #[inline(always)]
            |entry| match block.record(entry) {
                Some(record) if K::is_in_record(block, record, key) => Some(record),
                _ => None,
            },
        )
    }

    #[inline(always)]
    fn value_in(&self, record: usize) -> Option<V> {
        V::read(self.typed.block.cell_in(record)?)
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
