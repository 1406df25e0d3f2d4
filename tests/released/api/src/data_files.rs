use fks::{OrderedMap, PackedMap};

use crate::Shape;

fks::include_table!(ROWS);
fks::include_table!(COLOURS);
fks::include_table!(LISTED_ROWS);
fks::include_table!(LISTED_COLOURS);
fks::include_table!(MADE);
fks::include_table!(OWN);
fks::include_table!(BUILT);

static INCLUDED_ROWS: OrderedMap<u8, (u16, &[&str])> = fks::fks_include!(
    "data/rows.csv",
    format = csv,
    key = "k",
    value = ["v", 3],
    key_type = u8,
    value_type = "(u16, &[&str])",
    key_radix = 16,
    value_radix = 16,
    key_split = '|',
    value_split = whitespace,
    header = true,
    delimiter = ";",
    comment = "#",
    encoding = "windows-1252",
    trim = true,
    duplicates = Duplicates::Last,
    ordered,
    seed = 7,
    c = 2,
    family = "universal",
);
static INCLUDED_COLOURS: PackedMap<&str, &str> =
    fks::fks_include!("data/colours.json", at = "in", ignore_ascii_case, packed = true);

#[test]
fn each_front_end_takes_each_option() {
    for rows in [&ROWS, &LISTED_ROWS, &INCLUDED_ROWS] {
        let (both, last): (&[&str], &[&str]) = (&["a", "b"], &["c"]);
        assert!(rows.entries().eq([(&31, &(255, both)), (&32, &(255, both)), (&33, &(8, last))]));
    }
    for colours in [COLOURS, LISTED_COLOURS, INCLUDED_COLOURS] {
        assert_eq!([colours.get("RED"), colours.get("in")], [Some("#f00"), None]);
    }
    let Made { size, shape } = &MADE["box"];
    assert_eq!((size, shape), (&Some(1.5), &Shape::Square));
    assert_eq!((&OWN["box"].shape, OWN["box"].rule), (&Shape::Square, 2));
}

#[test]
fn the_builders_take_each_kind_of_key() {
    assert_eq!(["A", "b", "c"].map(|key| BUILT.get(key)), [Some(&1), Some(&2), None]);
    assert_eq!(
        (BUILT_ORDERED.get_index(&(1, false)), BUILT_BYTES.get_index(&b"a"[..])),
        (Some(1), Some(1))
    );
    assert!(BUILT_LISTS.contains(&([-300], &['x'][..])));
    assert!(
        BUILT_FOLDED.contains(&unicase::UniCase::new("é"))
            && BUILT_ASCII.contains(&unicase::Ascii::new("a"))
    );
    assert!(BUILT_UNCASED.contains(uncased::UncasedStr::new("a")));
}
