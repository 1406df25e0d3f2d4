//! Keys from the unicase and uncased crates.

use fks::{Map, fks_map};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

use crate::check_map;

#[test]
fn unicase_folds_all_of_unicode() {
    static MAP: Map<UniCase<&str>, u8> = fks_map! {
        UniCase::unicode("Maße") => 1,
        unicase::UniCase::ascii("Kelvin and sixteen more bytes") => 2,
        UniCase::unicode("É") | UniCase::ascii("") => 3,
    };
    for (query, value) in [
        ("MASSE", Some(1)),
        ("maße", Some(1)),
        ("\u{212a}ELVIN AND SIXTEEN MORE BYTES", Some(2)),
        ("é", Some(3)),
        ("", Some(3)),
        ("e", None),
        ("\0", None),
    ] {
        let local = query.to_owned();
        assert_eq!(MAP.get(&UniCase::new(&local)).copied(), value, "{query}");
        assert_eq!(MAP.get(&query.into()).copied(), value, "{query}");
    }
}

#[test]
fn ascii_wrappers_fold_only_ascii() {
    static ASCII: Map<(Ascii<&str>, u8), u8> = fks_map! { (Ascii::new("Éa"), 1) => 1 };
    let uncased: Map<&UncasedStr, u8> = fks_map! { UncasedStr::new("Éa") => 1 };
    for (query, value) in [("ÉA", Some(&1)), ("éa", None)] {
        assert_eq!(ASCII.get(&(Ascii::new(query), 1)), value);
        assert_eq!(uncased.get(query.into()), value);
    }
    check_map!(Ascii<&str>, { Ascii::new("a"), Ascii::new("a\0") }, misses: [Ascii::new("b")]);
}
