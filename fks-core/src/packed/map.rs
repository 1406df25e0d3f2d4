//! `PackedMap`: the public methods of a packed table that has values.

use core::fmt::{self, Debug};

use super::format::error::OpenError;
use super::iter::{Entries, Keys, Values};
use super::read::block::Block;
use super::read::key::PackedKey;
use super::read::positions::Positions;
use super::read::typed::TypedBlock;
use super::read::value::PackedValue;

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
    /// If the bytes are not a packed table, are cut short or altered, come from a later format, or
    /// hold other types than `K` and `V`.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, OpenError> {
        let block = Block::open(bytes)?;
        block.check_types(&K::TYPE, &V::TYPE)?;
        let typed = TypedBlock::new(block);
        typed.check_entries()?;
        Ok(Self { typed })
    }

    /// Opens a packed table in constant time, checking only its headers, length and types.
    ///
    /// This suits a memory map, because a lookup then reads only a few pages. Damaged bytes can give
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
    /// If the bytes are not a packed table, are cut short, come from a later format, or hold other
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
        self.typed.block().verify()?;
        self.typed.check_entries()
    }

    /// Opens the bytes of generated code, which calls this in const evaluation.
    #[doc(hidden)]
    pub const fn __embedded(bytes: &'a [u8]) -> Self {
        Self { typed: TypedBlock::new(Block::embedded(bytes, &K::TYPE, &V::TYPE)) }
    }

    /// The table's bytes, as [`from_bytes`](Self::from_bytes) takes them.
    #[must_use]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.typed.block().bytes()
    }

    /// The number of entries.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.typed.block().len()
    }

    /// Whether there are no entries.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value of `key`.
    #[inline(always)]
    pub fn get(&self, key: &K::Query) -> Option<V> {
        self.typed.get(key)
    }

    /// The value of `key`, or else `default`.
    ///
    /// If the keys are numbers, and the values are numbers or enums, it does not branch on whether
    /// the map has the key. With text keys one branch remains, so that a miss need not read a record.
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
        // Other values are in the heap. Reading one for each miss would cost more than the branch.
        if const { !V::TYPE.tag.form().is_number() } {
            return self.get(key).unwrap_or(default);
        }
        let Some(cell) = self.typed.candidate_cell(key) else { return default };
        V::read(cell.or_zero()).map_or(default, |value| cell.found.select(value, default))
    }

    /// The map's own copy of `key`. It outlives the query, and has the case that it was stored in.
    #[inline(always)]
    pub fn get_key(&self, key: &K::Query) -> Option<K> {
        self.typed.get_key(key)
    }

    /// The map's own copy of `key`, and its value.
    #[inline(always)]
    pub fn get_entry(&self, key: &K::Query) -> Option<(K, V)> {
        self.typed.get_entry(key)
    }

    /// Whether the map has `key`.
    #[inline(always)]
    pub fn contains_key(&self, key: &K::Query) -> bool {
        self.typed.contains_key(key)
    }

    /// The place of `key` in the order of iteration. In an `ordered` table, that is the order in which
    /// the keys were given.
    ///
    /// It takes constant time, unless the table stores its keys as ranges. It then has to count the
    /// keys before this one, in time linear in the table's bytes. Only integer, `char` and enum keys
    /// that come in long runs are stored that way.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().ordered(true).map([("http", 80u16), ("ssh", 22)])?;
    ///
    /// let ports = fks::PackedMap::<&str, u16>::from_bytes(&bytes)?;
    /// assert_eq!([ports.get_index("ssh"), ports.get_index("ftp")], [Some(1), None]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn get_index(&self, key: &K::Query) -> Option<usize> {
        self.typed.get_index(key)
    }

    /// The entry at `index` in the order of iteration. This is the reverse of
    /// [`get_index`](Self::get_index), and takes constant or linear time in the same cases.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().ordered(true).map([("http", 80u16), ("ssh", 22)])?;
    ///
    /// let ports = fks::PackedMap::<&str, u16>::from_bytes(&bytes)?;
    /// assert_eq!([ports.index(1), ports.index(2)], [Some(("ssh", 22)), None]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<(K, V)> {
        let position = self.typed.position_of(index)?;
        self.key_at(position).zip(self.value_at(position))
    }

    /// Looks up many keys, giving their values in the same order.
    ///
    /// As with [`Map::get_many`](crate::Map::get_many), this is faster than a loop of `get` when the
    /// table is too large for the cache.
    #[inline(always)]
    pub fn get_many<'q>(
        &self,
        keys: impl IntoIterator<Item = &'q K::Query>,
    ) -> impl Iterator<Item = Option<V>>
    where
        K::Query: 'q,
    {
        self.typed.get_many(keys.into_iter())
    }

    /// Iterates over the keys with their values.
    pub fn entries(&self) -> Entries<'a, K, V> {
        Entries { source: self.typed, positions: Positions::of(self.typed.block()) }
    }

    /// The same as [`entries`](Self::entries), under the standard library's name.
    pub fn iter(&self) -> Entries<'a, K, V> {
        self.entries()
    }

    /// Iterates over the keys.
    pub fn keys(&self) -> Keys<'a, K, V> {
        Keys { source: self.typed, positions: Positions::of(self.typed.block()) }
    }

    /// Iterates over the values.
    pub fn values(&self) -> Values<'a, K, V> {
        Values { source: self.typed, positions: Positions::of(self.typed.block()) }
    }

    /// The value at a position that the writer reported. An index stores such positions.
    #[inline(always)]
    pub(crate) fn value_at(&self, position: usize) -> Option<V> {
        self.typed.value_at(position)
    }

    /// The key at a position that the writer reported.
    #[inline(always)]
    pub(crate) fn key_at(&self, position: usize) -> Option<K> {
        self.typed.key_at(position)
    }
}

impl<'a, V: PackedValue<'a>> PackedMap<'a, &'a str, V> {
    /// [`get`](Self::get) for bytes that may not be UTF-8. It is just as fast.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().map([("GET", 1u8)])?;
    /// let methods = fks::PackedMap::<&str, u8>::from_bytes(&bytes)?;
    /// assert_eq!([methods.get_bytes(b"GET"), methods.get_bytes(b"\xff")], [Some(1), None]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn get_bytes(&self, key: &[u8]) -> Option<V> {
        self.typed.get_bytes(key)
    }

    #[inline(always)]
    pub(super) fn contains_bytes(&self, key: &[u8]) -> bool {
        self.typed.contains_bytes(key)
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized, V: PackedValue<'a>> PackedMap<'a, &'a T, V>
where
    &'a T: PackedKey<'a>,
{
    /// The entry of the longest key that `text` starts with, as for
    /// [`Map::longest_prefix`](crate::Map::longest_prefix).
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().map([("1", "North America"), ("1876", "Jamaica")])?;
    /// let codes = fks::PackedMap::<&str, &str>::from_bytes(&bytes)?;
    /// assert_eq!(codes.longest_prefix("18765550100"), Some(("1876", "Jamaica")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'a T, V)> {
        self.typed.longest_prefix(text.as_ref())
    }
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> IntoIterator for &PackedMap<'a, K, V> {
    type Item = (K, V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Entries<'a, K, V> {
        self.entries()
    }
}

impl<'a, K: PackedKey<'a> + Debug, V: PackedValue<'a> + Debug> Debug for PackedMap<'a, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}
