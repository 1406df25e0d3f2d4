//! `fks sniff`.

use crate::Sandbox;

/// What `fks sniff` proposes and says, and the entries that its manifest gives.
struct Sniffed {
    manifest: String,
    said: String,
    entries: String,
}

#[track_caller]
fn run(name: &str, content: impl AsRef<[u8]>, flags: &str) -> Sniffed {
    let sandbox = Sandbox::with(name, content);
    let outcome = sandbox.run(&format!("sniff {name} {flags}"));
    assert_eq!(outcome.code, Some(0), "{}", outcome.err);
    sandbox.write("fks.toml", &outcome.out);
    sandbox.ok("generate fks.toml");
    let entries = sandbox.ok("dump fks.toml").trim_end().replace('\n', " ");
    Sniffed { manifest: outcome.out, said: outcome.err, entries }
}

/// The entries of a file about which there is nothing to say. The manifest must have each of `parts`.
#[track_caller]
fn sniffed(name: &str, content: impl AsRef<[u8]>, parts: &[&str]) -> String {
    let Sniffed { manifest, said, entries } = run(name, content, "");
    assert_eq!(said, "");
    for part in parts {
        assert!(manifest.contains(part), "no {part:?} in\n{manifest}");
    }
    entries
}

/// The entries of a file for which standard error must have each of `parts`.
#[track_caller]
fn noted(name: &str, content: impl AsRef<[u8]>, parts: &[&str]) -> String {
    let Sniffed { said, entries, .. } = run(name, content, "");
    for part in parts {
        assert!(said.contains(part), "no {part:?} in\n{said}");
    }
    entries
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
        noted("t.dat", "# Sizes of things\nname|size\na|1\nb|2", &["t.dat:1:", "`--comment`"]),
        pairs
    );
    assert_eq!(sniffed("t.tsv", "a\t1\nb\t2", &["header = false"]), pairs);
    assert_eq!(
        noted(
            "t.json",
            r#"{"v":1,"rows":[{"id":"a","n":1},{"id":"b","n":2}]}"#,
            &["only \"rows\" is read", "left out are \"v\""]
        ),
        pairs
    );
    assert_eq!(sniffed("t.json", r#"{"sizes":{"a":1,"b":2}}"#, &["at = \"sizes\""]), pairs);
    assert_eq!(sniffed("t.csv", "name, size\na,    1\nb,    2", &[]), pairs);
    assert_eq!(sniffed("t.jsonl", "{\"id\":\"a\",\"n\":1}\n{\"id\":\"b\",\"n\":2}", &[]), pairs);
    assert_eq!(
        noted("t.csv", b"name;size\ncaf\xe9 cr\xe8me;1\nb;2", &["windows-1252"]),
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

#[test]
fn a_guessed_encoding_is_said_with_a_word_that_depends_on_it() {
    noted(
        "t.txt",
        b"OBCHODN\xcd\nOP\xc7\xd5ES\n\xd6STERREICH\n",
        &["t.txt:2:", "OPÇÕES", "OPÇŐES"],
    );
    let entries =
        noted("t.txt", "apple\nbanana\0\ncherry!\n", &["utf-8 gives \"apple\"", "utf-16"]);
    assert!(entries.starts_with(r#"["apple"]"#));
    assert_eq!(noted("t.txt", "a\0b\0\n\0c\0\n\0", &["utf-16le gives \"ab\""]), r#"["ab"] ["c"]"#);
}

#[test]
fn no_column_hides_another() {
    assert!(sniffed("t.csv", "id,,2\n1,p,q\n2,r,s", &[]).contains(r#""p","column_2_1":"q""#));
    let records = r#"[{"id":"x","a.b":1,"a":{"b":2}},{"id":"y","a.b":3,"a":{"b":4}}]"#;
    assert!(sniffed("t.json", records, &[]).starts_with(r#"["x",{"a_b":1,"a_b_1":2}]"#));
    assert_eq!(sniffed("t.json", r#"{"a.b":1,"a":{"b":2}}"#, &[]), r#"["a.b",1] ["a/b",2]"#);
    for header in ["id,note,note", "id,name,Name", "id,a b,a_b"] {
        let entries = sniffed("t.csv", format!("{header}\n1,aa,bb\n2,cc,dd"), &[]);
        assert!(entries.contains(r#"_1":"aa""#) && entries.contains(r#"_2":"bb""#), "{entries}");
    }
    assert_eq!(sniffed("t.csv", "id,spare,n\n1,,5", &[]), r#"[1,{"spare":null,"n":5}]"#);
}

#[test]
fn a_cell_that_misses_the_table_is_said() {
    let mixed = "{\"id\":\"a\",\"n\":1,\"x\":5}\n{\"id\":\"b\",\"n\":2,\"x\":{\"y\":6}}";
    let said = ["t.jsonl:1: the table lacks 2 cells, such as \"5\"", "left out are \"x\""];
    assert_eq!(noted("t.jsonl", mixed, &said), r#"["a",1] ["b",2]"#);
    // No condition of `keep` tells these rows from the header.
    let text = "code,id\nx,1\ny,2\nz,3\nw,4\ncode,id\nv,id\ncode,7\nu,5\nt,6";
    noted("t.csv", text, &["t.csv:6: the header is repeated", "t.csv:8: the table lacks 2 cells"]);
}

#[test]
fn data_that_resembles_a_comment_or_the_header_is_kept() {
    let songs = noted("t.csv", "# songs\nid,title\n1,Symphony # 5\n2,Intro", &["t.csv:3:"]);
    assert_eq!(songs, r#"[1,"Symphony # 5"] [2,"Intro"]"#);
    let joined = noted("t.csv", "code,n,v\nfoo,1,2\ncode,n,v\ncode,7,8\nbar,2,3", &["t.csv:3:"]);
    assert!(joined.contains(r#"["code",{"n":7,"v":8}]"#) && !joined.contains(r#""n":"n""#));
    let unnamed = noted("t.csv", "id,name,\n1,aa,\n2,cc,check this\n3,ee,", &["t.csv:3:"]);
    assert!(unnamed.starts_with(r#"[1,{"name":"aa""#) && unnamed.contains("check this"));
    assert_eq!(sniffed("t.tsv", "#\tname\n1\tone\n2\ttwo", &[]), r#"[1,"one"] [2,"two"]"#);
}

#[test]
fn a_first_row_that_could_be_read_another_way_is_said() {
    noted("t.txt", "fig\tsweet\nlemon\tsour", &["t.txt:1: the first row is read as an entry"]);
    noted("t.csv", "Land,2020\nChad,5\nPeru,6", &["t.csv:1: the first row is read as a header"]);
    noted(
        "t.csv",
        "Place,,Values\ncode,name,ISO3166-numeric\nTD,Chad,148\nPE,Peru,604",
        &["t.csv:2:"],
    );
    let kinds = "AD\tcountry-code\nAE\tcountry-code\nAF\tcountry-code";
    assert!(sniffed("t", kinds, &[]).starts_with(r#"["AD","#));
    let title = "Exported, 2024\nname,n,m\nfig,1,2\nkiwi,3,4";
    assert!(noted("t.csv", title, &["skipped as a title"]).starts_with(r#"["fig","#));
}

#[test]
fn lines_that_are_pairs_become_a_map_or_are_said() {
    assert_eq!(sniffed("t.txt", "teh->the\nadn->and", &[]), r#"["teh","the"] ["adn","and"]"#);
    let locales =
        noted("t", "de_DE.UTF-8 UTF-8\nde_DE ISO-8859-1\nfr_FR ISO-8859-1", &["may be one text"]);
    assert!(locales.starts_with(r#"["de_DE.UTF-8","UTF-8"]"#));
    assert_eq!(noted("t", "New York\nSan Jose", &["as pairs do"]), r#"["New York"] ["San Jose"]"#);
    noted("t", "12:30\n14:45", &["may be one text"]);
    assert!(noted("t", "a/b c/d\ne/f g/h", &[]).starts_with(r#"["a/b","c/d"]"#));
    noted("t", "5:x:p\n5:y:q\n6:z:r\n6:w:s:flag\n7:v:t", &["t:4: the lines differ"]);
    assert!(sniffed("t", "ann:x:1\n_bob:x:2\ncy:x:3", &[]).contains("_bob"));
}

#[test]
fn a_repeat_does_not_move_the_key_to_a_measurement() {
    for (first, second) in [("1.2", "1.6"), ("12", "16"), ("it will do", "not so bad")] {
        let text = format!("word,value\ngood,{first}1\nbad,{first}2\nok,{first}\nok,{second}");
        assert!(
            noted("t.csv", text, &["\"word\", repeats on lines 4 and 5"])
                .starts_with(r#"["good","#)
        );
    }
}

#[test]
fn a_copy_of_a_row_does_not_make_every_value_a_slice() {
    let entries = noted("t", "a=x\nb=y\nc=z\nb=y", &["repeats on lines 2 and 4"]);
    assert_eq!(entries, r#"["a","x"] ["b","y"] ["c","z"]"#);
}

#[test]
fn numbers_get_a_type_only_if_it_gives_them_back() {
    let statuses = sniffed("t.json", r#"{"200":"OK","404":"Not Found"}"#, &["key-type = \"u16\""]);
    assert_eq!(statuses, r#"[200,"OK"] [404,"Not Found"]"#);
    assert_eq!(sniffed("t.csv", "k,v\na,0x00\nb,0x1f", &["\"u8\""]), r#"["a",0] ["b",31]"#);
    assert_eq!(
        sniffed("t.csv", "k,v\na,1.1\nb,2.0\nc,12", &[]),
        r#"["a","1.1"] ["b","2.0"] ["c","12"]"#
    );
    assert_eq!(sniffed("t.json", r#"{"007":"1","8":"2"}"#, &[]), r#"["007","1"] ["8","2"]"#);
    noted("t.csv", "id,v\n0x0a,1\n0xA,2\n3,3\n4,4", &["repeats on lines 2 and 3"]);
}

#[test]
fn a_column_that_counts_in_hexadecimal_gets_a_number_type() {
    let file = |cell: &dyn Fn(u32) -> String| {
        (250..270).fold("id,n\n".to_owned(), |text, n| text + &format!("{},{n}\n", cell(n)))
    };
    let entries = noted("t.csv", file(&|n| format!("{n:04X}")), &["hexadecimal", "`--key-type`"]);
    assert_eq!(entries, (250..270).map(|n| format!("[{n},{n}]")).collect::<Vec<_>>().join(" "));
    // Seats, and prefixes whose zeros count, only look like numbers.
    let seats = sniffed("t.csv", file(&|n| format!("{}{:X}", n / 6, 10 + n % 6)), &[]);
    assert!(seats.starts_with(r#"["41E",250]"#), "{seats}");
    let prefixes = sniffed("t.csv", file(&|n| format!("{n:0w$X}", w = 4 + n as usize % 2)), &[]);
    assert!(prefixes.starts_with(r#"["00FA",250]"#), "{prefixes}");
}

#[test]
fn dates_and_phrases_that_repeat_can_be_in_the_key() {
    let times = "temp,time\n7.5,2024-01-01 00:00\n7.5,2024-01-01 01:00";
    assert!(sniffed("t.csv", times, &[]).starts_with(r#"["2024-01-01 00:00",7.5]"#));
    let pairs =
        "year,source,n\n2001,wind farm,5\n2001,gas plant,6\n2002,wind farm,7\n2002,gas plant,8";
    assert!(sniffed("t.csv", pairs, &[]).starts_with(r#"[[2001,"wind farm"],5]"#));
    noted("t.csv", "spent,age\n1.25,30\n7.5,30", &["\"spent\" is in the key", "only by chance"]);
}

#[test]
fn tabs_between_cells_outweigh_the_colons_of_an_address() {
    let text = "00:1A:01\tAcme\tAcme Tools\n00:1A:02\tBolt\n00:1A:03\tCog\t\tCog Works";
    assert!(noted("t", text, &[]).starts_with(r#"["00:1A:01","#));
}

#[test]
fn flags_correct_the_key_the_value_and_their_types() {
    let entries = |flags| {
        let Sniffed { said, entries, .. } =
            run("t.csv", "id,price,stock\n10,1.5,7\n11,12,8", flags);
        assert_eq!(said, "", "{flags}");
        entries
    };
    assert_eq!(entries("--value stock"), "[10,7] [11,8]");
    assert_eq!(entries("--value price --value-type f64"), "[10,1.5] [11,12.0]");
    assert_eq!(entries("--key-type 'hex u8' --value 3"), "[16,7] [17,8]");
    assert_eq!(entries("--value-type '(f32, u8)'"), "[10,[1.5,7]] [11,[12.0,8]]");
    assert_eq!(
        entries("--value-type 'struct S { stock: u8 }'"),
        r#"[10,{"stock":7}] [11,{"stock":8}]"#
    );
    assert_eq!(entries("--key id,stock --keep id=10"), "[[10,7],1.5]");
}

#[test]
fn the_dependencies_are_the_fewest_that_read_the_file() {
    let features = |name, content: &[u8]| {
        let manifest = run(name, content, "").manifest;
        assert!(manifest.contains("# fks = { package = \"fks-core\""));
        let line = manifest.lines().find(|line| line.starts_with("# fks-build = ")).unwrap();
        line.split_once("default-features = false, features = ").unwrap().1.to_owned()
    };
    assert_eq!(features("t.txt", b"a\nb"), r#"["csv"] }"#);
    assert_eq!(features("t.txt", b"a->b"), r#"["pattern"] }"#);
    assert_eq!(features("t.txt", b"0041;A"), r#"["csv"] }"#);
    assert_eq!(features("t.txt", b"004A;J"), r#"["ucd"] }"#);
    assert_eq!(features("t.json", b"\xff\xfe[\x001\x00]\x00"), r#"["json", "encoding"] }"#);
}

#[test]
fn very_wide_rows_become_lists_or_paths() {
    let row = |cell: &dyn Fn(usize) -> String| (0..4000).map(cell).collect::<Vec<_>>().join(",");
    let text = format!("{}\n{}", row(&|at| format!("列{at}")), row(&|at| at.to_string()));
    assert!(sniffed("t.csv", text, &["\"2..\"", "&[u16]"]).ends_with(",3998,3999]]"));
    let record = (0..300).map(|at| format!("\"f{at}\":true")).collect::<Vec<_>>().join(",");
    let text = format!("{{\"a\":{{{record}}},\"b\":{{{record}}}}}");
    assert!(sniffed("t.json", text, &["flatten"]).ends_with(r#"["b.f299",true]"#));
}

#[test]
fn characters_that_steer_a_terminal_are_escaped() {
    let text = "# a\u{202e} b\nid,a\u{202e}\"b,c\u{9b}\n1,2,3\n2,3,4";
    let Sniffed { manifest, said, entries } = run("t\u{202e}.csv", text, "");
    assert!(!said.is_empty() && !(manifest + &said).contains(['\u{202e}', '\u{9b}']));
    assert!(entries.starts_with(r#"[1,{"a_b":2,"c":3}]"#));
}

#[test]
fn the_defaults_of_a_unicode_file_are_applied() {
    let text = "# @missing: 0041..0043; R\n0041; L\n0044..0046; L\n0047; R\n";
    let entries = sniffed("t.txt", text, &["defaults = true"]);
    assert_eq!(entries.matches('R').count(), 3, "{entries}");
    // A default for every code point is only mentioned: `get` can answer `None` for those.
    let text = "# @missing: 0000..10FFFF; R\n0041; L\n0044..0046; L\n0047; R\n";
    assert_eq!(sniffed("t.txt", text, &["# Add defaults = true"]).matches('R').count(), 1);
    // A default that does not fit the column's type is left out, with a note.
    noted(
        "t.txt",
        "# @missing: 0041..0043; NaN\n0041; 1\n0044..0046; 2\n0047; 3\n",
        &["gives no entries"],
    );
}
