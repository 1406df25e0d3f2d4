//! How the row numbers that an index stores lead to the rows of its table.
//!
//! `RowNumber` and `NumberList` are `pub` because they appear in the bounds of `Index`. They are not
//! exported, so nothing outside this crate can name them.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::Range;

use crate::collections::{Map, OrderedMap, OrderedSet, Set};
use crate::lookup::item_at;
use crate::packed::{List, PackedKey, PackedMap, PackedSet, PackedValue};

/// Keeps other crates from implementing [`IndexedTable`].
pub trait Sealed {}

/// A map or set that an [`Index`](super::Index) can point into. Its types say what the index gives,
/// and the page of `Index` has a table of them.
///
/// Other crates cannot implement this trait.
///
/// ```
/// fn gives<T: fks::index::IndexedTable<Row = R, Entry = E>, R, E>() {}
/// gives::<fks::PackedMap<&str, u16>, u16, (&str, u16)>();
/// ```
pub trait IndexedTable: Sealed + 'static {
    /// What a map's `get` gives, or a set's `get_key`.
    type Row;

    /// What a map's `get_entry` gives, or a set's `get_key`.
    type Entry;

    /// The row at a position. The positions are chosen when the table is built.
    #[doc(hidden)]
    fn row(&'static self, position: usize) -> Option<Self::Row>;

    /// The entry at such a position.
    #[doc(hidden)]
    fn entry(&'static self, position: usize) -> Option<Self::Entry>;
}

macro_rules! tables {
    (|$this:ident, $at:ident| $(
        [$($generics:tt)*] $table:ty { $row:ty = $read_row:expr, $entry:ty = $read_entry:expr }
    )+) => {$(
        impl<$($generics)*> Sealed for $table {}

        impl<$($generics)*> IndexedTable for $table {
            type Row = $row;
            type Entry = $entry;

            #[inline(always)]
            fn row(&'static self, $at: usize) -> Option<$row> {
                let $this = self;
                $read_row
            }

            #[inline(always)]
            fn entry(&'static self, $at: usize) -> Option<$entry> {
                let $this = self;
                $read_entry
            }
        }
    )+};
}
tables! {
    |table, at|
    [K: 'static, V: 'static] Map<K, V> {
        &'static V = item_at(table.values, at),
        (&'static K, &'static V) = item_at(table.keys, at).zip(table.row(at))
    }
    [K: 'static, V: 'static] OrderedMap<K, V> {
        &'static V = item_at(table.values, at),
        (&'static K, &'static V) = item_at(table.keys, at).zip(table.row(at))
    }
    [K: PackedKey<'static> + 'static, V: PackedValue<'static> + 'static] PackedMap<'static, K, V> {
        V = table.value_at(at),
        (K, V) = table.key_at(at).zip(table.row(at))
    }
    [K: 'static] Set<K> { &'static K = item_at(table.map.keys, at), &'static K = table.row(at) }
    [K: 'static] OrderedSet<K> { &'static K = item_at(table.map.keys, at), &'static K = table.row(at) }
    [K: PackedKey<'static> + 'static] PackedSet<'static, K> { K = table.key_at(at), K = table.row(at) }
}

/// The number of one row.
pub trait RowNumber: Copy {
    fn position(self) -> usize;
}

/// A list of row numbers: a slice, or a packed [`List`].
pub trait NumberList: Copy {
    fn count(self) -> usize;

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
    )+};
}
numbers!(u8, u16, u32);

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty;)+) => {$(
        impl<$($generics)*> NumberList for $list {
            #[inline]
            fn count(self) -> usize {
                self.len()
            }

            #[inline]
            fn position(self, index: usize) -> Option<usize> {
                self.get(index).map(|number| number.position())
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
    #[inline]
    pub(super) fn new(numbers: L, table: &'static T) -> Self {
        Self { numbers, remaining: 0..numbers.count(), table }
    }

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

    #[inline]
    fn entry(&self, index: usize) -> Option<T::Entry> {
        self.table.entry(self.numbers.position(index)?)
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

/// Iterates as [`Rows`] does, but gives each row with its key.
pub(super) struct RowEntries<L, T: 'static>(pub Rows<L, T>);

impl<L: NumberList, T: IndexedTable> Iterator for RowEntries<L, T> {
    type Item = T::Entry;

    #[inline]
    fn next(&mut self) -> Option<T::Entry> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T::Entry> {
        self.0.remaining.nth(n).and_then(|index| self.0.entry(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<L: NumberList, T: IndexedTable> DoubleEndedIterator for RowEntries<L, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T::Entry> {
        self.0.remaining.next_back().and_then(|index| self.0.entry(index))
    }
}

impl<L: NumberList, T: IndexedTable> ExactSizeIterator for RowEntries<L, T> {}

impl<L: Copy, T> Clone for RowEntries<L, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
