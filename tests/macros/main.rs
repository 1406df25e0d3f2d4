//! The macros and the collections that they make, as a user writes them.

#![allow(clippy::type_complexity, reason = "a table's type is clearest written out")]

mod collections;
mod constants;
mod derive;
mod dispatch;
mod folded;
mod fragments;
mod gates;
mod keys;
mod names;
mod subjects;
mod syntax;

/// Checks a map against the same entries in a plain array: each key, and each of some misses.
macro_rules! check_map {
    ($type:ty, { $(#![$($option:tt)*])* } { $($key:expr),+ $(,)? }, misses: [$($miss:expr),* $(,)?]) => {{
        static MAP: fks::Map<$type, &str> =
            fks::fks_map! { $(#![$($option)*])* $($key => stringify!($key)),+ };
        static ORDERED: fks::OrderedSet<$type> =
            fks::fks_ordered_set! { $(#![$($option)*])* $($key),+ };
        let expected: &[($type, &str)] = &[$(($key, stringify!($key))),+];
        assert_eq!(MAP.len(), expected.len());
        for (at, (key, name)) in expected.iter().enumerate() {
            assert_eq!(MAP.get(key), Some(name));
            assert_eq!(ORDERED.get_index(key), Some(at), "{name}");
        }
        $(
            let miss: $type = $miss;
            assert_eq!(MAP.get(&miss), None, "{}", stringify!($miss));
            assert!(!ORDERED.contains(&miss));
        )*
    }};
    ($type:ty, $keys:tt, misses: $misses:tt) => {{
        $crate::check_map!($type, {} $keys, misses: $misses);
        $crate::check_map!($type, { #![family = universal] } $keys, misses: $misses);
    }};
}
use check_map;
