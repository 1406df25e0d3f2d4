//! Writes a table of every kind of key with the builders.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::{env, fs};

use fks_build::{Expression, Family, Map, OrderedMap, OrderedSet, Set};
use test_keys::{Cell, SHAPES, Side, Word};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

include!("src/awkward.rs");

fn set<K: fks_build::KeyLiteral>(keys: impl IntoIterator<Item = K>) -> Expression {
    keys.into_iter().collect::<Set<K>>().crate_path("::tables").build()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut squares: Map<i32> = (0..300).map(|n| (n * n, format!("{n} // the root"))).collect();
    let squares = squares.crate_path("::tables").c(2).seed(3).build();
    let mut awkward: OrderedSet<String> = AWKWARD.map(String::from).into_iter().collect();
    let mut words = OrderedMap::new();
    words.entry("Loop", "Direction::Up").entry("Fn", "Direction::Down");
    words.crate_path("::tables").ignore_ascii_case(true).family(Family::Universal);

    let mut out = quote::quote!(pub static SQUARES: Map<u64, u16> = #squares;).to_string();
    for (item, table) in [
        ("TEXT: tables::OrderedSet<&str>", awkward.crate_path("::tables").build()),
        ("WORDS: tables::OrderedMap<&str, Direction>", words.try_build()?),
        ("PORTS: tables::Set<u16>", set([80i32, 443, 65535])),
        ("EXTREMES: tables::Set<i128>", set([i128::MIN, -100_000, i128::MAX])),
        ("BYTES: tables::Set<&[u8]>", set(AWKWARD.map(str::as_bytes))),
        ("ARRAYS: tables::Set<[u8; 2]>", set([[0u8, 255], *b"\"\\"])),
        ("LISTS: tables::Set<&[u8]>", set([vec![1u32, 200], vec![]])),
        ("TUPLES: tables::Set<((char,), bool, [i8; 1])>", set([(('\'',), true, [-128])])),
        ("BOXED: tables::Set<&str>", set([Box::<str>::from("a")])),
        (
            "SHARED: tables::Set<(&str, &[u8])>",
            set([(Rc::<str>::from("a"), Arc::<[u8]>::from([1]))]),
        ),
        ("COWS: tables::Set<&str>", set([Cow::from("a"), Cow::from("b".to_owned())])),
        (
            "CELLS: tables::Set<Cell>",
            set((0..10_500).map(|r#box| Cell { side: Side::Left, r#box })),
        ),
        (
            "OWN: tables::Set<(Shape<'static>, Option<u16>)>",
            set(SHAPES.map(|shape| (shape, Some(300)))),
        ),
        (
            "TYPOS: tables::Set<Word<'static>>",
            set(["Maße", "teh"].map(|text| Word(UniCase::new(text)))),
        ),
        (
            "BORROWED: tables::Set<Option<&[unicase::Ascii<&str>]>>",
            set([Some(vec![Ascii::new("a")]), None]),
        ),
        ("EMPTY: tables::Set<&str>", set::<&str>([])),
        ("UNICODE: tables::Set<unicase::UniCase<&str>>", set(["Maße", "a\0"].map(UniCase::new))),
        ("ASCII: tables::Set<unicase::Ascii<&str>>", set([Ascii::new("Éa")])),
        ("UNCASED: tables::Set<&uncased::UncasedStr>", set([UncasedStr::new("Éa")])),
    ] {
        writeln!(out, "pub static {item} = {table};")?;
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("COMPUTED.rs"), out)?;
    let wide = set([(-200i32, [80i32, 70_000])]).to_string();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("wide.rs"), wide)?;
    println!("cargo::rerun-if-changed=src/awkward.rs");
    Ok(())
}
