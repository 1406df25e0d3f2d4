//! An index's `get_row`, on every kind of table.

/// `$entry` makes what `get_row` should give from a row's first key and its value.
macro_rules! gives_whole_rows {
    ($($test:ident: $table:ident, $by_number:ident, $by_group:ident, $entry:expr;)+) => {$(
        #[test]
        fn $test() {
            mod tables {
                fks::include_table!($table);
            }
            use tables::{$by_group, $by_number};

            let [b, c, e] = [(&"b", &"odd"), (&"c", &"even"), (&"e", &"odd")].map($entry);
            let found = [0, 1, 2, 3, 4].map(|number| $by_number.get_row(&number));
            assert_eq!(found, [None, Some(b), Some(c), Some(e), None]);

            let mut odd = $by_group.get_row("odd").unwrap();
            assert!(odd.len() == 2 && odd.clone().eq([b, e]) && odd.clone().rev().eq([e, b]));
            assert_eq!([odd.nth(1), odd.next()], [Some(e), None]);
            assert!($by_group.get_row("even").unwrap().eq([c]) && $by_group.get_row("").is_none());
        }
    )+};
}
gives_whole_rows! {
    map: ROW_MAP, ROW_MAP_BY_NUMBER, ROW_MAP_BY_GROUP, |entry| entry;
    ordered_map: ROW_ORDERED_MAP, ROW_ORDERED_MAP_BY_NUMBER, ROW_ORDERED_MAP_BY_GROUP, |entry| entry;
    packed_map: ROW_PACKED_MAP, ROW_PACKED_MAP_BY_NUMBER, ROW_PACKED_MAP_BY_GROUP, |(&k, &v)| (k, v);
    set: ROW_SET, ROW_SET_BY_NUMBER, ROW_SET_BY_GROUP, |(key, _)| key;
    ordered_set: ROW_ORDERED_SET, ROW_ORDERED_SET_BY_NUMBER, ROW_ORDERED_SET_BY_GROUP, |(key, _)| key;
    packed_set: ROW_PACKED_SET, ROW_PACKED_SET_BY_NUMBER, ROW_PACKED_SET_BY_GROUP, |(&key, _)| key;
}

fks::include_table!(ROW_FIRST);
fks::include_table!(ROW_LAST);
fks::include_table!(ROW_COLLECT);
fks::include_table!(ROW_RANGES);

/// The rows have the keys `a`, then `b a`, then `c b`.
#[test]
fn of_shared_keys_a_row_gives_the_first_in_the_file_that_leads_to_it() {
    let first = [1, 2, 3].map(|number| ROW_FIRST_BY_NUMBER.get_row(&number));
    assert_eq!(first, [Some((&"a", &1)), Some((&"b", &2)), Some((&"c", &3))]);
    let last = [1, 2, 3].map(|number| ROW_LAST_BY_NUMBER.get_row(&number));
    assert_eq!(last, [None, Some((&"a", &2)), Some((&"b", &3))]);
    let all = [1, 2, 3].map(|n| ROW_COLLECT_BY_NUMBER.get_row(&n).map(|(&key, &rows)| (key, rows)));
    assert_eq!(all, [("a", &[1, 2][..]), ("a", &[1, 2]), ("b", &[2, 3])].map(Some));
}

#[test]
fn a_range_gives_its_first_key() {
    let found = ["user", "system", "other"].map(|zone| ROW_RANGES_BY_ZONE.get_row(zone));
    assert_eq!(found, [Some((1024, "user")), Some((1, "system")), None]);
}
