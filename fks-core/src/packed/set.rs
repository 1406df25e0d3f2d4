//! `PackedSet`: a packed map whose values are `()`.

use core::fmt::{self, Debug};

use super::format::error::OpenError;
use super::iter::Keys;
use super::map::PackedMap;
use super::read::key::PackedKey;

/// A set with worst-case O(1) lookup that reads straight from one block of bytes.
///
/// It behaves like a [`PackedMap`] that has no values.
///
/// ```
/// let bytes = fks::packed::Builder::new().ignore_ascii_case(true).set(["Host", "Accept"])?;
///
/// let headers = fks::PackedSet::<&str>::from_bytes(&bytes)?;
/// assert!(headers.contains("host"));
/// assert_eq!(headers.get_key("ACCEPT"), Some("Accept"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct PackedSet<'a, T> {
    map: PackedMap<'a, T, ()>,
}

impl<'a, T: PackedKey<'a>> PackedSet<'a, T> {
    /// Opens a packed table, with the checks of [`PackedMap::from_bytes`].
    ///
    /// # Errors
    ///
    /// If the bytes are not a packed table, are cut short or altered, come from a later format, or are
    /// not a set of `T`.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, OpenError> {
        PackedMap::from_bytes(bytes).map(|map| Self { map })
    }

    /// Opens a packed table in constant time, as [`PackedMap::from_bytes_lazy`] does.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().set([2u8, 3, 5])?;
    ///
    /// let primes = fks::PackedSet::<u8>::from_bytes_lazy(&bytes)?;
    /// assert!(primes.contains(&5) && primes.verify().is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the bytes are not a packed table, are cut short, come from a later format, or are not a set
    /// of `T`.
    pub fn from_bytes_lazy(bytes: &'a [u8]) -> Result<Self, OpenError> {
        PackedMap::from_bytes_lazy(bytes).map(|map| Self { map })
    }

    /// Makes the checks that [`from_bytes_lazy`](Self::from_bytes_lazy) leaves out. It reads every byte.
    ///
    /// # Errors
    ///
    /// If the bytes were altered, as [`from_bytes`](Self::from_bytes) would have said.
    pub fn verify(&self) -> Result<(), OpenError> {
        self.map.verify()
    }

    /// Opens the bytes of generated code, which calls this in const evaluation.
    #[doc(hidden)]
    pub const fn __embedded(bytes: &'a [u8]) -> Self {
        Self { map: PackedMap::__embedded(bytes) }
    }

    /// The table's bytes, as [`from_bytes`](Self::from_bytes) takes them.
    #[must_use]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.map.as_bytes()
    }

    /// The number of keys.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no keys.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// Whether the set has `key`.
    #[inline(always)]
    pub fn contains(&self, key: &T::Query) -> bool {
        self.map.contains_key(key)
    }

    /// The set's own copy of `key`. It outlives the query, and has the case that it was stored in.
    #[inline(always)]
    pub fn get_key(&self, key: &T::Query) -> Option<T> {
        self.map.get_key(key)
    }

    /// The place of `key` in the order of iteration.
    ///
    /// Like [`PackedMap::get_index`], it takes constant time, unless the table stores its keys as
    /// ranges. It is then linear in the table's bytes.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().ordered(true).set(["the", "of", "and"])?;
    ///
    /// let words = fks::PackedSet::<&str>::from_bytes(&bytes)?;
    /// assert_eq!([words.get_index("and"), words.get_index("or")], [Some(2), None]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn get_index(&self, key: &T::Query) -> Option<usize> {
        self.map.get_index(key)
    }

    /// The key at `index` in the order of iteration. This is the reverse of
    /// [`get_index`](Self::get_index), and takes constant or linear time in the same cases.
    ///
    /// ```
    /// let bytes = fks::packed::Builder::new().ordered(true).set(["the", "of", "and"])?;
    ///
    /// let words = fks::PackedSet::<&str>::from_bytes(&bytes)?;
    /// assert_eq!([words.index(2), words.index(3)], [Some("and"), None]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<T> {
        Some(self.map.index(index)?.0)
    }

    /// Iterates over the keys.
    pub fn iter(&self) -> Keys<'a, T, ()> {
        self.map.keys()
    }

    /// The key at a position that the writer reported. An index stores such positions.
    #[inline(always)]
    pub(crate) fn key_at(&self, position: usize) -> Option<T> {
        self.map.key_at(position)
    }
}

impl<'a> PackedSet<'a, &'a str> {
    /// [`contains`](Self::contains) for bytes that may not be UTF-8. It is just as fast.
    #[inline(always)]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.map.contains_bytes(key)
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> PackedSet<'a, &'a T>
where
    &'a T: PackedKey<'a>,
{
    /// The longest key that `text` starts with, as for
    /// [`Map::longest_prefix`](crate::Map::longest_prefix).
    #[inline(always)]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&'a T> {
        Some(self.map.longest_prefix(text)?.0)
    }
}

impl<'a, T: PackedKey<'a>> IntoIterator for &PackedSet<'a, T> {
    type Item = T;
    type IntoIter = Keys<'a, T, ()>;

    fn into_iter(self) -> Keys<'a, T, ()> {
        self.iter()
    }
}

impl<'a, T: PackedKey<'a> + Debug> Debug for PackedSet<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}
