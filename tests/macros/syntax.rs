//! Where an entry ends, and what it may hold.

use fks::{Map, OrderedMap, Set, fks_map, fks_ordered_map, fks_set};

use crate::check_map;

struct Pair<A, B>(A, B);

impl<A, B> Pair<A, B> {
    const SIZE: u32 = size_of::<Self>() as u32;
}

trait Second<A, B> {
    type Is;
    const VALUE: u32 = 9;
}

impl<A, B> Second<A, B> for () {
    type Is = B;
}

#[test]
fn commas_may_hide_in_values() {
    const TWO: u32 = 2;
    static MAP: OrderedMap<u8, u32> = fks_ordered_map! {
        0 => Pair::<u8, u8>::SIZE,
        1 => <() as Second<u8, fn(u8) -> u8>>::VALUE,
        2 => 3u8 as <() as Second<u8, u32>>::Is,
        3 => if 1 < TWO { 4 } else { 5 },
        4 => if TWO > 3 { 4 } else { 5 },
        5 => 1 << TWO,
        6 => 64 >> TWO,
        7 => 1 | TWO,
        8 => 4 | TWO,
        9 => match TWO { 1 => 0, _ => 7 },
        10 => 'found: { if TWO == 2 { break 'found 8 } 0 },
        11 => (1, (2, 3)).1.1,
        12 => size_of::<Pair<Pair<u8, u8>, u8>>() as u32
    };
    assert!(MAP.values().eq(&[2, 9, 3, 4, 5, 4, 16, 3, 6, 7, 8, 3, 3]));
}

#[test]
fn a_comparison_after_a_cast_opens_no_generic_arguments() {
    const K: u16 = 2;
    const L: u16 = 5;
    static KEYS: Set<bool> = fks_set! { K as u8 <= 3, K > L };
    static VALUES: OrderedMap<u8, bool> =
        fks_ordered_map! { 0 => K as usize <= 3 && K > 0, 1 => K as u8 <= 1, 2 => L > K };
    assert!(KEYS.len() == 2 && KEYS.contains(&true) && KEYS.contains(&false));
    assert!(VALUES.values().eq(&[true, false, true]));
}

#[test]
fn a_key_may_hold_a_pattern_or_a_gate() {
    static KEYS: Set<u8> = fks_set! { if let 1 | 2 = 2 { 3 } else { 4 } | 5 };
    static LISTS: Set<&[u16]> = fks_set! { &[#[cfg(any())] 1, 2] };
    assert!((0..9).filter(|key| KEYS.contains(key)).eq([3, 5]));
    assert!(LISTS.contains(&[2]) && !LISTS.contains(&[1, 2]));
}

#[test]
fn values_may_be_closures() {
    static MAP: Map<&str, fn(u8, u8) -> Result<u8, ()>> = fks_map! {
        "or" => |a, b| Ok(a | b),
        "typed" => |a: u8, _: u8| -> Result<u8, ()> { Ok(a) },
        "moved" => move |_, b| Ok(b),
    };
    assert_eq!(["or", "typed", "moved"].map(|name| MAP[name](1, 2)), [Ok(3), Ok(1), Ok(2)]);
}

#[test]
fn alternatives_share_a_value_and_keep_their_order() {
    static MAP: OrderedMap<i8, char> =
        fks_ordered_map! { | 3 | -1 => 'a', (1 | 4) => 'b', 2 => 'c' };
    static SET: Set<&str> = fks_set! { "a" | "b", "c" };
    assert!(MAP.entries().eq([(&3, &'a'), (&-1, &'a'), (&5, &'b'), (&2, &'c')]));
    assert!(SET.len() == 3 && SET.contains("b"));
}

#[test]
fn keys_may_be_forwarded_or_in_parentheses() {
    macro_rules! forward {
        ($a:expr, $b:literal, $c:tt, $d:pat, $e:literal) => {
            (fks_set! { $a, $b, $c, $d }, fks_set! { $e, -$e + 1 })
        };
    }
    let (words, numbers): (Set<&str>, Set<i8>) = forward!("a", "b", "c", "d" | "e", -5);
    assert!(["a", "b", "c", "d", "e"].into_iter().all(|word| words.contains(word)));
    assert!(numbers.contains(&-5) && numbers.contains(&6));
    #[allow(unused_parens)]
    {
        check_map!(&str, { ("a"), ("b") }, misses: ["c"]);
    }
}

#[test]
fn a_forwarded_expression_keeps_its_precedence() {
    macro_rules! doubled {
        ($sum:expr, $type:ty, $path:path) => {
            fks_map! { $sum * 2 => $sum * 3, 0 => 1u8 as $type, 1 => <$type>::MAX, 2 => $path(0) }
        };
    }
    static MAP: Map<u8, u32> = doubled!(1 + 1, core::primitive::u32, u32::count_zeros);
    assert_eq!([4, 0, 1, 2].map(|key| MAP[&key]), [6, 1, u32::MAX, 32]);
}

#[test]
fn a_forwarded_expression_keeps_its_precedence_in_every_place() {
    macro_rules! plus_one {
        ($number:expr) => {
            fks_map! { $number + 1 => $number + 1 }
        };
    }
    macro_rules! tables {
        ($sum:expr, $either:expr, $range:path) => {
            static TWICE: Map<u8, u8> = plus_one!($sum * 2);
            static TUPLES: Set<(u8, u8)> = fks_set! { ($sum * 2, 0) };
            static BRACES: OrderedMap<u8, u8> = fks_ordered_map! {
                0 => if !$either { 1 } else { 2 },
                1 => match 2 * $sum { 4 => 4, _ => 0 },
                2 => $range { start: 6, end: 7 }.start,
            };
        };
    }
    tables!(1 + 1, cfg!(test) || cfg!(test), std::ops::Range::<u8>);
    assert_eq!(TWICE.get(&5), Some(&5));
    assert_eq!(TUPLES.get_key(&(4, 0)), Some(&(4, 0)));
    assert!(BRACES.values().eq(&[2, 4, 6]));
}

#[test]
#[deny(deprecated, unfulfilled_lint_expectations)]
fn a_lint_level_covers_the_key_and_the_value() {
    #[deprecated]
    const OLD: u8 = 1;
    static MAP: OrderedMap<u8, u8> = fks_ordered_map! {
        #[allow(deprecated)]
        OLD => 4,
        #[expect(deprecated)]
        2 => OLD,
        #[cfg_attr(test, allow(deprecated))]
        #[rustfmt::skip]
        3 => OLD + 1,
    };
    assert!(MAP.entries().eq([(&1, &4), (&2, &1), (&3, &2)]));
}

#[test]
fn values_coerce_to_the_declared_type() {
    static CALLS: Map<u8, (Option<fn(&str) -> &str>, &[u8])> = fks_map! {
        0 => (Some(str::trim), b"ab"),
        1 | 2 => (Some(|text| &text[1..]), &[]),
        #[cfg(test)]
        u8::MAX => (None, &[7]),
    };
    static SHOWN: Map<u8, &(dyn std::fmt::Display + Sync)> = fks_map! { 0 => &1, 1 => &"a" };
    assert_eq!([0, 2].map(|key| CALLS[&key].0.unwrap()("a ")), ["a", " "]);
    assert_eq!([0, 1, 255].map(|key| CALLS[&key].1.len()), [2, 0, 1]);
    assert_eq!(format!("{}{}", SHOWN[&0], SHOWN[&1]), "1a");
}

#[test]
fn entries_may_have_comments_and_lint_levels() {
    static MAP: Map<u8, u8> = fks_map! {
        /// Wraps.
        #[allow(overflowing_literals)]
        200 => 1 + 257,
    };
    assert_eq!(MAP[&200], 2);
}

#[test]
fn a_table_needs_no_declared_type() {
    const A: u8 = 1;
    assert_eq!(fks_map! { "a" => 1 }.get("a"), Some(&1));
    assert_eq!(fks_map! { A => 'a', 2 => 'b' }.get(&2), Some(&'b'));
}
