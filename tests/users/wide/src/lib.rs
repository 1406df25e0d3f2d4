//! On a 64-bit target, every number here arrives unchanged. On a narrower one, each fails the build.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]
#![cfg_attr(not(test), allow(dead_code))]

use test_keys::Shape;

#[derive(fks::Key)]
struct Id(usize);

pub struct Size {
    v: usize,
}

fks::include_table!(PLAIN_VALUE);
fks::include_table!(PACKED_VALUE);
fks::include_table!(PLAIN_KEY);
fks::include_table!(PACKED_KEY);
fks::include_table!(PLAIN_OPTION);
fks::include_table!(PACKED_OPTION);
fks::include_table!(PACKED_ROWS);
fks::include_table!(OWN_STRUCT);
fks::include_table!(EXPRESSION);
fks::include_table!(BUILT);

static OPTION_KEY: fks::Set<Option<usize>> = fks::fks_set! { None, Some(5000000011) };
static DERIVED_KEY: fks::Set<Id> = fks::fks_set! { Id(1), Id(5000000012) };

#[must_use]
pub fn local_value(key: &str) -> Option<usize> {
    let table = fks::fks_map! { "a" => Size { v: 1 }, "b" => Size { v: 5000000013 } };
    table.get(key).map(|size| size.v)
}

#[must_use]
pub fn is_arm(number: usize) -> bool {
    fks::fks_match!(number, { 1 | 5000000014 => true, _ => false })
}

#[test]
fn numbers_arrive_unchanged() {
    let base = 5_000_000_000;
    assert_eq!((PLAIN_VALUE["b"], PACKED_VALUE.get("b")), (base, Some(base + 1)));
    assert_eq!((PLAIN_KEY[&(base + 2)], PACKED_KEY.get(&(base + 3))), ("b", Some("b")));
    assert_eq!(PLAIN_OPTION["b"], Some(-5_000_000_004));
    assert_eq!(PACKED_OPTION.get("b"), Some(Some(-5_000_000_005)));
    assert!(PACKED_ROWS.get("a").unwrap().iter().map(|row| row.v).eq([1, base + 6]));
    assert_eq!((OWN_STRUCT["a"].v, EXPRESSION["a"]), (base + 7, Some(base + 8)));
    assert!(BUILT_KEY.contains(&Shape::Nested { pair: (0, [0]), size: base + 9 }));
    assert_eq!([BUILT_VALUE[&1], BUILT_VALUE[&2]], [[(300, 1)], [(1, base + 10)]]);
    assert!(OPTION_KEY.contains(&Some(base + 11)) && !OPTION_KEY.contains(&Some(base)));
    assert!(DERIVED_KEY.contains(&Id(base + 12)) && !DERIVED_KEY.contains(&Id(base)));
    assert_eq!((local_value("b"), local_value("c")), (Some(base + 13), None));
    assert!(is_arm(base + 14) && !is_arm(base));
}
