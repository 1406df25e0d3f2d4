//! `get_index` and `index` of packed tables, checked against a list of the keys.

use std::fmt::Debug;

use fks_core::packed::{Builder, PackedKey};
use fks_core::{Family, PackedMap, PackedSet};

/// Checks a map from each of `keys` to its number modulo 3, and a set of them. `is_ordered` says
/// whether they must be numbered in the order given.
fn check<'a, K: PackedKey<'a> + PartialEq + Debug>(
    [map, set]: &'a [Vec<u8>; 2],
    keys: &[K],
    misses: &[K],
    is_ordered: bool,
    query: fn(&K) -> &K::Query,
) {
    let map = PackedMap::<K, u8>::from_bytes(map).unwrap();
    let set = PackedSet::<K>::from_bytes(set).unwrap();
    let (entries, members): (Vec<_>, Vec<_>) = (map.iter().collect(), set.iter().collect());
    for (number, key) in keys.iter().enumerate() {
        let [in_map, in_set] =
            [map.get_index(query(key)), set.get_index(query(key))].map(Option::unwrap);
        let entry = (*key, (number % 3) as u8);
        assert_eq!((map.index(in_map), entries[in_map]), (Some(entry), entry));
        assert_eq!((set.index(in_set), members[in_set]), (Some(*key), *key));
        assert!(!is_ordered || [in_map, in_set] == [number; 2]);
    }
    for miss in misses {
        assert_eq!([map.get_index(query(miss)), set.get_index(query(miss))], [None; 2]);
    }
    for index in [keys.len(), keys.len() + 1, usize::MAX] {
        assert_eq!((map.index(index), set.index(index)), (None, None));
    }
}

#[test]
fn every_table_of_records_is_numbered_both_ways() {
    let texts: Vec<_> = (0..405).map(|i| format!("{}{i}", "é".repeat(i % 23))).collect();
    for (count, is_ordered, family) in [0, 1, 9, 400].into_iter().flat_map(|count| {
        [(false, Family::Fast), (true, Family::Fast), (true, Family::Universal)]
            .map(|(is_ordered, family)| (count, is_ordered, family))
    }) {
        let builder = Builder::new().ordered(is_ordered).family(family);
        macro_rules! check_keys {
            ($type:ty: $key:expr) => {{
                let all: Vec<$type> = (0..count + 5).map($key).collect();
                let (keys, misses) = all.split_at(count);
                let entries = keys.iter().zip((0..3_u8).cycle());
                let tables = [builder.map(entries).unwrap(), builder.set(keys).unwrap()];
                check::<$type>(&tables, keys, misses, is_ordered, |key| key);
            }};
        }
        check_keys!(&str: |i| &texts[i][..]);
        check_keys!(&[u8]: |i| texts[i].as_bytes());
        check_keys!(u16: |i| i as u16);
        check_keys!(i128: |i| (7 - i as i128) << 90);
        check_keys!(char: |i| char::from_u32(50_000 - 97 * i as u32).unwrap());
        check_keys!((u8, &str): |i| (i as u8 % 2, &texts[i / 2][..]));
    }
}

#[test]
fn case_is_ignored_as_in_any_lookup() {
    let bytes =
        Builder::new().ordered(true).ignore_ascii_case(true).set(["Host", "Accept"]).unwrap();
    let set = PackedSet::<&str>::from_bytes(&bytes).unwrap();
    assert_eq!((set.get_index("ACCEPT"), set.index(1)), (Some(1), Some("Accept")));
}

/// The largest of these has several hundred distinct middle blocks, and more pages than that.
#[test]
fn a_trie_is_numbered_in_rising_order() {
    let mut rng = fastrand::Rng::with_seed(5);
    for runs in [8, 450] {
        let (mut keys, mut next) = (Vec::new(), -5000_i32);
        for _ in 0..runs {
            let end = next + rng.i32(300..500);
            keys.extend(next..end);
            next = end + rng.i32(1..3000);
        }
        let map = Builder::new().map(keys.iter().map(|&key| (key, key > 0))).unwrap();
        let set = Builder::new().set(&keys).unwrap();
        assert_eq!([map[4], set[4]], [2, 2]);
        let map = PackedMap::<i32, bool>::from_bytes(&map).unwrap();
        let set = PackedSet::<i32>::from_bytes(&set).unwrap();
        for index in (0..40).map(|_| rng.usize(..keys.len())).chain([0, keys.len() - 1]) {
            let key = keys[index];
            assert_eq!((map.index(index), set.index(index)), (Some((key, key > 0)), Some(key)));
            for query in [key, key - 400, key + 1] {
                let expected = keys.binary_search(&query).ok();
                assert_eq!([map.get_index(&query), set.get_index(&query)], [expected; 2]);
            }
        }
        assert_eq!((map.index(keys.len()), set.index(usize::MAX)), (None, None));
    }
}
