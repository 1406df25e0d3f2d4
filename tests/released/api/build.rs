//! Every public item of fks-build in the first release. Never edit this to follow a change.

#![allow(clippy::all, reason = "it is frozen, and tries each spelling on purpose")]

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};

use fks_build::{
    Argument, BuildError, Column, Delimiter, Duplicates, Error, Expression, Family, Format,
    KeyLiteral, Map, OrderedMap, OrderedSet, Set, Table, compile,
};

fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_error<T: std::error::Error>() {}
fn is_eq<T: Eq>() {}
fn is_choice<T: Copy + Eq + Debug>(_: &[T]) {}
fn is_hashable<T: Hash + Default>() {}

fn traits() {
    is_plain::<(Table, Error, Column, Expression, BuildError)>();
    is_plain::<(Map<u8>, Set<u8>, OrderedMap<u8>, OrderedSet<u8>)>();
    is_error::<Error>();
    is_error::<BuildError>();
    is_eq::<(Column, Expression, BuildError)>();
    is_choice(&[
        Format::Lines,
        Format::Csv,
        Format::Tsv,
        Format::Toml,
        Format::Json,
        Format::Jsonl,
    ]);
    is_choice(&[
        Duplicates::default(),
        Duplicates::Error,
        Duplicates::First,
        Duplicates::Last,
        Duplicates::Collect,
    ]);
    is_choice(&[Delimiter::Char(','), Delimiter::Whitespace]);
    is_hashable::<Family>();
}

fn generic(
    key: impl Into<Column>,
    value: impl Argument<Vec<Column>>,
    format: impl Argument<Format>,
) -> Table {
    Table::from_file(Path::new("data/rows.csv")).key(key).value(value).format(format)
}

fn tables() -> Result<(), Error> {
    let name = String::from("v");
    let _ = generic(1, 2.., "csv").key(2..).key(&name).key(name.clone()).key(Column::from("k"));
    let _ =
        generic("k", vec![1, 2], String::from("tsv")).value(&name).value(&["a"]).value(&[1, 2][..]);
    let _ = generic("k", 2, Format::Csv)
        .delimiter(b';')
        .delimiter("tab")
        .duplicates("first")
        .family("fast");
    generic("k", ["v", "tags"], Format::Csv)
        .key_type("u8")
        .value_type(String::from("(u16, &[&str])"))
        .key_radix(16u32)
        .value_radix(16u32)
        .key_split('|')
        .value_split(Delimiter::Whitespace)
        .header(true)
        .delimiter(';')
        .comment('#')
        .encoding("windows-1252")
        .trim(true)
        .duplicates(Duplicates::Last)
        .ordered(true)
        .seed(7u64)
        .c(2u32)
        .family(Family::Universal)
        .visibility("pub(crate)")
        .crate_path("::fks")
        .write("ROWS")?;
    Table::from_file("data/colours.json")
        .at("in")
        .ignore_ascii_case(true)
        .packed(true)
        .write("COLOURS")?;
    let typed = Table::from_file("data/typed.csv");
    typed
        .clone()
        .value_type("struct Made { size: Option<f32>, shape: crate::Shape }")
        .write("MADE")?;
    typed.value_type("crate::Own { shape: enum crate::Shape, rule: expr u8 }").write("OWN")?;
    compile("fks.toml")
}

fn set_of<K: KeyLiteral>(keys: Vec<K>) -> Expression {
    keys.into_iter().collect::<Set<K>>().build()
}

fn builders() -> Result<String, BuildError> {
    let repeat = Set::new().entry('a').entry('a').try_build();
    assert!(
        matches!(repeat, Err(BuildError::Duplicate { first: 0, second: 1, key, .. }) if key == "'a'")
    );
    assert!(
        matches!(Set::<u8>::new().c(0).try_build(), Err(BuildError::Refused { message, .. }) if !message.is_empty())
    );

    let mut map = Map::new();
    map.crate_path("::fks").seed(1).c(2).family(Family::Fast).ignore_ascii_case(true);
    map.entry(String::from("a"), "1").extend([("b".to_owned(), String::from("2"))]);
    let ordered: OrderedMap<(u8, bool)> =
        [((2, true), "1"), ((1, false), "2")].into_iter().collect();
    let mut bytes = OrderedSet::default();
    bytes.entry(&b"b"[..]).extend([&b"a"[..]]);
    let tokens = quote::ToTokens::to_token_stream(&bytes.build());
    Ok(format!(
        "static BUILT: fks::Map<&str, u8> = {};
         static BUILT_ORDERED: fks::OrderedMap<(u8, bool), u8> = {};
         static BUILT_BYTES: fks::OrderedSet<&[u8]> = {tokens};
         static BUILT_LISTS: fks::Set<([i16; 1], &[char])> = {};
         static BUILT_FOLDED: fks::Set<unicase::UniCase<&str>> = {};
         static BUILT_ASCII: fks::Set<unicase::Ascii<&str>> = {};
         static BUILT_UNCASED: fks::Set<&uncased::UncasedStr> = {};",
        map.try_build()?,
        ordered.build(),
        set_of(vec![([-300], vec!['x'])]),
        set_of(vec![unicase::UniCase::new("É")]),
        set_of(vec![unicase::Ascii::new("A")]),
        set_of(vec![uncased::UncasedStr::new("A")]),
    ))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    traits();
    tables()?;
    Ok(std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("BUILT.rs"), builders()?)?)
}
