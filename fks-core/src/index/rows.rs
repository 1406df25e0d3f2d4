//! How the row numbers that an index stores lead to the rows of its table.
//!
//! The traits here are `pub` because they appear in the bounds of `Index`. They are not exported, so
//! nothing outside this crate can name them.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::Range;

use crate::collections::{Map, OrderedMap, OrderedSet, Set};
use crate::lookup::item_at;
use crate::packed::{List, PackedKey, PackedMap, PackedSet, PackedValue};

/// A map or set that an index can point into.
pub trait IndexedTable: 'static {
    /// What a lookup in it gives.
    type Row;

    /// The row at a position. The positions are chosen when the table is built.
    fn row(&'static self, position: usize) -> Option<Self::Row>;
}

macro_rules! tables {
    ($([$($generics:tt)*] $table:ty => $row:ty, |$this:ident, $at:ident| $read:expr;)+) => {$(
        impl<$($generics)*> IndexedTable for $table {
            type Row = $row;

            #[inline(always)]
            fn row(&'static self, $at: usize) -> Option<$row> {
                let $this = self;
                $read
            }
        }
    )+};
}
tables! {
    [K, V] Map<K, V> => &'static V, |map, at| item_at(map.values, at);
    [K, V] OrderedMap<K, V> => &'static V, |map, at| item_at(map.values, at);
    [K] Set<K> => &'static K, |set, at| item_at(set.map.keys, at);
    [K] OrderedSet<K> => &'static K, |set, at| item_at(set.map.keys, at);
    [K: PackedKey<'static> + 'static, V: PackedValue<'static> + 'static]
        PackedMap<'static, K, V> => V, |map, at| map.value_at(at);
    [K: PackedKey<'static> + 'static] PackedSet<'static, K> => K, |set, at| set.key_at(at);
}

/// The number of one row.
pub trait RowNumber: Copy {
    fn position(self) -> usize;
}

/// What an index stores for a key: the number of one row of the table `T`, or a list of such numbers.
pub trait RowNumbers<T: IndexedTable>: Copy {
    /// What a lookup in the index gives: one row, or [`Rows`].
    type Found;

    fn rows_in(self, table: &'static T) -> Option<Self::Found>;
}

/// A list of row numbers: a slice, or a packed [`List`].
pub trait NumberList: Copy {
    /// The position of the row whose number is at `index` in the list.
    fn position(self, index: usize) -> Option<usize>;
}

macro_rules! numbers {
    ($($type:ty),+) => {$(
        impl RowNumber for $type {
            #[inline(always)]
            fn position(self) -> usize {
                self as usize
            }
        }

        impl<T: IndexedTable> RowNumbers<T> for $type {
            type Found = T::Row;

            #[inline(always)]
            fn rows_in(self, table: &'static T) -> Option<T::Row> {
                table.row(self.position())
            }
        }
    )+};
}
numbers!(u8, u16, u32);

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty;)+) => {$(
        impl<$($generics)*> NumberList for $list {
            #[inline]
            fn position(self, index: usize) -> Option<usize> {
                self.get(index).map(|number| number.position())
            }
        }

        impl<$($generics)*, T: IndexedTable> RowNumbers<T> for $list {
            type Found = Rows<Self, T>;

            #[inline]
            fn rows_in(self, table: &'static T) -> Option<Rows<Self, T>> {
                Some(Rows { numbers: self, remaining: 0..self.len(), table })
            }
        }
    )+};
}
lists! {
    [N: RowNumber] &'static [N];
    [N: RowNumber + PackedValue<'static>] List<'static, N>;
}

/// An iterator over the rows that share a key, in an [`Index`](super::Index) with
/// `duplicates = collect`. They come in the file's order.
///
/// ```ignore
/// let swiss = BY_COUNTRY.get("CH").unwrap();
/// assert_eq!(swiss.len(), 3);
/// for currency in swiss {
///     println!("{}", currency.name);
/// }
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Rows<L, T: 'static> {
    numbers: L,
    remaining: Range<usize>,
    table: &'static T,
}

impl<L: NumberList, T: IndexedTable> Rows<L, T> {
    /// The number of rows.
    #[must_use]
    pub fn len(&self) -> usize {
        self.remaining.len()
    }

    /// Whether there are no rows, which happens only once all have been taken.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.remaining.is_empty()
    }

    /// The row at `index`, in constant time.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<T::Row> {
        self.iter().nth(index)
    }

    /// Iterates over the rows without consuming them.
    pub fn iter(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn row(&self, index: usize) -> Option<T::Row> {
        self.table.row(self.numbers.position(index)?)
    }
}

impl<L: NumberList, T: IndexedTable> Iterator for Rows<L, T> {
    type Item = T::Row;

    #[inline]
    fn next(&mut self) -> Option<T::Row> {
        self.remaining.next().and_then(|index| self.row(index))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T::Row> {
        self.remaining.nth(n).and_then(|index| self.row(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.size_hint()
    }
}

impl<L: NumberList, T: IndexedTable> DoubleEndedIterator for Rows<L, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T::Row> {
        self.remaining.next_back().and_then(|index| self.row(index))
    }
}

impl<L: NumberList, T: IndexedTable> ExactSizeIterator for Rows<L, T> {}
impl<L: NumberList, T: IndexedTable> FusedIterator for Rows<L, T> {}

impl<L: NumberList, T: IndexedTable> IntoIterator for &Rows<L, T> {
    type Item = T::Row;
    type IntoIter = Rows<L, T>;

    fn into_iter(self) -> Rows<L, T> {
        self.iter()
    }
}

impl<L: Copy, T> Clone for Rows<L, T> {
    fn clone(&self) -> Self {
        Self { numbers: self.numbers, remaining: self.remaining.clone(), table: self.table }
    }
}

impl<L: NumberList, T: IndexedTable<Row: PartialEq>> PartialEq for Rows<L, T> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.iter(), other)
    }
}

impl<L: NumberList, T: IndexedTable<Row: Debug>> Debug for Rows<L, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
