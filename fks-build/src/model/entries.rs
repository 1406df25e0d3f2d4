//! The entries of a data file, between checking and construction.

use fks_core::__private::KeyList;

use super::key::KeyType;
use super::types::Type;
use super::value::Value;

/// Typed keys and values, in the file's order.
#[derive(Debug)]
pub struct Entries {
    pub(crate) key_type: KeyType,
    /// The type of what one row gives. `None` for a set.
    pub(crate) row_type: Option<Type>,
    pub(crate) keys: KeyList,
    /// The rows' values, as [`super::value`] stores them. The keys of one row share one.
    pub(crate) values: Vec<u8>,
    pub(crate) places: Vec<EntryPlace>,
    /// Where each key keeps the values of all its rows: the places of those rows, key after key.
    /// An entry's own span is then a run of these, so that no value is copied.
    pub(crate) collected: Option<Vec<EntryPlace>>,
}

/// Where an entry came from, and where its value is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryPlace {
    /// The key's offset in the source.
    pub at: u32,
    pub value_start: u32,
    pub value_end: u32,
}

impl EntryPlace {
    pub fn span(&self) -> std::ops::Range<usize> {
        self.value_start as usize..self.value_end as usize
    }
}

impl Entries {
    /// No entries, and until the values are known, a set.
    pub(crate) fn new(key_type: KeyType) -> Self {
        let keys = KeyList::new(key_type.kind());
        Self {
            key_type,
            row_type: None,
            keys,
            values: Vec::new(),
            places: Vec::new(),
            collected: None,
        }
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
        let (ty, rows) = (self.row_type.as_ref()?, self.rows_of(index));
        let row_value = |row: &EntryPlace| Value::take(ty, &mut &self.values[row.span()]);
        Some(if self.collected.is_none() {
            row_value(&rows[0])
        } else if *ty == Type::BYTE {
            Value::Bytes(rows.iter().map(|row| self.values[row.span().start]).collect())
        } else {
            Value::List(rows.iter().map(row_value).collect())
        })
    }

    /// The type of the table's values, unless it is a set.
    pub(crate) fn value_type(&self) -> Option<Type> {
        let ty = self.row_type.clone()?;
        Some(if self.collected.is_some() { Type::slice_of(ty) } else { ty })
    }

    /// The rows whose values an entry has: one, unless they were collected.
    pub(crate) fn rows_of(&self, index: usize) -> &[EntryPlace] {
        match &self.collected {
            Some(rows) => &rows[self.places[index].span()],
            None => &self.places[index..=index],
        }
    }
}
