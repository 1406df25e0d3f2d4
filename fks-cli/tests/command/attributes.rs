//! Attributes and doc comments in types, and the option `doc`.

use crate::{Sandbox, dump, rejected};

#[track_caller]
fn assert_has(source: &str, parts: &[&str]) {
    for part in parts {
        assert!(source.contains(part), "no {part:?} in:\n{source}");
    }
}

#[test]
fn the_command_and_a_manifest_copy_attributes() {
    let ty =
        r#"/** A, b. */ #[a(b = "],\\,", c[0])] #[derive(Copy, x::Y)] struct S { #[z] v: u8 }"#;
    let manifest = format!(
        "[[table]]\nname='T'\nsource='t.csv'\nkey='k'\nvalue-type='{ty}'\ndoc=\"One.\\n\\n[Two]\"\n\
         [[table.index]]\nname='I'\nkey='v'\ndoc='Three.'\n[[table.index]]\nname='J'\nkey='v'"
    );
    let sandbox = Sandbox::with("t.csv", "k,v\na,1").and("fks.toml", manifest);
    let definition =
        "\n\n/** A, b. */\n#[a(b = \"],\\\\,\", c[0])]\n#[derive(x::Y)]\n#[derive(Clone,";
    let source =
        sandbox.ok(&format!("generate t.csv --name T --key k --doc Hi --value-type '{ty}'"));
    assert_has(&source, &[definition, "/// The entry's `v`.\n    #[z]\n    pub v", "\n/// Hi\n"]);
    assert_has(
        &sandbox.ok("generate fks.toml"),
        &[definition, "\n/// One.\n///\n/// [Two]\n", "\n/// Three.\n", "/// An index of `T`"],
    );
}

#[test]
fn a_malformed_or_misplaced_attribute_is_an_error_at_its_place() {
    for (ty, expected) in [
        ("#[a] #[b(] enum E", "at \"#[b(] enum E\": the attribute is not closed"),
        ("#[a = \"] enum E", "not closed"),
        ("#[] enum E", "malformed"),
        ("#[a b] enum E", "malformed"),
        ("#![a] enum E", "expected \"[\""),
        ("/// Text enum E", "line break"),
        ("/** Text enum E", "runs to the end"),
        ("/*! Text */ enum E", "inner doc comment"),
        ("#[derive] enum E", "expected a list"),
        ("#[derive(A B)] enum E", "not the path of a derive"),
        ("#[cfg(a)] enum E", "every build"),
        ("struct S { #[cfg_attr(a, cfg(b))] v: u8 }", "every build"),
        ("#[a] u8", "cannot stand before \"u8\""),
        ("#[a] Option<enum E>", "cannot stand before"),
        ("#[a] names E", "cannot stand before"),
        ("crate::S { #[a] v: u8 }", "cannot stand before"),
        ("#[fks(serde)] struct S { v: u8 }", "only to an enum"),
        ("struct S { #[fks(serde)] v: enum E }", "only to an enum"),
        ("#[fks(varient = \"v\")] enum E", "did you mean \"variant\""),
        ("#[fks(variant)] enum E", "takes a column"),
        ("#[fks(serde = 1)] enum E", "true or false"),
        ("#[fks(serde)] #[fks(serde)] enum E", "set twice"),
        ("#[cfg_attr(a, fks(doc = 1))] enum E", "cannot depend on a condition"),
        ("#[fks(serde)] #[derive(serde::Serialize)] enum E", "#[fks(serde = false)]"),
        ("#[fks(doc = \"w\")] enum E", "no column \"w\""),
        ("(#[a] enum E, #[b] enum E)", "different attributes"),
    ] {
        rejected(
            "t.csv",
            "k,v\na,1",
            &format!("--key k --value v --value-type '{ty}'"),
            &[expected],
        );
    }
}

#[test]
fn write_to_writes_what_the_command_does() {
    let (ty, sandbox) = ("#[non_exhaustive] enum E", Sandbox::with("t.txt", "a\nb"));
    sandbox.ok(&format!("generate t.txt --name T --packed --doc Hi --key-type '{ty}' -o t.rs"));
    let files = || ["t.rs", "t.fks"].map(|name| std::fs::read(sandbox.path(name)).unwrap());
    let expected = files();
    sandbox.write("t.rs", "");
    sandbox.write("t.fks", "");
    let table = fks_build::Table::from_file(sandbox.path("t.txt")).packed(true).doc("Hi");
    table.key_type(ty).write_to(sandbox.path("t.rs"), "T").unwrap();
    assert_eq!(files(), expected);
}

#[test]
fn a_suggested_type_keeps_its_attributes() {
    let options = "--key k --value-type '/** S. */ struct S { #[a] v: u8 }'";
    rejected("t.csv", "k,v\na,300", options, &["#[doc = \" S. \"] struct S { #[a] v: u16 }"]);
}

#[test]
fn a_bad_identifier_is_an_error_with_its_lines() {
    let options =
        "--key k --value v --value-type '#[fks(variant = \"id\", ignore_ascii_case)] enum E'";
    for (rows, expected) in [
        ("b,y,3d", &["t.csv:3", "\"3d\" cannot be the identifier"][..]),
        ("b,y,Self", &["t.csv:3", "\"Self\" cannot be"]),
        ("b,y,\"A, B }\"", &["t.csv:3", "cannot be the identifier"]),
        ("b,y,", &["t.csv:3", "no identifier for \"y\""]),
        ("b,y,É", &["t.csv:3", "E::É, and so would \"x\", first on line 2", "#[fks(variant"]),
        ("b,y,E\u{301}", &["t.csv:3", "first on line 2"]),
        ("b,x,B", &["t.csv:3", "both E::B and E::É, first on line 2"]),
        ("b,X,B", &["t.csv:3", "ignores case", "first on line 2"]),
    ] {
        rejected("t.csv", format!("k,v,id\na,x,É\n{rows}"), options, expected);
    }
    rejected("t.txt", "C\nC++", "--key-type 'enum E'", &["#[fks(variant = \"column\")]"]);
}

#[test]
fn the_columns_describe_the_key_and_other_places_refer_to_it() {
    let options = "--key k --key-type 'enum E' --value parent \
        --value-type 'Option<#[fks(variant = \"id\")] enum E>'";
    let sandbox = Sandbox::with("t.csv", "k,parent,id\n+,-,Plus\n-,,µ");
    let source = sandbox.ok(&format!("generate t.csv --name T {options}"));
    assert_has(&source, &["Plus = \"+\"", "µ = \"-\"", "Some(E::µ)"]);
    rejected("t.csv", "k,parent,id\n+,*,Plus", options, &["t.csv:2: no row gives \"*\""]);
}

#[test]
fn a_row_with_several_names_gives_an_identifier_for_each() {
    let ty = "--key k --key-type '#[fks(variant = \"id\")] enum E'";
    let sandbox = Sandbox::with("t.csv", "k,other,id\na,b,X Y\nc,,Z")
        .and("t.json", r#"[{"k": ["a", "b"], "id": ["X", "Y"]}, {"k": "c", "id": "Z"}]"#);
    for file in ["t.csv --alias other", "t.json"] {
        let source = sandbox.ok(&format!("generate {file} --name T {ty}"));
        assert_has(&source, &["X = \"a\"", "Y = \"b\"", "Z = \"c\""]);
    }
    let split = format!("{ty} --key-split |");
    assert_eq!(dump("t.csv", "k,id\na|b,X|Y", &split), dump("t.txt", "a\nb", ""));
    rejected("t.csv", "k,id\na|b,X", &split, &["t.csv:2", "one identifier for each name"]);
}

#[test]
fn documentation_from_a_file_cannot_act() {
    let file = "k,d\na,\"```\n    [x](y) */ <b>\n1. http://z -- a-b, c.\r\u{202e}\"\nb,";
    let source = Sandbox::with("t.csv", file)
        .ok("generate t.csv --name T --key k --key-type '#[fks(doc = \"d\")] enum E'");
    assert_has(
        &source,
        &[
            "    /// \\`\\`\\`\n    /// \\[x\\](y) \\*/ \\<b\\>\n    /// 1\\. http\\://z \\-\\- a-b, c.",
            "\\\\u{202e}\n    A,\n    /// Named `\"b\"`.\n    B,",
        ],
    );
    assert!(!source.contains(['\r', '\u{202e}']));
}
