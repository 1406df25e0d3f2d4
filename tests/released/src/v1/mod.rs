//! Format version 1: source from `fks generate` and a builder, and a packed file of each layout.
//!
//! Entry i has the value i, and the key that one of the functions below gives.

mod tables;

use std::collections::BTreeMap;

use fks::packed::List;
use fks::{OrderedSet, PackedMap, PackedSet};
use tables::*;

static COMPUTED: OrderedSet<(&str, i16, [i16; 2])> = include!("computed.rs");

fn text(i: u16) -> String {
    format!("{}{i}", "Ké".repeat(usize::from(i) % 8))
}

fn short(i: u16) -> String {
    format!("k{i}")
}

fn long(i: u16) -> String {
    format!("A/shared/Prefix/{}{i}/suffix", "x".repeat(usize::from(i) % 30))
}

fn sparse(i: u16) -> i64 {
    i64::from(i).pow(2) * 1009 - 5000
}

fn dense(i: u16) -> u8 {
    i as u8 * 2 + 7
}

/// Checks that `$table` has exactly the first `$count` keys, and misses as many more.
macro_rules! assert_whole {
    ($table:expr, $key:ident, $count:expr) => {{
        let expected: BTreeMap<_, _> = (0..$count).map(|i| ($key(i).to_string(), i)).collect();
        let entries = $table.iter().map(|(key, value)| (key.to_string(), value + 0));
        assert_eq!(entries.collect::<BTreeMap<_, _>>(), expected);
        for i in 0..2 * $count {
            assert_eq!($table.get(&$key(i)).map(|value| value + 0), (i < $count).then_some(i));
        }
    }};
}

/// The same for a packed table, both as it is embedded and as it opens from its file's bytes.
macro_rules! assert_packed_whole {
    ($table:ident, $type:ty, $key:ident, $count:expr) => {
        assert_whole!($table, $key, $count);
        let opened = PackedMap::<$type, u16>::from_bytes($table.as_bytes()).unwrap();
        assert_whole!(opened, $key, $count);
    };
}

#[test]
#[allow(clippy::identity_op, reason = "`+ 0` takes a number or a reference alike")]
fn every_layout_reads_whole() {
    assert_whole!(FEW, text, 9);
    assert_whole!(MANY, text, 260);
    assert_whole!(LONG, long, 12);
    assert_whole!(WIDE, sparse, 260);
    assert_whole!(DENSE, dense, 12);
    assert_whole!(UNIVERSAL, text, 9);

    assert_packed_whole!(PACKED_FEW, &str, text, 9);
    assert_packed_whole!(PACKED_MANY, &str, short, 130);
    assert_packed_whole!(PACKED_LONG, &str, long, 12);
    assert_packed_whole!(PACKED_WIDE, &str, short, 130);
    assert_packed_whole!(PACKED_DENSE, u8, dense, 12);
    assert_packed_whole!(PACKED_SPARSE, i64, sparse, 12);
    assert_packed_whole!(PACKED_UNIVERSAL, &str, text, 9);
    assert_packed_whole!(PACKED_UNIVERSAL_SPARSE, i64, sparse, 12);
}

#[test]
fn order_and_case_hold() {
    assert!(LONG.values().copied().eq(0..12) && PACKED_LONG.values().eq(0..12));
    assert!(PACKED_WIDE.values().eq(0..130));
    let shouted = long(11).to_uppercase();
    assert_eq!([LONG.get(&shouted).copied(), PACKED_LONG.get(&shouted)], [Some(11); 2]);
}

#[test]
fn sets_read_whole() {
    let opened = PackedSet::<&str>::from_bytes(PACKED_SET.as_bytes()).unwrap();
    assert_eq!([SET.len(), opened.len(), COMPUTED.len()], [9, 9, 5]);
    for i in 0..20 {
        assert_eq!([SET.contains(&text(i)), opened.contains(&text(i))], [i < 9; 2]);
        let (name, number) = (format!("key {i}"), i as i16);
        let found = COMPUTED.get_index(&(name.as_str(), -number, [number, 7]));
        assert_eq!(found, (i < 5).then_some(i.into()));
    }
}

#[test]
fn every_kind_of_value_reads() {
    type Value<'a> =
        (&'a str, &'a [u8], f64, f32, char, bool, i128, List<'a, List<'a, u16>>, Option<&'a str>);
    let opened = PackedMap::<&str, Value>::from_bytes(PACKED_VALUES.as_bytes()).unwrap();
    let lists = [vec![1, 300], vec![]];
    let expected = [
        ("a", ("é", &b"bytes"[..], -1.5, 0.25f32, 'ü', true, i128::MIN, &lists[..], Some("é"))),
        ("", ("", &[], 0.0, 1e30, 'a', false, 5, &[], None)),
    ];
    assert_eq!(opened.len(), expected.len());
    for (key, value) in expected {
        assert_eq!(format!("{:?}", opened.get(key)), format!("{:?}", Some(value)));
    }
    assert_eq!(ROWS.get("a"), Some(&Row { text: "é", other: Some("é") }));
}
