//! `Map` and `OrderedMap`, which differ only in what they promise about order.

use core::fmt::{self, Debug};
use core::ops::Index;

use super::iter::{Entries, Keys, Values};
use crate::kernel::prefetch;
use crate::key::{Key, Lookup};
use crate::lookup::{Candidate, EARLY_EXIT, MapKeys, NO_BRANCH, Typed, batch, dispatch, item_at};

/// A constant map with worst-case O(1) lookup, made by `fks_map!` or by fks-build.
///
/// The order of iteration is fixed for a given table, but arbitrary. [`OrderedMap`] keeps the order
/// of declaration.
///
/// ```
/// static PORTS: fks::Map<u16, &str> = fks::fks_map! { 80 => "http", 443 => "https" };
///
/// assert_eq!(PORTS.get(&443), Some(&"https"));
/// assert_eq!(PORTS[&80], "http");
/// assert!(!PORTS.contains_key(&22));
/// assert_eq!(PORTS.keys().sum::<u16>(), 523);
/// ```
pub struct Map<K: 'static, V: 'static> {
    #[doc(hidden)]
    pub table: Typed<K>,
    #[doc(hidden)]
    pub keys: &'static [K],
    #[doc(hidden)]
    pub values: &'static [V],
}

/// A [`Map`] that keeps its entries in the order of declaration, made by `fks_ordered_map!`.
///
/// ```
/// static SIZES: fks::OrderedMap<&str, u32> = fks::fks_ordered_map! { "S" => 36, "M" => 40, "L" => 44 };
///
/// assert_eq!(SIZES.get_index("M"), Some(1));
/// assert_eq!(SIZES.index(2), Some((&"L", &44)));
/// assert!(SIZES.values().eq(&[36, 40, 44]));
/// ```
pub struct OrderedMap<K: 'static, V: 'static> {
    #[doc(hidden)]
    pub table: Typed<K>,
    #[doc(hidden)]
    pub keys: &'static [K],
    #[doc(hidden)]
    pub values: &'static [V],
}

/// Defines the methods and traits that `Map` and `OrderedMap` share.
macro_rules! map {
    ($map:ident) => {
        impl<K, V> $map<K, V> {
            /// The value of `key`.
            #[inline(always)]
            pub fn get<Q: Key + ?Sized>(&self, key: &Q) -> Option<&V>
            where
                K: Lookup<Q>,
            {
                item_at(self.values, self.find(key, None)?)
            }

            /// The value of `key`, or else `default`.
            ///
            /// It does not branch on whether the map has the key. Where hits and misses alternate,
            /// as they do in a lexer, that makes it much faster than [`get`](Self::get).
            ///
            /// ```
            /// static PORTS: fks::Map<&str, u16> = fks::fks_map! { "http" => 80, "https" => 443 };
            ///
            /// assert_eq!([PORTS.get_or("https", 0), PORTS.get_or("ssh", 0)], [443, 0]);
            /// ```
            #[inline(always)]
            pub fn get_or<Q: Key + ?Sized>(&self, key: &Q, default: V) -> V
            where
                K: Lookup<Q>,
                V: Copy,
            {
                let found = self.candidate::<NO_BRANCH, Q>(key, None);
                match item_at(self.values, found.position) {
                    Some(&value) => found.select(value, default),
                    None => default,
                }
            }

            /// A map with no entries.
            #[must_use]
            pub const fn new() -> Self {
                Self { table: Typed::EMPTY, keys: &[], values: &[] }
            }

            /// The number of entries.
            #[must_use]
            pub const fn len(&self) -> usize {
                self.keys.len()
            }

            /// Whether there are no entries.
            #[must_use]
            pub const fn is_empty(&self) -> bool {
                self.keys.is_empty()
            }

            /// The map's own copy of `key`, which outlives the query and has the declared case.
            #[inline(always)]
            pub fn get_key<Q: Key + ?Sized>(&self, key: &Q) -> Option<&K>
            where
                K: Lookup<Q>,
            {
                item_at(self.keys, self.find(key, None)?)
            }

            /// The map's own copy of `key`, and its value.
            #[inline(always)]
            pub fn get_entry<Q: Key + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
            where
                K: Lookup<Q>,
            {
                let at = self.find(key, None)?;
                Some((item_at(self.keys, at)?, item_at(self.values, at)?))
            }

            /// Whether the map has `key`.
            #[inline(always)]
            pub fn contains_key<Q: Key + ?Sized>(&self, key: &Q) -> bool
            where
                K: Lookup<Q>,
            {
                self.candidate::<NO_BRANCH, Q>(key, None).is_hit()
            }

            /// Looks up many keys, giving their values in the same order.
            ///
            /// It works a few dozen keys ahead and prefetches what they need, so on a table too
            /// large for the cache it is faster than a loop of [`get`](Self::get). On a small table
            /// the loop is faster.
            ///
            /// ```
            /// static PORTS: fks::Map<&str, u16> = fks::fks_map! { "http" => 80, "https" => 443 };
            ///
            /// assert!(PORTS.get_many(["https", "ssh"]).eq([Some(&443), None]));
            /// ```
            #[inline(always)]
            pub fn get_many<'q, Q: Key + ?Sized + 'q>(
                &self,
                keys: impl IntoIterator<Item = &'q Q>,
            ) -> impl Iterator<Item = Option<&V>>
            where
                K: Lookup<Q>,
            {
                // The iterator gets its own copy of the map, without the keys if it will not read them.
                // A pointer to `self` would keep them in the program.
                let Self { table, keys: stored, values } = *self;
                let stored =
                    if table.table.bytes().header().holds_its_keys() { &[] } else { stored };
                batch::find_many(
                    table.table,
                    keys.into_iter(),
                    MapKeys::<K, EARLY_EXIT>::NONE,
                    #[inline(always)]
                    move |entry| {
                        if !table.table.bytes().header().has_byte_keys() {
                            prefetch(stored, entry);
                        }
                        prefetch(values, entry);
                    },
                    #[inline(always)]
                    move |key, slot| {
                        item_at(values, Self { table, keys: stored, values }.find(key, slot)?)
                    },
                )
            }

            #[inline(always)]
            fn find<Q: Key + ?Sized>(&self, key: &Q, slot: Option<usize>) -> Option<usize>
            where
                K: Lookup<Q>,
            {
                self.candidate::<EARLY_EXIT, Q>(key, slot).hit()
            }

            #[inline(always)]
            pub(crate) fn candidate<const EXITS_EARLY: bool, Q: Key + ?Sized>(
                &self,
                key: &Q,
                slot: Option<usize>,
            ) -> Candidate
            where
                K: Lookup<Q>,
            {
                find_in_keys(
                    &self.table,
                    MapKeys::<K, EXITS_EARLY>(&self.keys),
                    key,
                    slot,
                    #[inline(always)]
                    |stored| stored.matches(key),
                )
            }

            /// Iterates over the keys with their values.
            pub fn entries(&self) -> Entries<'_, K, V> {
                Entries(self.keys.iter().zip(self.values))
            }

            /// The same as [`entries`](Self::entries), under the standard library's name.
            pub fn iter(&self) -> Entries<'_, K, V> {
                self.entries()
            }

            /// Iterates over the keys.
            pub fn keys(&self) -> Keys<'_, K, V> {
                Keys(self.keys.iter().zip(self.values))
            }

            /// Iterates over the values.
            pub fn values(&self) -> Values<'_, K, V> {
                Values(self.keys.iter().zip(self.values))
            }
        }

        impl<K: Lookup<Q>, V, Q: Key + ?Sized> Index<&Q> for $map<K, V> {
            type Output = V;

            /// # Panics
            ///
            /// If the map does not contain `key`.
            #[inline]
            #[track_caller]
            fn index(&self, key: &Q) -> &V {
                self.get(key)
                    .expect("the map has no such key; use `get` for a key that may be absent")
            }
        }

        impl<'a, K, V> IntoIterator for &'a $map<K, V> {
            type Item = (&'a K, &'a V);
            type IntoIter = Entries<'a, K, V>;

            fn into_iter(self) -> Entries<'a, K, V> {
                self.entries()
            }
        }

        impl<K, V> Clone for $map<K, V> {
            fn clone(&self) -> Self {
                Self { table: self.table, keys: self.keys, values: self.values }
            }
        }

        impl<K, V> Default for $map<K, V> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<K: Debug, V: Debug> Debug for $map<K, V> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_map().entries(self).finish()
            }
        }

        /// Needs the feature `serde`.
        #[cfg(feature = "serde")]
        impl<K: serde::Serialize, V: serde::Serialize> serde::Serialize for $map<K, V> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(self)
            }
        }
    };
}

map!(Map);
map!(OrderedMap);

impl<K, V> OrderedMap<K, V> {
    /// The position of `key` in the order of declaration.
    #[inline(always)]
    pub fn get_index<Q: Key + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Lookup<Q>,
    {
        self.find(key, None)
    }

    /// The entry at a position in the order of declaration.
    #[must_use]
    pub fn index(&self, index: usize) -> Option<(&K, &V)> {
        self.keys.get(index).zip(self.values.get(index))
    }
}

/// Maps are equal when they have the same entries, whatever their seeds and order.
impl<K: Key + PartialEq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.entries().all(|(key, value)| {
                let found = find_in_keys(
                    &other.table,
                    MapKeys::<K, NO_BRANCH>(&other.keys),
                    key,
                    None,
                    |stored| stored == key,
                );
                found.hit().is_some_and(|at| {
                    other.keys.get(at) == Some(key) && other.values.get(at) == Some(value)
                })
            })
    }
}

impl<K: Key + Eq, V: Eq> Eq for Map<K, V> {}

/// Ordered maps are equal when they have the same entries in the same order.
impl<K: PartialEq, V: PartialEq> PartialEq for OrderedMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.values == other.values
    }
}

impl<K: Eq, V: Eq> Eq for OrderedMap<K, V> {}

/// Looks up `query` in a table whose keys are `keys`. A key that is not a string or byte string is
/// compared by `is_query`. `slot` is `None` except in `get_many`, which has found it already.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find_in_keys<K: Key, Q: Key + ?Sized, const EXITS_EARLY: bool>(
    table: &Typed<K>,
    keys: MapKeys<'_, K, EXITS_EARLY>,
    query: &Q,
    slot: Option<usize>,
    is_query: impl FnOnce(&K) -> bool,
) -> Candidate {
    dispatch::find_key(
        &table.table,
        query,
        slot,
        keys,
        #[inline(always)]
        |entry| match item_at(keys.0, entry) {
            Some(key) => Candidate::new(entry, is_query(key)),
            None => Candidate::NONE,
        },
    )
}
