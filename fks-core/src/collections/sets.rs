//! `Set` and `OrderedSet`: maps whose values are `()`.

use core::fmt::{self, Debug};

use super::iter::Iter;
use super::maps::{Map, OrderedMap, find_in_keys};
use crate::key::{Key, Lookup};
use crate::lookup::{MapKeys, NO_BRANCH};

/// A constant set with worst-case O(1) lookup, made by `fks_set!` or by fks-build.
///
/// The order of iteration is fixed for a given table, but arbitrary. [`OrderedSet`] keeps the order
/// of declaration.
///
/// ```
/// static VOWELS: fks::Set<char> = fks::fks_set! { 'a', 'e', 'i', 'o', 'u' };
///
/// assert!(VOWELS.contains(&'e'));
/// assert!(!VOWELS.contains(&'y'));
/// assert!(VOWELS.is_superset(&fks::fks_set! { 'a', 'u' }));
/// ```
pub struct Set<T: 'static> {
    #[doc(hidden)]
    pub map: Map<T, ()>,
}

/// A [`Set`] that keeps its keys in the order of declaration, made by `fks_ordered_set!`.
///
/// ```
/// static LEVELS: fks::OrderedSet<&str> = fks::fks_ordered_set! { "info", "warn", "error" };
///
/// assert_eq!(LEVELS.get_index("error"), Some(2));
/// assert_eq!(LEVELS.index(0), Some(&"info"));
/// ```
pub struct OrderedSet<T: 'static> {
    #[doc(hidden)]
    pub map: OrderedMap<T, ()>,
}

/// Defines the methods and traits that `Set` and `OrderedSet` share.
macro_rules! set {
    ($set:ident over $map:ident) => {
        impl<T> $set<T> {
            /// A set with no keys.
            #[must_use]
            pub const fn new() -> Self {
                Self { map: $map::new() }
            }

            /// The number of keys.
            #[must_use]
            pub const fn len(&self) -> usize {
                self.map.len()
            }

            /// Whether there are no keys.
            #[must_use]
            pub const fn is_empty(&self) -> bool {
                self.map.is_empty()
            }

            /// Whether the set has `key`.
            #[inline(always)]
            pub fn contains<Q: Key + ?Sized>(&self, key: &Q) -> bool
            where
                T: Lookup<Q>,
            {
                self.map.contains_key(key)
            }

            /// The set's own copy of `key`, which outlives the query and has the declared case.
            #[inline(always)]
            pub fn get_key<Q: Key + ?Sized>(&self, key: &Q) -> Option<&T>
            where
                T: Lookup<Q>,
            {
                self.map.get_key(key)
            }

            /// Iterates over the keys.
            pub fn iter(&self) -> Iter<'_, T> {
                Iter(self.map.keys.iter())
            }
        }

        impl<T: Key + PartialEq> $set<T> {
            /// Whether `other` contains every key of this set.
            #[must_use]
            pub fn is_subset(&self, other: &Self) -> bool {
                self.iter().all(|key| other.contains_own_type(key))
            }

            /// Whether this set contains every key of `other`.
            #[must_use]
            pub fn is_superset(&self, other: &Self) -> bool {
                other.is_subset(self)
            }

            /// Whether neither set contains a key of the other.
            #[must_use]
            pub fn is_disjoint(&self, other: &Self) -> bool {
                // Check both directions, because one set may ignore case while the other does not.
                !self.iter().any(|key| other.contains_own_type(key))
                    && !other.iter().any(|key| self.contains_own_type(key))
            }

            /// `contains` for a key of the set's own type, which needs no `Lookup` bound.
            fn contains_own_type(&self, key: &T) -> bool {
                find_in_keys(
                    &self.map.table,
                    MapKeys::<T, NO_BRANCH>(&self.map.keys),
                    key,
                    None,
                    |stored| stored == key,
                )
                .is_hit()
            }
        }

        impl<'a, T> IntoIterator for &'a $set<T> {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;

            fn into_iter(self) -> Iter<'a, T> {
                self.iter()
            }
        }

        impl<T> Clone for $set<T> {
            fn clone(&self) -> Self {
                Self { map: self.map.clone() }
            }
        }

        impl<T> Default for $set<T> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<T: Debug> Debug for $set<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_set().entries(self).finish()
            }
        }

        /// Needs the feature `serde`.
        #[cfg(feature = "serde")]
        impl<T: serde::Serialize> serde::Serialize for $set<T> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self)
            }
        }

        impl<T> PartialEq for $set<T>
        where
            $map<T, ()>: PartialEq,
        {
            fn eq(&self, other: &Self) -> bool {
                self.map == other.map
            }
        }

        impl<T> Eq for $set<T> where $map<T, ()>: Eq {}
    };
}

set!(Set over Map);
set!(OrderedSet over OrderedMap);

impl<T> OrderedSet<T> {
    /// The position of `key` in the order of declaration.
    #[inline(always)]
    pub fn get_index<Q: Key + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        T: Lookup<Q>,
    {
        self.map.get_index(key)
    }

    /// The key at a position in the order of declaration.
    #[must_use]
    pub fn index(&self, index: usize) -> Option<&T> {
        self.iter().nth(index)
    }
}
