//! The recipes of docs/data-files.md. A test holds the page to this code, and doctests read the tables.

use fks_build::{Index, Table};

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
        .format("ucd")
        .value(2)
        .value_type("enum Kind")
        .packed(true)
        .write("KINDS")?;

    Table::from_file("data/services.txt")
        .delimiter("whitespace")
        .header(false)
        .alias(3..)
        .value(2)
        .value_type("u16")
        .write("SERVICES")?;

    Table::from_file("data/devices.ids")
        .pattern(r"^(?:(?<vendor>\w{4})|\t(?<device>\w{4}))  (?<name>.+)")
        .fill_down("vendor")
        .keep("device")
        .key(["vendor", "device"])
        .key_type("hex u16")
        .value("name")
        .write("DEVICES")?;

    Table::from_file("data/tools.json")
        .at("tools")
        .key("id")
        .key_type("u8")
        .value("name")
        .write("TOOL_NAMES")?;

    println!("cargo:rerun-if-changed=data/fr.yaml");
    let text = std::fs::read_to_string("data/fr.yaml")?;
    let document: serde_yaml_ng::Value = serde_yaml_ng::from_str(&text)?;
    Table::from_data("fr.yaml", &document).flatten(".").write("FRENCH")?;

    Table::from_file("data/hosts.csv")
        .filter("name", |name| !name.starts_with("test-"))
        .compute("address", "address", |text| Ok(text.parse::<std::net::Ipv4Addr>()?.to_bits().to_string()))
        .key("address")
        .key_type("u32")
        .value("name")
        .write("HOSTS")?;

    Table::from_file("data/colours.csv")
        .compute("name", "name", |name| Ok(name.to_lowercase().replace([' ', '_'], "")))
        .key("name")
        .value("rgb")
        .write("COLOURS")?;

    Table::from_file("data/currencies.csv")
        .key("code")
        .key_type("enum Code")
        .value_type("struct Currency { code: enum Code, number: u16, name: &str }")
        .index(Index::new("BY_NUMBER").key("number").key_type("u16"))
        .index(Index::new("BY_COUNTRY").key("countries").key_split(' ').duplicates("collect"))
        .write("CURRENCIES")?;

    Ok(())
}
