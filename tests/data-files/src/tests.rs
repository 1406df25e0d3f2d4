use super::{
    BY_STATE, BYTES, COATS, GRID, LETTERS, MATT_PARTS, ORDERED_KEYS, PACKED_KEYS, PACKED_TEXTS,
    PACKED_TUPLES, PAIRS, PARTS, Part, ROWS, Row, Shape, TEXTS, TOOLS, TUPLES, texts,
};

#[test]
fn text_stays_text() {
    for &text in texts::TEXTS {
        assert_eq!(TEXTS.get(text), Some(&text));
        assert_eq!(BYTES.get(text.as_bytes()), Some(&Some(text.as_bytes())));
        assert_eq!(PACKED_TEXTS.get(text), Some(text));
        assert!(PACKED_KEYS.contains(text));
    }
    assert!(ORDERED_KEYS.iter().eq(texts::TEXTS));
    assert_eq!([TEXTS.len(), BYTES.len(), PACKED_TEXTS.len()], [texts::TEXTS.len(); 3]);
    for miss in ["injected", "padded", "A\n"] {
        assert!(!TEXTS.contains_key(miss) && !PACKED_KEYS.contains(miss));
    }
    assert!(PACKED_KEYS.contains(" PADDED "));
}

#[test]
fn a_generated_struct_holds_each_type() {
    let ratio = f32::NEG_INFINITY;
    assert_eq!(ROWS[&127], Row { letter: '\\', size: None, ratio, on: false, sizes: &[] });
    let ratio = "3.14159".parse().unwrap();
    let row = Row { letter: '\'', size: Some(u128::MAX), ratio, on: true, sizes: &[1, 2, 3] };
    assert_eq!(ROWS[&-128], row);
    assert!(ROWS[&0].ratio.is_nan());
    assert_eq!(ROWS.get(&1), None);
}

#[test]
fn packed_values_equal_plain_ones() {
    assert_eq!(TUPLES[&0], (Some(1_000_000), Some(&[65_535][..])));
    for id in i8::MIN..=i8::MAX {
        assert_eq!(PACKED_TUPLES.contains_key(&id), [-128, 0, 127].contains(&id));
        if let Some((size, sizes)) = PACKED_TUPLES.get(&id) {
            assert_eq!((size, sizes.is_some()), (TUPLES[&id].0, TUPLES[&id].1.is_some()));
            assert!(sizes.into_iter().flatten().eq(TUPLES[&id].1.into_iter().flatten().copied()));
        }
    }
}

#[test]
fn the_crates_own_types_and_expressions_are_values() {
    assert_eq!([&TOOLS[&'é'].r#type, &TOOLS[&'\\'].r#type], [&Shape::Round, &Shape::r#type]);
    assert_eq!(['\'', '\\', 'é'].map(|letter| (TOOLS[&letter].rule)(3)), [4, 192, 9]);
    assert!(LETTERS.contains(&'é') && !LETTERS.contains(&'e'));
    assert_eq!(BY_STATE[&false], ["\\", "é"]);
}

#[test]
fn the_macro_builds_the_same_tables() {
    macro_rules! forwarded {
        ($path:expr, $($name:ident = $value:expr),*) => { fks::fks_include!($path, $($name = $value),*) };
    }
    static PLAIN: fks::OrderedMap<i8, (Option<u128>, Option<&[u16]>)> = fks::fks_include!(
        "data/typed.csv",
        key_type = i8,
        value = ["size", 6],
        value_type = (Option<u128>, Option<&'static [u16]>),
        duplicates = first,
        value_split = ' ',
        ordered,
    );
    static SHAPES: fks::Map<char, Shape> = forwarded!(
        "data/typed.csv",
        key = "letter",
        key_type = "char",
        value = 7,
        value_type = "enum Shape"
    );
    static REST: fks::PackedMap<&str, fks::packed::List<&str>> =
        forwarded!("data/mime.csv", header = true, value = 2.., packed = true);

    assert!(PLAIN.keys().eq(&[-128, 127, 0]));
    assert!(PLAIN.entries().all(|(id, value)| TUPLES[id] == *value));
    assert_eq!([SHAPES.get(&'é'), SHAPES.get(&'e')], [Some(&Shape::Round), None]);
    assert!(REST.get("png").unwrap().into_iter().eq(["image/png"]));
    assert!(REST.get("ext").is_none());
}

#[test]
fn serialized_data_keeps_what_json_would_lose() {
    let Part { name, weight, serial, image } = PARTS[&[0, 255][..]];
    assert_eq!((name, weight, serial), (Some("a\nb"), f64::INFINITY, u128::MAX));
    assert!(image.iter().copied().eq((0..=255).cycle().take(1000)));
    assert_eq!(PARTS[&[1, 2][..]], Part { name: None, weight: 0.1, serial: 0, image: &[] });
    assert_eq!([MATT_PARTS.get(&(1, 2)), MATT_PARTS.get(&(0, 255))], [Some(&"Matt"), None]);
    assert_eq!([0, 255, 1].map(|code| COATS.get(&code)), [Some(&2), Some(&2), None]);
}

#[test]
fn tuple_keys_are_hashed_as_the_lookup_hashes_them() {
    assert_eq!(GRID.get(&(-1, "", 'é', true)), Some(&1));
    assert_eq!(GRID.get(&(300, "seventeen bytes..", '\'', false)), Some(&2));
    assert_eq!(GRID.get(&(-1, "", 'é', false)), None);
    assert_eq!(
        [0, 1, 2, 3].map(|n| PAIRS.contains(&(&[0, 255][..], n))),
        [false, true, true, false]
    );
}

#[test]
fn the_macro_takes_the_options_that_choose_rows() {
    static PORTS: fks::Map<(u16, &str), &str> = fks::fks_include!(
        "data/ports.csv",
        keep = ["port", "service!=web"],
        key = ["port", "protocol"],
        key_type = (u16, &str),
        key_range = "-",
        value = "service",
    );
    static KINDS: fks::Set<char> = fks::fks_include!(
        "data/kinds.txt",
        skip_rows = 1,
        inline_comment = '#',
        pattern = r"(?<code>\S+) *; \w+$",
        key_type = hex char,
        key_range = "..",
    );
    static CLASSES: fks::Map<char, &str> =
        fks::fks_include!("data/classes.txt", format = "ucd", value = 2, defaults = true);
    static GERMAN: fks::Map<&str, &str> = fks::fks_include!("data/de.json", flatten = "/");

    assert_eq!(['@', 'A', 'C'].map(|c| CLASSES.get(&c)), [None, Some(&"L"), Some(&"L")]);
    assert_eq!((PORTS.len(), PORTS.get(&(6003, "tcp"))), (4, Some(&"screens")));
    assert_eq!(['0', 'Q', '_'].map(|c| KINDS.contains(&c)), [false, true, true]);
    assert_eq!(GERMAN.get("menu/open"), Some(&"Öffnen"));
}

#[test]
fn the_macro_reads_a_file_that_the_build_script_made() {
    static MADE: fks::Map<&str, u8> = fks::fks_include!(
        concat!(env!("OUT_DIR"), "/made.csv"),
        key = "k",
        value = "v",
        value_type = u8
    );
    assert_eq!((MADE.get("a"), MADE.get("k")), (Some(&1), None));
}

#[test]
fn serialized_bytes_and_raw_json_keep_their_meaning() {
    assert!(crate::VERBS.iter().eq([&&b"GET"[..]]));
    assert_eq!(crate::RAW["a"], "x");
    assert_eq!(["a", "c"].map(|key| crate::name[key].name()), ["µm", "\u{2126}"]);
}
