//! `get_const`, `contains_const` and `get_index_const`. A `const fn` cannot call trait methods, so
//! each key type has its own impl.

use super::maps::{Map, OrderedMap};
use super::sets::{OrderedSet, Set};
use crate::format::TableBytes;
use crate::key::KeyKind;
use crate::lookup::item_at;
use crate::lookup::reference::{bytes_candidate, candidate, find_in_table, same_bytes};

/// Defines the const lookups of all four table types for keys of type `$stored`.
///
/// `$find` is given the table, its keys and the query, and returns the query's entry.
macro_rules! const_lookups {
    ($(#[$hidden:meta])? $stored:ty, $query:ty, $find:ident) => {
        const_lookups!(@any_order Map, Set, $(#[$hidden])? $stored, $query, $find);
        const_lookups!(@any_order OrderedMap, OrderedSet, $(#[$hidden])? $stored, $query, $find);

        $(#[$hidden])?
        impl<V> OrderedMap<$stored, V> {
            /// [`get_index`](Self::get_index) for const context. It exists for the same key types as
            /// [`get_const`](Self::get_const).
            ///
            /// ```
            /// const TAGS: fks::OrderedSet<&str> = fks::fks_ordered_set! { "a", "b", "div" };
            /// macro_rules! tag {
            ///     ($name:literal) => { const { TAGS.get_index_const($name).unwrap() } };
            /// }
            /// assert_eq!(tag!("div"), 2);
            /// ```
            #[must_use]
            pub const fn get_index_const(&self, key: &$query) -> Option<usize> {
                $find(self.table.table.bytes(), self.keys, key)
            }
        }

        $(#[$hidden])?
        impl OrderedSet<$stored> {
            /// [`get_index`](Self::get_index) for const context. See [`OrderedMap::get_index_const`].
            #[inline]
            #[must_use]
            pub const fn get_index_const(&self, key: &$query) -> Option<usize> {
                self.map.get_index_const(key)
            }
        }
    };
    (@any_order $map:ident, $set:ident, $(#[$hidden:meta])? $stored:ty, $query:ty, $find:ident) => {
        $(#[$hidden])?
        impl<V> $map<$stored, V> {
            /// [`get`](Self::get) for const context. At run time `get` is faster.
            ///
            /// It also exists for keys of `&[u8]`, any integer type, `char` and `bool`. A mistyped key
            /// can then fail the build:
            ///
            /// ```
            /// const PORTS: fks::Map<&str, u16> = fks::fks_map! { "http" => 80, "https" => 443 };
            /// const HTTPS: u16 = *PORTS.get_const("https").unwrap();
            /// assert_eq!(HTTPS, 443);
            /// ```
            #[must_use]
            pub const fn get_const(&self, key: &$query) -> Option<&V> {
                let Some(entry) = $find(self.table.table.bytes(), self.keys, key) else { return None };
                item_at(self.values, entry)
            }
        }

        $(#[$hidden])?
        impl $set<$stored> {
            /// [`contains`](Self::contains) for const context. It exists for the same key types as
            /// [`Map::get_const`]. At run time `contains` is faster.
            #[inline]
            #[must_use]
            pub const fn contains_const(&self, key: &$query) -> bool {
                self.map.get_const(key).is_some()
            }
        }
    };
}

/// The entry of a string. `keys` is read only if the table does not hold them itself.
#[inline]
pub(crate) const fn find_text(table: &TableBytes<'_>, keys: &[&str], key: &str) -> Option<usize> {
    if table.header().holds_its_keys() {
        return find_in_table(table, key.as_bytes());
    }
    let Some(entry) = bytes_candidate(table, key.as_bytes()) else { return None };
    match item_at(keys, entry) {
        Some(stored) if same_bytes(table, stored.as_bytes(), key.as_bytes()) => Some(entry),
        _ => None,
    }
}

const_lookups!(&'static str, str, find_text);

#[inline]
const fn find_bytes(table: &TableBytes<'_>, keys: &[&[u8]], key: &[u8]) -> Option<usize> {
    if table.header().holds_its_keys() {
        return find_in_table(table, key);
    }
    let Some(entry) = bytes_candidate(table, key) else { return None };
    match item_at(keys, entry) {
        Some(stored) if same_bytes(table, stored, key) => Some(entry),
        _ => None,
    }
}

// The impls for the other key types are as public as those for `&str`, whose documentation lists them.
// They are hidden only so that a page does not repeat each method 15 times. `cfg(not(doc))` would not
// do that for the pages of `fks`, which rustdoc makes from the compiled fks-core.
const_lookups!(#[doc(hidden)] &'static [u8], [u8], find_bytes);

macro_rules! scalars {
    ($($type:ty),+) => {$(
        const _: () = {
            #[inline]
            const fn find(table: &TableBytes<'_>, keys: &[$type], key: &$type) -> Option<usize> {
                match candidate(table, KeyKind::Limbs, &(*key as u128).to_le_bytes()) {
                    Some(entry) if entry < keys.len() && keys[entry] == *key => Some(entry),
                    _ => None,
                }
            }
            const_lookups!(#[doc(hidden)] $type, $type, find);
        };
    )+};
}

scalars!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);
