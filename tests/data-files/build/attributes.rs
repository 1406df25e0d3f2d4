//! Tables whose types have attributes, each both plain and packed.

use fks_build::{Error, Index, Table};

const ZONE: &str = r#"#[derive(serde::Serialize)] struct Zone { /** Seconds east of UTC. */ #[serde(rename = "utc")] offset: i32 }"#;

const TOOL: &str = r##"
    // An ordinary comment, with a ] and a ".
    /** A tool, /* nested */ with `]`. */
    #[derive(Debug, core::clone::Clone, serde::Serialize,)]
    #[serde(rename_all = "UPPERCASE")]
    #[repr(C)]
    struct Tool {
        #[serde(rename = r#"a]", "b"#)] #[doc = "The \"]\" kind."]
        kind: #[derive(Debug, fks::Key, fks::Names)] #[repr(u32)] #[deprecated]
            #[fks(variant = "ident", as_ref, into_str, from_str = false, display = false)]
            #[cfg_attr(all(), fks(serde))] enum Kind, // The same enum is the index's key.
        #[serde(skip)] #[deprecated(note = "a, b")]
        tags: &[#[fks(variant = "tag idents", doc = "ident")] #[cfg_attr(any(), repr(u64), fks(serde))] enum Tag],
    }"##;

const TOOLS: &str = "name,kind,ident,tags\n\
    saw,+,type,a|b\n\
    axe,-,ALL,b\n\
    awl,+,type,\n\
    adze,*,r#match,c|a\n";

pub fn write() -> Result<(), Error> {
    for (packed, suffix) in [(false, ""), (true, "_PACKED")] {
        Table::from_file("data/zones.csv")
            .filter("zone", |zone| !zone.starts_with("posix/"))
            .compute("ident", "zone", |zone| {
                Ok(zone.replace('/', "__").replace('+', "Plus").replace('-', "Minus"))
            })
            .key("zone")
            .key_type(
                r#"/// A time zone.
                #[non_exhaustive] #[fks(variant = "ident", doc = "comment", serde, ignore_ascii_case)] enum Tz"#,
            )
            .value_type(ZONE)
            .doc("The zones of the IANA database.")
            .packed(packed)
            .write(&format!("SERDE_ZONES{suffix}"))?;

        Table::from_text("tools.csv", TOOLS)
            .compute("tag idents", "tags", |tags| Ok(tags.to_uppercase()))
            .key("name")
            .value_type(TOOL)
            .value_split('|')
            .index(
                Index::new(format!("BY_KIND{suffix}"))
                    .key("kind")
                    .key_type("enum Kind")
                    .duplicates("first"),
            )
            .packed(packed)
            .write(&format!("KIT{suffix}"))?;

        let mut words = String::from("fn\n");
        words.extend((1..300).map(|number| format!("w{number}\n")));
        Table::from_text("words.txt", words)
            .key_type("#[derive(Debug, Clone)] #[fks(variant = 1)] #[repr(i32)] enum Word")
            .packed(packed)
            .write(&format!("MANY_WORDS{suffix}"))?;
    }
    Ok(())
}
