//! Keys of several columns, ranges of keys, and `hex`.

use crate::{Sandbox, dump, rejected};

const PORTS: &str = "name,port,proto\nweb,80,tcp\nweb3,80,udp\nx,6000-6001,tcp\n";

#[test]
fn several_columns_make_a_tuple() {
    let entries = r#"[[80,"tcp"],"web"] [[80,"udp"],"web3"] [[6000,"tcp"],"x"] [[6001,"tcp"],"x"]"#;
    for key in ["port,proto", "port --key proto", "2,3"] {
        let options = format!("--key {key} --key-type (u16,&str) --key-range - --value name");
        assert_eq!(dump("t.csv", PORTS, &options), entries);
    }
    assert_eq!(dump("t.csv", "1,2\n", "--header false --key 2,1"), r#"[["2","1"]]"#);
    assert_eq!(dump("t.csv", "1,2\n", "--header false --key 2,1 --key-type u8"), "[[2,1]]");
    let json = r#"[{"at": [1, 2], "tags": ["a", "b"]}]"#;
    assert_eq!(dump("t.json", json, "--key at --key-type (u8,u8)"), "[[1,2]]");
    assert_eq!(dump("t.json", json, "--key at.1,tags"), r#"[["1","a"]] [["1","b"]]"#);

    rejected(
        "t.csv",
        PORTS,
        "--key name,proto --key-type (u8,u8,u8)",
        &["3 parts, but the key has 2"],
    );
    rejected("t.csv", PORTS, "--key name,proto --ignore-ascii-case", &["case cannot be ignored"]);
    rejected("t.csv", "a,b\n1,x\n1,x\n", "--key a,b", &["t.csv:3: duplicate key \"1,x\""]);
    rejected("t.csv", "a,b\n,x\n", "--key a,b --key-type (u8,&str)", &["t.csv:2:", "`--keep`"]);
}

#[test]
fn a_column_name_with_a_comma_is_preferred_to_two_columns() {
    assert_eq!(dump("t.csv", "a,b,\"a,b\"\n1,2,3\n", "--key a,b"), r#"["3"]"#);
    assert_eq!(dump("t.csv", "a;b;a,b\n1;2;3\n", "--key a,b"), r#"["3"]"#);
    assert_eq!(dump("t.json", r#"[{"a": 1, "b": 2, "a,b": 3}]"#, "--key a,b"), r#"["3"]"#);
    assert_eq!(dump("t.csv", "a,b\n1,2\n", "--key a,b"), r#"[["1","2"]]"#);
    assert_eq!(dump("t.csv", "a,\"b,c\"\n1,2\n", r"--key a,b\,c"), r#"[["1","2"]]"#);
}

#[test]
fn get_finds_tuples_and_hexadecimal_keys() {
    let sandbox = Sandbox::with("t.csv", PORTS);
    let table =
        "get t.csv --key port,proto --key-type '(hex u16, &[u8])' --key-range - --value name";
    assert_eq!(sandbox.ok(&format!("{table} 80,udp 6001,tcp")), "web3\nx\n");
    let outcome = sandbox.run(&format!("{table} 6001,udp 80 128,tcp"));
    assert_eq!((outcome.code, outcome.out.as_str(), outcome.err.lines().count()), (Some(1), "", 3));
}

#[test]
fn a_range_gives_each_value_in_it() {
    let keys = |text, type_options| dump("t.txt", text, &format!("--key-type {type_options}"));
    assert_eq!(keys("-2--1\n0 - 1\n-9\n", "i8 --key-range -"), "[-2] [-1] [0] [1] [-9]");
    assert_eq!(keys("254..255\n7..7", "u8 --key-range .."), "[254] [255] [7]");
    assert_eq!(keys("a-b\n-\n", "char --key-range -"), r#"["a"] ["b"] ["-"]"#);
    assert_eq!(keys("D7FF..E000", "'hex char' --key-range .."), "[\"\u{d7ff}\"] [\"\u{e000}\"]");
    assert_eq!(keys("1-2,9", "u8 --key-range - --key-split ,"), "[1] [2] [9]");
    let top = format!("{}..{}", u128::MAX - 1, u128::MAX);
    assert_eq!(keys(&top, "u128 --key-range .."), format!("[{}] [{}]", u128::MAX - 1, u128::MAX));

    rejected(
        "t.txt",
        "1..3\n3..4",
        "--key-type u8 --key-range ..",
        &["t.txt:2: duplicate key \"3\""],
    );
    rejected("t.txt", "1..256", "--key-type u8 --key-range ..", &["\"256\" does not fit"]);
    rejected("t.txt", "1..2", "--key-type u8", &["`--key-range` to \"..\""]);
    rejected("t.txt", "a-b", "--key-range -", &["not an integer"]);
}

/// Each file would take minutes and gigabytes if its first line were expanded.
#[test]
fn a_bad_range_is_rejected_before_any_is_expanded() {
    let options = "--key-type u128 --key-range ..";
    rejected("t.txt", "1..99000000\n9..1", options, &["t.txt:2:", "reversed"]);
    rejected("t.txt", "1..99000000\n100000000..102000000", options, &["t.txt:2:", "100 million"]);
    rejected("t.txt", format!("0..{}", u128::MAX), options, &["t.txt:1:", "100 million"]);
    rejected(
        "t.csv",
        "a,b\n1..20000,1..20000",
        &format!("{options} --key a,b"),
        &["t.csv:2:", "limit"],
    );
}

#[test]
fn hex_applies_only_to_the_part_that_it_marks() {
    for (cells, type_options, json) in [
        ("10\t10", "'(u8, hex u8)'", "[10,16]"),
        ("7\t#ff0000", "'(char, hex u32)'", r#"["7",16711680]"#),
        ("41\t0053 0073", "'(hex char, hex &str)'", r#"["A","Ss"]"#),
        ("00ff\t0a:0B", "'hex &[u8]'", "[[0,255],[10,11]]"),
        ("\t10 f", "'(Option<hex u8>, &[hex u8])' --value-split whitespace", "[null,[16,15]]"),
        ("10\t10", "'(u8, hex u8)' --value-radix 2", "[2,16]"),
    ] {
        let sandbox = Sandbox::with("t.tsv", format!("k\t{cells}"));
        let table = format!("t.tsv --header false --value 2,3 --value-type {type_options}");
        sandbox.ok(&format!("pack {table} -o t.fks"));
        for source in [&table, "t.fks"] {
            assert_eq!(sandbox.ok(&format!("dump {source}")), format!("[\"k\",{json}]\n"));
        }
    }
    assert_eq!(dump("t.txt", "1F1EB 1F1F7", "--key-type 'hex &str'"), r#"["🇫🇷"]"#);
    rejected("t.txt", "1", "--key-type 'hex bool'", &["cannot be hexadecimal"]);
    rejected("t.txt", "abc", "--key-type 'hex &[u8]'", &["t.txt:1:", "two digits"]);
}

#[test]
fn a_key_too_wide_for_32_bits_is_checked_on_the_target() {
    let rows = "small,large,signed\n1,4294967296,-2147483649\n4294967295,5000000000,2147483647\n";
    let checks = |options: &str| {
        let source = Sandbox::with("t.csv", rows).ok(&format!("generate t.csv --name T {options}"));
        let checks = source.split("::exact(").skip(1);
        checks.map(|rest| rest[..rest.find(',').unwrap()].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(checks("--key large --key-type usize"), ["5000000000"]);
    assert_eq!(checks("--key signed --key-type isize").len(), 2);
    assert_eq!(checks("--key small --key-type usize"), ["4294967295"]);
    assert!(checks("--key large --key-type u64").is_empty());
}

#[test]
fn a_duplicate_is_quoted_as_the_file_has_it() {
    for (rows, options, key) in [
        ("0a0b\n0a0b", "--key-type 'hex u16'", "0a0b"),
        ("10\n0x0A", "--key-type u8", "0x0A"),
        ("-17\n\"-017\"", "--key-type i8 --key-radix 8", "-017"),
        ("A\nU+0041", "--key-type char", "U+0041"),
        ("ff00\nff00", "--key-type 'hex &[u8]'", "ff00"),
        ("0031 FE0F\n0031 FE0F", "--key-type 'hex &str'", "0031 FE0F"),
        ("x,0a\nx,0a", "--key 1,2 --key-type '(&str, hex u8)'", "x,0a"),
        ("1F\n10-2F", "--key-type 'hex u8' --key-range -", "1F"),
    ] {
        let expected = format!("t.csv:2: duplicate key \"{key}\"");
        crate::rejected("t.csv", rows, &format!("--header false {options}"), &[&expected]);
    }
}

#[test]
fn a_bad_key_type_is_answered_with_the_key_types() {
    for ty in ["UniCase<&str>", "u33", "f64", "(u8"] {
        let options = format!("--key-type '{ty}'");
        let error = crate::rejected("t.txt", "a", &options, &["names Path", "fks_build::Map"]);
        assert!(!error.contains("Option<T>"), "{error}");
    }
}
