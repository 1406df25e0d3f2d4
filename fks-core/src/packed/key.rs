//! The types that a packed table can be keyed by.

use super::block::Block;
use super::value::{PackedValue, StoredNumber};
use crate::key::Key;

/// A type that a packed table can be keyed by: `&str`, `&[u8]`, `char`, `bool` or an integer.
///
/// ```
/// fn is_key<'a, K: fks::packed::PackedKey<'a>>() {}
/// is_key::<&str>();
/// ```
pub trait PackedKey<'a>: PackedValue<'a> {
    /// What a lookup borrows: `str` for `&str`, `[u8]` for `&[u8]`, and otherwise the key itself.
    type Query: Key + ?Sized;

    /// The key of an entry. Gives `None` only past the last, or for damaged bytes.
    #[doc(hidden)]
    fn at(block: &Block<'a>, entry: usize) -> Option<Self>;

    /// The entry that has `query` for its key.
    #[doc(hidden)]
    #[inline(always)]
    fn find(block: &Block<'a>, query: &Self::Query) -> Option<usize> {
        block.table().find(query, None, block, |entry| Self::is_at(block, entry, query), Some)
    }

    /// Whether an entry has `query` for its key, exactly.
    #[doc(hidden)]
    fn is_at(block: &Block<'a>, entry: usize, query: &Self::Query) -> bool;
}

impl<'a> PackedKey<'a> for &'a str {
    type Query = str;

    #[inline]
    fn at(block: &Block<'a>, entry: usize) -> Option<Self> {
        str::from_utf8(block.bytes_key(entry)?).ok()
    }

    #[inline(always)]
    fn is_at(block: &Block<'a>, entry: usize, query: &str) -> bool {
        block.bytes_key(entry) == Some(query.as_bytes())
    }
}

impl<'a> PackedKey<'a> for &'a [u8] {
    type Query = [u8];

    #[inline]
    fn at(block: &Block<'a>, entry: usize) -> Option<Self> {
        block.bytes_key(entry)
    }

    #[inline(always)]
    fn is_at(block: &Block<'a>, entry: usize, query: &[u8]) -> bool {
        block.bytes_key(entry) == Some(query)
    }
}

macro_rules! numbers {
    ($($type:ty),+) => {$(
        impl PackedKey<'_> for $type {
            type Query = Self;

            #[inline]
            fn at(block: &Block<'_>, entry: usize) -> Option<Self> {
                Self::from_stored(block.number_key(entry)?)
            }

            #[inline(always)]
            fn is_at(block: &Block<'_>, entry: usize, query: &Self) -> bool {
                block.number_key(entry) == Some(query.stored())
            }
        }
    )+};
}

numbers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);
