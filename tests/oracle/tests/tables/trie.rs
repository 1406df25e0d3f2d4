//! Packed tables that are stored as a trie, checked against a `BTreeMap`.
//!
//! A table of number keys is a trie exactly if its format version is 2.

use std::collections::BTreeMap;
use std::fmt::Debug;

use fks_core::packed::{BuildError, Builder, PackedKey, ToPackedKey};
use fks_core::{PackedMap, PackedSet};

fn version(bytes: &[u8]) -> u8 {
    bytes[4]
}

/// Runs of keys from `first` on, each run with one value.
fn runs<K: TryFrom<i128> + Ord>(first: i128, rng: &mut fastrand::Rng) -> BTreeMap<K, u16> {
    let (mut entries, mut next) = (BTreeMap::new(), first);
    for _ in 0..8 {
        let (end, value) = (next + rng.i128(500..1500), [0, 1, 255, 65_535][rng.usize(..4)]);
        entries.extend((next..end).filter_map(|key| Some((K::try_from(key).ok()?, value))));
        next = end + [0, 1, 15, 64, 5000][rng.usize(..5)];
    }
    entries
}

/// Checks every lookup and iterator on runs of keys that start at `first`. `far` are two more
/// queries, far from the keys.
fn check_against_btree_map<K>(first: i128, far: [K; 2])
where
    K: for<'a> PackedKey<'a, Query = K> + ToPackedKey + TryFrom<i128> + Ord + Debug,
{
    let expected = runs::<K>(first, &mut fastrand::Rng::with_seed(first as u64));
    let map = Builder::new().map(expected.iter().rev()).unwrap();
    let set = Builder::new().ordered(true).set(expected.keys()).unwrap();
    assert_eq!([version(&map), version(&set)], [2, 2]);
    let map = PackedMap::<K, u16>::from_bytes(&map).unwrap();
    let set = PackedSet::<K>::from_bytes(&set).unwrap();

    let near = (first.saturating_sub(3000)..first + 30_000).filter_map(|key| K::try_from(key).ok());
    let queries: Vec<_> = near.chain(far).collect();
    for (query, batched) in queries.iter().zip(map.get_many(&queries)) {
        let value = expected.get(query).copied();
        assert_eq!([map.get(query), batched], [value; 2], "{query:?}");
        assert_eq!(map.get_or(query, 7), value.unwrap_or(7));
        assert_eq!(map.get_entry(query), value.map(|value| (*query, value)));
        assert_eq!(
            (set.contains(query), set.get_key(query)),
            (value.is_some(), value.map(|_| *query))
        );
    }
    assert_eq!([map.len(), set.len(), map.iter().len()], [expected.len(); 3]);
    assert!(map.iter().eq(expected.iter().map(|(&key, &value)| (key, value))));
    assert!(set.iter().rev().eq(expected.keys().rev().copied()));

    let (mut actual_keys, mut expected_keys) = (set.iter(), expected.keys().copied());
    while expected_keys.len() > 0 {
        assert_eq!(
            [actual_keys.nth(70), actual_keys.next_back()],
            [expected_keys.nth(70), expected_keys.next_back()]
        );
        assert_eq!(actual_keys.len(), expected_keys.len());
    }
}

#[test]
fn every_width_and_sign_of_key_agrees() {
    check_against_btree_map::<u16>(0, [0, u16::MAX]);
    check_against_btree_map::<u16>(61_000, [0, u16::MAX]);
    check_against_btree_map::<i16>(-32_768, [-1, i16::MAX]);
    check_against_btree_map::<i32>(-2500, [i32::MIN, i32::MAX]);
    check_against_btree_map::<u64>(i128::from(u64::MAX) - 9000, [0, u64::MAX]);
    check_against_btree_map::<u128>(77, [1 << 64 | 77, u128::MAX]);
    check_against_btree_map::<i128>(i128::MIN, [0, i128::MAX]);
}

/// Whether a trie's first middle block lists the leaves 1 to 32, by docs/packed-format.md.
fn has_direct_part(bytes: &[u8]) -> bool {
    let word = |at: usize| u32::from_le_bytes(*bytes[at..].first_chunk().unwrap()) as usize;
    let table = 32 + word(16);
    let middle = table + 32 + 2 * word(table + 28) + 64 * (word(table + 32) & 0xffff);
    (0..32).all(|leaf| word(middle + 2 * leaf) & 0xffff == leaf + 1)
}

#[test]
fn a_direct_part_answers_as_the_levels_do() {
    let mut rng = fastrand::Rng::with_seed(4);
    for (first, step) in [(0, 1), (-3000, 300), (70_001, 70_000_u32)] {
        // Short runs make many distinct leaves, so that the direct part adds little.
        let (mut expected, mut key) = (BTreeMap::new(), first);
        while key < first + 150_000 {
            let (end, value) = (key + rng.i32(1..200), step * rng.u32(..200));
            expected.extend((key..end).map(|key| (key, value)));
            key = end + rng.i32(0..100);
        }
        let map = Builder::new().map(&expected).unwrap();
        let set = Builder::new().set(expected.keys()).unwrap();
        assert!(has_direct_part(&map) && has_direct_part(&set));
        let map = PackedMap::<i32, u32>::from_bytes(&map).unwrap();
        let set = PackedSet::<i32>::from_bytes_lazy(&set).unwrap();
        for key in first - 3000..first + 9000 {
            let value = expected.get(&key).copied();
            assert_eq!(map.get_entry(&key), value.map(|value| (key, value)));
            assert_eq!((map.get(&key), map.get_or(&key, 7)), (value, value.unwrap_or(7)));
            assert_eq!(set.contains(&key), value.is_some());
        }
        assert!(map.iter().eq(expected.clone()) && set.iter().rev().eq(expected.into_keys().rev()));
    }
}

#[test]
fn a_trie_that_is_shorter_than_a_direct_part_can_be_direct() {
    let keys = || (0..2000_u32).filter(|key| key % 29 != 0 && key % 31 != 0);
    let bytes = Builder::new().set(keys()).unwrap();
    let set = PackedSet::<u32>::from_bytes(&bytes).unwrap();
    assert!(has_direct_part(&bytes) && (0..5000).filter(|key| set.contains(key)).eq(keys()));
}

#[test]
fn a_small_trie_does_not_grow_for_a_direct_part() {
    let map = Builder::new().map((0..9000_u32).map(|key| (key, key > 77))).unwrap();
    let set = Builder::new().set(5..9000_u32).unwrap();
    for bytes in [map, set] {
        assert!(version(&bytes) == 2 && !has_direct_part(&bytes) && bytes.len() < 500);
    }
}

#[test]
fn any_value_can_be_in_a_trie() {
    let name = |c: char| (c > 'ÿ').then(|| (format!("plane {}", c as u32 >> 16), [u64::MAX]));
    let keys = || ('a'..'\u{2000}').chain('\u{d700}'..'\u{e100}').chain('\u{10ff00}'..=char::MAX);
    let bytes = Builder::new().map(keys().map(|c| (c, name(c)))).unwrap();
    type Value<'a> = Option<(&'a str, fks_core::packed::List<'a, u64>)>;
    let map = PackedMap::<char, Value>::from_bytes(&bytes).unwrap();
    assert!(version(&bytes) == 2 && map.keys().eq(keys()));
    let plane = |c| map.get(&c).map(|value| value.map(|(name, _)| name));
    assert_eq!(['0', 'a', char::MAX].map(plane), [None, Some(None), Some(Some("plane 16"))]);

    // Every byte is a value, so none is left to mark a missing key.
    let bytes = Builder::new().map((1..20_000_u32).map(|key| (key, key as u8))).unwrap();
    let map = PackedMap::<u32, u8>::from_bytes(&bytes).unwrap();
    assert_eq!(
        (version(&bytes), [0, 255, 256].map(|key| map.get(&key))),
        (2, [None, Some(255), Some(0)])
    );
}

#[test]
fn a_table_that_a_trie_does_not_suit_stays_in_version_1() {
    let builder = Builder::new();
    let backwards = builder.clone().ordered(true).set((0..9000_u32).rev()).unwrap();
    assert!(PackedSet::<u32>::from_bytes(&backwards).unwrap().iter().eq((0..9000).rev()));
    let others = [
        builder.set(0..100_u32),
        builder.set((0..9000_u32).chain([1 << 24])),
        builder.map((0..9000_u32).map(|key| (key, key))),
    ];
    assert!(
        others.into_iter().flatten().chain([backwards]).map(|bytes| version(&bytes)).eq([1; 4])
    );
}

#[test]
fn mistakes_are_rejected_as_in_any_table() {
    let twice = Builder::new().set((0..9000_u32).chain([5]));
    assert!(matches!(twice, Err(BuildError::Duplicate { first: 5, second: 9000, .. })));
    assert!(matches!(Builder::new().c(0).set(0..9000_u32), Err(BuildError::BadC { .. })));
    assert_eq!(
        Builder::new().ignore_ascii_case(true).set(0..9000_u32),
        Err(BuildError::CaseOfNonText)
    );
}
