//! The options that choose rows: `skip-rows`, `inline-comment`, `pattern`, `flatten` and `keep`.

use crate::{Sandbox, dump, rejected};

const PAIRS: &str = r#"["a","1"] ["b","2"]"#;

#[test]
fn skip_rows_drops_lines_in_every_format() {
    for (name, table, options) in [
        ("t.csv", "k;v\na;1\nb;2", "--value v"),
        ("t.csv", "sep=|\na|1\nb|2", "--header false --value 2"),
        ("t.json", r#"{"a": 1, "b": 2}"#, ""),
        ("t.jsonl", "[\"a\", 1]\n[\"b\", 2]", "--value 2"),
        ("t.toml", "a = 1\nb = 2", ""),
        ("t.log", "a=1\nb=2", "--pattern (?<k>.)=(?<v>.) --value v"),
    ] {
        let text = format!("x=\"unclosed, v\r\n\rk,v\n{table}");
        assert_eq!(dump(name, text, &format!("{options} --skip-rows 3")), PAIRS);
    }
    rejected("t.txt", "title\n\na\na", "--skip-rows 2", &["t.txt:4:", "first on line 3"]);
    let outcome = Sandbox::with("t.txt", "a\nb").run("dump t.txt --skip-rows 9");
    assert!(outcome.out.is_empty() && outcome.err.contains("no entries"));
}

#[test]
fn an_inline_comment_starts_anywhere_outside_quotes() {
    let text = "# top\nk,v # names\na,1# one, two\n  # gone\n\"b#\",\"2 # 3\" # \"open\n";
    let options = "--value v --inline-comment # --allow cut-by-comment";
    assert_eq!(dump("t.csv", text, options), r#"["a","1"] ["b#","2 # 3"]"#);
    let blanks = "--delimiter whitespace --header false --value 2.. --inline-comment // --allow cut-by-comment";
    assert_eq!(dump("t.txt", "a x // y\nb/c//\n", blanks), r#"["a",["x"]] ["b/c",[]]"#);
    let json = "// top\n{\"a\": \"x://\\\"//\", // one\n \"b\": 2 // two\n}";
    assert_eq!(dump("t.json", json, "--inline-comment //"), r#"["a","x://\"//"] ["b","2"]"#);
    rejected("t.toml", "a = 1", "--inline-comment ;", &["no use for"]);
}

#[test]
fn a_pattern_names_the_columns_and_skips_other_lines() {
    let text = "a  1\n\tc  3\nnoise\n#d  4\nb  2 ; why \r\n";
    let pattern = r"--pattern '^(?<k>\S+)  (?P<v>\d)$' --comment # --inline-comment ; --allow unmatched-lines";
    for columns in ["--key k --value v", "--value 2", "--value V --header false"] {
        assert_eq!(dump("t.json", text, &format!("{pattern} {columns}")), PAIRS);
    }
    let optional = "--pattern (?<k>[a-z])(=(?<v>.))? --value v --value-type Option<u8>";
    assert_eq!(dump("t.ids", "a=1\nb\n", optional), r#"["a",1] ["b",null]"#);

    rejected("t.txt", text, "--pattern (?<k>z)", &["no line matches", "`--pattern`"]);
    rejected("t.txt", text, "--pattern (a)", &["no named group"]);
    rejected("t.txt", text, "--pattern (?<k>a", &["regular expression"]);
    rejected("t.txt", text, "--pattern (?<key>a) --value kye", &["did you mean \"key\"?"]);
    rejected("t.txt", text, "--pattern (?<k>a) --delimiter ,", &["no use for", "`--delimiter`"]);
    rejected(
        "t.txt",
        "x\na=b",
        "--pattern (?<k>.)=(?<v>.) --value v --value-type u8",
        &["t.txt:2:"],
    );
}

#[test]
fn flatten_makes_an_entry_of_each_leaf() {
    let json = r#"{"menu": {"file": {"open": "Öffnen"}, "none": {}}, "ok": "Gut"}"#;
    assert_eq!(dump("t.json", json, "--flatten ."), r#"["menu.file.open","Öffnen"] ["ok","Gut"]"#);
    assert_eq!(dump("t.json", json, "--flatten :: --at menu"), r#"["file::open","Öffnen"]"#);
    assert_eq!(
        dump("t.toml", "a.b = 1\n[[c]]\nd = 2", "--flatten /"),
        r#"["a/b","1"] ["c/1/d","2"]"#
    );

    let lists = r#"{"a": {"b": ["x", "y"]}}"#;
    assert_eq!(dump("t.json", lists, "--flatten ."), r#"["a.b",["x","y"]]"#);
    assert_eq!(
        dump("t.json", lists, "--flatten . --value-type &str"),
        r#"["a.b.1","x"] ["a.b.2","y"]"#
    );
    let records = r#"{"a": {"b": {"text": "x", "new": true}}, "c": {"text": "y"}}"#;
    assert_eq!(dump("t.json", records, "--flatten . --value text --keep new"), r#"["a.b","x"]"#);

    rejected(
        "t.json",
        "{\"a.b\": 1,\n\"a\": {\"b\": 2}}",
        "--flatten .",
        &["t.json:2: duplicate key"],
    );
    rejected("t.csv", "a", "--flatten .", &["no use for"]);
}

#[test]
fn keep_tests_every_condition() {
    let csv = "k,v,kind\na,1,C\nx,,C\nb,2,S\ny,bad,F\nz,3\n";
    let json = r#"[{"k": "a", "v": 1, "kind": ["C", "D"]}, {"k": "x", "v": null, "kind": "C"},
        {"k": "b", "v": 2, "kind": "S"}, {"k": "y", "v": [], "kind": "F"}, {"k": "z", "v": 3}]"#;
    for (name, text) in [("t.csv", csv), ("t.json", json)] {
        for keep in ["--keep kind=C|S --keep v", "--keep v --keep kind!=F|"] {
            assert_eq!(dump(name, text, &format!("--key k --value v {keep}")), PAIRS);
        }
        assert_eq!(dump(name, text, "--key k --keep kind="), r#"["z"]"#);
        rejected(name, text, "--key k --keep knid", &["did you mean \"kind\"?"]);
        rejected(name, text, "--key k --keep =C", &["names no column"]);
    }
    assert_eq!(dump("t.tsv", "a\tx,y\nb\tx\n", "--header false --keep 2=x,y"), r#"["a"]"#);
}

#[test]
fn stats_count_the_rows_that_each_option_skipped() {
    let text = "Title\n# a\n# b\n; c\nnoise\n1-3 x ; d\n3 x\n4 y\n\n";
    let sandbox = Sandbox::with("t.txt", text);
    let line = r"stats t.txt --skip-rows 1 --comment # --inline-comment ; --key-type u8 --key-range -
        --pattern '^(?<n>\S+) (?<kind>.)' --keep kind=x --duplicates first --allow unmatched-lines";
    let stats: serde_json::Value =
        serde_json::from_str(&sandbox.ok(&format!("{line} --json"))).unwrap();
    let passed_over = serde_json::json!({
        "skip-rows": 1, "comment": 2, "inline-comment": 1, "pattern": 1, "keep": 1, "key": 0,
    });
    assert_eq!(stats["passed_over"], passed_over);
    assert_eq!(
        ["rows", "rows_used", "keys", "repeated_keys"].map(|name| &stats[name]),
        [8, 2, 3, 1]
    );
    let text = sandbox.ok(line);
    assert!(
        text.contains("8 read, 2 used") && text.contains(" 2 passed over by --comment\n"),
        "{text}"
    );
}
