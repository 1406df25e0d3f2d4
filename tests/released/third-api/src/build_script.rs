use crate::keys::{MOVES, Move, Square};

fks::include_table!(NAMES);
fks::include_table!(GROUPS);
fks::include_table!(LETTERS);
fks::include_table!(SETTINGS);
fks::include_table!(BUILT);

#[test]
fn tables() {
    assert_eq!([NAMES["XEU"], NAME_BY_NUMBER[&0x978], NAME_BY_CODE["xeu"]], ["Euro"; 3]);
    assert!(NAMES_BY_LAND.get("CH").unwrap().eq(&["Swiss franc", "WIR euro"]));
    assert!(GROUPS.contains(&("a", "2")) && !GROUPS.contains(&("", "2")));
    assert_eq!((LETTERS.len(), LETTERS.contains(&'B'), SETTINGS["a"]), (3, true, "b"));
}

fn check(moves: &fks::Map<Move<'static>, usize>, limits: &fks::OrderedSet<Option<u16>>) {
    assert_eq!(MOVES.map(|key| moves[&key]), [0, 1, 2]);
    assert!(!moves.contains_key(&Move::To(Square { file: 'e', rank: 144 })));
    assert_eq!(
        [Some(300), None, Some(44)].map(|key| limits.get_index(&key)),
        [Some(0), Some(1), None]
    );
}

#[test]
fn builders() {
    check(&BUILT, &LIMITS);
}

/// The output of the builders in 0.1.1. Never generate it again.
mod checked_in {
    use uncased::UncasedStr;
    use unicase::{Ascii, UniCase};

    use crate::keys::{Move, Square};

    include!("generated/builders.rs");

    #[test]
    fn builders() {
        super::check(&BUILT, &LIMITS);
        assert!(PAIRS.contains(&("a", 300)) && !PAIRS.contains(&("b", 300)));
        assert!(UNICODE.contains(&UniCase::new("ÉTÉ")) && !UNICODE.contains(&UniCase::new("ete")));
        assert!(ASCII.contains(&Ascii::new("HOST")) && !ASCII.contains(&Ascii::new("hosts")));
        assert!(
            UNCASED.contains(UncasedStr::new("HOST")) && !UNCASED.contains(UncasedStr::new("hos"))
        );
    }
}
