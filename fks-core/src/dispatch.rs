//! The run-time half of `fks_match!`, which turns its subject into the number of a key.

use crate::collections::OrderedSet;
use crate::key::{Key, Lookup};
use crate::table::{KeyStore, Rows, Table, Typed};

/// The number of a subject that is no key.
const NONE: usize = usize::MAX;

/// A table of byte keys that have no values.
pub struct Dispatch {
    table: Table<'static>,
    keys: &'static [u8],
    /// Key i is `keys[bounds[i]..bounds[i + 1]]`.
    bounds: &'static [[u8; 4]],
}

impl Dispatch {
    /// `bounds` holds little-endian `u32`s.
    pub const fn new(table: Typed<()>, keys: &'static [u8], bounds: &'static [u8]) -> Self {
        Self { table: table.table, keys, bounds: bounds.as_chunks().0 }
    }

    /// The entry of `subject`, or a number past the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&self, subject: &[u8]) -> usize {
        self.table.find_bytes(subject, None, self, Some).unwrap_or(NONE)
    }
}

impl KeyStore for &Dispatch {
    const ROWS: Rows = Rows::Ends;

    #[inline(always)]
    fn key_bytes(&self, entry: usize) -> Option<&[u8]> {
        let &[from, to] = self.bounds.get(entry..)?.first_chunk()?;
        self.keys.get(u32::from_le_bytes(from) as usize..u32::from_le_bytes(to) as usize)
    }
}

/// [`Dispatch::number`] for integers and `char`s.
#[inline(always)]
pub fn number_in<K: Key + Lookup<K>>(keys: &OrderedSet<K>, subject: &K) -> usize {
    keys.get_index(subject).unwrap_or(NONE)
}

/// Calling this as a method reaches through `String`, `Cow`, arrays and references.
pub trait Subject {
    /// The bytes to match.
    fn as_string_or_bytes(&self) -> &[u8];
}

impl Subject for str {
    #[inline(always)]
    fn as_string_or_bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Subject for [u8] {
    #[inline(always)]
    fn as_string_or_bytes(&self) -> &[u8] {
        self
    }
}
