//! The queries that only tables of strings and byte strings have.

use super::maps::{Map, OrderedMap};
use super::sets::{OrderedSet, Set};
use crate::lookup::{EARLY_EXIT, MapKeys, NO_BRANCH, dispatch, item_at, prefix};

macro_rules! byte_queries {
    ($map:ident, $set:ident) => {
        impl<V> $map<&'static str, V> {
            /// [`get`](Self::get) for bytes that may not be UTF-8. It is just as fast.
            ///
            /// ```
            /// static METHODS: fks::Map<&str, u8> = fks::fks_map! { "GET" => 1, "PUT" => 2 };
            ///
            /// assert_eq!(METHODS.get_bytes(b"PUT"), Some(&2));
            /// assert_eq!(METHODS.get_bytes(b"\xff"), None);
            /// ```
            #[inline(always)]
            pub fn get_bytes(&self, key: &[u8]) -> Option<&V> {
                let keys = MapKeys::<_, EARLY_EXIT>(&self.keys);
                item_at(self.values, dispatch::find_bytes(&self.table.table, keys, key).hit()?)
            }
        }

        impl $set<&'static str> {
            /// [`contains`](Self::contains) for bytes that may not be UTF-8. It is just as fast.
            ///
            /// ```
            /// static KEYWORDS: fks::Set<&str> = fks::fks_set! { "if", "else" };
            ///
            /// assert!(KEYWORDS.contains_bytes(b"if") && !KEYWORDS.contains_bytes(b"\xff"));
            /// ```
            #[inline(always)]
            pub fn contains_bytes(&self, key: &[u8]) -> bool {
                let keys = MapKeys::<_, NO_BRANCH>(&self.map.keys);
                dispatch::find_bytes(&self.map.table.table, keys, key).is_hit()
            }
        }

        byte_queries!($map, $set, str);
        byte_queries!($map, $set, [u8]);
    };
    // This is not generic over `AsRef<[u8]>`. Other types have that too, such as `UncasedStr`, and their
    // keys are not hashed as their bytes.
    ($map:ident, $set:ident, $key:ty) => {
        impl<V> $map<&'static $key, V> {
            /// The entry of the longest key that `text` starts with, in a map whose keys are `&str` or
            /// `&[u8]`. `text` is a string or bytes.
            ///
            /// It does at most one lookup for each length from that of the longest key down to that of
            /// the shortest. The rest of `text` is never read. If long keys make those lengths
            /// outnumber the keys, it compares `text` with each key instead. It also does that if the
            /// keys were written as lists of numbers with no suffix, such as `&[1, 2]`.
            ///
            /// ```
            /// static OPERATORS: fks::Map<&str, u8> = fks::fks_map! { "<" => 1, "<<" => 2, "<<=" => 3 };
            ///
            /// assert_eq!(OPERATORS.longest_prefix("<< 2"), Some((&"<<", &2)));
            /// assert_eq!(OPERATORS.longest_prefix(b"2 <"), None);
            /// ```
            #[inline(always)]
            pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&&'static $key, &V)> {
                let (keys, store) = (self.keys, MapKeys::<_, EARLY_EXIT>(&self.keys));
                let key_of = move |entry| Some(AsRef::<[u8]>::as_ref(*item_at(keys, entry)?));
                let entry = prefix::find_longest(&self.table.table, store, text.as_ref(), key_of)?;
                Some((item_at(self.keys, entry)?, item_at(self.values, entry)?))
            }
        }

        impl $set<&'static $key> {
            /// The longest key that `text` starts with. See [`Map::longest_prefix`].
            ///
            /// ```
            /// static UNITS: fks::Set<&str> = fks::fks_set! { "m", "mm", "ms" };
            ///
            /// assert_eq!(UNITS.longest_prefix("ms later"), Some(&"ms"));
            /// ```
            #[inline(always)]
            pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&&'static $key> {
                Some(self.map.longest_prefix(text)?.0)
            }
        }
    };
}

/// A table whose keys are not compared as bytes has no `longest_prefix`:
///
/// ```compile_fail,E0599
/// #[derive(fks::Key)]
/// struct Byte([u8; 1]);
///
/// impl AsRef<[u8]> for Byte {
///     fn as_ref(&self) -> &[u8] { &self.0 }
/// }
///
/// fn starts_with_one(set: &fks::Set<&'static Byte>) -> bool {
///     set.longest_prefix("a").is_some()
/// }
/// ```
#[cfg(doctest)]
struct OtherKeys;

byte_queries!(Map, Set);
byte_queries!(OrderedMap, OrderedSet);
