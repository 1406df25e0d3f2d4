//! Generated code must raise no warning here.

#![no_std]
#![forbid(unsafe_code, deprecated, unreachable_patterns)]
#![deny(warnings, clippy::pedantic, clippy::nursery, unused_qualifications, unreachable_pub)]

mod awkward;

pub use awkward::AWKWARD;
pub use tables::{self, Map, fks_map, fks_match};
use test_keys::{Cell, Shape, Side, Word};

#[derive(Debug, PartialEq, Eq, tables::Key)]
#[fks(crate_path = tables)]
pub enum Direction {
    Up = -1,
    Down,
    #[deprecated]
    Sideways,
}

#[derive(tables::Key)]
#[fks(crate_path = "::tables")]
pub struct Name<'a>(pub &'a str);

tables::include_table!("COMPUTED");

/// A builder's `i32` keys are all found under a type that holds them, and do not compile under one
/// that does not.
///
/// ```
/// static WIDE: tables::Set<(i16, [u32; 2])> = include!(concat!(env!("OUT_DIR"), "/wide.rs"));
/// assert!(WIDE.contains(&(-200, [80, 70_000])));
/// ```
///
/// ```compile_fail
/// #![allow(overflowing_literals)]
/// static NARROW: tables::Set<(i16, [u16; 2])> = include!(concat!(env!("OUT_DIR"), "/wide.rs"));
/// ```
///
/// ```compile_fail
/// #![allow(overflowing_literals)]
/// static NARROW: tables::Set<(i8, [u32; 2])> = include!(concat!(env!("OUT_DIR"), "/wide.rs"));
/// ```
#[cfg(doctest)]
struct Narrowing;

#[derive(tables::Key)]
#[fks(crate_path = tables)]
pub enum Move<'a> {
    Stay,
    #[deprecated]
    Step {
        to: Direction,
        by: Option<Name<'a>>,
    },
}

pub static LITERALS: Map<u32, &str> = fks_map! { 1 | 1_000_000 => "a", #[cfg(test)] 2 => "b" };
pub static CONSTANTS: tables::Set<(Direction, [Name; 1])> =
    tables::fks_set! { (Direction::Up, [Name("a")]) };

#[must_use]
pub fn classify(word: &str, number: u8) -> usize {
    fks_match!(word, { "a" | "b" => 1, other => other.len() })
        + fks_match!(number, { 200 => 10, _ => 20 })
}

#[must_use]
pub const fn weigh(pair: (u8, char), is_heavy: bool) -> u32 {
    let (number, _) = pair;
    fks_match!(number, { 0 => 1, n @ (1 | 2) if is_heavy => n as u32, 1.. => 0 })
        + fks_match!(pair.1, { 'a' => 10, 'b'..='z' => 20, other => other as u32 })
}

#[cfg(test)]
mod tests {
    use uncased::UncasedStr;
    use unicase::{Ascii, UniCase};

    use super::*;

    #[test]
    fn macros_work_under_another_name() {
        assert_eq!((LITERALS[&1_000_000], LITERALS[&2]), ("a", "b"));
        assert!(CONSTANTS.contains(&(Direction::Up, [Name("a")])));
        assert!(!CONSTANTS.contains(&(Direction::Down, [Name("a")])));
        assert_eq!((classify("b", 200), classify("abc", 0)), (11, 23));
        assert_eq!((weigh((2, 'a'), true), weigh((2, 'c'), false)), (12, 20));
    }

    #[test]
    fn integers_take_the_declared_type() {
        for n in 0..100_000_u64 {
            let root = (n.isqrt().pow(2) == n && n < 90_000).then(|| n.isqrt());
            assert_eq!(SQUARES.get(&n).copied().map(u64::from), root);
        }
        assert!((0..=u16::MAX).filter(|port| PORTS.contains(port)).eq([80, 443, 65535]));
        assert!([i128::MIN, -100_000, i128::MAX].iter().all(|key| EXTREMES.contains(key)));
    }

    #[test]
    fn text_stays_text() {
        assert!(TEXT.iter().eq(&AWKWARD));
        for (at, text) in AWKWARD.into_iter().enumerate() {
            assert_eq!(TEXT.get_index(text), Some(at));
            assert!(BYTES.contains(text.as_bytes()));
        }
        assert!(!TEXT.contains("x") && !BYTES.contains(b"x") && !EMPTY.contains(""));
    }

    #[test]
    fn compound_keys_are_found() {
        assert!(ARRAYS.contains(&[0, 255]) && ARRAYS.contains(b"\"\\") && !ARRAYS.contains(b"ab"));
        assert!(LISTS.contains(&[1, 200]) && LISTS.contains(&[]) && !LISTS.contains(&[1]));
        assert!(TUPLES.contains(&(('\'',), true, [-128])));
    }

    #[test]
    fn a_builder_takes_keys_behind_smart_pointers() {
        assert!(BOXED.contains("a") && !BOXED.contains("b") && COWS.contains("b"));
        assert!(SHARED.contains(&("a", &[1][..])) && !SHARED.contains(&("a", &[2][..])));
    }

    #[test]
    fn case_is_ignored_as_asked() {
        assert_eq!((WORDS.get("LOOP"), WORDS.get_index("fn")), (Some(&Direction::Up), Some(1)));
        let is_borrowed = |text| BORROWED.contains(&Some(&[Ascii::new(text)][..]));
        assert_eq!(["A", "b"].map(is_borrowed), [true, false]);
        assert!(["MASSE", "A\0"].into_iter().all(|key| UNICODE.contains(&UniCase::new(key))));
        for (query, found) in [("ÉA", true), ("éa", false)] {
            assert_eq!(ASCII.contains(&Ascii::new(query)), found);
            assert_eq!(UNCASED.contains(UncasedStr::new(query)), found);
        }
    }
}

#[test]
fn a_builder_takes_derived_keys() {
    let has = |side, r#box| CELLS.contains(&Cell { side, r#box });
    assert!((0..11_000).all(|at| has(Side::Left, at) == (at < 10_500) && !has(Side::Right, at)));
    for shape in test_keys::SHAPES {
        assert!(OWN.contains(&(shape, Some(300))) && !OWN.contains(&(shape, None)));
    }
    let is_typo = |text| TYPOS.contains(&Word(unicase::UniCase::new(text)));
    assert_eq!(["MASSE", "Teh", "the"].map(is_typo), [true, true, false]);
}
