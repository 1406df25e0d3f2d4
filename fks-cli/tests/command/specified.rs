//! The formats `ucd` and `properties`, and the options `alias`, `fill-down` and `allow`.

use crate::{Sandbox, dump, rejected};

#[test]
fn a_unicode_file_is_keyed_by_its_code_points() {
    let text = "# @missing: 0000..10FFFF; None\n0041..0042 ; L # two\n\n005F;J\nD7FF..E000; Edge\nD800..DB7F; S";
    let chars =
        "[\"A\",\"L\"] [\"B\",\"L\"] [\"_\",\"J\"] [\"\u{d7ff}\",\"Edge\"] [\"\u{e000}\",\"Edge\"]";
    assert_eq!(dump("t.txt", text, "--format ucd --value 2"), chars);
    let numbers = dump("t.txt", text, "--format ucd --key-type u32 --keep 2=S");
    assert_eq!(numbers.split(' ').count(), 0x380);
    let sequences = "0031..0032; a\n0031 FE0F; b";
    let texts = "[\"1\"] [\"2\"] [\"1\u{fe0f}\"]";
    assert_eq!(dump("t.txt", sequences, "--format ucd --key-type 'hex &str'"), texts);
}

#[test]
fn a_pair_of_first_and_last_is_one_range() {
    let (first, last) = ("3400;<CJK, First>;Lo\n", "3401;<CJK, Last>;Lo\n");
    let entries = r#"["㐀",["<CJK>","Lo"]] ["㐁",["<CJK>","Lo"]]"#;
    assert_eq!(dump("t.txt", format!("{first}{last}"), "--format ucd --value 2,3"), entries);
    rejected("t.txt", first, "--format ucd", &["t.txt:1:", "has no end"]);
    rejected("t.txt", last, "--format ucd", &["t.txt:1:", "has no start"]);
    rejected("t.txt", first.to_owned() + &last.replace("Lo", "Lu"), "--format ucd", &["differ"]);
}

/// Each line of `properties.jsonl` holds the text of a file, and the entries that OpenJDK 17 loads
/// from it.
#[test]
fn properties_are_what_java_loads() {
    for case in include_str!("properties.jsonl").lines() {
        let (text, mut expected): (String, Vec<[String; 2]>) = serde_json::from_str(case).unwrap();
        let out = Sandbox::with("t.properties", &text)
            .ok("dump t.properties --duplicates last --allow empty-table");
        let mut found: Vec<[String; 2]> =
            out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{text:?}");
    }
    rejected("t.properties", "a=1\nb=\\u00e", "", &["t.properties:2:", "not an escape"]);
    rejected("t.properties", "a=\\ud83d", "", &["half of a surrogate pair"]);
    rejected("t.properties", "a=1\\\n2\na=3", "", &["t.properties:3:", "first on line 1"]);
}

#[test]
fn an_alias_is_one_more_key() {
    let options = "--delimiter whitespace --header false --alias 3.. --value 2";
    assert_eq!(
        dump("t.txt", "ip 0 IP\ntcp 6 tcp", options),
        r#"["ip","0"] ["IP","0"] ["tcp","6"]"#
    );
    assert_eq!(
        dump("t.txt", "ip 0 IP", &format!("{options} --ignore-ascii-case")),
        r#"["ip","0"]"#
    );
    rejected("t.txt", "a 1 x\nb 2 x", options, &["duplicate key \"x\""]);
    let pairs = "--key name,proto --alias aka";
    assert_eq!(
        dump("t.csv", "name,proto,aka\nhttp,tcp,www", pairs),
        r#"[["http","tcp"]] [["www","tcp"]]"#
    );
    let records = r#"[{"k":"a","aka":["b","c"]},{"k":"d"},{"k":"e","aka":null}]"#;
    assert_eq!(dump("t.json", records, "--key k --alias aka"), r#"["a"] ["b"] ["c"] ["d"] ["e"]"#);
}

#[test]
fn fill_down_repeats_the_cell_above_before_rows_are_kept() {
    let merged = "land,town\nDE,Bonn\n,Kiel\nFR,\n,Metz";
    let options = "--key town --value land --fill-down land --keep town";
    assert_eq!(dump("t.csv", merged, options), r#"["Bonn","DE"] ["Kiel","DE"] ["Metz","FR"]"#);
    let records = r#"[{"land":"DE","town":"Bonn"},{"town":"Kiel"}]"#;
    assert_eq!(dump("t.json", records, options), r#"["Bonn","DE"] ["Kiel","DE"]"#);
}

#[test]
fn allow_takes_only_the_names_of_warnings() {
    rejected("t.txt", "a", "--allow unmached-lines", &["did you mean \"unmatched-lines\"?"]);
    let manifest = "[[table]]\nname = 'T'\nsource = 't.txt'\n";
    let sandbox = Sandbox::with("fks.toml", manifest).and("t.txt", "");
    assert!(sandbox.run("dump fks.toml").err.ends_with("add allow = \"empty-table\"\n"));
    sandbox.and("fks.toml", format!("{manifest}allow = 'empty-table'")).ok("dump fks.toml");
}

#[test]
fn common_ways_to_write_values_are_accepted() {
    let truths = r#"["a",true] ["b",false] ["c",true] ["d",false]"#;
    assert_eq!(dump("t.csv", "k,v\na,Y\nb,N\nc,T\nd,F", "--value v --value-type bool"), truths);
    assert_eq!(
        dump("t.txt", "00000000-0000-0000-0000-0000000001ff", "--key-type 'hex u128'"),
        "[511]"
    );
    assert_eq!(dump("t.json", r#"[{"k":[71,69]}]"#, "--key k --key-type &[u8]"), "[[71,69]]");
    rejected("t.txt", "a", "--packed true", &["write --packed alone, or --packed=true"]);
    rejected("t.csv", "a", "--header", &["write --header true or --header false"]);
}

#[test]
fn the_marks_of_joined_files_make_no_difference() {
    for (name, files, options) in [
        ("t.properties", ["a=1\n", "b=2\r", "# c\n", "\n", "", " d=3"], ""),
        ("t.txt", ["0041;a\n", "0042;b\r", "# c\n", "\n", "", " 0043;d"], "--format ucd --value 2"),
        ("t.csv", ["a,1\n", "b,2\r", "\r\n", "\n", "", " d,3"], "--header false --value 2"),
        (
            "t.txt",
            ["a 1\n", "b 2\r", " \n", "\n", "", "d 3"],
            "--delimiter whitespace --header false --value 2",
        ),
        ("t.toml", ["a=1\n", "'b c'=2\r\n", "# c\n", "\n", "", " d=3"], "--value-type u8"),
    ] {
        let marked = files.map(|file| format!("\u{feff}{file}")).concat();
        assert_eq!(dump(name, marked, options), dump(name, files.concat(), options));
    }
    assert_eq!(dump("t.toml", "a='''x\n\u{feff}y'''", ""), "[\"a\",\"x\\n\u{feff}y\"]");
}

#[test]
fn one_wide_row_does_not_widen_the_rows_that_are_filled_below_it() {
    let rows: String = (0..80_000).map(|number| format!("k{number}\n")).collect();
    let sandbox = Sandbox::with("t.csv", format!("top{}\n{rows}", ",v".repeat(80_000)));
    for columns in ["2", "2.."] {
        let line = format!("get t.csv k79999 --header false --value 2 --fill-down {columns}");
        assert_eq!(sandbox.run(&line).out, "v\n");
    }
    assert_eq!(sandbox.run("get t.csv k9 --header false --value 99 --fill-down 2..").out, "v\n");
}
