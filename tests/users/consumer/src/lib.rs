//! Nothing here can name `fks`.

#![cfg(test)]

use test_library::{Direction, Map, fks_map, fks_match, tables};

#[derive(tables::Key)]
#[fks(crate_path = test_library::tables)]
struct Id(u8);

#[test]
fn re_exported_macros_work() {
    static WORDS: Map<&str, u8> = fks_map! { "a" => 1, #[cfg(any())] "b" => 2 };
    static PAIRS: Map<(Direction, Id), u8> = fks_map! { (Direction::Up, Id(1)) => 3 };
    assert_eq!((WORDS.get("a"), WORDS.get("b")), (Some(&1), None));
    assert_eq!(PAIRS[&(Direction::Up, Id(1))], 3);
    assert_eq!(fks_match!("A".to_lowercase(), { "a" => 1, _ => 2 }), 1);
}
