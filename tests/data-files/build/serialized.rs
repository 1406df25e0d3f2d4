//! Tables from data and text that the script holds, and what it is told of its mistakes.

use std::collections::BTreeMap;

use fks_build::{Error, Table};
use serde::Serialize;

#[derive(Serialize)]
enum Finish {
    Matt,
    Gloss { coats: u8 },
}

#[derive(Serialize)]
struct Part {
    code: [u8; 2],
    name: Option<&'static str>,
    weight: f64,
    serial: u128,
    finish: Finish,
    image: Vec<u8>,
}

#[track_caller]
fn assert_refused(table: Table, parts: &[&str]) {
    let message = table.write("NONE").expect_err("the table has a mistake").to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

pub fn write() -> Result<(), Error> {
    let image = (0..=255).cycle().take(1000).collect();
    let gloss = Finish::Gloss { coats: 2 };
    let parts = [
        Part {
            code: [0, 255],
            name: Some("a\nb"),
            weight: f64::INFINITY,
            serial: u128::MAX,
            finish: gloss,
            image,
        },
        Part {
            code: [1, 2],
            name: None,
            weight: 0.1,
            serial: 0,
            finish: Finish::Matt,
            image: Vec::new(),
        },
    ];
    let table = Table::from_data("parts", &parts).key("code");
    let part = "struct Part { name: Option<&str>, weight: f64, serial: u128, image: &[u8] }";
    table.clone().key_type("&[u8]").value_type(part).write("PARTS")?;
    table.clone().key_type("(u8, u8)").keep("finish=Matt").value("finish").write("MATT_PARTS")?;
    table
        .clone()
        .key_type("u8")
        .keep("name")
        .value("finish.Gloss.coats")
        .value_type("u8")
        .write("COATS")?;

    let grid =
        BTreeMap::from([((-1, "", 'é', true), 1), ((300, "seventeen bytes..", '\'', false), 2)]);
    Table::from_data("grid", &grid)
        .key_type("(i16, &str, char, bool)")
        .value_type("u8")
        .write("GRID")?;
    Table::from_data("verbs", vec![b"GET".to_vec()]).key_type("&[u8]").write("VERBS")?;
    let raw = serde_json::value::RawValue::from_string("\"x\"".into()).expect("it is JSON");
    Table::from_data("raw", BTreeMap::from([("a", raw)])).write("RAW")?;
    // Rustc has lints for each of these, or would take them for something else.
    let units = "k,v\na,µm\nb,kg\nc,\u{2126}";
    Table::from_text("t.csv", units).value("v").value_type("enum Unit").write("name")?;
    let hiding = Table::from_text("t.csv", "k,v\na,b").value("v").value_type("Option<enum Option>");
    assert_refused(hiding, &["both called Option"]);
    let pairs = BTreeMap::from([(("en", "open"), "Open")]);
    assert_refused(
        Table::from_data("pairs", &pairs),
        &["`key_type` to a tuple, such as (&str, &str)"],
    );
    assert_refused(Table::from_data("pairs", &pairs).flatten("."), &["remove `flatten`"]);
    assert_refused(Table::from_text("t.txt", "a").encoding("gbk"), &["remove `encoding`"]);
    let ohms =
        Table::from_text("t.csv", "k,v\na,\u{2126}\nb,\u{3a9}").value("v").value_type("enum E");
    assert_refused(ohms, &["t.csv:3:", "would be the variant"]);
    // The repeat stops the build, and so shows the warning that may explain it.
    let twice = Table::from_text("t.csv", "port,proto\n1,tcp\n2,tcp").key("port").key("proto");
    assert_refused(twice, &["set twice", "give `key` an array of columns"]);

    let text = "\u{feff}a,b\n00ff,1..2\n";
    Table::from_text("t.csv", text)
        .key("a,b")
        .key_type("(hex &[u8], u8)")
        .key_range("..")
        .write("PAIRS")?;

    assert_refused(table.clone().value("name"), &["parts:2: field \"name\": it is null", "[1, 2]"]);
    assert_refused(table.clone().value("wieght"), &["parts: no entry", "\"weight\"?"]);
    assert_refused(table.delimiter(','), &["no use for", "`delimiter`"]);
    assert_refused(
        Table::from_data("list", ["a", "b", "a"]),
        &["list:3: duplicate key \"a\", first on line 1"],
    );
    assert_refused(Table::from_data("one", 7), &["expected a table or a list"]);
    let deep = (0..100).fold(serde_json::json!(0), |inner, _| serde_json::json!([inner]));
    assert_refused(
        Table::from_data("deep", deep),
        &["deep: cannot serialize entry 1", "deeper than 64"],
    );
    assert_refused(Table::from_text("t.txt", "1\nx").key_type("u8"), &["t.txt:2:"]);
    assert_refused(Table::from_text("t.txt", "1..2").key_type("u8"), &["`key_range`"]);
    Ok(())
}
