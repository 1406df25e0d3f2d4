//! Indexes, and enums as keys.

use crate::Sandbox;

const MONEY: &str =
    "code,number,lands,old\nEUR,978,DE FR,XEU\nCHF,756,CH LI CH,\nCHE,,CH,\nEUR,1,IT,\n";

/// A manifest with a table `T` over `MONEY` and an index `BY`, which get these extra options. The
/// table drops the last row, as a duplicate.
fn indexed(table: &str, index: &str) -> Sandbox {
    let manifest = format!(
        "[[table]]\nname = 'T'\nsource = 't.csv'\nkey = 'code'\nduplicates = 'first'\n{table}\n\
         [[table.index]]\nname = 'BY'\n{index}\n"
    );
    Sandbox::with("fks.toml", manifest).and("t.csv", MONEY)
}

/// The entries of the index, on one line.
fn entries(table: &str, index: &str) -> String {
    indexed(table, index).ok("dump fks.toml --name BY").trim_end().replace('\n', " ")
}

#[test]
fn an_index_has_the_rows_that_its_table_keeps() {
    let number = "key = 'number'\nkey-type = 'u16'";
    assert_eq!(entries("value = 'old'", number), r#"[978,"XEU"] [756,""]"#);
    assert_eq!(entries("", number), r#"[978,"EUR"] [756,"CHF"]"#);
    assert_eq!(entries("keep = 'code!=EUR'", number), r#"[756,"CHF"]"#);
    assert_eq!(
        entries("", "key = 'old'\nalias = 'number'"),
        r#"["XEU","EUR"] ["978","EUR"] ["756","CHF"]"#
    );
    assert_eq!(entries("", "key = 'code,old'"), r#"[["EUR","XEU"],"EUR"]"#);
}

#[test]
fn an_index_has_its_own_duplicates_policy() {
    let lands = |policy| format!("key = 'lands'\nkey-split = ' '\nduplicates = '{policy}'");
    let swiss = |policy| indexed("", &lands(policy)).ok("get fks.toml --name BY CH");
    assert_eq!(["first", "last", "collect"].map(swiss), ["CHF\n", "CHE\n", "[\"CHF\",\"CHE\"]\n"]);
    for command in ["dump", "generate", "stats"] {
        let expected = [
            "t.csv:4: index BY: duplicate key \"CH\", first on line 3",
            "set the index's `duplicates` to collect",
        ];
        indexed("", &lands("error")).fails(&format!("{command} fks.toml"), &expected);
    }
}

#[test]
fn stats_count_the_rows_that_are_left_out() {
    for table in ["", "packed = true"] {
        let stats = indexed(table, "key = 'old'").ok("stats fks.toml --name BY --json");
        let stats: serde_json::Value = serde_json::from_str(&stats).unwrap();
        assert_eq!([&stats["keys"], &stats["rows"], &stats["passed_over"]["key"]], [1, 4, 3]);
    }
}

#[test]
fn a_packed_index_has_its_own_file_which_check_compares() {
    let sandbox = indexed("packed = true", "key = 'number'");
    sandbox.fails(
        "pack fks.toml -o t.fks",
        &["index BY: a .fks file holds one table", "set `packed` and use fks generate"],
    );
    sandbox.fails("generate fks.toml --name BY", &["give --name T"]);
    sandbox.ok("generate fks.toml -o t.rs");
    sandbox.ok("generate fks.toml -o t.rs --check");
    assert!(sandbox.run("dump t.T.fks --name BY").err.contains("give the manifest"));
    sandbox.write("t.csv", MONEY.replace("756", "757"));
    assert!(
        sandbox.run("generate fks.toml -o t.rs --check").err.starts_with("t.T.BY.fks is stale")
    );
}

#[test]
fn errors_name_the_index() {
    let cases = [
        ("", "index BY: it has no key\n"),
        ("key = 'numbr'", "index BY: there is no column \"numbr\""),
        (
            "key = 'number'\nkey-type = 'u8'",
            "t.csv:2: index BY: column \"number\": \"978\" does not fit",
        ),
        ("key = 'number'\nkey-radix = 16", "index BY: a radix is given"),
        ("key = 'number'\nvalue = 'old'", "index BY: an index has no option \"value\""),
        ("key = 'number'\nkey_type = 'u16'", "did you mean `key-type`?"),
        (
            "key = 'number'\n[[table.index]]\nname = 'T'\nkey = 'old'",
            "duplicate index name \"T\", first on line 2",
        ),
    ];
    for (index, expected) in cases {
        indexed("", index).fails("dump fks.toml", &[expected]);
    }
    let sandbox = indexed("keep = 'code=CHE'", "key = 'old'");
    assert!(
        sandbox.run("dump fks.toml").err.contains("index BY: no row has a key in column \"old\"")
    );
    sandbox.fails("dump fks.toml --name BYE", &["the tables are T, BY"]);
    sandbox.fails("dump t.csv --index old", &["[[table.index]]"]);
}

#[test]
fn an_enum_key_uses_direct_addressing() {
    let sandbox = indexed("key-type = 'enum Code'\nvalue = 'number'", "key = 'old'");
    assert!(sandbox.ok("stats fks.toml --json").contains(r#""layout":"range""#));
    assert_eq!(sandbox.ok("get fks.toml CHF"), "756\n");
    assert_eq!(sandbox.run("get fks.toml USD").code, Some(1));
}

#[test]
fn each_distinct_name_is_looked_up_once() {
    let source = Sandbox::with("t.csv", "k,v\n1,AED\n2,AED\n3,CHF\n")
        .ok("generate t.csv --name T --key k --value v --value-type 'names crate::Money'");
    assert_eq!(source.matches("__named(").count(), 2);
    assert!(source.contains(r#"t.csv:4: \"CHF\" is not a name or an alias in crate::Money"#));
}

/// A table of `rows` with this policy for duplicates, and an index of the ranges in column 2.
fn with_ranges(rows: &str, duplicates: &str) -> Sandbox {
    let manifest = format!(
        "[[table]]\nname = 'T'\nsource = 't.csv'\nkey = 'k'\nduplicates = '{duplicates}'\n\
         value = 'k'\n[[table.index]]\nname = 'BY'\nkey = 'n'\nkey-type = 'u32'\nkey-range = '-'\n\
         key-split = ' '\n"
    );
    Sandbox::with("fks.toml", manifest).and("t.csv", format!("k,n\n{rows}"))
}

#[test]
fn wide_ranges_that_overlap_are_rejected_before_they_are_expanded() {
    for duplicates in ["error", "first", "last", "collect"] {
        with_ranges("a,0-49999990\nb,5-49999990\n", duplicates).fails(
            "generate fks.toml",
            &["t.csv:3: index BY: duplicate key \"5\", first on line 2"],
        );
    }
    with_ranges("a,0-49999990 1-9\nb,5\n", "error").fails("generate fks.toml", &["t.csv:3: index"]);
}

#[test]
fn wide_ranges_may_overlap_if_they_lead_to_one_entry() {
    // Only the table is dumped, which spares the test from building an index of a million keys.
    for (rows, duplicates) in [
        ("a,0-530000 5-530000\nb,600000", "error"),
        ("a,0-530000\nb,600000\na,5-530000", "first"),
        ("a,0-530000\nb,600000\na,5-530000", "collect"),
        ("a,0-530000\nb,5-530000\na,600000", "last"),
    ] {
        assert_eq!(with_ranges(rows, duplicates).ok("dump fks.toml --name T").lines().count(), 2);
    }
}
