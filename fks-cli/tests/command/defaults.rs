//! The option `defaults`, which applies the `@missing` lines of a Unicode file.

use crate::{Sandbox, dump, rejected, warned};

const MAP: &str = "--format ucd --defaults --key-type u32 --value 2";

/// The entries that give `values` to the code points from 0 on. A `-` stands for no entry.
fn entries(values: &str) -> String {
    let values = values.split(' ').enumerate().filter(|(_, value)| *value != "-");
    values.map(|(key, value)| format!("[{key},\"{value}\"]")).collect::<Vec<_>>().join(" ")
}

/// The entries of a file whose lines rise, in the order of their keys.
#[track_caller]
fn in_order(text: &str) -> String {
    dump("t.txt", text, &format!("{MAP} --ordered"))
}

#[test]
fn random_files_agree_with_painting_each_line_in_turn() {
    let mut state = 1_u32;
    let mut below = |end: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 8) as usize % end
    };
    for _ in 0..30 {
        let (mut text, mut expected) = (String::new(), ["-"; 300]);
        for _ in 0..1 + below(6) {
            let (first, value) = (below(300), ["A", "B", "C", "<none>"][below(4)]);
            let last = first + below(300 - first);
            text += &format!("# @missing: {first:04X}..{last:04X}; {value}\n");
            expected[first..=last].fill(if value == "<none>" { "-" } else { value });
        }
        let mut first = below(64);
        while let last @ ..300 = first + below(70) {
            let value = ["A", "D"][below(2)];
            text += &format!("{first:04X}..{last:04X} ; {value} # note\r\n");
            expected[first..=last].fill(value);
            first = last + 1 + below(70);
        }
        assert_eq!(in_order(&text), entries(&expected.join(" ")), "{text}");
    }
}

#[test]
fn a_default_is_written_as_the_data_lines_write_it() {
    let headed = "# @missing: 0..3; Left_To_Right\n# @missing: 3; right to left\n\
        # Class=Left_To_Right\n\n0; L\n# Total: 1\n# Class=Right_To_Left\n# A remark.\n2; R";
    assert_eq!(in_order(headed), entries("L L R R"));
    assert_eq!(in_order("# @missing: 0..1; NO-BREAK\n0; No_Break"), entries("No_Break No_Break"));
    assert_eq!(in_order("#@Missing : 0..1; -1\n0; 1"), entries("1 -1"));
    let only_defaults = "# @missing: 0; far east\n# @missing: 1; Far_East";
    assert_eq!(in_order(only_defaults), entries("Far_East Far_East"));
}

#[test]
fn a_default_that_is_clearly_new_needs_no_warning() {
    assert_eq!(in_order("# @missing: 0..1; Unknown\n0; Latin"), entries("Latin Unknown"));
    assert_eq!(in_order("# @missing: 0..1; XX\n0; AL"), entries("AL XX"));
    assert_eq!(in_order("# @missing: 0..1; Neither\n# Check=No\n0; N"), entries("N Neither"));
}

#[test]
fn names_that_may_be_one_value_are_reported() {
    for (default, data) in [
        ("Left_To_Right", "0; L"),
        ("Left_To_Right", "0; L\n1; Arabic_Letter"),
        ("L", "# Class=Left_To_Right\n0; Left_To_Right"),
        ("Unknown", "0; XX"),
        ("XX", "0; Unknown"),
        ("Unknown", "0; Zzzz"),
        ("Not_Reordered", "0; 0"),
        ("Wide", "# Width=Wide\n0; N\n1; W"),
        ("Wide", "# Width=Wide\n# Total code points: 0\n0; N"),
        ("Wide", "# Width=Wide\n0; W\n# Width=Wide\n1; F"),
    ] {
        let text = format!("# @missing: 0..2; {default}\n{data}");
        warned("t.txt", &text, MAP, &["t.txt:1:", default, "cannot tell", "ambiguous-default"]);
    }
    warned("t.txt", "# @missing: 0; Wide\n# @missing: 1; W", MAP, &["cannot tell"]);
}

#[test]
fn each_property_has_its_own_defaults() {
    let text = "# @missing: 0..2; P; Y\n# @missing: 0..2; q; M\n# @missing: 0..2; Flag; No\n\
        # @missing: 0..2; Fold; <code point>\n0; P; N\n1; Q; N\n2; Flag\n2; Fold; X";
    let options = "--format ucd --defaults --key-type u32 --ordered";
    for (property, values) in [("P", "N Y Y"), ("Q", "M N M"), ("Fold", "- - X")] {
        let options = format!("{options} --keep 2={property} --value 3");
        assert_eq!(dump("t.txt", text, &options), entries(values));
    }
    assert_eq!(dump("t.txt", text, &format!("{options} --keep 2=Flag")), "[2]");
    let misnamed = "# @missing: 0..2; Quick_Check; Y\n0; QC; N";
    warned("t.txt", misnamed, &format!("{options} --keep 2=QC"), &["t.txt:1:", "Quick_Check"]);
}

#[test]
fn a_default_never_replaces_a_line() {
    let text = "# @missing: 0..3; A\n1; B\n0x2; C\n1; D";
    let set = "--format ucd --defaults --key-type u32 --keep 2=A";
    assert_eq!(dump("t.txt", text, set), "[0] [3]");
    let last = format!("{MAP} --ordered --duplicates last");
    assert_eq!(dump("t.txt", text, &last), entries("A D C A"));
    rejected("t.txt", text, MAP, &["t.txt:4:", "duplicate key"]);
    let other_separator = format!("{MAP} --ordered --key-range -");
    assert_eq!(dump("t.txt", "# @missing: 0..3; A\n0-1; B", &other_separator), entries("B B A A"));
}

#[test]
fn chars_leave_out_the_surrogates() {
    let text = "# @missing: D7FF..E000; A\nD7FF; B\nD801..DFFF; C";
    let chars = dump("t.txt", text, "--format ucd --defaults --value 2");
    assert_eq!(chars, "[\"\u{d7ff}\",\"B\"] [\"\u{e000}\",\"A\"]");
    assert!(dump("t.txt", text, MAP).contains("[55296,\"A\"]"));
}

#[test]
fn errors_point_at_the_missing_line() {
    for (line, message) in [
        ("5..1; A", "not a range"),
        ("0..110000; A", "not a range"),
        ("", "not a range"),
        ("0..5;", "no value"),
        ("0..5; A; B; C", "several values"),
        ("0..5; NaN", "`--defaults` is set"),
    ] {
        let text = format!("0; 1\n\n# @missing: {line}\n");
        rejected("t.txt", text, &format!("{MAP} --value-type u8"), &["t.txt:3:", message]);
    }
    let mixed = "# @missing: 0; A\n# @missing: 0; P; A";
    rejected("t.txt", mixed, MAP, &["t.txt:2:", "only some"]);
    rejected("t.csv", "a", "--defaults", &["no use for the option defaults"]);
    rejected("t.txt", "0; A", &format!("{MAP} --fill-down 2"), &["fill-down"]);
}

#[test]
fn a_whole_property_stays_small_when_packed() {
    let sandbox =
        Sandbox::with("t.txt", "# @missing: 0000..10FFFF; XX\n0041..005A; AL\n10FFFD; CM");
    for options in ["", "--ordered"] {
        sandbox.ok(&format!("pack t.txt -o t.fks --format ucd --defaults --value 2 {options}"));
        assert!(sandbox.path("t.fks").metadata().unwrap().len() < 8000);
        assert_eq!(sandbox.ok("get t.fks @ A \u{10fffd} \u{10ffff}"), "XX\nAL\nCM\nXX\n");
    }
}

#[test]
fn a_manifest_takes_the_option() {
    let manifest = "[[table]]\nname = 'T'\nsource = 't.txt'\nformat = 'ucd'\ndefaults = true\n";
    let sandbox = Sandbox::with("t.txt", "# @missing: 41..42; A\n41; B").and("fks.toml", manifest);
    assert_eq!(sandbox.ok("dump fks.toml"), "[\"A\"]\n[\"B\"]\n");
}
