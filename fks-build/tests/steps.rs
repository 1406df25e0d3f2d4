//! `compute`, `filter` and `write_to`. A table with steps must give the same source as a file that
//! holds their results.

#![cfg(all(feature = "json", feature = "pattern", feature = "properties"))]
#![cfg(all(feature = "serde", feature = "toml", feature = "ucd"))]

use std::fs;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fks_build::{Index, Table};

/// The generated source, without the line that names the file.
fn source(table: &Table) -> Result<String, String> {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("out.rs");
    table.write_to(&path, "TABLE").map_err(|error| error.to_string())?;
    Ok(fs::read_to_string(path).unwrap().split_once('\n').unwrap().1.to_owned())
}

#[track_caller]
fn assert_same(table: Table, expected: Table) {
    assert_eq!(source(&table).unwrap(), source(&expected).unwrap());
}

#[track_caller]
fn assert_fails(table: Table, parts: &[&str]) {
    let message = source(&table).unwrap_err();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

fn upper(text: &str) -> Result<String, Box<dyn std::error::Error + Send + Sync>> {
    Ok(text.to_uppercase())
}

#[test]
fn steps_work_in_every_format() {
    let (pairs, text) = ("a,x\nskip,y\nb,z\n", Table::from_text);
    let by_name = [
        text("t.csv", "A title\nk,v\na,x\nskip,y\nb,z\n"),
        text("t.tsv", "v\tk\nx\ta\ny\tskip\nz\tb\n"),
        text("t.txt", pairs).pattern("(?<k>.*),(?<v>.*)"),
        text("t.json", r#"[{"k":"a","v":"x"},{"k":"skip"},{"k":"b","v":"z"}]"#),
        text("t.jsonl", "{\"k\":\"a\",\"v\":\"x\"}\n{\"k\":\"skip\"}\n{\"k\":\"b\",\"v\":\"z\"}"),
        text("t.toml", "p={k='a',v='x'}\nq={k='skip'}\nr={k='b',v='z'}"),
        text("t.toml", "p.o={k='a',v='x'}\nq={k='skip'}\nr={k='b',v='z'}").flatten("."),
    ];
    let by_position = [
        text("t.csv", pairs).header(false),
        text("t.txt", "a;x\nskip;y\nb;z\n").format("ucd").key_type("&str"),
        text("t.properties", "a=x\nskip=y\nb=z\n"),
        text("t.json", r#"{"a":"x","skip":"y","b":"z"}"#),
        text("t.json", r#"[["a","x"],["skip"],["b","z"]]"#),
        Table::from_data("t", [("a", "x"), ("skip", "y"), ("b", "z")]),
    ];
    let finish = |table: Table, k: &str, v: &str| {
        table.key("new").value([k, v]).index(Index::new("INDEX").key("newer"))
    };
    for (tables, k, v) in [(&by_name[..], "k", "v"), (&by_position[..], "1", "2")] {
        for table in tables {
            let table = table
                .clone()
                .compute("new", k, upper)
                .filter("new", |new| new != "SKIP")
                .compute(v, v, upper)
                .compute("newer", v, |text| Ok(text.repeat(2)));
            let expected = text("t.csv", "k,v,new,newer\na,X,A,XX\nb,Z,B,ZZ\n");
            assert_same(finish(table, k, v), finish(expected, "k", "v"));
        }
    }
    assert_same(text("t.txt", "a\nb").compute("new", 1, upper).key("new"), text("t.txt", "A\nB"));
}

#[test]
fn steps_come_after_fill_down_and_before_keep() {
    let table = Table::from_text("t.csv", "k,group\na,x\nb,\nc,y\nd,\n");
    let table = table.keep("big=X").compute("big", "group", upper).fill_down("group").key("k");
    assert_same(table, Table::from_text("t.txt", "a\nb"));
}

#[test]
fn a_replaced_column_is_seen_however_it_is_chosen() {
    let csv = |text| Table::from_text("t.csv", text).key("k").value(2..);
    assert_same(csv("k,V,w\na,x,y").compute("v", "w", upper), csv("k,V,w\na,Y,y"));
    let ty = "Option<struct S { s: struct W { w: &str } }>";
    let json = |text| Table::from_text("t.json", text).value(2).value_type(ty);
    assert_same(
        json(r#"{"a":{"s":{"w":"x"}}}"#).compute("s.w", "s.w", upper),
        json(r#"{"a":{"s":{"w":"X"}}}"#),
    );
}

#[test]
fn a_list_is_computed_item_by_item_and_null_is_empty() {
    let json = |text| Table::from_text("t.json", text).value(["new", "n"]);
    let table = json(r#"{"a":{"l":["x","y"],"n":null},"b":{"l":["z"],"n":1},"c":{"l":[]}}"#)
        .filter("l", |item| item != "z")
        .compute("new", "l", upper)
        .compute("n", "n", |text| Ok(format!("<{text}>")));
    assert_same(table, json(r#"{"a":{"new":["X","Y"],"n":"<>"},"c":{"new":[],"n":"<>"}}"#));
}

#[test]
fn a_function_is_called_once_for_each_row_even_with_ranges() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let csv =
        |text| Table::from_text("t.csv", text).key("k").key_type("u8").key_range("-").value("n");
    let table = csv("k\n1to3\n5\n7to8")
        .filter("k", |k| k != "5")
        .compute("k", "k", |k| Ok(k.replace("to", "-")))
        .compute("n", "k", move |_| Ok(counter.fetch_add(1, Ordering::Relaxed).to_string()));
    assert_same(table, csv("k,n\n1-3,0\n7-8,1"));
    assert_eq!(calls.load(Ordering::Relaxed), 2);
}

#[test]
fn errors_name_the_line_or_the_column() {
    let csv = || Table::from_text("t.csv", "k,v\na,1\nb,x\nA,y\n").key("k");
    let parsed = csv().compute("n", "v", |text| Ok(text.parse::<u8>()?.to_string()));
    assert_fails(parsed, &["t.csv:3: cannot compute column \"n\" from \"x\": invalid", "t.csv:4:"]);
    assert_fails(csv().compute("k", "k", upper), &["t.csv:4: duplicate key \"A\"", "line 2"]);
    assert_fails(csv().compute("n", "v", upper).value("n").value_type("u8"), &[":3: column \"n\""]);
    assert_fails(csv().filter("n", |_| true).compute("n", "v", upper), &["no column \"n\""]);
    assert_fails(csv().compute(2.., "v", upper), &["compute makes one column"]);
    let json = Table::from_text("t.json", "{\n\"a\": {\"v\": {}}}");
    assert_fails(json.filter("v", |_| true), &["t.json:2: field \"v\": expected text"]);
}

#[test]
fn write_to_puts_packed_files_beside_the_source_and_spares_its_input() {
    let directory = tempfile::tempdir().unwrap();
    let path = |name| directory.path().join(name);
    fs::write(path("t.txt"), "a\n").unwrap();
    let table = Table::from_file(path("t.txt")).packed(true).index(Index::new("BY").key(1));
    let error = table.write_to(path("t.txt"), "T").unwrap_err();
    assert!(error.to_string().contains("overwrite its own source"), "{error}");
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    table.write_to(path("out.rs"), "T").unwrap();
    assert!(["out.rs", "out.fks", "out.BY.fks"].iter().all(|name| path(name).exists()));
}

#[test]
fn a_table_with_steps_keeps_its_traits() {
    fn debug(
        table: impl Clone + std::fmt::Debug + Send + Sync + UnwindSafe + RefUnwindSafe,
    ) -> String {
        format!("{table:?}")
    }
    assert!(debug(Table::from_file("t.csv").filter("zone", |_| true)).contains("Filter"));
}
