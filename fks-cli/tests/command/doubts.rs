//! Files that can be read in two ways. Each is read rightly, or is flagged until an option settles it.

use crate::{dump, flagged, refused};

const BARE: &str = "--header false --value 2";

#[test]
fn a_comment_after_a_value_is_flagged() {
    let options = format!("{BARE} --delimiter ; --comment #");
    let text = "cat ; meow # loud";
    flagged("t.txt", text, &options, &["t.txt:1:", "`--inline-comment`"]);
    assert_eq!(dump("t.txt", text, &format!("{options} --inline-comment #")), r#"["cat","meow"]"#);
    let kept = dump("t.txt", text, &format!("{options} --inline-comment="));
    assert_eq!(kept, r#"["cat","meow # loud"]"#);
    for value in ["#f00", "#", "C# major", "bug #12", "\"a # b\"", "x ; unread # note"] {
        dump("t.txt", format!("key ; {value}"), &options);
    }

    let blanks = "--header false --delimiter whitespace --comment #";
    flagged("t.txt", "web 80 www # pages", &format!("{blanks} --key 3.."), &["`--inline-comment`"]);
    assert_eq!(
        dump("t.txt", "web 80 www # pages", &format!("{blanks} --value 2")),
        r#"["web","80"]"#
    );
}

#[test]
fn a_line_of_comment_is_flagged() {
    for (name, text, options, marker) in [
        ("t.txt", "// Suffixes\n*.ck\n// More\ncom\n", "", "//"),
        ("t.txt", "#stop words\nthe\n", "", "#"),
        ("t.csv", "k,v\n# old, unused\na,1\n", "--value v", "#"),
        ("t.txt", "! colours\nred f00\n", "--delimiter whitespace --header false --value 2", "!"),
    ] {
        let all = flagged(name, text, options, &[&format!("`--comment` to {marker};")]);
        assert_eq!(dump(name, text, &format!("{options} --comment=")), all);
        assert!(!dump(name, text, &format!("{options} --comment {marker}")).contains(marker));
    }
    dump("t.csv", "% of total,1\nsum,2\n", BARE);
    dump("t.txt", "red\n-- none --\n", "");
    dump("t.csv", "#,hash\n#f00,red\n%,percent\n", BARE);
}

#[test]
fn commas_inside_cells_do_not_pass_for_the_delimiter() {
    for (mark, name) in [(';', ";"), ('\t', "tab")] {
        let text = format!("Smith, John{mark}5\nDoe, Jane{mark}6");
        flagged("t.csv", &text, BARE, &["commas or by", "`--delimiter`"]);
        let entries = dump("t.csv", &text, &format!("{BARE} --delimiter {name}"));
        assert_eq!(entries, r#"["Smith, John","5"] ["Doe, Jane","6"]"#);
    }
    for text in ["a,text/x; q=1\nb,text/y; q=2", "a,x;y\nb,x;y;z", "a,\"x;y\"\nb,\"y;z\""] {
        assert!(dump("t.csv", text, BARE).starts_with(r#"["a","#));
    }
    // The first rows alone would point to commas.
    let late: String = (0..40).map(|row| format!("a,{row};x\n")).collect();
    assert!(dump("t.csv", late + "b;y\n", BARE).ends_with(r#"["a,39","x"] ["b","y"]"#));
}

#[test]
fn the_header_is_the_row_that_the_file_fits() {
    for (text, key, entries) in [
        ("Sorted by:,name\n\nname,code\nGermany,DE", "name", r#"["Germany"]"#),
        ("name;synonyms\ntitle;label, name\ncar;auto, motor", "name", r#"["title"] ["car"]"#),
        ("Country,,\ncountry,code,n\nDE,1,2", "country", r#"["DE"]"#),
        ("name\nname;code\na;1", "name", r#"["a"]"#),
        ("id,name\n1,name\n2,code", "name", r#"["name"] ["code"]"#),
        ("name,type\nlabel,name\nname,text", "name", r#"["label"] ["name"]"#),
    ] {
        assert_eq!(dump("t.csv", text, &format!("--key {key}")), entries, "{text:?}");
    }
    let text = "Sorted by,name\nname,code\nGermany,DE";
    flagged("t.csv", text, "--key name", &["line 1 or line 2", "`--skip-rows` to 0 or 1"]);
    assert_eq!(dump("t.csv", text, "--key name --skip-rows 1"), r#"["Germany"]"#);
    assert_eq!(dump("t.csv", text, "--key name --skip-rows 0"), r#"["code"] ["DE"]"#);

    flagged("t.csv", "a,b\n\nk,v\nc,d", "--key k", &["rows above", "`--skip-rows` to 2"]);
    dump("t.csv", "a,b\n\nk,v\nc,d", "--key k --skip-rows 2");
    refused(
        "t.csv",
        "x\n".repeat(40) + "k,v\na,1",
        "--key k",
        &["t.csv:41:", "`--skip-rows` to 40"],
    );
}

#[test]
fn a_repeated_header_is_settled_by_keep() {
    let text = "k,v\na,1\nk,v\nb,2";
    flagged("t.csv", text, "--key k", &["`--keep` to \"k!=k\""]);
    assert_eq!(dump("t.csv", text, "--key k --keep k!=k"), r#"["a"] ["b"]"#);
}

#[test]
fn a_title_with_no_header_is_flagged() {
    for (text, options) in
        [("Codes\nDE,1\nFR,2", "--header false"), ("All codes,\nDE,1\nFR,2", BARE)]
    {
        let all = flagged("t.csv", text, options, &["t.csv:1:", "`--skip-rows` to 1"]);
        assert_eq!(dump("t.csv", text, &format!("{options} --skip-rows 0")), all);
    }
    assert_eq!(dump("t.csv", "AQ,\nDE,1", BARE), r#"["AQ",""] ["DE","1"]"#);
}

#[test]
fn a_row_with_more_cells_than_the_rest_is_flagged() {
    let text = "a=1\nurl=http://h.invalid/?a=b";
    flagged(
        "t.txt",
        text,
        &format!("{BARE} --delimiter ="),
        &["t.txt:2:", "differ in width", "`--pattern`"],
    );
    let whole = dump("t.txt", text, "--pattern (?<k>.*?)=(?<v>.*) --value v");
    assert_eq!(whole, r#"["a","1"] ["url","http://h.invalid/?a=b"]"#);

    let names = "DE Germany\nGB United Kingdom\nNZ New Zealand\nZA South Africa";
    flagged("t.txt", names, &format!("{BARE} --delimiter whitespace"), &["t.txt:2:", "2 more"]);
    dump("t.csv", "a,1,w\nb,2,x\nc,3,y\nd,4,z", BARE);
    flagged("t.csv", "a|1\nb|2", "--header false --value 2..", &["no row has", "`--delimiter`"]);
}

#[test]
fn a_duplicate_under_another_row_is_not_to_be_settled_by_a_policy() {
    let text = "a1  Acme\n\tb2  Hammer\nb2  Bolts";
    let options = "--delimiter whitespace --header false --value 2..";
    let message = refused("t.txt", text, options, &["differ in indentation", "`--pattern`"]);
    assert!(!message.contains("--duplicates"));
}

#[test]
fn wide_text_with_no_mark_is_refused_in_any_alphabet() {
    for text in ["привет\nмир", "привет", "日本\n中国"] {
        let units = || text.encode_utf16();
        refused("t.txt", units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "", &["utf-16le"]);
        refused("t.txt", units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "", &["utf-16be"]);
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let bytes: Vec<_> = text.chars().map(u32::from).flat_map(order).collect();
            refused("t.txt", bytes, "", &["UTF-32"]);
        }
    }
    assert_eq!(dump("t.txt", "a\0b\n", ""), r#"["a\u0000b"]"#);
}

#[test]
fn one_stray_byte_does_not_make_a_code_page() {
    let message = refused(
        "t.txt",
        b"caf\xc3\xa9\nx\xa0y",
        "",
        &["t.txt:2:", "rest of the file is valid UTF-8"],
    );
    assert!(!message.contains("windows-1252"));
}

#[test]
fn numbers_never_become_the_bytes_of_their_digits() {
    assert_eq!(
        dump("t.csv", "k,v\na,ff", "--value v --value-type &[u8] --value-radix 16"),
        r#"["a",[255]]"#
    );
    assert_eq!(
        dump("t.json", r#"{"a":[7],"b":7}"#, "--value-type &[u8]"),
        r#"["a",[7]] ["b",[7]]"#
    );
    flagged(
        "t.csv",
        "a,1,ff",
        "--header false --value 2,3 --value-type u8,&[u8] --value-radix 16",
        &["hex"],
    );
}

#[test]
fn a_radix_that_may_not_be_meant_for_a_char_is_flagged() {
    let icon = |icon: &str| format!(r##"[{{"id":"a","icon":"{icon}","fg":"#ff0000"}}]"##);
    let options = "--key id --value icon,fg --value-type (char,u32) --value-radix 16";
    flagged("t.json", &icon("7"), options, &["(char, hex u32)"]);
    refused("t.json", icon("★"), options, &["code point of a char", "(char, hex u32)"]);
    assert_eq!(dump("t.json", icon("41"), options), r#"["a",["A",16711680]]"#);
}

#[test]
fn a_name_means_one_thing_in_the_whole_document() {
    let optional = "--value-type Option<&str> --value";
    let numbered = r#"{"a":{"1":"x"},"b":{"2":"y"}}"#;
    assert_eq!(dump("t.json", numbered, &format!("{optional} 1")), r#"["a","x"] ["b",null]"#);
    refused(
        "t.json",
        r#"{"a":{"2020":5}}"#,
        &format!("{optional} 2021"),
        &["no entry has a field \"2021\""],
    );

    let nested =
        |field| format!("--value in --value-type 'struct S {{ id: u8, {field}: Option<u8> }}'");
    let text = r#"{"a":{"in":{"id":1,"size":5}}}"#;
    refused("t.json", text, &nested("sise"), &["no entry has a field \"sise\"", "\"size\"?"]);
    flagged("t.json", text, &nested("weight"), &["no entry has a field \"weight\""]);

    let late: String = (1..=30)
        .map(|id| format!("{{\"id\":{id}{}}}\n", if id == 26 { ",\"on\":true" } else { "" }))
        .collect();
    refused("t.jsonl", late, "--key id --value on --value-type bool", &["Option<bool>"]);
}

#[test]
fn a_record_whose_list_of_keys_is_misspelt_is_flagged() {
    let text = r#"[{"k":["a"],"v":1},{"kk":"c","v":2}]"#;
    flagged("t.json", text, "--key k --value v", &["no key", "`--keep`"]);
    assert_eq!(dump("t.json", text, "--key k --value v --keep k"), r#"["a","1"]"#);
}

#[test]
fn entries_that_lie_deeper_than_is_read_are_flagged() {
    let text = "example.com = \"x\"\nexample.org = \"y\"";
    flagged("t.toml", text, "", &["t.toml:1:", "in quotes", "`--flatten`"]);
    assert_eq!(dump("t.toml", text, "--flatten ."), r#"["example.com","x"] ["example.org","y"]"#);
    assert_eq!(dump("t.toml", text, "--key 1"), r#"["example"]"#);
    assert_eq!(dump("t.toml", "[a.b]\nv = 1\n[c.d]\nv = 2", ""), r#"["a"] ["c"]"#);
    flagged("t.json", r#"{"de": {"menu": {"open": "x"}}}"#, "", &["one key", "`--flatten`"]);
}
