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

    Table::from_file("data/colours.txt")
        .comment("!")
        .pattern(r"^\s*(?<r>\d+)\s+(?<g>\d+)\s+(?<b>\d+)\s+(?<name>.+)")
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

    Table::from_file("data/devices.ids")
        .pattern(r"^(?:(?<vendor>\w{4})|\t(?<device>\w{4}))  (?<name>.+)")
        .fill_down("vendor")
        .keep("device")
        .key(["vendor", "device"])
        .key_type("hex u16")
        .value("name")
        .write("DEVICES")?;

    Table::from_file("data/timeouts.csv")
        .filter("task", |task| !task.starts_with("test-"))
        .compute("task", "task", |task| Ok(task.to_lowercase()))
        .compute("minutes", "limit", |limit| match limit.strip_suffix('h') {
            Some(hours) => Ok((hours.parse::<u64>()? * 60).to_string()),
            None => Ok(limit.strip_suffix('m').ok_or("expected h or m")?.to_owned()),
        })
        .key("task")
        .value("minutes")
        .value_type("u64")
        .write("TIMEOUTS")?;

    Table::from_file("data/zones.csv")
        .filter("zone", |zone| !zone.starts_with("posix/"))
        .compute("ident", "zone", |zone| Ok(zone.replace('/', "__").replace('+', "Plus").replace('-', "Minus")))
        .key("zone")
        .key_type(r#"/// A time zone.
            #[non_exhaustive] #[fks(variant = "ident", doc = "comment", ignore_ascii_case)] enum Tz"#)
        .value_type("#[derive(Default)] struct Zone { /** Seconds east of UTC. */ offset: i32 }")
        .doc("The zones of the IANA database.")
        .write("TIME_ZONES")?;

    Table::from_file("data/currencies.csv")
        .key("code")
        .key_type("enum Code")
        .value_type("struct Currency { code: enum Code, number: u16, name: &str }")
        .index(Index::new("BY_NUMBER").key("number").key_type("u16"))
        .index(Index::new("BY_COUNTRY").key("countries").key_split(' ').duplicates("collect"))
        .write("CURRENCIES")?;

    Ok(())
}
