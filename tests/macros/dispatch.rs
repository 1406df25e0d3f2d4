//! `fks_match!`, with `match` as its oracle.

use std::borrow::Cow;

use fks::fks_match;

/// Gives the same arms to both, under each family.
macro_rules! same_as_match {
    ($subjects:expr, { $($arms:tt)* }) => {
        for subject in $subjects {
            let expected = match subject { $($arms)* };
            assert_eq!(fks_match!(subject, { $($arms)* }), expected, "{subject:?}");
            assert_eq!(fks_match!(subject, { #![family = universal] $($arms)* }), expected);
        }
    };
}

#[test]
fn strings_of_every_length() {
    let long = "a key that is longer than sixteen bytes";
    let near = "a key that is lOnger than sixteen bytes";
    same_as_match!((0..=long.len()).map(|len| &long[..len]).chain([near, "b", "\0"]), {
        "" => 0,
        "a" | "b" => 1,
        "a key that is lo" => 2,
        "a key that is longer than sixteen bytes" => 3,
        _ => 4,
    });
}

#[test]
fn many_arms_keep_their_own_bodies() {
    macro_rules! many {
        ($($key:literal)*) => {
            let pairs = ('a'..='z').flat_map(|a| ('a'..='z').map(move |b| format!("{a}{b}")));
            let pairs: Vec<String> = pairs.collect();
            same_as_match!(pairs.iter().map(String::as_str), { $($key => $key,)* _ => "none" });
        };
    }
    // Enough for two levels, where entries are not in the order of declaration.
    many! {
        "am" "an" "ao" "ap" "aq" "ar" "as" "at" "au" "av" "aw" "bm" "bn" "bo" "bp" "bq" "br"
        "bs" "bt" "bu" "bv" "bw" "cm" "cn" "co" "cp" "cq" "cr" "cs" "ct" "cu" "cv" "cw" "dm"
        "dn" "do" "dp" "dq" "dr" "ds" "dt" "du" "dv" "dw" "em" "en" "eo" "ep" "eq" "er" "es"
        "et" "eu" "ev" "ew" "fm" "fn" "fo" "fp" "fq" "fr" "fs" "ft" "fu" "fv" "fw" "gm" "gn"
        "go" "gp" "gq" "gr" "gs" "gt" "gu" "gv" "gw" "hm" "hn" "ho" "hp" "hq" "hr" "hs" "ht"
        "hu" "hv" "hw" "im" "in" "io" "ip" "iq" "ir" "is" "it" "iu" "iv" "iw" "jm" "jn" "jo"
        "jp" "jq" "jr" "js" "jt" "ju" "jv" "jw" "km" "kn" "ko" "kp" "kq" "kr" "ks" "kt" "ku"
        "kv" "kw" "lm" "ln" "lo" "lp" "lq" "lr" "ls" "lt" "lu" "lv" "lw"
    }
}

#[test]
fn integers_chars_and_bytes() {
    same_as_match!(i8::MIN..=i8::MAX, { -128 => 0, -1 | 1 => 1, 127 => 2, _ => 3 });
    same_as_match!(&[0u8, b'a', 255], { b'a' => 0, 255 => 1, _ => 2 });
    same_as_match!([0, 1 << 64, u128::MAX], { 0 => 0, 0xffffffffffffffffffffffffffffffff => 1, _ => 2 });
    same_as_match!("aé\nz".chars(), { 'a' | 'é' => 0, '\n' => 1, _ => 2 });
    same_as_match!([&b"\xff"[..], b"", b"ab", b"a"], { b"\xff" => 0, b"ab" => 1, [_] => 2, _ => 3 });
}

#[test]
fn guards_bindings_and_other_patterns_keep_their_order() {
    const SEVEN: u8 = 7;
    for flag in [false, true] {
        same_as_match!(0..=u8::MAX, {
            1 if flag => 1000,
            n if n % 50 == 0 => 1001,
            1 | 100 | SEVEN => 1002,
            n @ (2 | 3) => 2000 + u32::from(n),
            10..=19 if flag => 1003,
            15 => 1004,
            other => other.into(),
        });
        same_as_match!(["a", "b"], { "a" if flag => 0, "a" => 1, _ if flag => 2, _ => 3 });
    }
    same_as_match!([true, false], { true => 0, false => 1 });
    same_as_match!([1], { _ => 0 });
}

#[test]
fn ranges_may_be_open_and_may_complete_the_keys() {
    same_as_match!(i8::MIN..=i8::MAX, { 0 => 0, 1.. => 1, ..0 => 2 });
    same_as_match!(&[0u8, 1, 2], { 1 if cfg!(test) => 3, 0 => 0, 1..=255 => 1 });
    for flag in [false, true] {
        same_as_match!(i8::MIN..=i8::MAX, { 5 => 0, 100.. | ..-9 => 1, 50.. if flag => 2, 1 | 2 => 3, _ => 4 });
    }
}

#[test]
fn a_forwarded_pattern_may_be_bound() {
    macro_rules! keep {
        ($subject:expr, $pattern:pat) => { fks_match!($subject, { n @ $pattern => n, _ => 0 }) };
    }
    assert_eq!([1, 2, 3, 8].map(|n| keep!(n, 1 | 2 | 7..=9)), [1, 2, 0, 8]);
}

#[test]
fn ref_binds_the_subject_itself() {
    let mut numbers = [1u8, 2, 3];
    for at in 0..3 {
        fks_match!(numbers[at % 3], { 2 => {}, ref mut n @ 3 => *n = 0, ref mut n => *n += 10 });
    }
    assert_eq!(numbers, [11, 2, 0]);
    let words = [String::from("abc")];
    assert_eq!(fks_match!(words[0], { "a" => 0, ref other => other.len() }), 3);
}

#[test]
fn arms_that_end_in_a_block_need_no_comma() {
    same_as_match!(-2..8, {
        0 => { 10 }
        -1 => if [0].len() > 1 { 0 } else { 11 }
        1 => match 1 { 0 => 0, _ => 12 }
        | 2 => { 13 }
        #[cfg(any())]
        3 => { no_such_function() }
        #[cfg(test)]
        3 => { 14 }
        n if n > 6 => { n }
        _ => { 15 }
    });
}

#[test]
#[allow(unsafe_code, clippy::undocumented_unsafe_blocks)]
fn a_block_arm_ends_where_rustc_ends_it() {
    enum E {
        A,
        B { n: u8 },
    }
    struct P<A, B>(A, B);
    impl P<u8, u8> {
        const X: u8 = 7;
    }
    unsafe fn is_even(n: u8) -> bool {
        n.is_multiple_of(2)
    }
    same_as_match!(0..12u8, {
        1 => if let | 1 = P::X { 1 } else { 2 },
        5 => { 6 }
        2 | 3 => { 5 }
        n if unsafe { is_even(n) } => { 8 }
        <P<u8, u8>>::X => { 9 }
        _ => 0,
    });
    assert_eq!(
        [E::A, E::B { n: 4 }].map(|e| fks_match!(e, { E::A => { 1 } E::B { n } => n })),
        [1, 4]
    );
}

#[test]
#[allow(unused_parens)]
fn patterns_in_parentheses() {
    same_as_match!(0..10, { (| 1 | 2) => 1, n @ (| 3 | (4 | 5)) => n, _ => 0 });
    same_as_match!([(1, 2), (3, 4)], { (1, _) => 1, (..) => 2 });
}

#[test]
fn a_guard_may_compare_after_a_cast() {
    same_as_match!(0..6u8, { 5 => 1, n if n as usize <= 3 && n > 0 => 2, _ => 3 });
}

#[test]
#[forbid(unreachable_patterns)]
fn lint_levels_are_the_users() {
    same_as_match!(0..4u8, { 0 => 0, 1.. => 1 });
    same_as_match!([&b""[..], b"a"], { b"" => 0, [_, ..] => 1 });
    #[deny(unused_variables)]
    let kept = fks_match!(1, { #![allow(unused_variables)] #![seed = 1] 1 => 2, unused => 3 });
    assert_eq!(kept, 2);
}

#[test]
fn literals_and_ranges_may_cover_a_type() {
    same_as_match!(0..=u8::MAX, { 0 => 1, 1 => 2, 2..=254 => 3, 255 => 4 });
    same_as_match!(['a', '\0'], { '\0' => 1, '\u{1}'.. => 2 });
}

#[test]
fn later_arms_take_their_type_from_earlier_ones() {
    for (subject, expected) in [(0u8, "0"), (1, "a"), (2, "true"), (200, "200")] {
        let shown = fks_match!(subject, {
            100.. => Box::new(subject) as Box<dyn std::fmt::Display>,
            1 => Box::new('a'),
            2 => Box::new(true),
            other => Box::new(other),
        });
        assert_eq!(shown.to_string(), expected);
    }
}

#[test]
fn works_in_a_const_fn() {
    const fn days(month: u8, is_leap: bool) -> u8 {
        fks_match!(month, { 2 if is_leap => 29, 2 => 28, 4 | 6 | 9 | 11 => 30, _ => 31 })
    }
    const fn digit(pair: &(char, u32)) -> u32 {
        fks_match!(pair.0, { #![family = universal] 'I' => 1, 'X' => 10, other => other as u32 })
    }
    const DAYS: [u8; 4] = [days(2, true), days(2, false), days(9, true), days(200, true)];
    const DIGITS: [u32; 2] = [digit(&('X', 0)), digit(&('a', 0))];
    assert_eq!((DAYS, DIGITS), ([29, 28, 30, 31], [10, 97]));
}

#[test]
fn arms_run_lazily_and_leave_as_they_like() {
    fn run(words: &[&str], log: &mut String) -> Option<u8> {
        'all: for word in words {
            fks_match!(word, {
                "skip" => continue,
                "stop" => break 'all,
                "fail" => None?,
                "return" => return Some(1),
                _ => log.push('?'),
            });
            log.push('.');
        }
        Some(0)
    }
    let mut log = String::new();
    assert_eq!(run(&["skip", "x", "stop", "x"], &mut log), Some(0));
    assert_eq!((run(&["fail", "x"], &mut log), run(&["return", "x"], &mut log)), (None, Some(1)));
    assert_eq!(log, "?.");
}

#[test]
fn the_subject_is_evaluated_once_and_only_borrowed() {
    macro_rules! is_a {
        ($($subject:expr),+) => { [$(fks_match!($subject, { "a" => true, _ => false })),+] };
    }
    let mut owned = String::from("a");
    let (boxed, bytes): (Box<str>, _) = ("a".into(), vec![b'a']);
    let found = is_a!(
        owned,
        &owned,
        &&*owned,
        owned[..],
        "A".to_lowercase(),
        Cow::from("a"),
        boxed,
        bytes,
        b"a"
    );
    assert_eq!(found, [true; 9]);
    fks_match!(owned, { "a" => owned.push('b'), _ => owned.clear() });
    assert_eq!(fks_match!(owned, { "a" => String::new(), other => other }), "ab");

    let mut words = ["b", "c", "a"].into_iter();
    assert_eq!(is_a!(words.next().unwrap()), [false]);
    assert_eq!(fks_match!(words.next().unwrap(), { "a" => "", other => other }), "c");
    assert_eq!(fks_match!(&"B".to_lowercase()[..], { "a" => 0, other => other.len() }), 1);
}

#[test]
fn case_may_be_ignored() {
    let find = |word: &str| fks_match!(word, { #![ignore_ascii_case] "Get" | "@" => 9, other => other.len() });
    assert_eq!(["GET", "get", "@", "`", "gets"].map(find), [9, 9, 9, 1, 4]);
}

#[test]
fn arms_that_are_all_constants_keep_their_meaning() {
    #[derive(Debug, PartialEq)]
    enum Token {
        Name,
        If,
        Number(i8),
    }
    let token = |word: &str| fks_match!(word, { "if" | "when" => Token::If, "one" => Token::Number(-1), _ => Token::Name });
    assert_eq!(
        ["when", "one", "", "iff"].map(token),
        [Token::If, Token::Number(-1), Token::Name, Token::Name]
    );

    // Enough arms for the result to go through `black_box`, and of types that must be coerced.
    macro_rules! many {
        ($word:expr; $($key:literal)+) => { fks_match!($word, { $($key => b"key",)+ "x" => b"x", _ => b"" }) };
    }
    let bytes = |word: &str| -> &[u8] {
        many!(word; "0" "1" "2" "3" "4" "5" "6" "7" "8" "9" "10" "11" "12" "13" "14" "15" "16" "17" "18" "19"
            "20" "21" "22" "23" "24" "25" "26" "27" "28" "29" "30" "31" "32" "33" "34" "35" "36" "37" "38" "39"
            "40" "41" "42" "43" "44" "45" "46" "47" "48" "49" "50" "51" "52" "53" "54" "55" "56" "57" "58" "59"
            "60" "61" "62" "63")
    };
    assert!(
        (0..200).all(|n| bytes(&n.to_string()) == if n < 64 { &b"key"[..] } else { b"" })
            && bytes("x") == b"x"
    );
}
