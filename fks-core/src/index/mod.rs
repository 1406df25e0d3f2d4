//! Secondary indexes, which look up the rows of a data file's table by other keys.
//!
//! fks-build writes an [`Index`] for each `Table::index` of a build script, and for each
//! `[[table.index]]` of a manifest. A program has no need to name these types.

mod rows;

use core::fmt::{self, Debug};

pub use rows::Rows;
use rows::{IndexedTable, RowNumber, RowNumbers};

use crate::collections::{Map, OrderedMap};
use crate::key::{Key, Lookup};
use crate::lookup::item_at;
use crate::packed::{PackedKey, PackedMap, PackedValue};

/// Looks up the rows of the table `T` by another key, in worst-case O(1) time.
///
/// `I` is a map from that key to the numbers of the rows, so no row is stored twice.
///
/// | `T` | A row is |
/// |---|---|
/// | a map | what its `get` gives |
/// | a set | what its `get_key` gives |
///
/// With `duplicates = collect`, a key leads to [`Rows`] in place of one row.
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

/// Implements `Index` where the row numbers are in a `Map` or an `OrderedMap`.
macro_rules! unpacked_index {
    ($map:ident) => {
        impl<K, N: RowNumbers<T>, T: IndexedTable> Index<$map<K, N>, T> {
            /// The row of `key`.
            #[inline(always)]
            pub fn get<Q: Key + ?Sized>(&self, key: &Q) -> Option<N::Found>
            where
                K: Lookup<Q>,
            {
                self.numbers.get(key)?.rows_in(self.table)
            }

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

            /// Iterates over the keys with their rows.
            pub fn entries(
                &self,
            ) -> impl DoubleEndedIterator<Item = (&K, N::Found)> + ExactSizeIterator + Clone {
                let table = self.table;
                self.numbers
                    .entries()
                    .map(move |(key, rows)| (key, rows.rows_in(table).expect(MISMATCH)))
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
                let found = self.numbers.candidate(key, None);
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

        impl<K: Debug, N: RowNumbers<T, Found: Debug>, T: IndexedTable> Debug
            for Index<$map<K, N>, T>
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_map().entries(self.entries()).finish()
            }
        }
    };
}
unpacked_index!(Map);
unpacked_index!(OrderedMap);

impl<K, N, T> Index<PackedMap<'static, K, N>, T>
where
    K: PackedKey<'static>,
    N: PackedValue<'static> + RowNumbers<T>,
    T: IndexedTable,
{
    /// The row of `key`.
    #[inline(always)]
    pub fn get(&self, key: &K::Query) -> Option<N::Found> {
        self.numbers.get(key)?.rows_in(self.table)
    }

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

    /// Iterates over the keys with their rows.
    pub fn entries(
        &self,
    ) -> impl DoubleEndedIterator<Item = (K, N::Found)> + ExactSizeIterator + Clone + use<K, N, T>
    {
        let table = self.table;
        self.numbers.entries().map(move |(key, rows)| (key, rows.rows_in(table).expect(MISMATCH)))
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

impl<K, N, T> Debug for Index<PackedMap<'static, K, N>, T>
where
    K: PackedKey<'static> + Debug,
    N: PackedValue<'static> + RowNumbers<T, Found: Debug>,
    T: IndexedTable,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}
