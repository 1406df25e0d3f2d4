//! The types that a packed table can be keyed by.

use super::block::Block;
use super::value::{PackedValue, StoredNumber};
use crate::key::Key;
use crate::lookup::{limbs, reference};

/// A type that a packed table can be keyed by: `&str`, `&[u8]`, `char`, `bool` or an integer.
///
/// ```
/// fn is_key<'a, K: fks::packed::PackedKey<'a>>() {}
/// is_key::<&str>();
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

    /// The key of an entry. Gives `None` only past the last, or for damaged bytes.
    #[doc(hidden)]
    #[inline]
    fn at(block: &Block<'a>, entry: usize) -> Option<Self> {
        Self::in_record(block, block.record(entry)?)
    }

    /// The entry that has `query` for its key, whatever the width of its type.
    #[doc(hidden)]
    fn find(block: &Block<'a>, query: &Self::Query) -> Option<usize> {
        let table = block.table().bytes();
        let Some(bytes) = query.key_bytes() else {
            let entry = limbs::candidate(table, query);
            return Self::is_in_record(block, block.record(entry)?, query).then_some(entry);
        };
        let entry = reference::bytes_candidate(table, table.levels(), bytes)?;
        reference::same_bytes(table, block.bytes_key(entry)?, bytes).then_some(entry)
    }
}

impl<'a> PackedKey<'a> for &'a str {
    type Query = str;

    #[inline]
    fn in_record(block: &Block<'a>, record: usize) -> Option<Self> {
        str::from_utf8(block.bytes_in(record)?).ok()
    }

    #[inline(always)]
    fn is_in_record(block: &Block<'a>, record: usize, query: &str) -> bool {
        block.bytes_in(record) == Some(query.as_bytes())
    }
}

impl<'a> PackedKey<'a> for &'a [u8] {
    type Query = [u8];

    #[inline]
    fn in_record(block: &Block<'a>, record: usize) -> Option<Self> {
        block.bytes_in(record)
    }

    #[inline(always)]
    fn is_in_record(block: &Block<'a>, record: usize, query: &[u8]) -> bool {
        block.bytes_in(record) == Some(query)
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
        }
    )+};
}

numbers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);
