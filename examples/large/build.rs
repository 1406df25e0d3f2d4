//! Writes a TSV file of 300,000 numbers in English, and packs it into the static `NUMBERS`.

use std::fmt::Write;
use std::path::PathBuf;

#[path = "src/english.rs"]
mod english;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A real project has its file checked in. This one is made here to keep the repository small.
    let path = PathBuf::from(std::env::var("OUT_DIR")?).join("numbers.tsv");
    let mut rows = String::from("words\tnumber\n");
    let speller = english::Speller::new();
    for number in 1..=english::LARGEST {
        speller.spell(number, &mut rows);
        writeln!(rows, "\t{number}")?;
    }
    std::fs::write(&path, rows)?;
    // Cargo would take a file written during the build for an edit, and build again next time.
    std::fs::File::options().write(true).open(&path)?.set_modified(std::time::UNIX_EPOCH)?;

    fks_build::Table::from_file(path)
        .key("words")
        .value("number")
        .value_type("u32")
        .packed(true)
        .write("NUMBERS")?;
    Ok(())
}
