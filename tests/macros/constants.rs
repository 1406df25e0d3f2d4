//! Keys that only const evaluation can read, and lookups in it.

use fks::{
    Key, Map, OrderedMap, OrderedSet, Set, fks_map, fks_ordered_map, fks_ordered_set, fks_set,
};

use crate::check_map;

#[derive(Key)]
enum Direction {
    Up = -1,
    /// Not `Copy`, and with a comma in a discriminant.
    Down = size_of::<Result<u8, u8>>() as isize,
    #[cfg(any())]
    Absent(u8),
    Left,
    r#Right = 1 << 20,
}

#[derive(Key)]
struct Id(u32);

#[derive(Key)]
pub(crate) struct Name<'a> {
    pub(crate) text: &'a str,
}

#[derive(Key)]
struct Edge<'a, 'b: 'a>((Name<'a>, &'b [Direction]));

#[derive(Key)]
struct Byte(u8);

#[derive(Key)]
enum Never {}

#[test]
fn integer_expressions_take_the_tables_type() {
    const OK: u16 = 200;
    check_map!(u16, { OK, 404, u16::MAX, OK + 1, b'a' as u16 }, misses: [0, 202]);
    check_map!(u8, { !0, 1, -2i8 as u8, 300u16 as u8 }, misses: [0, 2]);
    check_map!(u64, { !0, 1 << 40, 0 }, misses: [u32::MAX.into(), 1 << 8]);
    check_map!(i64, { !0, i64::MIN, -(5) }, misses: [0, 5]);
    check_map!(char, { char::MAX, 'a', b'b' as char }, misses: ['c']);
    check_map!(bool, { cfg!(test) }, misses: [false]);
}

#[test]
fn strings_and_bytes() {
    const LONG: &str = "a constant that is longer than sixteen bytes";
    const MAGIC: &[u8] = b"\x7fELF";
    const PAIR: [u8; 2] = *b"ab";
    check_map!(&str, { concat!("x-", "id"), stringify!(a b), LONG, "" }, misses: ["x-", "a"]);
    check_map!(&[u8], { MAGIC, b"GIF", &PAIR, "é".as_bytes(), b"a" as &[u8] }, misses: [b"", b"GIG"]);
    check_map!(&[u8], { MAGIC, &[1, 2], &[], &[PAIR[0]] }, misses: [&[1]]);
    check_map!([u8; 2], { PAIR, [0; 2] }, misses: [[0, 1]]);
    check_map!(&[u8; 2], { &PAIR, b"cd" }, misses: [b"ba"]);
}

#[test]
fn tuples_and_lists() {
    const ORIGIN: (i32, &str, [u8; 1]) = (0, "origin", [7]);
    const PRIMES: &[u32] = &[2, 3, 5];
    const NAMES: [&str; 2] = ["a", "bc"];
    check_map!((i32, &str, [u8; 1]), { ORIGIN }, misses: [(0, "origin", [8])]);
    check_map!((i32, &str, [u8; 1]), { ORIGIN, (-1, ORIGIN.1, [7]) }, misses: [(1, "origin", [7])]);
    check_map!(&[u32], { PRIMES, PRIMES.split_at(1).0 }, misses: [&[2, 3]]);
    check_map!([&str; 2], { NAMES }, misses: [["ab", "c"]]);
    check_map!(&[(u8, Id)], { &[(1, Id(2)), (3, Id(4))], &[] }, misses: [&[(1, Id(2))]]);
}

#[test]
fn derived_keys() {
    use Direction::{Down, Left, Right, Up};
    check_map!(Direction, { Direction::Up, Down, Right }, misses: [Left]);
    check_map!((Direction, u8), { (Up, 1), (Down, 1) }, misses: [(Up, 2)]);
    check_map!(Id, { Id(7), Id(u32::MAX) }, misses: [Id(8)]);
    check_map!(Name, { Name { text: "a" }, Name { text: "" } }, misses: [Name { text: "b" }]);
    check_map!([Byte; 2], { [Byte(1), Byte(2)] }, misses: [[Byte(2), Byte(1)]]);
    check_map!(Edge, { Edge((Name { text: "a" }, &[Up, Left])) }, misses: [Edge((Name { text: "a" }, &[Up]))]);
    assert!(Set::<Never>::new().is_empty());
}

#[test]
fn a_newtype_of_a_string_borrows_and_ignores_case() {
    static NAMES: Set<Name> = fks_set! { #![ignore_ascii_case] Name { text: "Root" } };
    let local = String::from("rOOT");
    assert!(NAMES.contains(&Name { text: &local }));
    assert!(!NAMES.contains(&Name { text: &local[1..] }));
}

#[test]
fn keys_may_use_self_and_calls() {
    struct Codes<const N: u8>;
    impl<const N: u8> Codes<N> {
        const FIRST: u8 = N;
        const TABLE: Map<u8, char> = fks_map! { Self::FIRST => 'a', N + 1 => 'b' };
    }
    assert_eq!((Codes::<1>::TABLE[&2], Codes::<2>::TABLE[&2]), ('b', 'a'));
    let local: Set<u32> = fks_set! { u32::from_be_bytes(*b"RIFF"), 2u32.pow(3) };
    assert!(local.contains(&0x5249_4646) && local.contains(&8));
}

#[test]
fn a_large_table_has_two_levels() {
    macro_rules! grid {
        (@rows { $($options:tt)* } $($row:tt [$($column:tt)*])*) => {
            fks_ordered_set! { $($options)* $($(concat!("k", $row, $column),)*)* }
        };
        ($options:tt $($row:tt)*) => { grid!(@rows $options $($row [0 1 2 3 4 5 6 7 8 9])*) };
    }
    static TABLES: [OrderedSet<&str>; 2] = [
        grid!({} 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24),
        grid!({ #![c = 10] #![family = universal] } 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24),
    ];
    for (table, n) in TABLES.iter().flat_map(|table| (0..400).map(move |n| (table, n))) {
        assert_eq!(table.get_index(&format!("k{n}")), (100..250).position(|key| key == n));
    }
}

#[test]
fn lookups_run_in_const_context() {
    const TEXT: OrderedMap<&str, u8> =
        fks_ordered_map! { #![ignore_ascii_case] "a" => 1, stringify!(b) => 2 };
    const BYTES: Set<&[u8]> = fks_set! { b"ab" };
    const LISTS: OrderedSet<&[u8]> = fks_ordered_set! { &[1, 2], &[] };
    static NUMBERS: Map<i8, u8> = fks_map! { -1 => 1, 100 => 2 };
    assert_eq!(const { [TEXT.get_const("B"), TEXT.get_const("c")] }, [Some(&2), None]);
    assert_eq!(const { [NUMBERS.get_const(&-1), NUMBERS.get_const(&1)] }, [Some(&1), None]);
    assert_eq!(const { [BYTES.contains_const(b"ab"), BYTES.contains_const(b"a")] }, [true, false]);
    assert_eq!(
        const { [LISTS.contains_const(&[1, 2]), LISTS.contains_const(&[1])] },
        [true, false]
    );
}
