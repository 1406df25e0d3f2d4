//! A crate whose tables are all generated, and which depends on fks-core in place of fks.

#![no_std]
#![forbid(unsafe_code)]

fks::include_table!(KINDS);
fks::include_table!(SIZES);
fks::include_table!("ROWS");

#[test]
fn generated_tables_need_no_procedural_macro() {
    assert_eq!([KINDS.get_index("small"), KINDS.get_index("kind")], [Some(1), None]);
    assert_eq!([SIZES.get(&5_000_000_000), SIZES.get(&5)], [Some(&Size::Small), None]);
    assert_eq!(ROWS.get("1").map(|row| row.kind), Kind::from_name("big"));
}
