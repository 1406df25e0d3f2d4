//! `#[derive(Key)]` on unusual types.

use fks::{Key, Set, fks_set};

use crate::check_map;

#[test]
#[allow(non_camel_case_types, dead_code)]
fn primitive_names_may_be_shadowed() {
    struct u8;
    struct bool;
    struct i128;
    #[derive(Key)]
    enum Side {
        Left = 4,
        Right,
    }
    #[derive(Key)]
    struct Name(&'static str);
    check_map!((Side, Name), { (Side::Left, Name("a")) }, misses: [(Side::Right, Name("a"))]);
}

#[test]
fn a_newtype_may_be_packed() {
    #[derive(Key)]
    #[repr(C, packed)]
    struct Port(u32);
    #[derive(Key)]
    #[repr(Rust, packed(2))]
    struct Name<'a>(&'a str);
    #[derive(Key)]
    #[repr(C, packed)]
    struct Magic([u8; 2]);
    check_map!(Port, { Port(80), Port(443) }, misses: [Port(81)]);
    check_map!(Name, { Name("a"), Name("bc") }, misses: [Name("b")]);
    check_map!(Magic, { Magic(*b"ab"), Magic(*b"cd") }, misses: [Magic(*b"ac")]);
}

#[test]
fn an_enum_may_have_a_destructor() {
    #[derive(Key)]
    enum Level {
        Low = 1 << 3,
        High,
        Off = -1,
    }
    impl Drop for Level {
        fn drop(&mut self) {}
    }
    static SET: Set<Level> = fks_set! { Level::Low, Level::Off };
    assert_eq!(
        [Level::Low, Level::High, Level::Off].map(|key| SET.contains(&key)),
        [true, false, true]
    );
}

#[test]
fn variants_may_have_empty_brackets_and_any_discriminant() {
    #[derive(Key)]
    #[repr(u8)]
    enum Form {
        Tuple() = 200,
        Struct {},
        Unit = (3u16 as usize <= 3 && 3 > 0) as u8,
    }
    #[derive(Key)]
    enum Own {
        First = Self::BASE,
        Second,
    }
    impl Own {
        const BASE: isize = 10;
    }
    check_map!(Form, { Form::Tuple(), Form::Unit }, misses: [Form::Struct {}]);
    check_map!(Own, { Own::Second }, misses: [Own::First]);
}

#[derive(Clone, Copy, Debug, Eq, Hash, Key, PartialEq)]
enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, Eq, Hash, Key, PartialEq)]
struct Cell {
    side: Side,
    row: u16,
}

#[derive(Clone, Copy, Debug, Eq, Hash, Key, PartialEq)]
struct Nothing;

#[derive(Clone, Copy, Debug, Eq, Hash, Key, PartialEq)]
enum Token<'a> {
    End,
    Number(u8),
    Pair(u8, u8),
    Word { prefix: &'a str, rest: &'a str },
    At(Option<Cell>, Nothing),
    Raw(Option<&'a [u8]>, &'a [(bool, Option<u8>)]),
}

#[test]
fn structs_and_enums_may_have_any_fields() {
    const FIRST: Cell = Cell { side: Side::Left, row: 1 };
    const RAW: Token = Token::Raw(Some(b"ab"), &[(true, None), (false, Some(2))]);
    check_map!(Cell, { FIRST, Cell { side: Side::Right, row: 1 } }, misses: [Cell { row: 2, ..FIRST }]);
    check_map!(Nothing, { Nothing }, misses: []);
    check_map!(Token, { Token::End }, misses: [Token::Number(0), Token::Pair(0, 0)]);
    check_map!(
        (Token, u8),
        { (Token::End, 0), (Token::Number(0), 0), (Token::At(Some(FIRST), Nothing), 1), (RAW, 2) },
        misses: [(Token::Number(1), 0), (Token::At(None, Nothing), 1), (Token::Raw(Some(b"ab"), &[]), 2)]
    );

    static WORDS: Set<Token> = fks_set! { Token::Word { prefix: "un", rest: "do" } };
    let local = String::from("undo");
    let word = |at| Token::Word { prefix: &local[..at], rest: &local[at..] };
    assert_eq!([1, 2, 3].map(|at| WORDS.contains(&word(at))), [false, true, false]);
}

#[test]
fn an_option_is_a_key() {
    const ONE: Option<u8> = Some(1);
    check_map!(Option<u8>, { None, Some(0), ONE }, misses: [Some(2)]);
    check_map!((Option<&str>, Option<Side>), { (Some(""), None), (None, Some(Side::Left)) }, misses: [(None, None)]);
    check_map!(Option<(u8, Option<&[u8]>)>, { Some((1, Some(b"a"))), Some((1, None)), None }, misses: [Some((1, Some(b"")))]);
}

#[test]
fn a_packed_struct_may_have_several_fields() {
    #[derive(Key)]
    #[repr(C, packed)]
    struct Address(u8, u32, [u8; 2]);
    check_map!(Address, { Address(1, 2, *b"ab") }, misses: [Address(1, 3, *b"ab"), Address(1, 2, *b"ac")]);
}

/// Small parts, so that what could be mistaken for a neighbour often is drawn.
#[test]
fn distinct_values_never_share_an_encoding() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut token = || {
        let (texts, lists) =
            (["", "\0", "a", "a\0", "sixteen bytes ..", "\u{1}"], [&[][..], &[0], &[0, 0], &[1]]);
        let pairs =
            [&[][..], &[(false, None)], &[(false, Some(0))], &[(true, None), (false, None)]];
        let cell =
            Cell { side: if rng.bool() { Side::Left } else { Side::Right }, row: rng.u16(..3) };
        match rng.u8(..6) {
            0 => Token::End,
            1 => Token::Number(rng.u8(..6)),
            2 => Token::Pair(rng.u8(..3), rng.u8(..3)),
            3 => Token::Word { prefix: texts[rng.usize(..6)], rest: texts[rng.usize(..6)] },
            4 => Token::At(rng.bool().then_some(cell), Nothing),
            _ => Token::Raw(rng.bool().then_some(lists[rng.usize(..4)]), pairs[rng.usize(..4)]),
        }
    };
    let mut owners = std::collections::HashMap::new();
    for key in
        std::iter::repeat_with(|| (token(), Some(token()).filter(|last| *last != Token::Number(5))))
            .take(30_000)
    {
        let mut limbs = Vec::new();
        Key::feed(&key, &mut |limb: fks::__private::Limb| limbs.push(format!("{limb:?}")));
        assert_eq!(*owners.entry(limbs).or_insert(key), key);
    }
    assert!(owners.len() > 3000);
}
