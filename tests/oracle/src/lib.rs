//! Builds every kind of table from the same keys, and checks that each gives the same answers as a
//! `HashMap`, which is the *oracle*.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::Debug;
use std::hash::Hash;

use fks_codegen::construct::{KeyList, build};
use fks_core::__private::{KeyKind, RoutedTable, Settings, Typed};
use fks_core::packed::{Builder, PackedKey, ToPackedKey};
use fks_core::{Family, Key, Lookup, Map, PackedMap};

/// The default passed to `get_or`. No key has this value.
const MISS: usize = usize::MAX;

/// Both families at c = 1, 2 and 10.
pub fn all_settings(rng: &mut fastrand::Rng) -> Vec<Settings> {
    let families = [Family::Fast, Family::Universal];
    let choices = families.into_iter().flat_map(|family| [1, 2, 10].map(|c| (family, c)));
    choices
        .map(|(family, c)| Settings {
            seed: rng.u64(..),
            c,
            family,
            ordered: rng.bool(),
            ..Settings::DEFAULT
        })
        .collect()
}

/// Builds a `Map` from each key to its position in `keys`, laid out as generated code would be.
pub fn map<K: Key + Clone>(keys: &[K], settings: &Settings) -> Map<K, usize> {
    map_and_table(keys, settings).0
}

/// [`map`], and the table inside it, which a `Map` does not expose.
fn map_and_table<K: Key + Clone>(
    keys: &[K],
    settings: &Settings,
) -> (Map<K, usize>, RoutedTable<'static>) {
    let mut list = KeyList::new(keys.first().map_or(KeyKind::Bytes, KeyKind::of));
    keys.iter().for_each(|key| list.push(key));
    let built = build(&list, settings).unwrap();
    let values = built.order().iter().map(|&at| at as usize).collect::<Vec<_>>().leak();
    let keys = values.iter().map(|&at| keys[at].clone()).collect::<Vec<_>>().leak();
    let table = RoutedTable::open(built.bytes().to_vec().leak()).unwrap();
    (Map { table: Typed::from_table(table), keys, values }, table)
}

fn pack<K: ToPackedKey>(keys: &[K], settings: &Settings) -> Vec<u8> {
    let builder = Builder::new().seed(settings.seed).c(settings.c).family(settings.family);
    let builder = builder.ordered(settings.ordered).ignore_ascii_case(settings.ignore_ascii_case);
    builder.map(keys.iter().zip(0usize..)).unwrap()
}

/// The table inside a packed map of byte keys. docs/packed-format.md gives the offsets.
fn table_in_packed(bytes: &[u8]) -> RoutedTable<'_> {
    let types_len = u32::from_le_bytes(bytes[16..20].try_into().unwrap()) as usize;
    RoutedTable::open(&bytes[32 + types_len..]).unwrap()
}

/// The routes on which a key has been found. A *route* is a copy of the lookup that is compiled for
/// one kind of table. `Map` and `PackedMap` each have their own copy of every route.
#[derive(Default)]
pub struct RouteCoverage {
    in_map: HashSet<&'static str>,
    in_packed_map: HashSet<&'static str>,
}

impl RouteCoverage {
    /// Panics if some route has not found a key, in a `Map` or in a `PackedMap`.
    #[track_caller]
    pub fn assert_complete(&self) {
        let mut missing = Vec::new();
        for (owner, taken) in [("Map", &self.in_map), ("PackedMap", &self.in_packed_map)] {
            for name in RoutedTable::route_names(owner == "Map") {
                if !taken.contains(name) {
                    missing.push(format!("{name} in a {owner}"));
                }
            }
        }
        assert!(missing.is_empty(), "no key takes these routes; add a table for each: {missing:?}");
    }
}

/// Checks the keys themselves and `queries`, in a `Map`, a const lookup and a `PackedMap`.
pub fn check_bytes(keys: &[Vec<u8>], queries: &[Vec<u8>], settings: &Settings) {
    check_bytes_with_coverage(keys, queries, settings, &mut RouteCoverage::default());
}

/// [`check_bytes`], which also adds the route of each key to `coverage`.
pub fn check_bytes_with_coverage(
    keys: &[Vec<u8>],
    queries: &[Vec<u8>],
    settings: &Settings,
    coverage: &mut RouteCoverage,
) {
    // Borrow where possible, because allocation takes most of the time under a memory checker.
    let fold_case = |key| {
        if settings.ignore_ascii_case {
            Cow::Owned(<[u8]>::to_ascii_lowercase(key))
        } else {
            Cow::Borrowed(key)
        }
    };
    let oracle: HashMap<_, _> = keys.iter().map(|key| fold_case(key)).zip(0..).collect();
    // Each query fills its own allocation, so that a memory checker sees any read past it.
    let exact_size = keys.iter().chain(queries).map(|query| {
        if query.capacity() == query.len() {
            Cow::Borrowed(&query[..])
        } else {
            Cow::Owned(query.to_vec())
        }
    });
    let queries: Vec<_> = exact_size.collect();
    let keys: Vec<&'static [u8]> = keys.iter().map(|key| &*key.clone().leak()).collect();
    let (map, table) = map_and_table(&keys, settings);
    let bytes = pack(&keys, settings);
    let packed = PackedMap::<&[u8], usize>::from_bytes(&bytes).unwrap();
    let packed_table = table_in_packed(&bytes);
    coverage.in_map.extend(keys.iter().map(|key| table.route_of(key)));
    coverage.in_packed_map.extend(keys.iter().map(|key| packed_table.route_of(key)));

    let expected: Vec<_> =
        queries.iter().map(|query| oracle.get(&fold_case(query)).copied()).collect();
    let borrowed = || queries.iter().map(|query| &**query);
    for (query, &expected) in borrowed().zip(&expected) {
        let found = [map.get(query).copied(), map.get_const(query).copied(), packed.get(query)];
        assert_eq!(found, [expected; 3], "{query:?} with {settings:?}");
        assert_eq!(
            [map.get_or(query, MISS), packed.get_or(query, MISS)],
            [expected.unwrap_or(MISS); 2]
        );
        assert_eq!([map.contains_key(query), packed.contains_key(query)], [expected.is_some(); 2]);
    }
    // The oracle for prefixes tries every one, from the longest down.
    for text in borrowed().step_by(1 + queries.len() / 40) {
        let text = [text, b"0a"].concat();
        let expected = (0..=text.len()).rev().find_map(|len| {
            let prefix = if settings.ignore_ascii_case {
                text[..len].to_ascii_lowercase()
            } else {
                text[..len].to_vec()
            };
            oracle.get(&prefix[..]).map(|&at| (keys[at], at))
        });
        let in_map = map.longest_prefix(&text).map(|(&key, &at)| (key, at));
        assert_eq!(
            [in_map, packed.longest_prefix(&text)],
            [expected; 2],
            "{text:?} with {settings:?}"
        );
    }
    assert!(map.get_many(borrowed()).eq(expected.iter().map(Option::as_ref)));
    assert!(packed.get_many(borrowed()).eq(expected));
    assert!(packed.iter().all(|(key, at)| keys[at] == key));
    assert_eq!([map.len(), packed.iter().count()], [keys.len(); 2]);
    if settings.ordered {
        assert!(map.keys().eq(&keys) && packed.keys().eq(keys));
    }
}

/// Checks the keys themselves and `queries` in a `Map`.
pub fn check_map<K>(keys: &[K], queries: &[K], settings: &Settings)
where
    K: Lookup<K> + Clone + Debug + Eq + Hash + 'static,
{
    let oracle: HashMap<_, _> = keys.iter().zip(0..).collect();
    let map = map(keys, settings);
    for query in keys.iter().chain(queries) {
        assert_eq!(map.get(query), oracle.get(query), "{query:?} with {settings:?}");
        assert_eq!(map.get_or(query, MISS), *oracle.get(query).unwrap_or(&MISS));
    }
    let all = || keys.iter().chain(queries);
    assert!(map.get_many(all()).eq(all().map(|query| oracle.get(query))));
    assert!(!settings.ordered || map.keys().eq(keys));
}

/// Checks the keys themselves and `queries` in a `Map` and a `PackedMap`.
pub fn check_numbers<K>(keys: &[K], queries: &[K], settings: &Settings)
where
    K: for<'a> PackedKey<'a, Query = K> + ToPackedKey + Lookup<K> + Debug + Eq + Hash + 'static,
{
    check_map(keys, queries, settings);
    let oracle: HashMap<_, _> = keys.iter().copied().zip(0..).collect();
    let bytes = pack(keys, settings);
    let packed = PackedMap::<K, usize>::from_bytes(&bytes).unwrap();
    for query in keys.iter().chain(queries) {
        assert_eq!(packed.get(query), oracle.get(query).copied(), "{query:?} with {settings:?}");
        assert_eq!(packed.get_or(query, MISS), *oracle.get(query).unwrap_or(&MISS));
    }
    let all = || keys.iter().chain(queries);
    assert!(packed.get_many(all()).eq(all().map(|query| oracle.get(query).copied())));
    assert_eq!(packed.iter().collect::<HashMap<_, _>>(), oracle);
}

/// Removes duplicates, keeping the first. Two items are duplicates if `identity` gives the same for
/// both.
pub fn distinct<T, I: Eq + Hash>(
    items: impl IntoIterator<Item = T>,
    identity: impl Fn(&T) -> I,
) -> Vec<T> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|item| seen.insert(identity(item))).collect()
}
