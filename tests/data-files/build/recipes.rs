//! The recipes of docs/data-files.md. A test holds the page to this code, and doctests read the tables.

use fks_build::Table;

#[rustfmt::skip]
pub fn write() -> Result<(), Box<dyn std::error::Error>> {
    Table::from_file("data/words.txt").comment("#").packed(true).write("WORDS")?;

    Table::from_file("data/planets.csv")
        .key("name")
        .value_type("struct Planet { moons: u8, radius: f64 }")
        .write("PLANETS")?;

    Table::from_file("data/ports.csv")
        .keep("port")
        .key(["port", "protocol"])
        .key_type("(u16, &str)")
        .key_range("-")
        .value("service")
        .write("PORTS")?;

    Table::from_file("data/kinds.txt")
        .delimiter(';')
        .inline_comment("#")
        .header(false)
        .key_type("hex char")
        .key_range("..")
        .value(2)
        .value_type("enum Kind")
        .packed(true)
        .write("KINDS")?;

    Table::from_file("data/media.types")
        .delimiter("whitespace")
        .header(false)
        .key(2..)
        .value(1)
        .write("MEDIA")?;

    Table::from_file("data/colours.txt")
        .pattern(r"^ *(?<r>\d+) +(?<g>\d+) +(?<b>\d+)\s+(?<name>.+)")
        .key("name")
        .value(["r", "g", "b"])
        .value_type("u8")
        .write("COLOURS")?;

    Table::from_file("data/tools.json")
        .at("tools")
        .key("id")
        .key_type("u8")
        .value("name")
        .write("TOOL_NAMES")?;

    Table::from_file("data/de.json").flatten(".").write("GERMAN")?;

    println!("cargo:rerun-if-changed=data/fr.yaml");
    let text = std::fs::read_to_string("data/fr.yaml")?;
    let document: serde_yaml_ng::Value = serde_yaml_ng::from_str(&text)?;
    Table::from_data("fr.yaml", &document).flatten(".").write("FRENCH")?;

    println!("cargo:rerun-if-changed=data/devices.ids");
    let text = std::fs::read_to_string("data/devices.ids")?;
    let (mut vendor, mut rows) = ("", Vec::new());
    for (id, name) in text.lines().filter_map(|line| line.split_once("  ")) {
        match id.strip_prefix('\t') {
            None if id.len() == 4 && !id.starts_with('#') => vendor = id,
            Some(device) if device.len() == 4 => rows.push((vendor, device, name)),
            _ => {}
        }
    }
    let devices = Table::from_data("devices", &rows).key([1, 2]).key_type("hex u16");
    devices.value(3).write("DEVICES")?;

    Ok(())
}
