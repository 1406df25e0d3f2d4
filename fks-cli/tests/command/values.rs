//! Typed keys and values.

use crate::{Sandbox, dump, rejected};

fn row(cells: &str) -> String {
    format!("k\t{cells}\n")
}

/// The options that read every one of `cells` as the value. `type_options` is the value's type, and
/// may be followed by more flags.
fn options(cells: &str, type_options: &str) -> String {
    let columns: Vec<_> = (2..).zip(cells.split('\t')).map(|(at, _)| at.to_string()).collect();
    format!("--header false --value {} --value-type {type_options}", columns.join(","))
}

#[test]
fn values_parse_and_survive_packing() {
    for (cells, type_options, json) in [
        ("007", "&str", r#""007""#),
        ("007", "u8", "7"),
        ("-128", "i8", "-128"),
        ("+1_000", "i16", "1000"),
        ("0xFF\t0o17\t-0b11", "isize", "[255,15,-3]"),
        ("0b1\t#ff\tU+41", "u32 --value-radix 16", "[177,255,65]"),
        ("zz", "u16 --value-radix 36", "1295"),
        (&u128::MAX.to_string(), "u128", &u128::MAX.to_string()),
        (&i128::MIN.to_string(), "i128", &i128::MIN.to_string()),
        ("0.1\t1e3\t-0\tNaN\t-inf", "f32", r#"[0.1,1000.0,-0.0,"NaN","-inf"]"#),
        ("TRUE\tno\t1", "bool", "[true,false,true]"),
        ("7\tU+1F600", "char", r#"["7","😀"]"#),
        ("e9", "char --value-radix 16", r#""é""#),
        ("hé", "&[u8]", "[104,195,169]"),
        ("1 2", "&[u8] --value-split whitespace", "[1,2]"),
        ("\t\"\"\t3", "Option<u8>", "[null,null,3]"),
        ("1\t2", "&[u64]", "[1,2]"),
        ("1;;3\tx", "'(&[Option<i32>], &str)' --value-split ;", r#"[[1,null,3],"x"]"#),
        ("1.5", "(f64,)", "[1.5]"),
    ] {
        let (sandbox, options) = (Sandbox::with("t.tsv", row(cells)), options(cells, type_options));
        let expected = format!("[\"k\",{json}]\n");
        assert_eq!(sandbox.ok(&format!("dump t.tsv {options}")), expected);
        sandbox.ok(&format!("pack t.tsv {options} -o t.fks"));
        assert_eq!(sandbox.ok("dump t.fks"), expected);
    }
}

#[test]
fn the_error_for_a_bad_value_gives_the_cause() {
    for (cell, type_options, cause) in [
        ("256", "u8", "0 to 255"),
        ("-1", "u64", "does not fit"),
        ("-129", "i8", "-128 to 127"),
        (&"9".repeat(40), "u128", "does not fit"),
        ("1,234", "u32", "thousands"),
        ("1,5", "f64", "thousands or decimals"),
        ("1.000", "u32", "decimal point"),
        ("", "u32", "Option<u32>"),
        ("ff", "u8", "`--value-type` to hex u8"),
        ("12 kg", "u8", "no unit"),
        ("１２", "u8", "ASCII digits"),
        ("2", "u8 --value-radix 2", "base 2"),
        ("1e39", "f32", "beyond the range"),
        ("1e-999", "f64", "beyond the range"),
        ("_1", "f64", "not a valid f64"),
        ("i_n_f", "f64", "not a valid f64"),
        ("maybe", "bool", "true or false"),
        ("ab", "char", "one character"),
        ("D800", "char --value-radix 16", "surrogate"),
        ("A); evil(", "Colour", "variant of Colour"),
        ("self", "Colour", "variant of Colour"),
        ("f(1", "'expr u8'", "not a Rust expression"),
    ] {
        rejected("t.tsv", row(cell), &options(cell, type_options), &["t.tsv:1:", cell, cause]);
    }
}

#[test]
fn the_error_for_a_bad_type_gives_the_fix() {
    for (type_options, fix) in [
        ("u33", "not a known type"),
        ("String", "&str for String"),
        ("Option<u8", "expected \">\""),
        ("'u8; fn f() {}'", "expected the end"),
        ("'(u8, u8, u8)'", "3 parts, but 2"),
        ("'struct S { a: u8, a: u8 }'", "comes twice"),
        (&"[".repeat(1000), "deeper than 8"),
        ("&str --value-radix 16", "not an integer"),
        ("u8 --value-radix 1", "2 to 36"),
        ("u8 --value-split ,", "no slice"),
        ("u8 --key-type f32", "`--key-type`"),
        ("u8 --key-type u8 --ignore-ascii-case", "case cannot be ignored"),
    ] {
        rejected("t.tsv", row("1\t2"), &options("1\t2", type_options), &[fix]);
    }
    rejected("t.txt", "a\n", "--value-type u8", &["`--value`"]);
}

#[test]
fn struct_fields_are_filled_by_name() {
    let type_options =
        "--value-type 'struct S { full_name: &str, r#type: Kind, size: Option<u8> }'";
    let expected = r#"["a",{"full_name":"x","type":"Big","size":null}]"#;
    assert_eq!(dump("t.csv", "k,Size,Type,Full Name\na,,Big,x\n", type_options), expected);
    let record = r#"{"type": "Big", "full_name": "x", "size": null}"#;
    assert_eq!(dump("t.json", format!(r#"{{"a": {record}}}"#), type_options), expected);
    let nested = format!(r#"{{"a": {{"in": {record}}}}}"#);
    assert_eq!(dump("t.json", nested, &format!("{type_options} --value in")), expected);
    assert_eq!(dump("t.json", r#"{"a": ["x", "Big"]}"#, type_options), expected);

    let sandbox = Sandbox::with("t.json", r#"{"a": ["x", "Big"]}"#);
    sandbox.fails(&format!("pack t.json {type_options} -o t.fks"), &["cannot hold", "enum Name"]);
}

#[test]
fn numbers_and_lists_in_a_document_convert_directly() {
    let typed = |text, type_options| dump("t.toml", text, &format!("--value-type {type_options}"));
    assert_eq!(typed("a = [65, 0x42]", "&[char]"), r#"["a",["A","B"]]"#);
    assert_eq!(typed("a = [10, '10']", "&[u16] --value-radix 16"), r#"["a",[10,16]]"#);
    assert_eq!(typed("a = [[1_0, true]]", "&[(f64,bool)]"), r#"["a",[[10.0,true]]]"#);
    assert_eq!(typed("a = 'x'", "&[&str]"), r#"["a",["x"]]"#);
}

#[test]
fn keys_of_every_type_are_found() {
    for (type_options, text, miss) in [
        ("i8", "-128\n127\n-1\n", "1"),
        ("u128", &format!("{}\n0\n", u128::MAX), "1"),
        ("usize", "80\n443\n", "-80"),
        ("char", "é\n7\n", "e"),
        ("bool", "true\n", "false"),
    ] {
        let sandbox = Sandbox::with("t.txt", text);
        sandbox.ok(&format!("pack t.txt --key-type {type_options} -o t.fks"));
        for table in [&format!("t.txt --key-type {type_options}"), "t.fks"] {
            assert_eq!(sandbox.ok(&format!("get {table} {text}")), text);
            assert_eq!(sandbox.run(&format!("get {table} {miss}")).code, Some(1));
        }
    }
    let sandbox = Sandbox::with("t.txt", "0041\nD800\n");
    assert_eq!(sandbox.ok("get t.txt --key-type u32 --key-radix 16 d800"), "55296\n");
    sandbox.ok("pack t.txt --key-type u32 --key-radix 16 -o t.fks");
    assert_eq!(sandbox.ok("get t.fks --key-radix 16 41"), "65\n");
    sandbox.fails("get t.fks --key-radix 99 41", &["2 to 36"]);
    sandbox.fails("dump t.txt --key-type char --key-radix 16", &["t.txt:2:", "surrogate", "u32"]);
}

#[test]
fn several_columns_may_each_be_given_a_type() {
    for types in ["u8,&[u8]", "u8 --value-type &[u8]", "(u8,&[u8])"] {
        let options = format!("--value a --value b --value-type {types}");
        assert_eq!(dump("t.csv", "k,a,b\nx,1,2\n", &options), r#"["x",[1,[50]]]"#);
    }
}

#[test]
fn an_integer_with_an_exponent_is_rejected() {
    rejected("t.csv", "k,v\na,1.23457E+11\n", "--value v --value-type u64", &["exponent"]);
}

#[test]
fn generated_types_are_printed_by_name_and_packed_by_position() {
    let sandbox = Sandbox::with("t.csv", "k,from,to\na,north-east,south\nb,south,up\n");
    let table =
        "t.csv --value-type 'struct Trip { from: enum Way, to: enum Way }' --packed --ordered";
    assert_eq!(
        sandbox.ok(&format!("get {table} a")),
        "{\"from\":\"north-east\",\"to\":\"south\"}\n"
    );
    sandbox.ok(&format!("pack {table} -o t.fks"));
    assert_eq!(sandbox.ok("dump t.fks"), "[\"a\",[0,1]]\n[\"b\",[1,2]]\n");
    assert_eq!(
        sandbox.ok(&format!("generate {table} --name T")).matches("pub enum Way").count(),
        1
    );
}

#[test]
fn text_that_cannot_name_a_distinct_variant_is_rejected() {
    let options = "--value v --value-type 'enum Language'";
    let both = ["t.csv:3:", "\"C++\" would be the variant Language::C", "first on line 2", "a,C\n"];
    rejected("t.csv", "k,v\na,C\nb,C++", options, &both);
    rejected("t.csv", "k,v\na,+", options, &["t.csv:2:", "no letter or digit", "`--keep`"]);
    rejected("t.csv", "k,v\na,", options, &["t.csv:2:", "Option<enum Language>"]);
    let many: String = (0..=1 << 16).map(|n| format!("{n},{n}\n")).collect();
    rejected("t.csv", format!("k,v\n{many}"), options, &["t.csv:65538:", "65536 variants"]);
}

#[test]
fn texts_that_rustc_normalises_to_one_identifier_are_rejected() {
    for (first, second) in [("\u{8c48}", "\u{f900}"), ("\u{ac00}", "\u{1100}\u{1161}")] {
        let text = format!("k,v\na,{first}\nb,{second}");
        rejected(
            "t.csv",
            text,
            "--value v --value-type 'enum E'",
            &["t.csv:3:", "first on line 2"],
        );
    }
}

#[test]
fn two_tables_in_one_file_cannot_generate_one_type() {
    let table = |name, types| {
        format!("[[table]]\nname = '{name}'\nsource = 't.csv'\n{types}\nvalue = 'v'\n")
    };
    let first = table("A", "value-type = 'enum E'");
    let sandbox = Sandbox::with("t.csv", "k,v\na,x\n");
    for second in ["key-type = 'enum E'", "value-type = 'struct E { v: &str }'"] {
        sandbox.write("fks.toml", first.clone() + &table("B", second));
        sandbox.fails("generate fks.toml", &["fks.toml:9:", "type called E, first on line 4"]);
        sandbox.ok("generate fks.toml --name B");
    }
    sandbox.write("fks.toml", first + &table("B", "value-type = 'names E'"));
    assert_eq!(sandbox.ok("generate fks.toml").matches("enum E").count(), 1);
}
