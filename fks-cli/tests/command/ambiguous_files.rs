//! Files that can be read in two ways. Each is read correctly, or gives a warning or an error until an
//! option says how to read it.

use crate::{dump, rejected, warned};

const NO_HEADER: &str = "--header false --value 2";

#[test]
fn a_comment_after_a_value_gets_a_warning() {
    let options = format!("{NO_HEADER} --delimiter ; --comment #");
    let text = "cat ; meow # loud";
    warned("t.txt", text, &options, &["t.txt:1:", "`--inline-comment`"]);
    assert_eq!(dump("t.txt", text, &format!("{options} --inline-comment #")), r#"["cat","meow"]"#);
    let kept = dump("t.txt", text, &format!("{options} --inline-comment="));
    assert_eq!(kept, r#"["cat","meow # loud"]"#);
    for value in ["#f00", "#", "C# major", "bug #12", "\"a # b\"", "x ; unread # note"] {
        dump("t.txt", format!("key ; {value}"), &options);
    }

    let blanks = "--header false --delimiter whitespace --comment #";
    warned("t.txt", "web 80 www # pages", &format!("{blanks} --key 3.."), &["`--inline-comment`"]);
    assert_eq!(
        dump("t.txt", "web 80 www # pages", &format!("{blanks} --value 2")),
        r#"["web","80"]"#
    );
}

#[test]
fn a_comment_line_gets_a_warning() {
    for (name, text, options, marker) in [
        ("t.txt", "// Suffixes\n*.ck\n// More\ncom\n", "", "//"),
        ("t.txt", "#stop words\nthe\n", "", "#"),
        ("t.csv", "k,v\n# old, unused\na,1\n", "--value v", "#"),
        ("t.txt", "! colours\nred f00\n", "--delimiter whitespace --header false --value 2", "!"),
    ] {
        let all = warned(name, text, options, &[&format!("`--comment` to {marker};")]);
        assert_eq!(dump(name, text, &format!("{options} --comment=")), all);
        assert!(!dump(name, text, &format!("{options} --comment {marker}")).contains(marker));
    }
    dump("t.csv", "% of total,1\nsum,2\n", NO_HEADER);
    dump("t.txt", "red\n-- none --\n", "");
    dump("t.csv", "#,hash\n#f00,red\n%,percent\n", NO_HEADER);
}

#[test]
fn commas_inside_cells_are_not_mistaken_for_the_delimiter() {
    for (mark, name) in [(';', ";"), ('\t', "tab")] {
        let text = format!("Smith, John{mark}5\nDoe, Jane{mark}6");
        warned("t.csv", &text, NO_HEADER, &["commas or by", "`--delimiter`"]);
        let entries = dump("t.csv", &text, &format!("{NO_HEADER} --delimiter {name}"));
        assert_eq!(entries, r#"["Smith, John","5"] ["Doe, Jane","6"]"#);
    }
    for text in ["a,text/x; q=1\nb,text/y; q=2", "a,x;y\nb,x;y;z", "a,\"x;y\"\nb,\"y;z\""] {
        assert!(dump("t.csv", text, NO_HEADER).starts_with(r#"["a","#));
    }
    // The first rows alone would point to commas.
    let late: String = (0..40).map(|row| format!("a,{row};x\n")).collect();
    assert!(dump("t.csv", late + "b;y\n", NO_HEADER).ends_with(r#"["a,39","x"] ["b","y"]"#));
}

#[test]
fn the_header_is_the_row_that_best_fits_the_rest_of_the_file() {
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
    warned("t.csv", text, "--key name", &["line 1 or line 2", "`--skip-rows` to 0 or 1"]);
    assert_eq!(dump("t.csv", text, "--key name --skip-rows 1"), r#"["Germany"]"#);
    assert_eq!(dump("t.csv", text, "--key name --skip-rows 0"), r#"["code"] ["DE"]"#);

    warned("t.csv", "a,b\n\nk,v\nc,d", "--key k", &["rows above", "`--skip-rows` to 2"]);
    dump("t.csv", "a,b\n\nk,v\nc,d", "--key k --skip-rows 2");
    rejected(
        "t.csv",
        "x\n".repeat(40) + "k,v\na,1",
        "--key k",
        &["t.csv:41:", "`--skip-rows` to 40"],
    );
}

#[test]
fn keep_removes_a_repeated_header() {
    let text = "k,v\na,1\nk,v\nb,2";
    warned("t.csv", text, "--key k", &["`--keep` to \"k!=k\""]);
    assert_eq!(dump("t.csv", text, "--key k --keep k!=k"), r#"["a"] ["b"]"#);
}

#[test]
fn a_title_with_no_header_gets_a_warning() {
    for (text, options) in
        [("Codes\nDE,1\nFR,2", "--header false"), ("All codes,\nDE,1\nFR,2", NO_HEADER)]
    {
        let all = warned("t.csv", text, options, &["t.csv:1:", "`--skip-rows` to 1"]);
        assert_eq!(dump("t.csv", text, &format!("{options} --skip-rows 0")), all);
    }
    assert_eq!(dump("t.csv", "AQ,\nDE,1", NO_HEADER), r#"["AQ",""] ["DE","1"]"#);
}

#[test]
fn a_row_with_more_cells_than_the_rest_gets_a_warning() {
    let text = "a=1\nurl=http://h.invalid/?a=b";
    warned(
        "t.txt",
        text,
        &format!("{NO_HEADER} --delimiter ="),
        &["t.txt:2:", "differ in width", "`--pattern`"],
    );
    let whole = dump("t.txt", text, "--pattern (?<k>.*?)=(?<v>.*) --value v");
    assert_eq!(whole, r#"["a","1"] ["url","http://h.invalid/?a=b"]"#);

    let names = "DE Germany\nGB United Kingdom\nNZ New Zealand\nZA South Africa";
    warned("t.txt", names, &format!("{NO_HEADER} --delimiter whitespace"), &["t.txt:2:", "2 more"]);
    dump("t.csv", "a,1,w\nb,2,x\nc,3,y\nd,4,z", NO_HEADER);
    warned("t.csv", "a|1\nb|2", "--header false --value 2..", &["no row has", "`--delimiter`"]);
}

#[test]
fn the_help_for_an_indented_duplicate_suggests_a_pattern() {
    let text = "a1  Acme\n\tb2  Hammer\nb2  Bolts";
    let options = "--delimiter whitespace --header false --value 2..";
    let message = rejected("t.txt", text, options, &["differ in indentation", "`--pattern`"]);
    assert!(!message.contains("--duplicates"));
}

#[test]
fn utf16_and_utf32_with_no_byte_order_mark_are_rejected_in_any_alphabet() {
    for text in ["привет\nмир", "привет", "日本\n中国"] {
        let units = || text.encode_utf16();
        rejected(
            "t.txt",
            units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
            "",
            &["utf-16le"],
        );
        rejected(
            "t.txt",
            units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
            "",
            &["utf-16be"],
        );
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let bytes: Vec<_> = text.chars().map(u32::from).flat_map(order).collect();
            rejected("t.txt", bytes, "", &["UTF-32"]);
        }
    }
    assert_eq!(dump("t.txt", "a\0b\n", ""), r#"["a\u0000b"]"#);
}

#[test]
fn one_invalid_byte_does_not_suggest_a_legacy_encoding() {
    let message = rejected(
        "t.txt",
        b"caf\xc3\xa9\nx\xa0y",
        "",
        &["t.txt:2:", "rest of the file is valid UTF-8"],
    );
    assert!(!message.contains("windows-1252"));
}

#[test]
fn a_number_read_as_bytes_gives_its_value_and_not_its_digits() {
    assert_eq!(
        dump("t.csv", "k,v\na,ff", "--value v --value-type &[u8] --value-radix 16"),
        r#"["a",[255]]"#
    );
    assert_eq!(
        dump("t.json", r#"{"a":[7],"b":7}"#, "--value-type &[u8]"),
        r#"["a",[7]] ["b",[7]]"#
    );
    warned(
        "t.csv",
        "a,1,ff",
        "--header false --value 2,3 --value-type u8,&[u8] --value-radix 16",
        &["hex"],
    );
}

#[test]
fn a_radix_that_may_not_be_meant_for_a_char_gets_a_warning() {
    let icon = |icon: &str| format!(r##"[{{"id":"a","icon":"{icon}","fg":"#ff0000"}}]"##);
    let options = "--key id --value icon,fg --value-type (char,u32) --value-radix 16";
    warned("t.json", &icon("7"), options, &["(char, hex u32)"]);
    rejected("t.json", icon("★"), options, &["code point of a char", "(char, hex u32)"]);
    assert_eq!(dump("t.json", icon("41"), options), r#"["a",["A",16711680]]"#);
}

#[test]
fn a_name_means_one_thing_in_the_whole_document() {
    let optional = "--value-type Option<&str> --value";
    let numbered = r#"{"a":{"1":"x"},"b":{"2":"y"}}"#;
    assert_eq!(dump("t.json", numbered, &format!("{optional} 1")), r#"["a","x"] ["b",null]"#);
    rejected(
        "t.json",
        r#"{"a":{"2020":5}}"#,
        &format!("{optional} 2021"),
        &["no entry has a field \"2021\""],
    );

    let nested =
        |field| format!("--value in --value-type 'struct S {{ id: u8, {field}: Option<u8> }}'");
    let text = r#"{"a":{"in":{"id":1,"size":5}}}"#;
    rejected("t.json", text, &nested("sise"), &["no entry has a field \"sise\"", "\"size\"?"]);
    warned("t.json", text, &nested("weight"), &["no entry has a field \"weight\""]);

    let late: String = (1..=30)
        .map(|id| format!("{{\"id\":{id}{}}}\n", if id == 26 { ",\"on\":true" } else { "" }))
        .collect();
    rejected("t.jsonl", late, "--key id --value on --value-type bool", &["Option<bool>"]);
}

#[test]
fn a_record_whose_key_field_is_misspelt_gets_a_warning() {
    let text = r#"[{"k":["a"],"v":1},{"kk":"c","v":2}]"#;
    warned("t.json", text, "--key k --value v", &["no key", "`--keep`"]);
    assert_eq!(dump("t.json", text, "--key k --value v --keep k"), r#"["a","1"]"#);
}

#[test]
fn nested_data_that_is_not_read_gets_a_warning() {
    let text = "example.com = \"x\"\nexample.org = \"y\"";
    warned("t.toml", text, "", &["t.toml:1:", "in quotes", "`--flatten`"]);
    assert_eq!(dump("t.toml", text, "--flatten ."), r#"["example.com","x"] ["example.org","y"]"#);
    assert_eq!(dump("t.toml", text, "--key 1"), r#"["example"]"#);
    assert_eq!(dump("t.toml", "[a.b]\nv = 1\n[c.d]\nv = 2", ""), r#"["a"] ["c"]"#);
    warned("t.json", r#"{"de": {"menu": {"open": "x"}}}"#, "", &["one key", "`--flatten`"]);
}
