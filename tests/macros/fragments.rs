//! Fragments that a `macro_rules!` forwards keep their meaning.

use fks::{OrderedMap, fks_match, fks_ordered_map};

mod path {
    pub const C: i8 = 0;
}

const A: i8 = 1;
const B: i8 = 2;

const fn constant<const TRUTH: bool>() -> bool {
    TRUTH
}

/// Writes each expression as an arm and as a value, and compares both with the expression itself.
macro_rules! same_everywhere {
    ($({ $($expression:tt)+ })+) => {$(
        let expected = $($expression)+;
        assert_eq!(fks_match!(1, { 1 => $($expression)+, _ => unreachable!() }), expected);
        assert_eq!(fks_match!(1, { 0 => unreachable!(), _other => $($expression)+ }), expected);
        let map: OrderedMap<u8, _> = const { fks_ordered_map! { 1 => $($expression)+, 2 => $($expression)+ } };
        assert!(map.values().eq([&expected; 2]));
    )+};
}

#[test]
fn expressions_stay_whole() {
    macro_rules! with {
        ($either:expr, $block:expr, $negative:literal, $sum:expr, $truth:expr) => {
            same_everywhere! {
                { if false && $either { 1 } else { 2 } }
                { $block }
                { 2 * $block }
                { $negative.pow(2) }
                { if let $negative..=0 = -1 { 1 } else { 2 } }
                { size_of::<[u8; $sum * 2]>() }
                { constant::<$truth>() }
            }
        };
    }
    with!(A < B || B > self::path::C, { 3 } - 1, -3i8, 1 + 1, true);
}

#[test]
fn types_paths_and_patterns_stay_whole() {
    struct Wrapper<T>(T);
    macro_rules! with {
        ($type:ty, $life:lifetime, $some:path, $wrapper:path, $range:pat) => {
            same_everywhere! {
                { size_of::<&$life str>() }
                { A as $type < 2 }
                { (A as $type) << 2 }
                { if let $some(n) = Some(4) { n } else { 0 } }
                { $wrapper(5).0 }
                { if let &$range = &7 { 1 } else { 2 } }
            }
        };
    }
    with!(usize, 'static, Option::Some, Wrapper<u8>, 1 | 7..=9);
}

#[test]
fn labels_and_patterns_of_arms_may_be_forwarded() {
    macro_rules! leave {
        ($subject:expr, $label:lifetime, $range:pat) => {
            $label: loop {
                fks_match!(&$subject, { 0 => break $label 5, &$range => break $label 6, _ => break 7 })
            }
        };
    }
    assert_eq!([0, 1, 3, 9].map(|n| leave!(n, 'out, 1 | 3..=4)), [5, 6, 6, 7]);
}
