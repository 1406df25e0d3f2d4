//! `Table::from_data` gives the source that the same document gives as JSON text.

#![no_main]

use std::path::PathBuf;

use fks_build::Table;
use serde_json::Value;

/// Floats are spelled differently by the two, which shows when they are read as text.
fn has_float(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_float),
        Value::Object(fields) => fields.values().any(has_float),
        other => other.is_f64(),
    }
}

fn source(table: Table, choice: u8) -> Option<String> {
    let table = match choice % 6 {
        0 => table,
        1 => table.flatten("."),
        2 => table.key("k").value("v").keep("v!=0"),
        3 => table.key(["k", "v"]).key_type("(&str, hex u8)"),
        4 => table.flatten("/").value_type("Option<&[u8]>").duplicates("collect"),
        _ => table.value("v").value_type("struct S { a: Option<char>, b: &[(bool, i8)] }"),
    };
    table.write("T").ok()?;
    let path = PathBuf::from(std::env::var_os("OUT_DIR")?).join("T.rs");
    let source = std::fs::read_to_string(&path).expect("the table was written");
    std::fs::remove_file(path).expect("the table was written");
    Some(source)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, text)) = input.split_first() else { return };
    let Some(value) = serde_json::from_slice(text).ok().filter(|value| !has_float(value)) else {
        return;
    };
    let from_text = source(Table::from_text("t.json", Value::to_string(&value)), choice);
    assert_eq!(source(Table::from_data("t.json", &value), choice), from_text);
});
