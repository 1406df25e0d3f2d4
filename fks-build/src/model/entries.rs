//! The entries of a data file, between checking and construction.

use fks_codegen::construct::KeyList;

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
    /// Where each row's value starts, and where the last ends.
    pub(crate) value_bounds: Vec<u32>,
    pub(crate) places: Vec<EntryPlace>,
    pub(crate) collected: Option<CollectedRows>,
}

/// Where an entry came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryPlace {
    /// The key's offset in the source.
    pub at: u32,
    /// The number of its row, among those that gave a key.
    pub row: u32,
}

/// The rows of each entry, where a key keeps all of its own.
#[derive(Debug)]
pub(crate) struct CollectedRows {
    /// Entry after entry.
    pub rows: Vec<u32>,
    /// Where each entry's start, and where the last's end.
    pub bounds: Vec<u32>,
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
            value_bounds: Vec::new(),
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
        let row_value = |&row: &u32| Value::take(ty, &mut self.stored_value(row));
        Some(if self.collected.is_none() {
            row_value(&rows[0])
        } else if *ty == Type::BYTE {
            Value::Bytes(rows.iter().map(|&row| self.stored_value(row)[0]).collect())
        } else {
            Value::List(rows.iter().map(row_value).collect())
        })
    }

    /// Gives each entry the row that `new_row` chooses from its position and its present row, and
    /// drops those for which there is none. No rows may have been collected.
    pub(crate) fn renumber_rows(&mut self, mut new_row: impl FnMut(usize, u32) -> Option<u32>) {
        let (mut keys, mut places) = (KeyList::new(self.keys.kind()), Vec::new());
        for (index, place) in self.places.iter().enumerate() {
            if let Some(row) = new_row(index, place.row) {
                keys.push_encoded(self.keys.encoded(index));
                places.push(EntryPlace { row, ..*place });
            }
        }
        (self.keys, self.places) = (keys, places);
    }

    /// The type of the table's values, unless it is a set.
    pub(crate) fn value_type(&self) -> Option<Type> {
        let ty = self.row_type.clone()?;
        Some(if self.collected.is_some() { Type::slice_of(ty) } else { ty })
    }

    /// The rows whose values an entry has: one, unless they were collected.
    pub(crate) fn rows_of(&self, index: usize) -> &[u32] {
        match &self.collected {
            Some(CollectedRows { rows, bounds }) => {
                &rows[bounds[index] as usize..bounds[index + 1] as usize]
            }
            None => std::slice::from_ref(&self.places[index].row),
        }
    }

    /// The value of one row, which is nothing in a set.
    pub(crate) fn stored_value(&self, row: u32) -> &[u8] {
        match self.value_bounds.split_at_checked(row as usize) {
            Some((_, &[start, end, ..])) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }
}
