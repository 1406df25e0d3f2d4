use fks::{Map, Set, fks_map, fks_match, fks_set};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

#[derive(fks::Key)]
enum Direction {
    Up = -1,
    Down = 1,
}

#[derive(fks::Key)]
#[fks(crate_path = ::fks)]
struct Name<'a>(&'a str);

#[test]
fn key_forms() {
    const OK: u16 = 200;
    static TEXT: Map<&str, u8> = fks_map! {
        #![ignore_ascii_case]
        #![seed = 7]
        #![c = 2]
        #![family = universal]
        "a" | "b" => 1,
        #[cfg(any())]
        "a" => missing(),
        #[allow(unused)]
        concat!("c", "d") => 2,
    };
    static NUMBERS: Set<u16> = fks_set! { OK, 0x10, u16::MAX, (1 | 2) };
    static ARRAYS: Set<[u8; 2]> = fks_set! { *b"ab", [1, 2] };
    static SLICES: Set<&[&str]> = fks_set! { &["a", "b"] };
    static TUPLES: Set<(&str, i8, Direction)> =
        fks_set! { ("a", -1, Direction::Up), ("a", 0, Direction::Down) };
    static NAMES: Set<Name> = fks_set! { Name("a") };
    static NESTED: Map<u8, Set<u8>> = fks_map! { b'a' => fks_set! { 1 } };
    static FOLDED: Set<UniCase<&str>> = fks_set! { UniCase::unicode("É"), UniCase::ascii("a") };
    static ASCII: Set<Ascii<&str>> = fks_set! { Ascii::new("a") };
    static UNCASED: Set<&UncasedStr> = fks_set! { UncasedStr::new("a") };

    assert_eq!(["B", "CD", "e"].map(|key| TEXT.get(key)), [Some(&1), Some(&2), None]);
    assert_eq!([200, 16, 3, 1].map(|key| NUMBERS.contains(&key)), [true, true, true, false]);
    assert!(ARRAYS.contains(&b"ab"[..]) && SLICES.contains(&["a", "b"][..]));
    assert!(
        TUPLES.contains(&("a", -1, Direction::Up)) && !TUPLES.contains(&("a", -1, Direction::Down))
    );
    assert!(NAMES.contains(&Name(&String::from("a"))) && NESTED[&b'a'].contains(&1));
    assert!(FOLDED.contains(&UniCase::new("é")) && ASCII.contains(&Ascii::new("A")));
    assert!(UNCASED.contains(UncasedStr::new("A")));
}

#[test]
fn match_forms() {
    fn count(word: String) -> Option<u32> {
        Some(fks_match!(word, {
            #![ignore_ascii_case]
            "one" => 1,
            "two" | "pair" if true => { 2 }
            #[cfg(any())]
            "one" => missing(),
            "none" => return None,
            _ => "9".parse().ok()?,
        }))
    }
    assert_eq!(
        ["ONE", "pair", "none", "x"].map(|word| count(word.into())),
        [Some(1), Some(2), None, Some(9)]
    );
    const TEN: u8 = 10;
    let size = |n: u8| fks_match!(n, { 1 => 0, small @ (2 | 3) => small, 4..=6 | TEN => 7, other => other });
    assert_eq!([1, 3, 5, 10, 99].map(size), [0, 3, 7, 7, 99]);
    assert!(
        fks_match!(&b"a"[..], { b"a" => true, _ => false })
            && fks_match!(&'a', { 'a' => true, _ => false })
    );
}

#[test]
fn a_subject_takes_its_type_from_the_literals() {
    assert_eq!(fks_match!(dbg!("5".parse().unwrap()), { 5u8 => 1, _ => 0 }), 1);
    let mut pair = (Default::default(), ());
    assert_eq!(fks_match!(pair.0, { 0 => 1, _ => 0 }), 1);
    pair.0 = 7u16;
    assert_eq!(pair.0, 7);
}

#[test]
#[deny(unfulfilled_lint_expectations)]
fn bindings_beside_literals_are_linted() {
    #[expect(unused_variables)]
    let unused = fks_match!(1u8, { n @ 1 => 0, _ => 1 });
    #[expect(unused_mut)]
    let unchanged = fks_match!(1u8, { mut n @ 1 => n, _ => 0 });
    assert_eq!([unused, unchanged], [0, 1]);
}
