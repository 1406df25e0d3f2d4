//! The types that a packed table can be keyed by.

use super::block::Block;
use super::cell::Cell;
use super::value::{PackedValue, StoredNumber, for_tuples};
use crate::key::Key;
use crate::lookup::{limbs, reference};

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
    fn in_record(block: &Block<'a>, record: usize) -> Option<Self>;

    /// Whether a record has `query` for its key, exactly.
    #[doc(hidden)]
    fn is_in_record(block: &Block<'a>, record: usize, query: &Self::Query) -> bool;

    /// Whether this is what a cell holds, as a part of a tuple.
    #[doc(hidden)]
    fn is_in_cell(&self, cell: Cell<'a>) -> bool;

    /// The key at a position that has an entry. Gives `None` only for damaged bytes.
    #[doc(hidden)]
    #[inline]
    fn at(block: &Block<'a>, position: usize) -> Option<Self> {
        Self::in_record(block, block.record(position)?)
    }

    /// The position that has `query` for its key, whatever the width of its type.
    #[doc(hidden)]
    fn find(block: &Block<'a>, query: &Self::Query) -> Option<usize> {
        if let Some(stages) = block.stages() {
            return stages.position_of(query).filter(|&at| block.staged_cell(stages, at).is_some());
        }
        let table = block.table().bytes();
        let Some(bytes) = query.key_bytes() else {
            let entry = limbs::candidate(table, query);
            return Self::is_in_record(block, block.record(entry)?, query).then_some(entry);
        };
        let entry = reference::bytes_candidate(table, table.levels(), bytes)?;
        reference::same_bytes(table, block.bytes_key(entry)?, bytes).then_some(entry)
    }
}

// A key may be shorter-lived than the table, so that a tuple can be queried with local text.
impl<'a: 'k, 'k> PackedKey<'a> for &'k str {
    type Query = str;

    #[inline]
    fn in_record(block: &Block<'a>, record: usize) -> Option<Self> {
        str::from_utf8(block.bytes_in(record)?).ok()
    }

    #[inline(always)]
    fn is_in_record(block: &Block<'a>, record: usize, query: &str) -> bool {
        block.bytes_in(record) == Some(query.as_bytes())
    }

    #[inline(always)]
    fn is_in_cell(&self, cell: Cell<'a>) -> bool {
        cell.bytes() == Some(self.as_bytes())
    }
}

impl<'a: 'k, 'k> PackedKey<'a> for &'k [u8] {
    type Query = [u8];

    #[inline]
    fn in_record(block: &Block<'a>, record: usize) -> Option<Self> {
        block.bytes_in(record)
    }

    #[inline(always)]
    fn is_in_record(block: &Block<'a>, record: usize, query: &[u8]) -> bool {
        block.bytes_in(record) == Some(query)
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
            fn in_record(block: &Block<'_>, record: usize) -> Option<Self> {
                Self::from_stored(block.number_in(record)?)
            }

            #[inline(always)]
            fn is_in_record(block: &Block<'_>, record: usize, query: &Self) -> bool {
                block.number_in(record) == Some(query.stored())
            }

            #[inline(always)]
            fn is_in_cell(&self, cell: Cell<'_>) -> bool {
                Self::read(cell) == Some(*self)
            }

            #[inline]
            fn at(block: &Block<'_>, position: usize) -> Option<Self> {
                match block.stages() {
                    Some(stages) => Self::from_stored(block.staged_number(stages, position)?),
                    None => Self::in_record(block, block.record(position)?),
                }
            }
        }
    )+};
}

numbers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);

macro_rules! tuple {
    ($($index:tt $type:ident)+) => {
        impl<'a, $($type: PackedKey<'a> + Key),+> PackedKey<'a> for ($($type,)+) {
            type Query = Self;

            #[inline]
            fn in_record(block: &Block<'a>, record: usize) -> Option<Self> {
                let mut cells = block.parts_in(record);
                Some(($($type::read(cells.next()?)?,)+))
            }

            #[inline(always)]
            fn is_in_record(block: &Block<'a>, record: usize, query: &Self) -> bool {
                let mut cells = block.parts_in(record);
                $(cells.next().is_some_and(|cell| query.$index.is_in_cell(cell)))&&+
            }

            #[inline]
            fn is_in_cell(&self, cell: Cell<'a>) -> bool {
                let Some(node) = cell.node() else { return false };
                $(node.get($index).is_some_and(|cell| self.$index.is_in_cell(cell)))&&+
            }
        }
    };
}
for_tuples!(tuple);
