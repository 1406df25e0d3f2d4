//! Generates `src/papers.rs`. After a change to the data, run the test once to rewrite that file.

use std::error::Error;
use std::fs;

use fks_build::{Index, Table};

const OUTPUT: &str = "src/papers.rs";

const PAPER: &str = r#"
    /// A standard sheet or envelope.
    #[non_exhaustive]
    #[fks(variant = "variant", doc = "use", ignore_ascii_case)]
    #[cfg_attr(feature = "serde", fks(serde))]
    enum Paper"#;

const SIZE: &str = "
    /// The size of a [`Paper`].
    #[derive(PartialOrd, Ord)]
    struct Size {
        /// The shorter side, in millimetres.
        width: u16,
        /// The longer side, in millimetres.
        height: u16,
    }";

fn sides(size: &str) -> Result<(&str, &str), &'static str> {
    size.split_once('x').ok_or("expected a size such as 210x297")
}

#[test]
fn the_generated_source_is_current() -> Result<(), Box<dyn Error>> {
    let before = fs::read(OUTPUT)?;
    Table::from_file("data/papers.csv")
        .comment("")
        .filter("name", |name| !name.starts_with("(draft)"))
        .compute("width", "size", |size| Ok(sides(size)?.0.to_owned()))
        .compute("height", "size", |size| Ok(sides(size)?.1.to_owned()))
        .key("name")
        .key_type(PAPER)
        .value_type(SIZE)
        .doc("The size of each [`Paper`].")
        .index(
            Index::new("BY_WIDTH").key("width").key_type("u16").doc("The papers by their width."),
        )
        .write_to(OUTPUT, "SIZES")?;
    assert!(fs::read(OUTPUT)? == before, "{OUTPUT} was stale and has been rewritten; commit it");
    Ok(())
}
