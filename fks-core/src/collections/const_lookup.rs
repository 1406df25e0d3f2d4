//! `get_const` and `contains_const`. A `const fn` cannot call trait methods, so each key type has
//! its own impl.

use super::maps::{Map, OrderedMap};
use super::sets::{OrderedSet, Set};
use crate::format::TableBytes;
use crate::key::KeyKind;
use crate::lookup::item_at;
use crate::lookup::reference::{self, same_bytes};

/// Defines the const lookups of all four table types for keys of type `$stored`.
///
/// `$candidate` finds the one entry that could hold the query. `$same` tells whether that entry's
/// key, `$a`, equals the query, `$b`.
macro_rules! const_lookups {
    (
        $(#[$example:meta])*
        $stored:ty, $query:ty, $candidate:expr, |$table:pat_param, $a:ident, $b:ident| $same:expr
    ) => {
        const_lookups!(@one Map, Set, $(#[$example])* $stored, $query, $candidate, $table, $a, $b, $same);
        const_lookups!(@one OrderedMap, OrderedSet, $stored, $query, $candidate, $table, $a, $b, $same);
    };
    (
        @one $map:ident, $set:ident, $(#[$example:meta])*
        $stored:ty, $query:ty, $candidate:expr, $table:pat, $a:ident, $b:ident, $same:expr
    ) => {
        impl<V> $map<$stored, V> {
            /// [`get`](Self::get) for const context. At run time `get` is faster.
            $(#[$example])*
            #[must_use]
            pub const fn get_const(&self, key: &$query) -> Option<&V> {
                let $table = self.table.table.bytes();
                let $b = key;
                let Some(entry) = $candidate(self.table.table.bytes(), key) else { return None };
                match item_at(self.keys, entry) {
                    Some($a) if $same => item_at(self.values, entry),
                    _ => None,
                }
            }
        }

        impl $set<$stored> {
            /// [`contains`](Self::contains) for const context. At run time `contains` is faster.
            #[must_use]
            pub const fn contains_const(&self, key: &$query) -> bool {
                self.map.get_const(key).is_some()
            }
        }
    };
}

const fn text_candidate(table: &TableBytes<'_>, key: &str) -> Option<usize> {
    bytes_candidate(table, key.as_bytes())
}

const fn bytes_candidate(table: &TableBytes<'_>, key: &[u8]) -> Option<usize> {
    reference::bytes_candidate(table, key)
}

const_lookups! {
    ///
    /// A mistyped key then fails the build:
    ///
    /// ```
    /// const PORTS: fks::Map<&str, u16> = fks::fks_map! { "http" => 80, "https" => 443 };
    /// const HTTPS: u16 = *PORTS.get_const("https").unwrap();
    /// assert_eq!(HTTPS, 443);
    /// ```
    &'static str, str, text_candidate, |table, a, b| same_bytes(table, a.as_bytes(), b.as_bytes())
}

const_lookups!(&'static [u8], [u8], bytes_candidate, |table, a, b| same_bytes(table, a, b));

macro_rules! scalars {
    ($($type:ty),+) => {$(
        const _: () = {
            const fn candidate(table: &TableBytes<'_>, key: &$type) -> Option<usize> {
                reference::candidate(table, KeyKind::Limbs, &(*key as u128).to_le_bytes())
            }
            const_lookups!($type, $type, candidate, |_, a, b| *a == *b);
        };
    )+};
}

scalars!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);
