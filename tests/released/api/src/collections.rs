use fks::{
    Family, Key, Lookup, Map, OrderedMap, OrderedSet, Set, map, ordered_map, ordered_set, set,
};

use crate::{is_exact, is_plain};

macro_rules! check_map {
    ($module:ident, $type:ident, $macro:ident) => {{
        const MAP: $type<&str, u8> = fks::$macro! { "a" => 1, "b" => 2 };
        const EMPTY: $module::$type<u8, u8> = $type::new();
        const _: () = assert!(MAP.len() == 2 && EMPTY.is_empty() && *MAP.get_const("a").unwrap() == 1);
        let map = &MAP;
        assert_eq!((map.get("a"), map.get_key("a"), map.get_entry("b")), (Some(&1), Some(&"a"), Some((&"b", &2))));
        assert!(map.contains_key(&String::from("a")) && map["b"] == 2);
        assert!(map.get_many(["b", "c"]).eq([Some(&2), None]));
        let entries: [$module::Entries<'_, &str, u8>; 3] = [map.entries(), map.iter(), map.into_iter()];
        let keys: $module::Keys<'_, &str, u8> = map.keys();
        let values: $module::Values<'_, &str, u8> = map.values();
        assert_eq!((entries.map(is_exact), is_exact(keys), is_exact(values)), ([2; 3], 2, 2));
        assert!(map.clone() == MAP && EMPTY == $type::default());
        assert_eq!(serde_json::to_value(map).unwrap(), serde_json::json!({ "a": 1, "b": 2 }));
        is_plain(map);
        MAP
    }};
}

macro_rules! check_set {
    ($module:ident, $type:ident, $macro:ident) => {{
        const SET: $type<char> = fks::$macro! { 'a', 'b' };
        const EMPTY: $module::$type<char> = $type::new();
        const _: () = assert!(SET.len() == 2 && EMPTY.is_empty() && SET.contains_const(&'a'));
        let set = &SET;
        assert!(set.contains(&'a') && set.get_key(&'b') == Some(&'b'));
        assert!(EMPTY.is_subset(set) && set.is_superset(&EMPTY) && set.is_disjoint(&EMPTY));
        let keys: [$module::Iter<'_, char>; 2] = [set.iter(), set.into_iter()];
        assert_eq!(keys.map(is_exact), [2; 2]);
        assert!(set.clone() == SET && EMPTY == $type::default());
        assert_eq!(serde_json::to_value(set).unwrap().as_array().unwrap().len(), 2);
        is_plain(set);
        SET
    }};
}

#[test]
fn maps_and_sets() {
    check_map!(map, Map, fks_map);
    check_set!(set, Set, fks_set);
    let map = check_map!(ordered_map, OrderedMap, fks_ordered_map);
    assert_eq!((map.get_index("b"), map.index(0)), (Some(1), Some((&"a", &1))));
    let set = check_set!(ordered_set, OrderedSet, fks_ordered_set);
    assert_eq!((set.get_index(&'b'), set.index(0)), (Some(1), Some(&'a')));
}

#[test]
fn traits_and_const_lookups() {
    fn count<K: Lookup<Q>, Q: Key + ?Sized>(map: &Map<K, u8>, key: &Q) -> u8 {
        map.get(key).copied().unwrap_or(0)
    }
    macro_rules! each_type {
        ($($type:ty),*) => {$({
            const MAP: Map<$type, u8> = fks::fks_map! { 7 => 1 };
            const _: () = assert!(MAP.get_const(&7).is_some() && MAP.get_const(&8).is_none());
            assert_eq!(count(&MAP, &7), 1);
        })*};
    }
    each_type!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    const BYTES: Set<&[u8]> = fks::fks_set! { b"a" };
    const TRUTH: Set<bool> = fks::fks_set! { true };
    const _: () = assert!(BYTES.contains_const(b"a") && !TRUTH.contains_const(&false));
    assert!(Family::default() == Family::Fast && Family::Fast != Family::Universal);
}
