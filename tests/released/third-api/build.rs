//! What 0.1.1 added to fks-build. Never edit this to follow a change.

#[path = "src/keys.rs"]
mod keys;

use fks_build::{Duplicates, Format, Index, Map, OrderedSet, Table};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    fks_build::compile("fks.toml")?;

    let by_number: Index =
        Index::new("NAME_BY_NUMBER").key("number").key_type("u16").key_radix(16).key_range("-");
    Table::from_file("data/money.csv")
        .key("code")
        .alias("also")
        .value("name")
        .index(by_number.clone())
        .index(Index::new(String::from("NAME_BY_CODE")).key(1).alias(5..).ignore_ascii_case(true))
        .index(
            Index::new("NAMES_BY_LAND").key("lands").key_split(' ').duplicates(Duplicates::Collect),
        )
        .write("NAMES")?;
    Table::from_text("groups.csv", "group,item\na,1\n,2\ngroup,item\n")
        .fill_down("group")
        .allow("repeated-header")
        .key(["group", "item"])
        .packed(true)
        .write("GROUPS")?;
    Table::from_text("letters", "0041..0043;a\n").format(Format::Ucd).write("LETTERS")?;
    Table::from_text("settings", "a=b\n").format(Format::Properties).write("SETTINGS")?;

    let (mut moves, mut limits) = (Map::new(), OrderedSet::new());
    for (number, key) in keys::MOVES.into_iter().enumerate() {
        moves.entry(key, number.to_string());
    }
    limits.entry(Some(300u16)).entry(None);
    let source = format!(
        "static BUILT: fks::Map<Move, usize> = {};\nstatic LIMITS: fks::OrderedSet<Option<u16>> = {};\n",
        moves.try_build()?,
        limits.try_build()?,
    );
    Ok(std::fs::write(std::path::Path::new(&std::env::var("OUT_DIR")?).join("BUILT.rs"), source)?)
}
