//! The types that a packed table can be keyed by.

use super::block::{Block, Body};
use super::records::Records;
use super::value::{PackedValue, StoredNumber, for_tuples};
use crate::key::Key;
use crate::lookup::{limbs, reference};
use crate::packed::format::cell::Cell;

/// A type that a packed table can be keyed by: `&str`, `&[u8]`, `char`, `bool`, an integer, or a
/// tuple of up to 12 of those.
///
/// ```
/// fn is_key<'a, K: fks::packed::PackedKey<'a>>() {}
/// is_key::<&str>();
/// is_key::<(u16, &str)>();
/// ```
pub trait PackedKey<'a>: PackedValue<'a> {
    /// What a lookup borrows: `str` for `&str`, `[u8]` for `&[u8]`, and otherwise the key itself.
    type Query: Key + ?Sized;

    /// The key of a record. Gives `None` only for damaged bytes.
    #[doc(hidden)]
    fn in_record(records: &Records<'a>, record: usize) -> Option<Self>;

    /// Whether the key of a record is exactly `query`.
    #[doc(hidden)]
    fn is_in_record(records: &Records<'a>, record: usize, query: &Self::Query) -> bool;

    /// Whether `cell`, which is one part of a tuple key, holds this value.
    #[doc(hidden)]
    fn is_in_cell(&self, cell: Cell<'a>) -> bool;

    /// The key at a position that has an entry. Gives `None` only for damaged bytes.
    #[doc(hidden)]
    #[inline]
    fn at(block: &Block<'a>, position: usize) -> Option<Self> {
        let records = block.records()?;
        Self::in_record(records, records.record(position)?)
    }

    /// The position of the key `query`. An integer type may be wider than the table's own, so a
    /// caller that learns the type only at run time can use `u128` or `i128` for any integer.
    #[doc(hidden)]
    fn find(block: &Block<'a>, query: &Self::Query) -> Option<usize> {
        let records = match &block.body {
            Body::Records(records) => records,
            Body::Trie(trie) => return trie.find(query),
        };
        let table = records.table.bytes();
        let Some(bytes) = query.key_bytes() else {
            let entry = limbs::candidate(table, query);
            return Self::is_in_record(records, records.record(entry)?, query).then_some(entry);
        };
        let entry = reference::bytes_candidate(table, bytes)?;
        reference::same_bytes(table, records.entry_bytes(entry)?, bytes).then_some(entry)
    }
}

// The key's lifetime may be shorter than the table's, so that a tuple query can borrow local text.
impl<'a: 'k, 'k> PackedKey<'a> for &'k str {
    type Query = str;

    #[inline]
    fn in_record(records: &Records<'a>, record: usize) -> Option<Self> {
        str::from_utf8(records.byte_key(record)?).ok()
    }

    #[inline(always)]
    fn is_in_record(records: &Records<'a>, record: usize, query: &str) -> bool {
        records.byte_key(record) == Some(query.as_bytes())
    }

    #[inline(always)]
    fn is_in_cell(&self, cell: Cell<'a>) -> bool {
        cell.bytes() == Some(self.as_bytes())
    }
}

impl<'a: 'k, 'k> PackedKey<'a> for &'k [u8] {
    type Query = [u8];

    #[inline]
    fn in_record(records: &Records<'a>, record: usize) -> Option<Self> {
        records.byte_key(record)
    }

    #[inline(always)]
    fn is_in_record(records: &Records<'a>, record: usize, query: &[u8]) -> bool {
        records.byte_key(record) == Some(query)
    }

    #[inline(always)]
    fn is_in_cell(&self, cell: Cell<'a>) -> bool {
        cell.bytes() == Some(self)
    }
}

macro_rules! numbers {
    ($($type:ty),+) => {$(
        impl PackedKey<'_> for $type {
            type Query = Self;

            #[inline]
            fn in_record(records: &Records<'_>, record: usize) -> Option<Self> {
                Self::from_stored(records.number_key(record)?)
            }

            #[inline(always)]
            fn is_in_record(records: &Records<'_>, record: usize, query: &Self) -> bool {
                records.number_key(record) == Some(query.stored())
            }

            #[inline(always)]
            fn is_in_cell(&self, cell: Cell<'_>) -> bool {
                Self::read(cell) == Some(*self)
            }

            #[inline]
            fn at(block: &Block<'_>, position: usize) -> Option<Self> {
                Self::from_stored(block.number_key(position)?)
            }
        }
    )+};
}

numbers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);

/// Whether there is a `cell`, and it holds `part`. A closure in each tuple's impl would be checked
/// 156 times in every user's first build.
#[inline(always)]
fn is_in<'a>(part: &impl PackedKey<'a>, cell: Option<Cell<'a>>) -> bool {
    cell.is_some_and(|cell| part.is_in_cell(cell))
}

macro_rules! tuple {
    ($($index:tt $type:ident)+) => {
        impl<'a, $($type: PackedKey<'a> + Key),+> PackedKey<'a> for ($($type,)+) {
            type Query = Self;

            #[inline]
            fn in_record(records: &Records<'a>, record: usize) -> Option<Self> {
                let mut cells = records.tuple_key(record);
                Some(($($type::read(cells.next()?)?,)+))
            }

            #[inline(always)]
            fn is_in_record(records: &Records<'a>, record: usize, query: &Self) -> bool {
                let mut cells = records.tuple_key(record);
                $(is_in(&query.$index, cells.next()))&&+
            }

            #[inline]
            fn is_in_cell(&self, cell: Cell<'a>) -> bool {
                let Some(node) = cell.node() else { return false };
                $(is_in(&self.$index, node.get($index)))&&+
            }
        }
    };
}
for_tuples!(tuple);
