//! Literal keys of every type.

use std::sync::atomic::{AtomicU32, Ordering};

use fks::{Map, Set, fks_map, fks_set};

use crate::check_map;

#[test]
fn integers_need_no_suffix() {
    check_map!(u8, { 0, 1, 255, b'a', 0x10, 7u8 }, misses: [2, 254]);
    check_map!(u64, { 0, 80, 0xffff_ffff_ffff_ffff, 0o17, 0b11 }, misses: [1, 1 << 32]);
    check_map!(i8, { -128, -1, -0, 127 }, misses: [1, -127]);
    check_map!(isize, { -1, 1, -1000isize }, misses: [0, 1000]);
    check_map!(u128, { 0, 340282366920938463463374607431768211455 }, misses: [u64::MAX.into()]);
    check_map!(i128, { -170141183460469231731687303715884105728, -1, 0 }, misses: [i128::MAX, 1 << 64]);
}

#[test]
fn chars_and_bools() {
    check_map!(char, { 'a', '\n', '\'', '\u{10ffff}', 'é' }, misses: ['b', '\0']);
    check_map!(bool, { true }, misses: [false]);
}

#[test]
fn strings_in_every_spelling() {
    check_map!(
        &str,
        { "", "\0", "a", "a\0", "\x62", "\u{e9}", r#"raw "\n""#, "one \
           line", "a key that is longer than sixteen bytes" },
        misses: ["\0\0", "one  line", "a key that is longer than sixteen bytez"]
    );
}

#[test]
fn byte_strings_mix_with_arrays() {
    check_map!(&[u8], { b"", b"\xff", br"\n", &[1, 2], &[b'a', 98, 99], &[0] }, misses: [b"ab", &[1]]);
    check_map!(&[u8], { &[1, 2], &[], &[3] }, misses: [b"ab", &[1]]);
    check_map!([u8; 2], { *b"ab", [1, 2], [3u8, 4] }, misses: [[2, 1]]);
    check_map!([u8; 2], { [1, 2], [255, 0] }, misses: [[2, 1]]);
    check_map!(&[u8; 2], { b"ab", &[1, 2] }, misses: [b"ba"]);
}

#[test]
fn arrays_and_slices() {
    check_map!([&u8; 2], { [&1u8, &b'a'] }, misses: [[&1, &2]]);
    check_map!([i16; 2], { [-1, 2], [2, -1] }, misses: [[1, 2]]);
    check_map!(&[u32], { &[], &[0], &[0, 0], &[70_000] }, misses: [&[0, 0, 0]]);
    check_map!(&[&str], { &["a", "b"], &["ab"], &["", "ab"] }, misses: [&["ab", ""]]);
    check_map!([[u8; 1]; 2], { [[1u8], [2]], [*b"a", *b"b"] }, misses: [[[2], [1]]]);
}

#[test]
fn an_array_key_is_found_by_an_array_or_a_slice() {
    static MAP: Map<[u8; 2], u8> = fks_map! { *b"ab" => 1 };
    assert_eq!(MAP.get(b"ab"), Some(&1));
    assert_eq!(MAP.get(&b"abc"[..2]), Some(&1));
    assert_eq!(MAP.get(&b"abc"[..]), None);
    assert_eq!(MAP.get(&Vec::from("ab")), Some(&1));
    assert_eq!(MAP[b"ab"], 1);
}

#[test]
fn tuples() {
    check_map!((&str, &str), { ("x", "yz"), ("xy", "z"), ("", "xyz") }, misses: [("xyz", "")]);
    check_map!((u8,), { (1,), (200,) }, misses: [(2,)]);
    check_map!((&[u8], (i8, char)), { (b"a", (-1, 'a')), (&[1, 2], (1, 'b')) }, misses: [(b"a", (1, 'a'))]);
    check_map!(
        (u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, &str),
        { (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, "a"), (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, "b") },
        misses: [(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, "c")]
    );
}

#[test]
fn a_query_may_borrow_a_local() {
    static WORDS: Set<&str> = fks_set! { "a" };
    static PAIRS: Set<(&str, u8)> = fks_set! { ("a", 1) };
    let local = String::from("a");
    let kept: &'static str = WORDS.get_key(&local).unwrap();
    assert!(PAIRS.contains(&(local.as_str(), 1)));
    assert!(!PAIRS.contains(&(local.as_str(), 2)));
    drop(local);
    assert_eq!(kept, "a");
}

#[test]
fn only_ascii_letters_lose_their_case() {
    static TEXT: Set<&str> =
        fks_set! { #![ignore_ascii_case] "@", "[", "É", "Content-Security-Policy" };
    static BYTES: Set<&[u8]> = fks_set! { #![ignore_ascii_case] b"Ab", &[67] };
    assert_eq!(TEXT.get_key("content-SECURITY-policy"), Some(&"Content-Security-Policy"));
    assert!(TEXT.contains("@") && TEXT.contains("É"));
    assert!(!TEXT.contains("`") && !TEXT.contains("{") && !TEXT.contains("é"));
    assert!(BYTES.contains(b"aB") && BYTES.contains(b"c") && !BYTES.contains(b"a"));
}

#[test]
fn options_change_the_table_but_not_its_answers() {
    check_map!(&str, { #![seed = 7] #![c = 10] #![family = "universal"] } { "a", "b", "c" }, misses: ["d"]);
    check_map!(u32, { #![c = 2] #![family = fks::Family::Fast] } { 1, 1000 }, misses: [2]);
    let order = |set: Set<u8>| set.iter().copied().collect::<Vec<_>>();
    let first =
        order(fks_set! { #![family = universal] #![seed = 1] 1, 9, 17, 40, 77, 90, 130, 200 });
    let again =
        order(fks_set! { #![family = universal] #![seed = 1] 1, 9, 17, 40, 77, 90, 130, 200 });
    let other =
        order(fks_set! { #![family = universal] #![seed = 2] 1, 9, 17, 40, 77, 90, 130, 200 });
    assert_eq!(first, again);
    assert_ne!(first, other);
}

#[test]
fn values_may_be_maps_or_have_destructors() {
    pub const NESTED: Map<&str, Map<u8, char>> =
        fks_map! { "a" => fks_map! { 1 => 'x' }, "b" => fks_map! {} };
    static COUNT: AtomicU32 = AtomicU32::new(5);
    static LISTS: Map<u8, Vec<u8>> = fks_map! { 1 | 2 => Vec::new() };
    static COUNTS: Map<u8, (String, &AtomicU32)> = fks_map! { u8::MAX => (String::new(), &COUNT) };
    assert_eq!(NESTED["a"][&1], 'x');
    assert!(NESTED["b"].is_empty());
    assert_eq!((LISTS.get(&2), LISTS.get(&3)), (Some(&Vec::new()), None));
    COUNTS[&255].1.fetch_add(1, Ordering::Relaxed);
    assert_eq!(COUNT.load(Ordering::Relaxed), 6);
}

#[test]
fn values_may_name_a_generic_parameter() {
    fn table<T: Default + 'static, const N: usize>() -> Map<u8, (usize, fn() -> T)> {
        fks_map! { 1 => (N, T::default), #[cfg(test)] u8::MAX => (N + 1, T::default) }
    }
    fn literal<const N: usize>() -> Map<&'static str, usize> {
        fks_map! { "n" => N }
    }
    let (n, make) = table::<String, 3>()[&255];
    assert_eq!((n, make()), (4, String::new()));
    assert_eq!((literal::<1>()["n"], literal::<2>()["n"]), (1, 2));
}
