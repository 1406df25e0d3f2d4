//! The queries that only tables of strings and byte strings have.

use super::maps::{Map, OrderedMap};
use super::sets::{OrderedSet, Set};
use crate::key::Key;
use crate::lookup::{EARLY_EXIT, MapKeys, NO_BRANCH, Typed, dispatch, item_at, prefix};

/// The entry of the longest key that `text` starts with.
#[inline(always)]
fn longest_prefix<T: AsRef<[u8]> + Key + ?Sized>(
    table: &Typed<&T>,
    keys: &&[&T],
    text: &[u8],
) -> Option<usize> {
    let header = table.table.bytes().header();
    let mut longest = header.longest_key();
    // Keys that a macro hashed as lists of numbers have no lengths in the header.
    if !header.has_byte_keys() {
        longest = 0;
        for key in *keys {
            longest = longest.max(key.as_ref().len());
        }
    }
    prefix::find_longest(&table.table, MapKeys::<_, NO_BRANCH>(keys), text, longest)
}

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

        impl<T: AsRef<[u8]> + Key + ?Sized, V> $map<&'static T, V> {
            /// The entry of the longest key that `text` starts with, in a map whose keys are `&str` or
            /// `&[u8]`. `text` is a string or bytes.
            ///
            /// It does one lookup for each length from that of the shortest key to that of the longest.
            /// The rest of `text` is never read.
            ///
            /// ```
            /// static OPERATORS: fks::Map<&str, u8> = fks::fks_map! { "<" => 1, "<<" => 2, "<<=" => 3 };
            ///
            /// assert_eq!(OPERATORS.longest_prefix("<< 2"), Some((&"<<", &2)));
            /// assert_eq!(OPERATORS.longest_prefix(b"2 <"), None);
            /// ```
            #[inline(always)]
            pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&&'static T, &V)> {
                let entry = longest_prefix(&self.table, &self.keys, text.as_ref())?;
                Some((item_at(self.keys, entry)?, item_at(self.values, entry)?))
            }
        }

        impl<T: AsRef<[u8]> + Key + ?Sized> $set<&'static T> {
            /// The longest key that `text` starts with. See [`Map::longest_prefix`].
            ///
            /// ```
            /// static UNITS: fks::Set<&str> = fks::fks_set! { "m", "mm", "ms" };
            ///
            /// assert_eq!(UNITS.longest_prefix("ms later"), Some(&"ms"));
            /// ```
            #[inline(always)]
            pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&&'static T> {
                Some(self.map.longest_prefix(text)?.0)
            }
        }
    };
}

byte_queries!(Map, Set);
byte_queries!(OrderedMap, OrderedSet);
