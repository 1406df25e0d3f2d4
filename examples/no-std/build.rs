//! Packs a table on the host. The build script has `std` even when the program does not.

fn main() -> Result<(), fks_build::Error> {
    let table = fks_build::Table::from_file("units.csv").key("unit").value("scale");
    table.value_type("u32").packed(true).write("UNITS")
}
