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
