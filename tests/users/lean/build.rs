//! A table of each kind of generated source.

fn main() -> Result<(), fks_build::Error> {
    let table = fks_build::Table::from_text("t.csv", "id,kind\n1,big\n5000000000,small\n");
    table.clone().key("kind").ordered(true).write("KINDS")?;
    table.clone().key("id").key_type("u64").value("kind").value_type("enum Size").write("SIZES")?;
    table.key("id").value_type("struct Row { kind: enum Kind }").packed(true).write("ROWS")
}
