//! Compiles data/mime.csv into the static `MIME`.

fn main() -> Result<(), fks_build::Error> {
    fks_build::Table::from_file("data/mime.csv")
        .key("ext")
        .value("type")
        .ignore_ascii_case(true)
        .write("MIME")
}
