//! `fks sniff`.

use crate::Sandbox;

/// The entries that the proposed manifest gives, which must say each of `parts`.
#[track_caller]
fn sniffed(name: &str, content: impl AsRef<[u8]>, parts: &[&str]) -> String {
    let sandbox = Sandbox::with(name, content);
    let manifest = sandbox.ok(&format!("sniff {name}"));
    for part in parts {
        assert!(manifest.contains(part), "no {part:?} in\n{manifest}");
    }
    sandbox.write("fks.toml", manifest);
    sandbox.ok("generate fks.toml");
    sandbox.ok("dump fks.toml").trim_end().replace('\n', " ")
}

#[test]
fn the_types_are_the_narrowest_that_lose_nothing() {
    let row = |n: usize| {
        format!(
            "k{n},{},-{},00{n},1.{n}0,{n}.5,{},{}\n",
            n * 100,
            n + 1,
            ["on", "idle"][n % 2],
            ["", "7"][n % 2]
        )
    };
    let text = "id,big,low,zip,version,ratio,state,spare\n".to_owned()
        + &(0..40).map(row).collect::<String>();
    let parts = [
        "# Rows: 40.",
        "big: u16",
        "low: i8",
        "zip: &str",
        "version: &str",
        "state: enum State",
        "spare: Option<u8>",
        ".key(\"id\")",
    ];
    let first = r#"["k0",{"big":0,"low":-1,"zip":"000","version":"1.00","ratio":0.5,"state":"on","spare":null}]"#;
    assert!(sniffed("t.csv", text, &parts).starts_with(first));
}

#[test]
fn the_dialect_is_found() {
    let pairs = r#"["a",1] ["b",2]"#;
    assert_eq!(
        sniffed("t.dat", "# Sizes of things\nname|size\na|1\nb|2", &["comment = \"#\""]),
        pairs
    );
    assert_eq!(sniffed("t.tsv", "a\t1\nb\t2", &["header = false"]), pairs);
    assert_eq!(
        sniffed(
            "t.json",
            r#"{"v":1,"rows":[{"id":"a","n":1},{"id":"b","n":2}]}"#,
            &["at = \"rows\""]
        ),
        pairs
    );
    assert_eq!(sniffed("t.jsonl", "{\"id\":\"a\",\"n\":1}\n{\"id\":\"b\",\"n\":2}", &[]), pairs);
    assert_eq!(
        sniffed("t.csv", b"name;size\ncaf\xe9 cr\xe8me;1\nb;2", &["windows-1252"]),
        r#"["café crème",1] ["b",2]"#
    );
    assert_eq!(
        sniffed("t.txt", "0041..0042 ; Upper # two\n0061 ; Lower", &["ucd"]),
        r#"["A","Upper"] ["B","Upper"] ["a","Lower"]"#
    );
    assert_eq!(sniffed("t.properties", "a=caf\\u00e9", &[]), r#"["a","café"]"#);
    assert_eq!(sniffed("words", "the\nof", &[]), r#"["the"] ["of"]"#);
}

#[test]
fn the_key_is_a_unique_column_or_pair() {
    let text = "land,town,zip\nDE,Bonn,1\nDE,Kiel,2";
    assert!(sniffed("t.csv", text, &["key = \"town\"", "\"zip\""]).starts_with(r#"["Bonn","#));
    let pairs = sniffed("t.csv", "port,proto\n1,tcp\n1,udp\n2,tcp", &["(u8, &str)"]);
    assert_eq!(pairs, r#"[[1,"tcp"]] [[1,"udp"]] [[2,"tcp"]]"#);
}

#[test]
fn what_cannot_be_told_is_said() {
    let outcome = Sandbox::with("t.csv", "k,v\na,1\na,1").run("sniff t.csv");
    assert_eq!((outcome.code, outcome.out.as_str()), (Some(1), ""));
    assert!(outcome.err.contains("cannot tell which column is the key"));
    assert_eq!(Sandbox::with("t.txt", "").run("sniff t.txt").code, Some(1));
    Sandbox::with("t.txt", "").fails("sniff u.txt", &["cannot read"]);
}
