//! The methods and traits of the four collections.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use fks::{Map, OrderedMap, OrderedSet, Set, fks_map, fks_ordered_map, fks_ordered_set, fks_set};

static MAP: Map<&str, u8> = fks_map! { "c" => 3, "a" => 1, "b" => 2 };
static ORDERED_MAP: OrderedMap<&str, u8> = fks_ordered_map! { "c" => 3, "a" => 1, "b" => 2 };
static SET: Set<u8> = fks_set! { 3, 1, 2 };
static ORDERED_SET: OrderedSet<u8> = fks_ordered_set! { 3, 1, 2 };

/// Walks an iterator in every way, beside a vector's.
fn check_iterator<I>(iterator: I)
where
    I: DoubleEndedIterator<Item: Debug + PartialEq + Clone> + ExactSizeIterator + Clone + Debug,
{
    let items: Vec<_> = iterator.clone().collect();
    assert_eq!(format!("{iterator:?}"), format!("{items:?}"));
    for skip in 0..=items.len() {
        let (mut own, mut expected) = (iterator.clone(), items.clone().into_iter());
        assert_eq!(own.nth(skip), expected.nth(skip));
        assert_eq!((own.len(), own.next_back()), (expected.len(), expected.next_back()));
        assert!(own.eq(expected));
    }
}

#[test]
fn maps_answer_as_the_standard_one_does() {
    macro_rules! check {
        ($($map:ident),+) => {$(
            let oracle = BTreeMap::from([("a", 1), ("b", 2), ("c", 3)]);
            for key in ["a", "b", "c", "d", ""] {
                assert_eq!($map.get(key), oracle.get(key));
                assert_eq!($map.get_entry(key), oracle.get_key_value(key));
                assert_eq!($map.get_key(key), oracle.get_key_value(key).map(|entry| entry.0));
                assert_eq!($map.contains_key(key), oracle.contains_key(key));
            }
            assert_eq!(($map.len(), $map.is_empty(), $map["b"]), (3, false, 2));
            assert_eq!($map.into_iter().map(|(k, v)| (*k, *v)).collect::<BTreeMap<_, _>>(), oracle);
            assert!($map.keys().zip($map.values()).eq($map.iter()));
            check_iterator($map.entries());
            check_iterator($map.keys());
            check_iterator($map.values());
        )+};
    }
    check!(MAP, ORDERED_MAP);
}

#[test]
#[should_panic(expected = "no such key")]
fn indexing_by_an_absent_key_panics() {
    let _ = MAP["d"];
}

#[test]
fn sets_relate_as_the_standard_ones_do() {
    macro_rules! check {
        ($($set:ident by $make:ident),+) => {$(
            let sets: [$set<u8>; 5] = [$make! {}, $make! { 1 }, $make! { 2, 1 }, $make! { 2, 200 }, $make! { 9 }];
            let oracle = |set: &$set<u8>| set.into_iter().copied().collect::<BTreeSet<_>>();
            for a in &sets {
                check_iterator(a.iter());
                assert_eq!((a.len(), a.is_empty()), (oracle(a).len(), oracle(a).is_empty()));
                assert_eq!(a.get_key(&2), oracle(a).get(&2));
                for b in &sets {
                    assert_eq!(a.is_subset(b), oracle(a).is_subset(&oracle(b)));
                    assert_eq!(a.is_superset(b), oracle(a).is_superset(&oracle(b)));
                    assert_eq!(a.is_disjoint(b), oracle(a).is_disjoint(&oracle(b)));
                    assert_eq!(a == b, oracle(a) == oracle(b));
                }
            }
        )+};
    }
    check!(Set by fks_set, OrderedSet by fks_ordered_set);
}

#[test]
fn sets_relate_whichever_way_their_keys_were_written() {
    let (bytes, numbers): (Set<&[u8]>, Set<&[u8]>) = (fks_set! { b"a" }, fks_set! { &[97] });
    assert!(bytes.is_subset(&numbers) && numbers.is_subset(&bytes) && bytes == numbers);
    let (folded, exact): (Set<&str>, _) =
        (fks_set! { #![ignore_ascii_case] "a" }, fks_set! { "A" });
    assert!(!folded.is_disjoint(&exact) && !exact.is_disjoint(&folded));
    assert_eq!((folded == exact, exact == folded), (false, false));
}

#[test]
fn ordered_tables_have_positions() {
    assert_eq!(["c", "b", "d"].map(|key| ORDERED_MAP.get_index(key)), [Some(0), Some(2), None]);
    assert_eq!([1, 3].map(|at| ORDERED_MAP.index(at)), [Some((&"a", &1)), None]);
    assert_eq!([3, 2, 0].map(|key| ORDERED_SET.get_index(&key)), [Some(0), Some(2), None]);
    assert_eq!([1, usize::MAX].map(|at| ORDERED_SET.index(at)), [Some(&1), None]);
}

#[test]
fn only_ordered_tables_compare_their_order() {
    assert_eq!(MAP.clone(), fks_map! { #![seed = 1] "a" => 1, "b" => 2, "c" => 3 });
    assert_ne!(MAP, fks_map! { "a" => 1, "b" => 2, "c" => 4 });
    assert_eq!(SET.clone(), fks_set! { #![family = universal] 1, 2, 3 });
    assert_eq!(ORDERED_MAP.clone(), ORDERED_MAP);
    assert_ne!(ORDERED_MAP, fks_ordered_map! { "a" => 1, "b" => 2, "c" => 3 });
    assert_ne!(ORDERED_SET.clone(), fks_ordered_set! { 1, 2, 3 });
}

#[test]
fn defaults_are_empty() {
    assert_eq!(Map::<&str, u8>::default().get(""), None);
    assert_eq!(OrderedMap::<u8, u8>::default().get(&0), None);
    assert!(!Set::<&[u8]>::default().contains(b""));
    assert_eq!(OrderedSet::<u8>::default(), fks_ordered_set! {});
}

#[test]
fn packed_tables_serialize() {
    let builder = fks::packed::Builder::new().ordered(true);
    let (map, set) = (
        builder.map([("b", vec![1u16, 2]), ("a", vec![])]).unwrap(),
        builder.set(['y', 'x']).unwrap(),
    );
    let tables = (
        fks::PackedMap::<&str, fks::packed::List<u16>>::from_bytes(&map).unwrap(),
        fks::PackedSet::<char>::from_bytes(&set).unwrap(),
    );
    assert_eq!(serde_json::to_string(&tables).unwrap(), r#"[{"b":[1,2],"a":[]},["y","x"]]"#);
}

#[test]
fn tables_print_and_serialize() {
    assert_eq!(format!("{ORDERED_MAP:?} {ORDERED_SET:?}"), r#"{"c": 3, "a": 1, "b": 2} {3, 1, 2}"#);
    assert_eq!(format!("{:?} {:?}", fks_map! { 1 => 2 }, fks_set! { 1 }), "{1: 2} {1}");
    let ordered = serde_json::to_string(&(&ORDERED_MAP, &ORDERED_SET)).unwrap();
    assert_eq!(ordered, r#"[{"c":3,"a":1,"b":2},[3,1,2]]"#);
    assert_eq!(serde_json::json!(MAP), serde_json::json!({ "a": 1, "b": 2, "c": 3 }));
    assert_eq!(serde_json::json!(SET), serde_json::json!(SET.iter().collect::<Vec<_>>()));
}

#[test]
#[expect(clippy::unnecessary_cast, reason = "the cast gives the literal its type")]
fn checking_a_number_changes_nothing_else() {
    struct Bytes<const N: usize>;
    impl<const N: usize> Bytes<N> {
        const fn plus(n: usize) -> usize {
            N + n
        }
    }
    macro_rules! literal {
        ($n:literal) => {
            $n
        };
    }
    static ANY: fks::Map<u8, usize> = fks::fks_map! {
        0 => (5_000_000_000 as u64 >> 20) as usize,
        1 => Bytes::<300>::plus(400),
        2 => size_of::<[u8; 300]>() + [500; 200][150],
        3 => match Bytes::<1>::plus(299) { 300 => 600, _ => 0 },
        4 => literal!(700),
        5 => { 800 + 1 },
        6 => 300usize.pow(2),
        7 => (900 - 200) * 2,
    };
    let expected = [4768, 700, 800, 600, 700, 801, 90_000, 1400];
    assert_eq!([0, 1, 2, 3, 4, 5, 6, 7].map(|key| ANY[&key]), expected);

    // A fragment keeps its meaning beside a number that is checked.
    macro_rules! forwarded {
        ($sum:expr, $least:expr) => {
            fks::fks_map! { 1u8 => ($sum * 200, -$least, $least) }
        };
    }
    let table: fks::Map<u8, (u16, i8, u8)> = forwarded!(1 + 2, 128);
    assert_eq!(table[&1], (600, -128, 128));

    // These rely on promotion and on inference.
    let inferred = fks::fks_map! { 300 => Some(&[(70_000, 1e39)]), 400 => None };
    assert_eq!(inferred[&300], Some(&[(70_000, 1e39)]));
    fn generic<T: 'static>() -> fks::Map<Option<u16>, (Option<&'static T>, u64)> {
        fks::fks_map! { Some(300) => (None, 5_000_000_000) }
    }
    assert_eq!(generic::<String>()[&Some(300)], (None, 5_000_000_000));
}
