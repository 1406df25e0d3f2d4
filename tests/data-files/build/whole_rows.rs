//! Tables whose rows have several keys, for an index's `get_row`.

use fks_build::{Error, Index, Table};

pub fn write() -> Result<(), Error> {
    let text = "code,old,number,group\nb a,z,1,odd\nc,,2,even\ne d,y,3,odd\n";
    let table = Table::from_text("codes.csv", text).key("code").key_split(' ').alias("old");
    let write = |table: Table, name: &str| {
        table
            .index(Index::new(format!("{name}_BY_NUMBER")).key("number").key_type("u8"))
            .index(Index::new(format!("{name}_BY_GROUP")).key("group").duplicates("collect"))
            .write(name)
    };
    for (kind, table) in [("MAP", table.clone().value("group")), ("SET", table)] {
        write(table.clone(), &format!("ROW_{kind}"))?;
        write(table.clone().ordered(true), &format!("ROW_ORDERED_{kind}"))?;
        write(table.packed(true), &format!("ROW_PACKED_{kind}"))?;
    }

    let text = "code,number\na,1\nb a,2\nc b,3\n";
    let shared = Table::from_text("shared.csv", text).key("code").key_split(' ').value("number");
    for policy in ["first", "last", "collect"] {
        let name = format!("ROW_{}", policy.to_uppercase());
        let index = Index::new(format!("{name}_BY_NUMBER")).key("number").key_type("u8");
        shared.clone().value_type("u8").duplicates(policy).index(index).write(&name)?;
    }

    let text = "ports,zone\n1024-49151,user\n1-1023,system\n";
    (Table::from_text("ports.csv", text).key("ports").key_type("u16").key_range("-").value("zone"))
        .packed(true)
        .index(Index::new("ROW_RANGES_BY_ZONE").key("zone"))
        .write("ROW_RANGES")
}
