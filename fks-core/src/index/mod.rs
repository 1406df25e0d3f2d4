//! Secondary indexes, which look up the rows of a data file's table by other keys.
//!
//! fks-build writes an [`Index`] for each `Table::index` of a build script, and for each
//! `[[table.index]]` of a manifest. A program has no need to name these types.

#![allow(
    clippy::implied_bounds_in_impls,
    reason = "in the pages of `fks`, rustdoc shows an `Item` only if it is written on `Iterator`"
)]

mod rows;

use core::borrow::Borrow;
use core::fmt::{self, Debug};

pub use rows::{IndexedTable, Rows};
use rows::{RowEntries, RowNumber};

use crate::collections::{Map, OrderedMap};
use crate::key::{Key, Lookup};
use crate::lookup::item_at;
use crate::packed::{List, PackedKey, PackedMap, PackedValue};

/// Looks up the rows of the table `T` by another key, in worst-case O(1) time.
///
/// `I` is a map from that key, `K`, to the number of a row, `N`, so no row is stored twice. With
/// `duplicates = collect`, a key leads to a list of numbers, and `get` gives [`Rows`].
///
/// The methods are listed for each kind of `I`. What they give depends on the table:
///
/// | The table, `T` | `get` gives a [`Row`](IndexedTable::Row) | `get_row` gives an [`Entry`](IndexedTable::Entry) |
/// |---|---|---|
/// | `Map<Key, Value>`, `OrderedMap<Key, Value>` | `&Value` | `(&Key, &Value)` |
/// | `PackedMap<Key, Value>` | `Value` | `(Key, Value)` |
/// | `Set<Key>`, `OrderedSet<Key>` | `&Key` | `&Key` |
/// | `PackedSet<Key>` | `Key` | `Key` |
///
/// The references are `'static`.
///
/// ```ignore
/// // build.rs
/// Table::from_file("currencies.csv")
///     .key("code")
///     .value("name")
///     .index(Index::new("BY_NUMBER").key("number").key_type("u16"))
///     .write("CURRENCIES")?;
///
/// // lib.rs
/// fks::include_table!(CURRENCIES);
/// assert_eq!(BY_NUMBER.get(&978), CURRENCIES.get("EUR"));
/// assert_eq!(BY_NUMBER.get_row(&978), Some((&"EUR", &"Euro")));
/// ```
pub struct Index<I, T: 'static> {
    #[doc(hidden)]
    pub numbers: I,
    #[doc(hidden)]
    pub table: &'static T,
}

/// The panic message for a row number that the table does not have. That can happen only if the file
/// of a packed table was replaced, and the files of its indexes were not.
const MISMATCH: &str = "the index does not match its table; generate both again";

/// The methods that do not depend on how the keys are stored.
macro_rules! shared_methods {
    () => {
        /// The number of keys.
        #[must_use]
        pub const fn len(&self) -> usize {
            self.numbers.len()
        }

        /// Whether there are no keys.
        #[must_use]
        pub const fn is_empty(&self) -> bool {
            self.numbers.is_empty()
        }
    };
}

macro_rules! debug_as_map {
    ([$($generics:tt)*] $numbers:ty) => {
        impl<$($generics)*, T: IndexedTable<Row: Debug>> Debug for Index<$numbers, T>
        where
            K: Debug,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_map().entries(self.entries()).finish()
            }
        }
    };
}

/// The methods that give rows, where each key has one. They are written apart from those of
/// `many_rows!`, so that each signature shows what it returns.
macro_rules! one_row {
    (
        impl[$($generics:tt)*] $numbers:ty;
        key: $key:ty, captures: [$($captures:tt)*],
        query[$($query_type:ident)?]: $query:ty where [$($query_bounds:tt)*]
    ) => {
        /// An index in which each key has one row.
        impl<$($generics)*, T: IndexedTable> Index<$numbers, T> {
            /// The row of `key`: its value in a map, and its key in a set.
            #[inline(always)]
            pub fn get<$($query_type)?>(&self, key: &$query) -> Option<T::Row>
            where
                $($query_bounds)*
            {
                self.table.row(self.numbers.get(key)?.position())
            }

            /// The row of `key`, with the key that it has in the table.
            ///
            /// A row may have several keys, from `alias`, `key-split` or `key-range`. Of those that
            /// lead to the row, this gives the one that occurs first in the file. Within a row, `key`
            /// comes before `alias`.
            #[inline(always)]
            pub fn get_row<$($query_type)?>(&self, key: &$query) -> Option<T::Entry>
            where
                $($query_bounds)*
            {
                self.table.entry(self.numbers.get(key)?.position())
            }

            /// Iterates over the keys with their rows.
            pub fn entries(
                &self,
            ) -> impl Iterator<Item = ($key, T::Row)>
            + DoubleEndedIterator
            + ExactSizeIterator
            + Clone
            + use<$($captures)*> {
                let table = self.table;
                let entries = self.numbers.entries();
                entries.map(move |(key, number)| (key, table.row(number.position()).expect(MISMATCH)))
            }
        }

        debug_as_map!([$($generics)*] $numbers);
    };
}

/// The methods that give rows, where each key has a list of them.
///
/// A `Map` gives a reference to a list, and a `PackedMap` gives the list itself. `borrow` takes either.
macro_rules! many_rows {
    (
        impl[$($generics:tt)*] $numbers:ty;
        list: $list:ty, row_captures: [$($row_captures:tt)*],
        key: $key:ty, captures: [$($captures:tt)*],
        query[$($query_type:ident)?]: $query:ty where [$($query_bounds:tt)*]
    ) => {
        /// An index with `duplicates = collect`, in which each key has a list of rows.
        impl<$($generics)*, T: IndexedTable> Index<$numbers, T> {
            /// The rows of `key`.
            #[inline(always)]
            pub fn get<$($query_type)?>(&self, key: &$query) -> Option<Rows<$list, T>>
            where
                $($query_bounds)*
            {
                Some(Rows::new(*Borrow::<$list>::borrow(&self.numbers.get(key)?), self.table))
            }

            /// The rows of `key`, in the file's order, each with its key in the table. Of several
            /// keys, that is the one that occurs first in the file.
            #[inline(always)]
            pub fn get_row<$($query_type)?>(
                &self,
                key: &$query,
            ) -> Option<
                impl Iterator<Item = T::Entry>
                + DoubleEndedIterator
                + ExactSizeIterator
                + Clone
                + use<$($row_captures)*>,
            >
            where
                $($query_bounds)*
            {
                Some(RowEntries(self.get(key)?))
            }

            /// Iterates over the keys with their rows.
            pub fn entries(
                &self,
            ) -> impl Iterator<Item = ($key, Rows<$list, T>)>
            + DoubleEndedIterator
            + ExactSizeIterator
            + Clone
            + use<$($captures)*> {
                let table = self.table;
                let entries = self.numbers.entries();
                entries.map(move |(key, list)| (key, Rows::new(*Borrow::<$list>::borrow(&list), table)))
            }
        }

        debug_as_map!([$($generics)*] $numbers);
    };
}

/// Implements `Index` where the row numbers are in a `Map` or an `OrderedMap`.
macro_rules! unpacked_index {
    ($map:ident) => {
        one_row! {
            impl[K, N: RowNumber] $map<K, N>;
            key: &K, captures: ['_, K, N, T],
            query[Q]: Q where [Q: Key + ?Sized, K: Lookup<Q>]
        }
        many_rows! {
            impl[K, N: RowNumber] $map<K, &'static [N]>;
            list: &'static [N], row_captures: [K, N, T, Q],
            key: &K, captures: ['_, K, N, T],
            query[Q]: Q where [Q: Key + ?Sized, K: Lookup<Q>]
        }

        impl<K, N, T> Index<$map<K, N>, T> {
            /// Whether the index has `key`.
            #[inline(always)]
            pub fn contains_key<Q: Key + ?Sized>(&self, key: &Q) -> bool
            where
                K: Lookup<Q>,
            {
                self.numbers.contains_key(key)
            }

            shared_methods!();

            /// Iterates over the keys.
            pub fn keys(&self) -> crate::map::Keys<'_, K, N> {
                self.numbers.keys()
            }
        }

        impl<K, N: RowNumber, T: IndexedTable<Row = &'static V>, V: Copy + 'static>
            Index<$map<K, N>, T>
        {
            /// The row of `key`, or else `default`. It does not branch on whether the key is there.
            #[inline(always)]
            pub fn get_or<Q: Key + ?Sized>(&self, key: &Q, default: V) -> V
            where
                K: Lookup<Q>,
            {
                let found = self.numbers.candidate::<{ crate::lookup::NO_BRANCH }, Q>(key, None);
                let number = item_at(self.numbers.values, found.position);
                match number.and_then(|number| self.table.row(number.position())) {
                    Some(&row) => found.select(row, default),
                    None => default,
                }
            }
        }

        impl<K, N, T, V, Q> core::ops::Index<&Q> for Index<$map<K, N>, T>
        where
            K: Lookup<Q>,
            N: RowNumber,
            T: IndexedTable<Row = &'static V>,
            V: 'static,
            Q: Key + ?Sized,
        {
            type Output = V;

            /// # Panics
            ///
            /// If the index does not have `key`.
            #[inline]
            #[track_caller]
            fn index(&self, key: &Q) -> &V {
                let row =
                    self.numbers.get(key).and_then(|number| self.table.row(number.position()));
                row.expect("the index has no such key; use `get` for a key that may be absent")
            }
        }
    };
}
unpacked_index!(Map);
unpacked_index!(OrderedMap);

one_row! {
    impl[K: PackedKey<'static>, N: PackedValue<'static> + RowNumber] PackedMap<'static, K, N>;
    key: K, captures: [K, N, T],
    query[]: K::Query where []
}
many_rows! {
    impl[K: PackedKey<'static>, N: PackedValue<'static> + RowNumber]
        PackedMap<'static, K, List<'static, N>>;
    list: List<'static, N>, row_captures: [K, N, T],
    key: K, captures: [K, N, T],
    query[]: K::Query where []
}
// A packed list of `u8` is read as a slice.
many_rows! {
    impl[K: PackedKey<'static>] PackedMap<'static, K, &'static [u8]>;
    list: &'static [u8], row_captures: [K, T],
    key: K, captures: [K, T],
    query[]: K::Query where []
}

impl<K: PackedKey<'static>, N: PackedValue<'static>, T> Index<PackedMap<'static, K, N>, T> {
    /// Whether the index has `key`.
    #[inline(always)]
    pub fn contains_key(&self, key: &K::Query) -> bool {
        self.numbers.contains_key(key)
    }

    shared_methods!();

    /// Iterates over the keys.
    pub fn keys(&self) -> crate::packed::Keys<'static, K, N> {
        self.numbers.keys()
    }
}

impl<K, N, T> Index<PackedMap<'static, K, N>, T>
where
    K: PackedKey<'static>,
    N: PackedValue<'static> + RowNumber,
    T: IndexedTable,
{
    /// The row of `key`, or else `default`.
    #[inline(always)]
    pub fn get_or(&self, key: &K::Query, default: T::Row) -> T::Row {
        self.numbers
            .get(key)
            .and_then(|number| self.table.row(number.position()))
            .unwrap_or(default)
    }
}
