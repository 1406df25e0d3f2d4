//! Embeds each file below `site/` under its path.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=site");
    let mut files = std::collections::BTreeMap::new();
    for entry in walkdir::WalkDir::new("site") {
        let path = entry?.into_path();
        if path.is_file() {
            let name = path.strip_prefix("site")?.to_str().ok_or("a file's name is not UTF-8")?;
            files.insert(name.replace(std::path::MAIN_SEPARATOR, "/"), std::fs::read(&path)?);
        }
    }
    Ok(fks_build::Table::from_data("site", &files)
        .value_type("&[u8]")
        .packed(true)
        .write("SITE")?)
}
