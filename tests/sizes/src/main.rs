//! Prints how many of its lookups find its argument.
//!
//! Every table has the key "canary-key". A slot holds that key as two words that overlap, so its text
//! is in the program only if some table's array of keys is. `.ci/sizes` searches for it.

const CONSTANT: &str = "constant";

/// Counts the hits of each kind of lookup, in a table with the canary, the given keys and the given options.
macro_rules! hits {
    ($query:ident, $type:ident, $make:ident, [$($key:expr),*] $($option:tt)*) => {{
        static TABLE: fks::$type<&str, usize> =
            fks::$make! { $($option)* "canary-key" => 1, $($key => 1),* };
        TABLE.get($query).unwrap_or(&0)
            + TABLE.get_or($query, 0)
            + TABLE.get_bytes($query.as_bytes()).unwrap_or(&0)
            + TABLE.get_many([$query]).flatten().sum::<usize>()
            + usize::from(TABLE.contains_key($query))
    }};
}

fn main() {
    let query = std::env::args().nth(1).unwrap_or_default();
    let query = query.as_str();
    let hits = [
        hits!(query, Map, fks_map, ["a", "b", "c", "d", "e", "f", "g", "long, and yet sampled"]),
        hits!(query, Map, fks_map, ["a", "a key of over 16 bytes"]),
        hits!(query, Map, fks_map, ["medium keys", "of up to thirty-one bytes"]),
        hits!(
            query,
            Map,
            fks_map,
            ["", "so long that only a loop over its windows can compare it"]
        ),
        hits!(query, Map, fks_map, [CONSTANT, "a key of over 16 bytes"]),
        hits!(query, Map, fks_map, ["A", "a key of over 16 bytes"] #![ignore_ascii_case]),
        hits!(query, Map, fks_map, ["a", "a key of over 16 bytes"] #![family = universal]),
        hits!(query, OrderedMap, fks_ordered_map, ["a", "a key of over 16 bytes"]),
    ];
    println!("{}", hits.iter().sum::<usize>());
}
