//! Compiles every table that fks.toml lists.

fn main() -> Result<(), fks_build::Error> {
    fks_build::compile("fks.toml")
}
