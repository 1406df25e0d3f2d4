//! The entries of a data file, between checking and construction.

use fks_core::__private::KeyList;

use super::key::KeyType;
use super::types::Type;
use super::value::Value;

/// Typed keys and values, in the file's order.
#[derive(Debug)]
pub struct Entries {
    pub(crate) key_type: KeyType,
    /// `None` for a set.
    pub(crate) value_type: Option<Type>,
    pub(crate) keys: KeyList,
    /// Values as [`super::value`] stores them. The keys of one row share one.
    pub(crate) values: Vec<u8>,
    pub(crate) places: Vec<EntryPlace>,
}

/// Where an entry came from, and where its value is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryPlace {
    /// The key's offset in the source.
    pub at: u32,
    pub value_start: u32,
    pub value_end: u32,
}

impl Entries {
    pub(crate) fn new(key_type: KeyType, value_type: Option<Type>) -> Self {
        let keys = KeyList::new(key_type.kind());
        Self { key_type, value_type, keys, values: Vec::new(), places: Vec::new() }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// The key of an entry.
    pub fn key(&self, index: usize) -> Value<'_> {
        self.key_type.decode(self.keys.encoded(index))
    }

    /// The value of an entry, unless this is a set.
    pub fn value(&self, index: usize) -> Option<Value<'_>> {
        Some(Value::take(self.value_type.as_ref()?, &mut self.stored_value(index)))
    }

    pub(crate) fn stored_value(&self, index: usize) -> &[u8] {
        let place = &self.places[index];
        &self.values[place.value_start as usize..place.value_end as usize]
    }
}
