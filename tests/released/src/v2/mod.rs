//! Format version 2, with indexes and enums as keys: source and packed files from `fks generate`.

mod tables;

use fks::{PackedMap, PackedSet};
use tables::*;

fn zone(key: i16) -> Option<&'static str> {
    match key {
        -900..=-2 => Some("cold"),
        5..=4000 => Some("warm"),
        4001 => Some("hot"),
        _ => None,
    }
}

#[test]
fn shared_blocks_read_whole() {
    let map = PackedMap::<i16, &str>::from_bytes(ZONES.as_bytes()).unwrap();
    let set = PackedSet::<i16>::from_bytes(KEYS.as_bytes()).unwrap();
    let all = || i16::MIN..=i16::MAX;
    assert!(
        all().all(|key| map.get(&key) == zone(key) && set.contains(&key) == zone(key).is_some())
    );
    assert!(
        ZONES.iter().eq(all().filter_map(|key| Some((key, zone(key)?))))
            && KEYS.iter().eq(map.keys())
    );
}

#[test]
fn tuples_read_whole() {
    let map = PackedMap::<(&str, u32), u8>::from_bytes(PAIRS.as_bytes()).unwrap();
    let entries = [(("cold", 70_000), 1), (("warm", 2), 1), (("hot", 3), 2)];
    assert!(
        map.iter().eq(entries) && entries.iter().all(|(key, value)| PAIRS.get(key) == Some(*value))
    );
    assert_eq!(map.get(&("hot", 2)), None);
}

#[test]
fn indexes_and_enums_read() {
    assert_eq!(
        [ZONE_BY_NAME.get(&PackedName::Hot), ZONE_BY_NAME.get(&PackedName::Cold)],
        [Some("hot"), Some("cold")]
    );
    assert_eq!(BY_NUMBER.get(&70_000), ROWS.get(&Name::Cold));
    assert!(BY_GROUP.get(&1).unwrap().map(|row| row.number).eq([70_000, 2]));
    assert_eq!(
        [NAMED.get(&Name::Hot), NAMED.get(&Name::Cold)],
        [Some(&Named { name: Name::Hot }), Some(&Named { name: Name::Cold })]
    );
}
