//! Tests of reading TOML, JSON and JSON Lines.

use crate::{dump, rejected};

const PAIRS: &str = r#"["b","1"] ["a","é"]"#;

#[test]
fn a_flat_table_is_a_map_in_the_order_of_the_file() {
    assert_eq!(dump("t.json", r#"{"b": 1, "a": "\u00e9"}"#, ""), PAIRS);
    assert_eq!(dump("t.toml", "b = 1\r\na = 'é'\r", ""), PAIRS);
    assert_eq!(dump("t.toml", "b = 1\na = 'é'", "--key 1"), r#"["b"] ["a"]"#);
    assert_eq!(dump("t.toml", "b = 1\na = 'é'", "--key 2 --value 1"), r#"["1","b"] ["é","a"]"#);
}

#[test]
fn records_come_in_tables_lists_and_lines() {
    assert_eq!(dump("t.toml", "[b]\nv = 1\n[a]\nv = 'é'", "--value v"), PAIRS);
    assert_eq!(dump("t.toml", "[b]\nv = 1\n[a]\nv = 'é'", ""), r#"["b"] ["a"]"#);
    let fields = "--key k --value in.v";
    let [b, a] = [r#"{"k": "b", "in": {"v": 1}}"#, r#"{"in": {"v": "é"}, "k": "a"}"#];
    assert_eq!(dump("t.json", format!("[{b}, {a}]"), fields), PAIRS);
    assert_eq!(dump("t.jsonl", format!("\u{feff}{b}\r\n \n{a}"), fields), PAIRS);
    let list = "[[r]]\nk = 'b'\nin.v = 1\n[[r]]\nk = 'a'\nin = { v = 'é' }";
    assert_eq!(dump("t.toml", list, &format!("--at r {fields}")), PAIRS);
    assert_eq!(dump("t.jsonl", PAIRS.replace(' ', "\n"), "--value 2"), PAIRS);
    assert_eq!(dump("t.json", r#"["b", "a"]"#, ""), r#"["b"] ["a"]"#);
    rejected("t.json", format!("[{b}]"), "", &["`--key`", "\"k\", \"in\""]);
}

#[test]
fn at_follows_a_dotted_path() {
    let text = r#"{"x": {"y.z": [0, {"b": 1, "a": "é"}]}}"#;
    assert_eq!(dump("t.json", text, "--at x.y.z.2"), PAIRS);
    assert_eq!(dump("t.json", text, "--at x.\"y.z\".2"), PAIRS);
    rejected(
        "t.toml",
        "[theme.colours]\na = 1",
        "--at theme.colors",
        &["did you mean \"colours\"?"],
    );
    rejected("t.toml", "a = 1", "--at a", &["t.toml:1:", "found a number"]);
    rejected("t.toml", "a = 1\n[b]\nc = 2", "", &["t.toml:2:", "found a record", "`--at`"]);
}

#[test]
fn text_stays_as_it_was_typed() {
    let numbers = r#"{"a": 1.10, "b": 340282366920938463463374607431768211456, "c": " x "}"#;
    let expected = r#"["a","1.10"] ["b","340282366920938463463374607431768211456"] ["c"," x "]"#;
    assert_eq!(dump("t.json", numbers, ""), expected);
    let toml = "a = 0xff\nb = 1979-05-27\nc = '''\r\nx\r\ny'''";
    assert_eq!(dump("t.toml", toml, ""), r#"["a","0xff"] ["b","1979-05-27"] ["c","x\ny"]"#);
}

#[test]
fn a_list_valued_key_gives_a_key_for_each_item() {
    let text = r#"{"html": {"ext": ["htm", "html"]}, "none": {}, "png": {"ext": ["png"]}}"#;
    let inverted = r#"["htm","html"] ["html","html"] ["png","png"]"#;
    assert_eq!(dump("t.json", text, "--key ext --value 1 --keep ext"), inverted);
    let lists = r#"["html",["htm","html"]] ["none",[]] ["png",["png"]]"#;
    assert_eq!(dump("t.json", text, "--value ext --value-type &[&str]"), lists);
    rejected("t.json", text, "--value ext --value-type &str", &["found a list", "&[&str]"]);
}

#[test]
fn a_missing_field_is_an_error_unless_it_may_be_absent() {
    let text = "{\"k\": \"a\", \"size\": \"\"}\n{\"k\": \"b\"}\n{\"k\": \"c\", \"size\": null}\n";
    let optional = "--key k --value size --value-type Option<&str>";
    assert_eq!(dump("t.jsonl", text, optional), r#"["a",""] ["b",null] ["c",null]"#);
    rejected(
        "t.jsonl",
        text,
        "--key k --value size",
        &["t.jsonl:2:", "missing", "t.jsonl:3:", "null"],
    );
    rejected("t.jsonl", text, "--key size", &["t.jsonl:2:", "key is missing"]);
    rejected("t.jsonl", text, &optional.replace("size", "sise"), &["did you mean \"size\"?"]);
}

#[test]
fn a_repeated_name_is_a_duplicate() {
    let text = "{\"a\": 1,\n\"b\": 2,\n\"\\u0061\": 3}";
    rejected("t.json", text, "", &["t.json:3: duplicate key \"a\", first on line 1"]);
    assert_eq!(dump("t.json", text, "--duplicates last"), r#"["a","3"] ["b","2"]"#);
    rejected(
        "t.json",
        "{\"a\": {\"v\": 1,\n\"v\": 2}}",
        "--value v",
        &["t.json:2:", "first on line 1"],
    );
    rejected("t.toml", "a = 1\nb = { a = 2 }\na = 3", "", &["t.toml:3:", "first on line 1"]);
    rejected("t.toml", "[a]\nv = 1\n[a]\nv = 2", "", &["t.toml:3:", "first on line 1"]);
}

#[test]
fn bad_syntax_is_shown_in_place() {
    rejected("t.json", "{\r\"a\": 1,\r}", "", &["t.json:3:", "trailing commas"]);
    rejected("t.json", "{\"a\": 1}\n{\"b\": 2}", "", &["t.json:2:", "jsonl"]);
    rejected("t.json", "{\n\"a\": \"\\ud800\"}", "", &["t.json:2:", "surrogate"]);
    rejected("t.json", "", "", &["t.json:1:", "ends early"]);
    rejected("t.json", "```json\n{}\n```", "", &["Markdown"]);
    rejected("t.jsonl", "\"a\"\n{\n\"b\"\n}\n", "", &["t.jsonl:2:", "t.jsonl:4:"]);
    rejected("t.jsonl", "[\n1\n]", "", &["`--format` to json"]);
    rejected("t.toml", "a = 1\nb = word\n", "", &["t.toml:2:", "b = word"]);
}

#[test]
fn deep_nesting_is_rejected() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    rejected("t.json", nested(100_000), "", &["deeper than 64"]);
    rejected("t.toml", format!("a = {}", nested(70)), "", &["deeper than 64"]);
    rejected("t.toml", format!("a = {}", nested(10_000)), "", &["t.toml:1:"]);
    rejected("t.toml", format!("{}a = 1", "a.".repeat(10_000)), "", &["t.toml:1:"]);
}

#[test]
fn a_list_is_a_slice_of_text_by_default() {
    let file = r#"{"a": {}, "b": {"v": "x"}, "c": {"v": [1, "y"]}}"#;
    assert_eq!(dump("t.json", file, "--value v"), r#"["a",[]] ["b",["x"]] ["c",["1","y"]]"#);
    assert_eq!(dump("t.toml", "a = ['x']\n", ""), r#"["a",["x"]]"#);
    assert_eq!(dump("t.jsonl", r#"["a", ["x"]]"#, "--value 2"), r#"["a",["x"]]"#);
}

#[test]
fn a_forgotten_path_is_suggested() {
    rejected("t.toml", "[[ops]]\nname = 'a'\n", "--key name", &["`--at` to \"ops\""]);
    let file = r#"{"v1": {"rows": [{"id": 1}]}}"#;
    rejected("t.json", file, "--at v1 --key id", &["`--at` to \"v1.rows\""]);
}

#[test]
fn a_document_too_large_or_deep_is_rejected() {
    rejected("t.toml", format!("{}a = 1", "a.".repeat(1000)), "", &["deeper than 64"]);
    let sandbox = crate::Sandbox::with("t.toml", "a = 1");
    let sparse = std::fs::File::options().write(true).open(sandbox.path("t.toml")).unwrap();
    sparse.set_len((64 << 20) + 1).unwrap();
    sandbox.fails("dump t.toml --key 1", &["64 MiB", "JSON Lines"]);
}

#[test]
fn a_huge_toml_file_is_rejected_without_being_read() {
    let sandbox = crate::Sandbox::with("t.toml", "a = 1");
    let sparse = std::fs::File::options().write(true).open(sandbox.path("t.toml")).unwrap();
    sparse.set_len((1 << 31) - 1).unwrap();
    sandbox.fails("dump t.toml", &["t.toml: the document is larger than 64 MiB"]);
}

#[test]
fn byte_order_marks_are_dropped_from_concatenated_json_lines() {
    assert_eq!(dump("t.jsonl", "\u{feff}[\"b\",1]\n\u{feff}[\"a\",\"é\"]", "--value 2"), PAIRS);
}

#[test]
fn dump_escapes_control_and_bidi_characters() {
    assert_eq!(dump("t.txt", "a\u{9b}\u{202e}é", ""), r#"["a\u009b\u202eé"]"#);
}
