//! Lines, CSV and TSV.

use crate::{Sandbox, dump, rejected};

const CLEAN: &str = "code,name\nFR,\"Côte, la\"\nNA,007\n";
const NAMED: &str = "--key code --value name";
const ENTRIES: &str = r#"["FR","Côte, la"] ["NA","007"]"#;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn common_variations_of_a_file_give_the_same_table() {
    let marked = format!("\u{feff}{CLEAN}");
    let variants: &[&[u8]] = &[
        CLEAN.as_bytes(),
        marked.as_bytes(),
        &utf16(&marked, u16::to_le_bytes),
        &utf16(&marked, u16::to_be_bytes),
        CLEAN.trim_end().as_bytes(),
    ];
    for variant in variants {
        assert_eq!(dump("t.CSV", variant, NAMED), ENTRIES);
    }
    for variant in [
        &CLEAN.replace('\n', "\r\n"),
        &CLEAN.replace('\n', "\r"),
        "code;name\nFR;Côte, la\nNA;007\n",
        "code\tname\nFR\tCôte, la\nNA\t007\n",
        "sep=|\r\ncode|name\nFR|Côte, la\nNA|007\n",
        "\ncode,name,\n,,\nFR,\"Côte, la\",\n  \nNA,007,\n\"\",\"\"\n\n",
        "\"Codes\" of 2024,\nExported today\n\ncode,name\nFR,\"Côte, la\"\nNA,007\n",
        " Code , NAME\n FR , \"Côte, la\" \nNA,\u{a0}007\t\n",
        "name,extra,code\n\"Côte, la\",x,FR\n007,y,NA\n",
    ] {
        assert_eq!(dump("t.csv", variant, NAMED), ENTRIES, "{variant:?}");
    }
}

#[test]
fn a_file_that_is_not_utf8_needs_the_encoding_option() {
    let latin = b"code,name\nFR,\"C\xf4te, la\"\nNA,007\n";
    rejected("t.csv", latin, NAMED, &["t.csv:2:", "0xf4", "`--encoding`"]);
    assert_eq!(dump("t.csv", latin, &format!("{NAMED} --encoding windows-1252")), ENTRIES);
    rejected("t.csv", latin, &format!("{NAMED} --encoding klingon"), &["unknown encoding"]);
    rejected("t.txt", b"a\n\x81\n", "--encoding shift_jis", &["t.txt:2:", "Shift_JIS"]);
    rejected("t.csv", utf16(CLEAN, u16::to_le_bytes), NAMED, &["UTF-16", "utf-16le"]);
    rejected("t.csv", b"PK\x03\x04", NAMED, &["workbook"]);
}

#[test]
fn quoted_text_is_kept_exactly() {
    let text = "k,v\n\" a \",\"x\r\n\"\"y\"\"\"\n b , 5\" disk\n";
    assert_eq!(dump("t.csv", text, "--value v"), r#"[" a ","x\r\n\"y\""] ["b","5\" disk"]"#);
    assert!(dump("t.csv", text, "--value v --trim false").ends_with(r#"[" b "," 5\" disk"]"#));
    assert_eq!(dump("t.csv", "k\n\"\"\na\n", "--key k"), r#"[""] ["a"]"#);
}

#[test]
fn a_stray_quote_never_swallows_rows() {
    rejected("t.csv", "k,v\na,\"x\nb,y\n", "--value v", &["t.csv:2:", "never closed"]);
    rejected("t.tsv", "k\tv\na\t\"x\" y\n", "--value v", &["t.tsv:2:", "`--format` to lines"]);
    let unquoted = dump("t.tsv", "k\tv\na\t\"x\" y\n", "--value v --format lines --delimiter tab");
    assert_eq!(unquoted, r#"["a","\"x\" y"]"#);
}

#[test]
fn lines_are_keys() {
    let text = "# note\n a b \n\n\"q\",r\r\n";
    assert_eq!(dump("words", text, ""), r##"["# note"] ["a b"] ["\"q\",r"]"##);
    assert_eq!(dump("t.txt", text, "--comment # --trim false"), r#"[" a b "] ["\"q\",r"]"#);
    rejected("t.txt", "a,b\n", "--value 2", &["`--delimiter`"]);
    rejected("t.dat", "a\n", "", &["\"dat\"", "`--format`"]);
}

#[test]
fn positions_need_an_explicit_header_option() {
    rejected("t.csv", CLEAN, "--key 1 --value 2", &["t.csv:1:", "`--header`"]);
    assert_eq!(dump("t.csv", CLEAN, "--key 1 --value 2 --header true"), ENTRIES);
    assert_eq!(dump("t.csv", CLEAN, "--header false"), r#"["code"] ["FR"] ["NA"]"#);
    rejected("t.csv", CLEAN, "--key code --header false", &["no header"]);
    rejected(
        "t.csv",
        format!("Title,\n{CLEAN}"),
        "--value 2 --header true",
        &["t.csv:1:", "title"],
    );
    rejected("t.tsv", "# note\na\tb\n", "--value 2 --header false", &["t.tsv:1:", "`--comment`"]);
    rejected("t.csv", CLEAN, "--key 0 --header false", &["from 1"]);
    assert_eq!(
        dump("t.csv", "k,2020,\"a,b\"\nx,y,z\n", "--key k --value 2020,a\\,b"),
        r#"["x",["y","z"]]"#
    );
}

#[test]
fn the_delimiter_is_detected_without_column_names_unless_it_is_ambiguous() {
    let options = "--header false --value 2";
    assert_eq!(dump("t.csv", "a;x\nb;y, z\n", options), r#"["a","x"] ["b","y, z"]"#);
    assert_eq!(dump("t.csv", "lt,&lt;\ngt,&gt;\n", options), r#"["lt","&lt;"] ["gt","&gt;"]"#);
    rejected("t.csv", "a;1,5\nb;2,5\n", options, &["`--delimiter`"]);
}

#[test]
fn the_error_for_a_bad_column_gives_the_fix() {
    rejected("t.csv", CLEAN, "--key code --value nmae", &["t.csv:1:", "did you mean \"name\"?"]);
    rejected("t.csv", CLEAN, "--key iso", &["the columns are \"code\", \"name\""]);
    rejected("t.csv", "a,a\n1,2\n", "--key a", &["columns 1 and 2"]);
    rejected("t.csv", "", NAMED, &["empty"]);
    rejected("t.csv", "code,name\nFR\n", NAMED, &["t.csv:2:", "missing", "Option<&str>"]);
    rejected("t.csv", "code,name\nFR,Côte, la\n", NAMED, &["t.csv:2:", "3 cells"]);
    rejected("t.csv", CLEAN, "--key code --at x", &["no use for", "`--at`"]);
}

#[test]
fn likely_mistakes_get_a_warning() {
    for (text, entries, warning) in [
        ("a,b\nk,v\nc,d\n", "[\"c\",\"d\"]\n", "t.csv:1: rows above the header"),
        ("k,v\n,kg\n", "[\"\",\"kg\"]\n", "t.csv:2: column \"k\": the key is empty"),
        ("k,v\n", "", "t.csv: there are no entries"),
    ] {
        let outcome = Sandbox::with("t.csv", text).run("dump t.csv --key k --value v");
        assert_eq!((outcome.code, outcome.out.as_str()), (Some(0), entries));
        assert!(outcome.err.starts_with(&format!("warning: {warning}")), "{outcome:?}");
    }
}

#[test]
fn ragged_rows_and_split_cells_make_lists() {
    let ragged = "a,x,y\nb,z,,\nc\n";
    let lists = r#"["a",["x","y"]] ["b",["z"]] ["c",[]]"#;
    assert_eq!(dump("t.csv", ragged, "--header false --value 2.."), lists);
    assert_eq!(dump("t.csv", ragged, "--header false --value 2 --value-type &[&str]"), lists);
    assert_eq!(
        dump("t.tsv", "a\tx, y\nb\tz\nc\t\n", "--header false --value 2 --value-split ,"),
        lists
    );

    let inverted = r#"["x","a"] ["y","a"] ["z","b"]"#;
    let blanks = "# note\na\t\tx y\n  b z \nc\n";
    let options = "--header false --key 2.. --value 1 --delimiter whitespace --comment # --keep 2";
    assert_eq!(dump("t.types", blanks, options), inverted);
    assert_eq!(
        dump("t.csv", "v,k\na,x|y\nb,z\nc,\n", "--key k --value v --key-split | --keep k"),
        inverted
    );
}

#[test]
fn a_duplicate_shows_both_lines() {
    let message = rejected("t.csv", "k,v\r\na,1\r\n\"b\nb\",2\ra,3\n", "--value v", &[]);
    let expected = "error: t.csv:5: duplicate key \"a\", first on line 2\n      2 | a,1\n      5 | a,3\n   \
        help: remove one, or set `--duplicates` to first, last or collect\n";
    assert_eq!(message, expected);
    rejected("t.txt", "Host\nhost\n", "--ignore-ascii-case", &["t.txt:2:", "ignoring ASCII case"]);
    rejected("t.txt", "16\n0x10\n", "--key-type u8", &["t.txt:2:", "first on line 1"]);
    assert_eq!(dump("t.txt", "É\né\n", "--ignore-ascii-case"), r#"["É"] ["é"]"#);
}

#[test]
fn each_duplicates_policy_holds_in_every_command() {
    let sandbox = Sandbox::with("t.csv", "k,v\na,1\nb,2\na,3\na,4\n");
    for (policy, a, b) in [("first", "1", "2"), ("last", "4", "2"), ("collect", "[1,3,4]", "[2]")] {
        let table = format!("t.csv --value v --value-type u16 --duplicates {policy}");
        assert_eq!(sandbox.ok(&format!("dump {table}")), format!("[\"a\",{a}]\n[\"b\",{b}]\n"));
        assert_eq!(sandbox.ok(&format!("get {table} a b")), format!("{a}\n{b}\n"));
        sandbox.ok(&format!("pack {table} -o t.fks"));
        assert_eq!(sandbox.ok("get t.fks a b"), format!("{a}\n{b}\n"));
    }
    sandbox.fails("stats t.csv --key k", &["t.csv:4:", "t.csv:5:"]);
}

#[test]
fn twenty_problems_are_reported_at_once() {
    let options = "--key k --value v --value-type u8";
    rejected(
        "t.csv",
        "k,v\na,x\nb,1\nb,2\nc,256\n",
        options,
        &["t.csv:2:", "t.csv:4:", "t.csv:5:"],
    );
    let many: String = (0..100).map(|row| format!("{row},x\n")).collect();
    let message = rejected("t.csv", format!("k,v\n{many}"), options, &["there are more"]);
    assert_eq!(message.matches("t.csv:").count(), 20);
}

#[test]
fn input_over_a_limit_is_rejected_with_a_short_message() {
    let message = rejected("t.txt", "k".repeat((1 << 20) + 1), "", &["t.txt:1:", "1 MiB"]);
    assert!(message.len() < 400, "{message}");
    let sandbox = Sandbox::with("t.txt", "");
    let sparse = std::fs::File::options().write(true).open(sandbox.path("t.txt")).unwrap();
    sparse.set_len(1 << 31).unwrap();
    sandbox.fails("dump t.txt", &["2 GiB"]);
}

#[test]
fn messages_escape_control_and_bidi_characters() {
    let message = rejected("t.txt", "\x1b[2J\u{202e}\n", "--key-type u8", &["\\u{1b}[2J\\u{202e}"]);
    assert!(!message.contains(['\x1b', '\u{202e}']));
}

#[test]
fn two_equally_likely_delimiters_are_an_error() {
    for file in ["&amp;\n&lt;\n", "a;x, y\nb;z, w\n", "a\tx, y\nb\tz, w\n", "a,1\nb;x\nc;y\n"] {
        rejected("t.csv", file, "--header false", &["by commas or by", "`--delimiter`"]);
    }
    assert_eq!(dump("t.csv", "&amp;\n", "--header false --delimiter ,"), r#"["&amp;"]"#);
    assert_eq!(dump("t.csv", "&lt;,60\n&gt;,62\n", "--header false"), r#"["&lt;"] ["&gt;"]"#);
}

#[test]
fn a_comment_starts_in_the_first_cell() {
    let file = "note\thex\n\t#f00\n  # gone\t1\n";
    assert_eq!(dump("t.tsv", file, "--key hex --comment #"), r##"["#f00"]"##);
    assert_eq!(dump("t.txt", "-- gone\na\n", "--comment --"), r#"["a"]"#);
}

#[test]
fn joined_files_lose_their_byte_order_marks_and_warn_of_repeated_headers() {
    assert_eq!(dump("t.txt", "a\n\u{feff}b\n\u{feff}\n", ""), "[\"a\"] [\"b\"] [\"\u{feff}\"]");
    let sandbox = Sandbox::with("t.csv", "k,v\nk,1\n\u{feff}k,v\n");
    let outcome = sandbox.run("dump t.csv --key v");
    assert_eq!(outcome.out, "[\"1\"]\n[\"v\"]\n");
    assert!(outcome.err.starts_with("warning: t.csv:3: this row repeats the header"));
}

#[test]
fn stray_quotes_that_swallow_rows_of_tsv_get_a_warning() {
    let sandbox = Sandbox::with("t.tsv", "k\tv\nquot\t\"\namp\t&\nditto\t\"\n");
    assert!(sandbox.run("dump t.tsv --key k").err.starts_with("warning: t.tsv:2: this quote"));
    assert_eq!(sandbox.ok("dump t.tsv --key k --format lines --delimiter tab").lines().count(), 3);
    assert_eq!(sandbox.ok("dump t.tsv --key k --delimiter tab").lines().count(), 1);
}

#[test]
fn lines_are_numbered_whatever_the_order_of_the_problems() {
    let file = "a\r\nb\rc\n\nd\r\ne\nf\ng\nh\ng\nb\nh\n";
    let pairs = [(10, 'g', 8), (11, 'b', 2), (12, 'h', 9)];
    let message = rejected("t.txt", file, "", &[]);
    for (line, key, first) in pairs {
        let headline = format!("t.txt:{line}: duplicate key \"{key}\", first on line {first}\n");
        assert!(message.contains(&headline), "{message}");
    }
}

#[test]
fn one_row_cannot_fill_the_memory() {
    rejected("t.txt", ",".repeat((1 << 20) + 1), "--key-split ,", &["t.txt:1:", "1048576 items"]);
    let keys: String = (0..2100).map(|key| format!(",{key}")).collect();
    let sandbox = Sandbox::with("t.csv", "v".repeat(1 << 20) + &keys);
    let line = "generate t.csv --header false --key 2.. --value 1 --name T -o t.rs";
    sandbox.fails(line, &["2 GiB", "`--packed`"]);
    sandbox.ok(&format!("{line} --packed"));
}
