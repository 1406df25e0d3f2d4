//! Writes the tables: as calls of the macros, as the builders' source, and from data files.

#[path = "src/keys.rs"]
mod keys;

use std::path::Path;
use std::{env, fs};

use fks_build::{Family, Index, Table};
use keys::{FEW, MANY, Text, dense, long, medium, mixed, short, sparse};

fn write(name: &str, source: impl ToString) {
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join(format!("{name}.rs"));
    fs::write(path, source.to_string()).unwrap();
}

fn each(count: u16, text: impl Fn(u16) -> String) -> String {
    (0..count).map(text).collect()
}

fn quoted(text: Text) -> String {
    format!("{:?}", text.as_str())
}

fn macros() {
    let map = |name, head: &str, count, key: fn(u16) -> String| {
        write(name, format!("fks::{head} {} }}", each(count, |i| format!("{} => {i},", key(i)))));
    };
    map("short", "fks_map! {", FEW, |i| quoted(short(i)));
    map("medium", "fks_ordered_map! { #![ignore_ascii_case]", FEW, |i| quoted(medium(i)));
    map("mixed", "fks_map! {", FEW, |i| quoted(mixed(i)));
    map("universal", "fks_map! { #![family = universal]", FEW, |i| quoted(mixed(i)));
    map("many_short", "fks_map! {", MANY, |i| quoted(short(i)));
    map("dense", "fks_map! {", FEW, |i| dense(i).to_string());
    map("sparse", "fks_map! {", FEW, |i| sparse(i).to_string());
    map("tuples", "fks_map! {", FEW, |i| format!("({}, -300)", quoted(short(i))));
    map("constant_texts", "fks_map! {", 90, |i| format!("const {{ {} }}", quoted(mixed(i))));
    map("constant_numbers", "fks_map! { #![c = 15]", 90, |i| format!("{} + 0", sparse(i)));
    map("too_many_constants", "fks_map! {", 91, |i| format!("{} + 0", sparse(i)));
    map("too_large", "fks_map! {", 2500, |i| format!("\"{i}\""));
    map("far_too_large", "fks_map! {", 5000, |i| format!("\"{i}\""));

    write("set", format!("fks::fks_set! {{ {} }}", each(FEW, |i| quoted(long(i)) + ",")));
    let numbers = each(FEW, |i| format!("{},", sparse(i)));
    write("ordered_set", format!("fks::fks_ordered_set! {{ {numbers} }}"));

    let function = |name, subject: &str, count, key: fn(u16) -> String| {
        let arms = each(count, |i| format!("{} => Some({i}),", key(i)));
        write(name, format!("|key: {subject}| fks::fks_match!(key, {{ {arms} _ => None }})"));
    };
    function("match_mixed", "&str", FEW, |i| quoted(mixed(i)));
    function("match_short", "&str", MANY, |i| quoted(short(i)));
    function("match_sparse", "i64", MANY, |i| sparse(i).to_string());
}

fn builders() {
    let texts = |count, key: fn(u16) -> Text| {
        (0..count).map(move |i| (key(i).as_str().to_owned(), i.to_string()))
    };
    write("built_long", texts(FEW, long).collect::<fks_build::Map<_>>().build());
    write("built_wide", texts(MANY, short).collect::<fks_build::OrderedMap<_>>().c(2).build());
    let large: fks_build::Set<_> = (0..5000).map(|i| i.to_string()).collect();
    write("built_far_too_large", large.build());
    let numbers = |count| (0..count).map(|i| (sparse(i), i.to_string()));
    write("built_sparse", numbers(MANY).collect::<fks_build::OrderedMap<_>>().build());
    let mut universal: fks_build::Map<_> = numbers(FEW).collect();
    write("built_universal", universal.family(Family::Universal).build());
    let tuples = (0..MANY).map(|i| ((sparse(i), i16::MIN), i.to_string()));
    write("built_tuples", tuples.collect::<fks_build::Map<_>>().build());
}

fn data_files() {
    let table = |count, key: fn(u16) -> String| {
        let rows = each(count, |i| format!("{},{i},{}\n", key(i), sparse(i)));
        let table = Table::from_text("rows.csv", format!("key,value,number\n{rows}"));
        table.key("key").value("value").value_type("u16")
    };
    let index = |name| Index::new(name).key("number").key_type("i64");
    let texts = |count| table(count, |i| mixed(i).as_str().to_owned());
    texts(FEW).index(index("BY_NUMBER")).write("PLAIN").unwrap();
    texts(FEW).packed(true).index(index("PACKED_BY_NUMBER")).write("PACKED").unwrap();
    texts(MANY).packed(true).write("PACKED_MANY").unwrap();

    let rows = each(FEW, |i| format!("{0},{0},{0},{0},{0}\n", dense(i)));
    let signed = Table::from_text("signed.csv", format!("key,a,b,c,d\n{rows}"));
    let signed = signed.key("key").key_type("i16").value("a").value("b").value("c").value("d");
    signed.value_type("(i8, i16, i32, i128)").packed(true).write("SIGNED").unwrap();

    let ranges = |key_type: &str, rows: &str| {
        let table = Table::from_text("ranges.csv", format!("key,value\n{rows}"));
        table
            .key("key")
            .key_type(key_type)
            .value("value")
            .value_type("u16")
            .key_range("..")
            .packed(true)
    };
    ranges("u32", "100000..109999,1\n150000..159999,2\n").write("RANGES").unwrap();
    ranges("i16", "-3000..-1,1\n1000..3999,2\n").write("SIGNED_RANGES").unwrap();
    ranges("u32", "0..9999,1\n60000..69999,2\n").write("WIDE_RANGES").unwrap();
}

fn main() {
    macros();
    builders();
    data_files();
    println!("cargo::rerun-if-changed=src/keys.rs");
}
