//! What the second release added to fks-build. Never edit this to follow a change.

use std::borrow::Cow;
use std::rc::Rc;

use fks_build::{Error, KeyLiteral, Set, Table};

fn set_of<K: KeyLiteral>(key: K) -> String {
    Set::new().entry(key).build().to_string()
}

fn main() -> Result<(), Error> {
    let text = "Title\nport,protocol,state,code\n1-2,tcp,on,ff # two\n3,udp,off,10\n4,udp,gone,0\n";
    Table::from_text("ports.csv", text)
        .skip_rows(1)
        .inline_comment("#")
        .keep("state!=gone")
        .keep(["port", "protocol=tcp|udp"])
        .key(["port", "protocol"])
        .key_type("(u16, &str)")
        .key_range("-")
        .value_type("struct Port { state: enum State, code: hex u8 }")
        .write("PORTS")?;
    Table::from_text("lines.txt", "0041 -> 0061 0301\n")
        .pattern(r"(?<from>\w+) -> (?<to>.+)")
        .key("from")
        .key_type("hex char")
        .value("to")
        .value_type("hex &str")
        .write("LINES")?;
    Table::from_text("nested.json", r#"{"a": {"b": "c"}}"#).flatten(".").write("NESTED")?;
    Table::from_data("data", vec![("a", 1), ("b", 2)])
        .value([1, 2])
        .value_type("struct Datum { letter: enum Letter, number: u8 }")
        .packed(true)
        .write("DATA")?;
    assert_eq!(
        [set_of(Cow::from("a")), set_of(Rc::<str>::from("a"))],
        [set_of("a"), set_of(Box::<str>::from("a"))]
    );
    Ok(())
}
