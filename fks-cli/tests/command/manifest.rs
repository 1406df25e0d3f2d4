//! Tests of manifests, such as `fks.toml`.

use crate::Sandbox;

const MANIFEST: &str = r#"
[[table]]
name = "SIZES"
source = "data/t.csv"
key = "k"
value = ["v", 1]
value-type = "(u8, char)"
ignore-ascii-case = true
seed = 0x10

[[table]]
name = "KEYS"
source = "data/t.csv"
header = true
packed = true
"#;

fn project(manifest: &str) -> Sandbox {
    Sandbox::with("app/fks.toml", manifest).and("app/data/t.csv", "k,v\na,1\n")
}

#[test]
fn a_manifest_generates_the_same_source_as_the_equivalent_flags() {
    let sandbox = project(MANIFEST).and("app/other.toml", MANIFEST);
    sandbox.ok("generate app/fks.toml -o all.rs");
    let flags = "--key k --value v,1 --value-type (u8,char) --ignore-ascii-case --seed 16";
    let sizes = sandbox.ok(&format!("generate app/data/t.csv --name SIZES {flags}"));
    let all = sandbox.read("all.rs");
    assert!(all.starts_with(&sizes) && all.contains("include_bytes!(\"all.KEYS.fks\")"), "{all}");
    assert_eq!(sandbox.ok("dump all.KEYS.fks"), "[\"a\"]\n");
    sandbox.ok("generate app/other.toml -o all.rs --check");
}

#[test]
fn name_chooses_one_table() {
    let sandbox = project(MANIFEST);
    assert_eq!(sandbox.ok("get app/fks.toml --name SIZES A"), "[1,\"a\"]\n");
    sandbox.fails("dump app/fks.toml", &["--name: SIZES, KEYS"]);
    sandbox.fails("dump app/fks.toml --name X", &["SIZES, KEYS"]);
    sandbox.fails("generate app/fks.toml --packed", &["no table options"]);
}

#[test]
fn mistakes_are_shown_at_their_lines() {
    for (from, to, parts) in [
        ("value-type", "value_type", ["fks.toml:7:", "did you mean `value-type`?"]),
        ("source", "file", ["fks.toml:4:", "did you mean `source`?"]),
        ("(u8, char)", "(u9, char)", ["fks.toml:7:", "u9"]),
        ("header = true", "header = 1", ["fks.toml:14:", "true or false"]),
        ("0x10", "-1", ["fks.toml:9:", "whole number"]),
        ("name = \"KEYS\"", "", ["fks.toml:11:", "no name"]),
        ("KEYS", "sizes", ["fks.toml:12:", "first on line 3"]),
        ("[[table]]", "[[tables]]", ["fks.toml:2:", "[[table]]"]),
        ("t.csv", "u.csv", ["u.csv:", "cannot read"]),
    ] {
        let sandbox = project(&MANIFEST.replace(from, to));
        sandbox.fails("generate app/fks.toml -o all.rs", &parts);
        assert!(!sandbox.path("all.rs").exists());
    }
}

#[test]
fn a_manifest_of_any_name_is_recognised_despite_its_mistakes() {
    let sandbox = Sandbox::with("tables.toml", "[[table]]\nname = 'A'\nfile = 'a.txt'\n");
    sandbox.fails("generate tables.toml", &["tables.toml:3:", "did you mean `source`?"]);
}

#[test]
fn a_manifest_takes_the_options_that_choose_rows() {
    let manifest = r"[[table]]
        name = 'T'
        source = 'rows.log'
        skip-rows = 1
        inline-comment = ';'
        pattern = '(?<n>\S+) (?<tag>\w+)$'
        keep = ['tag!=old', 1]
        key = ['n', 'tag']
        key-type = '(hex u8, &str)'
        key-range = '-'";
    let sandbox = project(manifest).and("app/rows.log", "1 title\n9-a new ; why\n2 old\n");
    assert_eq!(sandbox.ok("dump app/fks.toml"), "[[9,\"new\"]]\n[[10,\"new\"]]\n");
    project(&manifest.replace("$'", "('")).fails("dump app/fks.toml", &["fks.toml:6:", "regular"]);
}
