//! `get`, `dump` and `stats`, and how the command behaves in a shell.

use std::io::Read;

use crate::Sandbox;

fn numbered(count: usize) -> Sandbox {
    let rows: String = (0..count).map(|row| format!("key{row},{}\n", row * 7)).collect();
    Sandbox::with("t.csv", format!("k,v\n{rows}"))
}

#[test]
fn get_prints_hits_and_exits_1_on_a_miss() {
    let sandbox = Sandbox::with("t.json", r#"{"a": "x", "B": "y\nz"}"#);
    assert_eq!(sandbox.ok("get t.json B a"), "y\nz\nx\n");
    assert_eq!(sandbox.ok("get t.json --json --ignore-ascii-case b"), "\"y\\nz\"\n");
    let outcome = sandbox.run("get t.json b a");
    assert_eq!(
        (outcome.code, &*outcome.out, &*outcome.err),
        (Some(1), "x\n", "not found: \"b\"\n")
    );
}

#[test]
fn every_key_gives_its_own_value_under_every_setting() {
    let sandbox = numbered(1000);
    let queries: String = (0..1100).map(|row| format!("key{row}\r\n")).collect();
    let values: String = (0..1000).map(|row| format!("{}\n", row * 7)).collect();
    for settings in ["", "--c 10 --seed 5", "--family universal", "--ordered"] {
        sandbox.ok(&format!("pack t.csv --value v {settings} -o t.fks"));
        for table in [&format!("t.csv --value v {settings}"), "t.fks"] {
            let outcome = sandbox.feed(&format!("get {table}"), &queries);
            assert_eq!((outcome.code, outcome.err.lines().count()), (Some(1), 100));
            assert_eq!(outcome.out, values);
        }
    }
    assert_eq!(sandbox.ok("dump t.fks"), sandbox.ok("dump t.csv --value v"));
    sandbox.fails("stats t.csv --key k --c 0", &["from 1 to"]);
}

#[test]
fn stats_add_up() {
    let sandbox = numbered(1000);
    sandbox.ok("pack t.csv --key k --c 2 -o t.fks");
    for table in ["t.csv --key k --c 2", "t.fks"] {
        let json = sandbox.ok(&format!("stats {table} --json"));
        let stats: serde_json::Value = serde_json::from_str(&json).unwrap();
        let sizes = || (0..).zip(stats["bucket_sizes"].as_array().unwrap());
        let moment =
            |power| sizes().map(|(b, n)| u64::pow(b, power) * n.as_u64().unwrap()).sum::<u64>();
        assert_eq!([&stats["keys"], &stats["c"]], [1000, 2]);
        assert_eq!(
            [&stats["buckets"], &stats["keys"], &stats["sum_squares"]],
            [0, 1, 2].map(moment)
        );
        assert!(moment(2) <= 4000);
        let text = sandbox.ok(&format!("stats {table}"));
        assert!(text.contains("4n = 4000") && text.contains(&"█".repeat(40)), "{text}");
    }
    let size = std::fs::metadata(sandbox.path("t.fks")).unwrap().len();
    assert!(sandbox.ok("stats t.fks --json").contains(&format!("\"bytes\":{size},")));
    let rows = "\nrows         1000 read, 1000 used\n";
    assert_eq!(sandbox.ok("stats t.csv --key k --c 2 --packed"), sandbox.ok("stats t.fks") + rows);
    assert!(numbered(0).run("stats t.csv --key k").out.starts_with("keys         0 "));
}

#[test]
fn a_damaged_packed_table_is_refused() {
    let sandbox = numbered(10);
    sandbox.ok("pack t.csv --value v -o t.fks");
    let mut bytes = std::fs::read(sandbox.path("t.fks")).unwrap();
    sandbox.write("short.fks", &bytes[..bytes.len() - 1]);
    sandbox.fails("get short.fks key1", &["short.fks:", "truncated"]);
    bytes[50] ^= 1;
    sandbox.write("altered.bin", &bytes);
    sandbox.fails("dump altered.bin", &["checksum"]);
    sandbox.write("text.fks", "a\n");
    sandbox.fails("stats text.fks", &["not a packed"]);
    sandbox.fails("generate t.fks --name T", &["not a data file"]);
}

#[test]
fn tables_pass_through_pipes() {
    let sandbox = numbered(3);
    assert_eq!(sandbox.feed("dump - --format csv --value v", "k,v\na,b\n").out, "[\"a\",\"b\"]\n");
    let packed = sandbox.command("pack t.csv --value v -o -").output().unwrap().stdout;
    assert_eq!(sandbox.feed("get - key2", packed).out, "14\n");
    sandbox.fails("get -", &["both"]);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let sandbox = numbered(20_000);
    let mut child = sandbox.command("dump t.csv --value v").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
fn help_has_examples_and_mistakes_exit_2() {
    let sandbox = numbered(1);
    for command in ["", "generate", "pack", "get", "dump", "stats"] {
        assert!(sandbox.ok(&format!("{command} --help")).contains("Examples:\n  fks "));
    }
    sandbox.fails("dump t.csv --key-typ u8", &["--key-type"]);
    sandbox.fails("dump t.csv --duplicates all", &["error, first, last, collect"]);
    sandbox.fails("dump absent.csv", &["absent.csv: cannot read"]);
}

#[test]
fn a_file_of_keys_may_have_a_byte_order_mark() {
    let outcome = Sandbox::with("t.txt", "a\nb\n").feed("get t.txt", b"\xef\xbb\xbfa\r\nb\n\xff\n");
    assert_eq!((outcome.code, outcome.out.as_str()), (Some(2), "a\nb\n"));
    assert!(outcome.err.starts_with("error: <stdin>:3: "), "{}", outcome.err);
}

#[test]
fn stats_name_the_layout() {
    let dense = Sandbox::with("t.csv", "k\n1\n2\n3\n");
    for (sandbox, options, layout) in [
        (dense, "--key-type u8", "range"),
        (numbered(5), "", "one-level"),
        (numbered(999), "", "two-level"),
    ] {
        let line = format!("stats t.csv --key k {options}");
        assert!(sandbox.ok(&line).contains(&format!("\nlayout       {layout} ")));
        assert!(
            sandbox.ok(&format!("{line} --json")).contains(&format!("\"layout\":\"{layout}\""))
        );
    }
}

#[test]
fn a_file_of_version_2_answers_as_its_source_does() {
    let sandbox = Sandbox::with("t.csv", "k,p,v\n-900..-2,tcp,a\n5..4000,udp,b\n");
    for (key, query, layout) in [
        ("--key k --key-type i16", "-- -900 4000", "shared-blocks"),
        ("--key k,p --key-type (i16,&str)", "-- -900,tcp 4000,udp", "two-level"),
    ] {
        let source = format!("t.csv --key-range .. --value v --ordered {key}");
        sandbox.ok(&format!("pack {source} -o t.fks"));
        assert_eq!(sandbox.ok("dump t.fks"), sandbox.ok(&format!("dump {source}")));
        assert_eq!(sandbox.ok(&format!("get t.fks {query}")), "a\nb\n");
        assert_eq!(sandbox.run(&format!("get t.fks {}", query.replace("4000", "4"))).code, Some(1));
        assert!(sandbox.ok("stats t.fks").contains(layout));
    }
}
