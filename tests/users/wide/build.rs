//! Each number from 5000000000 up is used once, so that an error shows which table it is from.

use std::path::Path;
use std::{env, fs};

use fks_build::{Map, Set, Table};
use test_keys::Shape;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let table = |rows: &str, key_type: &str, value_type: &str| {
        let table = Table::from_text("t.csv", format!("k,v\n{rows}")).header(true);
        table.key("k").value("v").key_type(key_type).value_type(value_type)
    };
    table("a,1\nb,5000000000", "&str", "usize").write("PLAIN_VALUE")?;
    table("a,1\nb,5000000001", "&str", "usize").packed(true).write("PACKED_VALUE")?;
    table("1,a\n5000000002,b", "usize", "&str").write("PLAIN_KEY")?;
    table("1,a\n5000000003,b", "usize", "&str").packed(true).write("PACKED_KEY")?;
    table("a,\nb,-5000000004", "&str", "Option<isize>").write("PLAIN_OPTION")?;
    table("a,\nb,-5000000005", "&str", "Option<isize>").packed(true).write("PACKED_OPTION")?;
    table("a,1\na,5000000006", "&str", "struct Row { v: usize }")
        .duplicates(fks_build::Duplicates::Collect)
        .packed(true)
        .write("PACKED_ROWS")?;
    table("a,5000000007", "&str", "Size { v: u64 }").write("OWN_STRUCT")?;
    table("a,Some(5000000008)", "&str", "expr Option<usize>").write("EXPRESSION")?;

    let size = usize::try_from(5_000_000_009_u64)?;
    let keys = Set::new().entry(Shape::Nested { pair: (0, [0]), size }).build();
    let values = Map::new().entry(1, "&[(300, 1)]").entry(2, "&[(1, 5000000010)]").build();
    let items = format!(
        "pub static BUILT_KEY: fks::Set<Shape<'static>> = {keys};
        pub static BUILT_VALUE: fks::Map<u8, &[(u16, usize)]> = {values};"
    );
    fs::write(Path::new(&env::var("OUT_DIR")?).join("BUILT.rs"), items)?;
    Ok(())
}
