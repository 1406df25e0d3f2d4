//! The entries of a data file. The checking stage produces them, and the construction stage builds
//! a table from them.

use fks_codegen::construct::KeyList;

use super::key::KeyType;
use super::types::Type;
use super::value::Value;

/// Typed keys and values, in the file's order.
#[derive(Debug)]
pub struct Entries {
    pub key_type: KeyType,
    /// The type of one row's value. `None` for a set.
    pub(crate) row_type: Option<Type>,
    pub keys: KeyList,
    /// The values of all rows, end to end, in the encoding of [`super::value`]. If a row gives
    /// several keys, they share its value.
    pub(crate) values: Vec<u8>,
    /// The offset in `values` where each row's value starts, followed by the end of the last.
    pub(crate) value_bounds: Vec<u32>,
    /// Where each entry came from.
    pub(crate) places: Vec<EntryPlace>,
    /// Set only when `duplicates` is `collect`.
    pub collected: Option<CollectedRows>,
}

/// Where an entry came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryPlace {
    /// The key's offset in the source.
    pub at: u32,
    /// The index of its row, counting only the rows that gave a key.
    pub row: u32,
}

/// The rows of each entry, when `duplicates` is `collect` and so a key can have several.
#[derive(Debug)]
pub struct CollectedRows {
    /// The rows of the first entry, then those of the second, and so on.
    pub rows: Vec<u32>,
    /// The offset in `rows` where each entry's rows start, followed by the end of the last.
    pub bounds: Vec<u32>,
}

impl Entries {
    /// An empty set. It becomes a map when `row_type` is set.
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

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// The key of an entry.
    pub fn key(&self, index: usize) -> Value<'_> {
        self.key_type.decode(self.keys.encoded(index))
    }

    /// The value of an entry, or `None` for a set.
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

    /// Gives each entry a new row. `new_row` takes the entry's index and its current row, and
    /// returns `None` to remove the entry.
    ///
    /// This must be called before any rows are collected.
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

    /// The type of the table's values, or `None` for a set.
    pub(crate) fn value_type(&self) -> Option<Type> {
        let ty = self.row_type.clone()?;
        Some(if self.collected.is_some() { Type::slice_of(ty) } else { ty })
    }

    /// The rows that make up an entry's value. There is just one, unless `duplicates` is `collect`.
    pub fn rows_of(&self, index: usize) -> &[u32] {
        match &self.collected {
            Some(CollectedRows { rows, bounds }) => {
                &rows[bounds[index] as usize..bounds[index + 1] as usize]
            }
            None => std::slice::from_ref(&self.places[index].row),
        }
    }

    /// The encoded value of one row. It is empty for a set.
    pub(crate) fn stored_value(&self, row: u32) -> &[u8] {
        match self.value_bounds.split_at_checked(row as usize) {
            Some((_, &[start, end, ..])) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }
}
