//! Packing a table at run time.

use alloc::vec::Vec;

use super::block::{Contents, write};
use super::heap::Heap;
use super::value::{ToPackedKey, ToPackedValue};
use crate::construct::heap::KeyBuffer;
use crate::construct::{BuildError, Draws, Settings};
use crate::hash::Family;
use crate::key::KeyKind;
use crate::packed::format::types::{StaticType, Tag};
use crate::packed::read::inspect::Schema;

/// Packs entries into the bytes that [`PackedMap::from_bytes`](crate::PackedMap::from_bytes) opens.
/// Needs the feature `alloc`.
///
/// The same entries and options give the same bytes on every machine.
///
/// ```
/// let squares = (1..=1000u32).map(|n| (n * n, format!("{n} squared")));
/// let bytes = fks::packed::Builder::new().seed(7).map(squares)?;
///
/// let map = fks::PackedMap::<u32, &str>::from_bytes(&bytes)?;
/// assert_eq!(map.get(&144), Some("12 squared"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    settings: Settings,
}

impl Builder {
    /// A builder with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Seeds the random choice of hash functions.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Gives a bucket of b keys c·b² slots, before the buckets' tables are overlaid in one array.
    /// It is 1 by default, and at most 100.
    pub fn c(mut self, c: u32) -> Self {
        self.settings.c = c;
        self
    }

    /// Chooses the hash family.
    pub fn family(mut self, family: Family) -> Self {
        self.settings.family = family;
        self
    }

    /// Makes string or byte-string keys match whatever the case of their ASCII letters.
    pub fn ignore_ascii_case(mut self, ignore: bool) -> Self {
        self.settings.ignore_ascii_case = ignore;
        self
    }

    /// Keeps the entries in the order given. This costs up to 4 more bytes for each key.
    pub fn ordered(mut self, ordered: bool) -> Self {
        self.settings.ordered = ordered;
        self
    }

    /// Packs a map.
    ///
    /// # Errors
    ///
    /// If a key is repeated, an option does not suit the keys or is out of range, or the table
    /// would exceed a size limit.
    pub fn map<K: ToPackedKey, V: ToPackedValue>(
        &self,
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Vec<u8>, BuildError> {
        let is_text = matches!(K::STORED.tag, Tag::Str | Tag::List);
        let mut keys = KeyBuffer::new(if is_text { KeyKind::Bytes } else { KeyKind::Limbs });
        let (mut key_parts, mut cells, mut heap) = (Vec::new(), Vec::new(), Heap::default());
        for (key, value) in entries {
            keys.push(&key);
            key.pack_parts(&mut heap, &mut key_parts);
            cells.push(value.pack(&mut heap));
        }
        let [key_type, value_type] = &[schema_of(&K::STORED), schema_of(&V::STORED)];
        let contents = Contents { key_type, value_type, keys: keys.keys(), key_parts, cells, heap };
        Ok(write(&contents, &self.settings, &Draws::from_seed(self.settings.seed))?.bytes)
    }

    /// Packs a set.
    ///
    /// # Errors
    ///
    /// As for [`map`](Self::map).
    pub fn set<K: ToPackedKey>(
        &self,
        keys: impl IntoIterator<Item = K>,
    ) -> Result<Vec<u8>, BuildError> {
        self.map(keys.into_iter().map(|key| (key, ())))
    }
}

fn schema_of(ty: &StaticType) -> Schema {
    Schema { tag: ty.tag, parts: ty.parts.iter().map(schema_of).collect() }
}
