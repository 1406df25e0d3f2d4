//! Tables with indexes, and enums that tie tables together.

#[path = "../src/parts.rs"]
mod parts;

use fks_build::{Error, Index, Table};

pub fn write() -> Result<(), Error> {
    let mut text = "code,number,makers,metal,sold\n".to_owned();
    for parts::Part { code, number, makers, metal, is_sold } in parts::parts() {
        let number = number.map(|number| number.to_string()).unwrap_or_default();
        text += &format!("{code},{number},{},{metal},{is_sold}\n", makers.join(" "));
    }
    let sold = Table::from_text("parts.csv", text).keep("sold=true").key("code").duplicates("last");
    let write = |table: Table, name: &str| {
        let by_maker = Index::new(format!("{name}_BY_MAKER")).key("makers").key_split(' ');
        table
            .index(Index::new(format!("{name}_BY_NUMBER")).key("number").key_type("u32"))
            .index(by_maker.duplicates("collect").ignore_ascii_case(true))
            .write(name)
    };
    let map = sold.clone().value(["code", "metal"]);
    write(map.clone(), "PLAIN")?;
    write(map.clone().ordered(true), "ORDERED")?;
    write(map.packed(true), "PACKED")?;
    write(sold.clone(), "SET")?;
    write(sold.clone().packed(true), "PACKED_SET")?;
    sold.value_type("struct Named { metal: names super::Metal, sold: bool }").write("NAMED")?;

    let money =
        "code,number,name,lands\nEUR,978,Euro,DE FR\nCHF,756,Franc,CH LI\nCHE,947,WIR euro,CH\n";
    let money = Table::from_text("money.csv", money).key("code");
    for (prefix, is_packed) in [("", false), ("Packed", true)] {
        let (upper, code) = (prefix.to_uppercase(), format!("enum {prefix}Code"));
        let by_land = Index::new(format!("{upper}BY_LAND")).key("lands").key_split(' ');
        (money.clone().key_type(&code).packed(is_packed))
            .value_type(format!("struct {prefix}Money {{ code: {code}, name: &str }}"))
            .index(Index::new(format!("{upper}BY_TEXT")).key("code"))
            .index(by_land.key_type(format!("enum {prefix}Land")).duplicates("collect"))
            .write(&format!("{upper}MONEY"))?;
    }

    let mines = "land,metal,pay,depth\nCH,iron,CHF,1\nDE,Cu,EUR,2\nFR,Fe,EUR,3\nDE,Sn,,4\n";
    let mines = Table::from_text("mines.csv", mines);
    (mines.clone().key(["land", "metal"]).key_type("(names Land, names Metal)"))
        .value_type("struct Mine { pay: Option<names Code>, depth: u8 }")
        .index(Index::new("MINES_BY_DEPTH").key("depth").key_type("u8"))
        .index(Index::new("MINES_BY_PAY").key("pay").key_type("names Code").duplicates("collect"))
        .write("MINES")?;
    mines.key(["metal", "depth"]).key_type("(enum Ore, u8)").value("land").write("ORES")?;

    let zones =
        "ports,protocol,zone\n1-1023,tcp,system\n1024-49151,tcp,user\n49152-65535,udp,dynamic\n";
    (Table::from_text("zones.csv", zones).key("ports").key_type("u16").key_range("-").packed(true))
        .value_type("struct Zone { zone: &str }")
        .index(
            Index::new("ZONES_BY_NAME").key(["protocol", "zone"]).key_type("(enum Protocol, &str)"),
        )
        .write("ZONES")?;

    let twice = money.clone().index(Index::new("BY_TEXT").key("name")).write("OTHER");
    assert!(twice.unwrap_err().to_string().contains("already written another index BY_TEXT"));
    let twice = money.clone().index(Index::new("OTHER").key("name")).write("OTHER");
    assert!(twice.unwrap_err().to_string().contains("index OTHER: the table or another"));
    let keyless = money.index(Index::new("BY_NOTHING")).write("OTHER");
    assert!(keyless.unwrap_err().to_string().contains("index BY_NOTHING: it has no key"));
    Ok(())
}
