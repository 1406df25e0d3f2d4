//! Compiles tables of every kind, for src/lib.rs to read back.

use std::path::PathBuf;

use fks_build::{Delimiter, Family, Format, Table};

mod attributes;
mod indexes;
mod recipes;
mod serialized;
#[path = "../src/texts.rs"]
mod texts;
mod whole_rows;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let name = if cfg!(unix) { "a \"*{b}\\ \u{202e}.dat" } else { "a {b} \u{202e}.dat" };
    let path = PathBuf::from(std::env::var("OUT_DIR")?).join(name);
    let rows: Vec<_> = texts::TEXTS.iter().map(|text| [text, text]).collect();
    std::fs::write(&path, serde_json::to_string(&rows)?)?;
    // Cargo would take a file written during the build for an edit.
    std::fs::File::options().write(true).open(&path)?.set_modified(std::time::UNIX_EPOCH)?;

    let keys = Table::from_file(path).format(Format::Json).allow("unread-data");
    let texts = keys.clone().value(2);
    texts.write("TEXTS")?;
    texts.clone().key_type("&[u8]").value_type("Option<&[u8]>").write("BYTES")?;
    texts.packed(true).write("PACKED_TEXTS")?;
    keys.clone().ordered(true).family(Family::Universal).c(2).seed(7).write("ORDERED_KEYS")?;
    keys.packed(true).ignore_ascii_case(true).write("PACKED_KEYS")?;

    let ciphers = Table::from_file("data/ciphers.csv").key("name").value_split('|');
    let fields = |suffix| {
        format!(
            "{{ kind: enum Kind{suffix}, modes: &[enum Mode{suffix}], bits: u16, note: Option<enum Note{suffix}> }}"
        )
    };
    ciphers.clone().value_type(format!("struct Cipher {}", fields(""))).write("CIPHERS")?;
    ciphers
        .value_type(format!("struct CipherP {}", fields("P")))
        .packed(true)
        .write("PACKED_CIPHERS")?;
    let levels: Vec<_> =
        (0..300).map(|n| (n, format!("level {n}"), (n, n % 7), None::<u8>)).collect();
    let levels = Table::from_data("levels", levels).key_type("u16").packed(true);
    levels.clone().value(2).value_type("enum Level").write("LEVELS")?;
    levels
        .value([3, 4])
        .value_type("(struct Pair { a: u16, b: u8 }, Option<enum Never>)")
        .visibility("pub(crate)")
        .write("LEVEL_PAIRS")?;

    serialized::write()?;
    attributes::write()?;
    indexes::write()?;
    whole_rows::write()?;
    std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("made.csv"), "k,v\na,1\n")?;

    // For the examples in the manual.
    recipes::write()?;
    fks_build::compile("library/fks.toml")?;
    Table::from_file("data/mime.csv").key("ext").value("type").write("MIME")?;

    let misspelt = Table::from_file("data/mime.csv").format("cvs").delimiter(";;").write("NONE");
    let message = misspelt.expect_err("two options are misspelt").to_string();
    assert!(message.contains("format: expected one of") && message.contains("delimiter: expected"));

    let typed = Table::from_file("data/typed.csv");
    let by_id = typed.clone().key("id").key_type("i8").value_split(Delimiter::Whitespace);
    let row =
        "struct Row { letter: char, size: Option<u128>, ratio: f32, on: bool, sizes: &[u16] }";
    by_id.clone().value_type(row).write("ROWS")?;
    let tuple = by_id.value(["size", "sizes"]).value_type("(Option<u128>, Option<&[u16]>)");
    tuple.write("TUPLES")?;
    tuple.packed(true).write("PACKED_TUPLES")?;

    let by_letter = typed.clone().key("letter").key_type("char");
    by_letter.write("LETTERS")?;
    by_letter
        .value_type("crate::Tool { type: crate::Shape, rule: expr fn(u8) -> u8 }")
        .write("TOOLS")?;
    let by_state = typed.key("on").key_type("bool").value("letter").duplicates("collect");
    by_state.visibility("pub").crate_path("crate::renamed").write("BY_STATE")?;
    Ok(())
}
