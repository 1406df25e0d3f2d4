//! One file of a printer's faults, with four ways into its rows, and one of ranges.

use fks_build::{Index, Table};

fn main() -> Result<(), fks_build::Error> {
    Table::from_file("data/faults.csv")
        .key("code")
        .key_type("enum Code")
        .value_type("struct Fault { code: enum Code, number: u16, message: &str }")
        .index(Index::new("BY_NUMBER").key("number").key_type("u16"))
        .index(Index::new("BY_NAME").key("code").alias("old name").ignore_ascii_case(true))
        .index(Index::new("BY_PART").key("parts").key_split(' ').duplicates("collect"))
        .write("FAULTS")?;
    Table::from_file("data/helpers.csv")
        .key("numbers")
        .key_type("u16")
        .key_range("-")
        .value("helper")
        .packed(true)
        .write("HELPERS")
}
