//! Indexes, against a search of the rows, and enums that tie tables together.

extern crate std;

use std::format;
use std::vec::Vec;

use crate::parts::{Part, parts};

#[derive(Clone, Copy, Debug, PartialEq, fks::Key, fks::Names)]
#[fks(ignore_ascii_case)]
pub enum Metal {
    #[fks(alias = "Fe")]
    Iron,
    #[fks(rename = "Cu")]
    Copper,
    #[fks(rename = "sn")]
    Tin,
}

/// The rows that are sold, and that no later one replaces.
fn kept() -> Vec<Part> {
    let sold: Vec<_> = parts().into_iter().filter(|part| part.is_sold).collect();
    let is_last = |at: usize| sold[at + 1..].iter().all(|later| later.code != sold[at].code);
    (0..sold.len()).filter(|&at| is_last(at)).map(|at| sold[at].clone()).collect()
}

macro_rules! agrees_with_the_rows {
    ($test:ident: $table:ident . $get:ident, $by_number:ident, $by_maker:ident) => {
        #[test]
        fn $test() {
            mod tables {
                fks::include_table!($table);
            }
            use tables::{$by_maker, $by_number, $table};

            let kept = kept();
            let row = |part: &Part| $table.$get(part.code.as_str()).unwrap();
            for number in parts().iter().filter_map(|part| part.number).flat_map(|n| [n, n + 1]) {
                let expected = kept.iter().find(|part| part.number == Some(number));
                assert_eq!($by_number.get(&number), expected.map(row));
                assert_eq!($by_number.contains_key(&number), expected.is_some());
            }
            let numbered = kept.iter().filter(|part| part.number.is_some()).count();
            assert_eq!(
                [$by_number.len(), $by_number.keys().len(), $by_number.entries().len()],
                [numbered; 3]
            );
            assert!($by_number.entries().all(|(key, found)| $by_number.get(&key) == Some(found)));

            for maker in (0..45).map(|maker| format!("m{maker}")) {
                let expected: Vec<_> =
                    kept.iter().filter(|part| part.makers.contains(&maker)).map(row).collect();
                let Some(found) = $by_maker.get(&maker.to_uppercase()) else {
                    assert!(expected.is_empty());
                    continue;
                };
                assert_eq!(
                    (found.len(), found.get(0)),
                    (expected.len(), expected.first().copied())
                );
                assert!(found.iter().rev().eq(expected.iter().rev().copied()));
                assert_eq!(format!("{found:?}"), format!("{expected:?}"));
                assert_eq!(found.collect::<Vec<_>>(), expected);
            }
            assert!(!$by_maker.is_empty() && $by_maker.get("").is_none());
        }
    };
}
agrees_with_the_rows!(plain: PLAIN.get, PLAIN_BY_NUMBER, PLAIN_BY_MAKER);
agrees_with_the_rows!(ordered: ORDERED.get, ORDERED_BY_NUMBER, ORDERED_BY_MAKER);
agrees_with_the_rows!(packed: PACKED.get, PACKED_BY_NUMBER, PACKED_BY_MAKER);
agrees_with_the_rows!(set: SET.get_key, SET_BY_NUMBER, SET_BY_MAKER);
agrees_with_the_rows!(packed_set: PACKED_SET.get_key, PACKED_SET_BY_NUMBER, PACKED_SET_BY_MAKER);

fks::include_table!(MONEY);
fks::include_table!(PACKEDMONEY);
fks::include_table!(MINES);
fks::include_table!(ORES);
fks::include_table!(ZONES);

#[test]
fn an_index_leads_to_the_very_row_of_its_table() {
    assert!(core::ptr::eq(BY_TEXT.get("CHF").unwrap(), MONEY.get(&Code::Chf).unwrap()));
    let other = Money { code: Code::Che, name: "" };
    assert_eq!(
        [BY_TEXT.get_or("EUR", other), BY_TEXT.get_or("USD", other)],
        [MONEY[&Code::Eur], other]
    );
    assert_eq!(BY_TEXT["EUR"], Money { code: Code::Eur, name: "Euro" });
    assert!(format!("{BY_TEXT:?}").contains(r#""CHE": Money { code: Che, name: "WIR euro" }"#));
    let _: &fks::Map<&str, u8> = &BY_TEXT.numbers;
}

#[test]
fn a_generated_enum_is_a_key() {
    assert!(Code::ALL.iter().all(|code| MONEY[code].code == *code));
    assert!(BY_LAND.get(&Land::Ch).unwrap().map(|money| money.code).eq([Code::Chf, Code::Che]));
    assert_eq!([ORES.get(&(Ore::Cu, 2)), ORES.get(&(Ore::Cu, 3))], [Some(&"DE"), None]);

    assert!(PACKEDMONEY.entries().all(|(code, money)| money.code == code));
    assert_eq!(PACKEDBY_TEXT.get("CHE"), PACKEDMONEY.get(&PackedCode::Che));
    let swiss = PACKEDBY_LAND.get(&PackedLand::Ch).unwrap();
    assert!(swiss.map(|money| money.name).eq(["Franc", "WIR euro"]));
}

#[test]
fn a_cell_is_a_name_or_an_alias() {
    for part in kept() {
        let metal = match part.metal {
            "Cu" => Metal::Copper,
            "Sn" => Metal::Tin,
            _ => Metal::Iron,
        };
        assert_eq!(named::NAMED[part.code.as_str()], named::Named { metal, sold: true });
    }
}

mod named {
    fks::include_table!(NAMED);
}

#[test]
fn names_make_keys_too() {
    assert_eq!(MINES[&(Land::Ch, Metal::Iron)], Mine { pay: Some(Code::Chf), depth: 1 });
    assert_eq!(MINES.get(&(Land::Ch, Metal::Tin)), None);
    assert_eq!(MINES_BY_DEPTH.get(&4), MINES.get(&(Land::De, Metal::Tin)));
    assert!(MINES_BY_PAY.get(&Code::Eur).unwrap().map(|mine| mine.depth).eq([2, 3]));
    assert!(!MINES_BY_PAY.contains_key(&Code::Che));
}

#[test]
fn a_packed_index_of_tuples_leads_into_a_trie() {
    let none = Zone { zone: "" };
    assert_eq!(
        [ZONES.get_or(&0, none), ZONES_BY_NAME.get_or(&(Protocol::Tcp, "dynamic"), none)],
        [none; 2]
    );
    assert!(ZONES.len() == 65_535 && ZONES.as_bytes().len() < 1000);
    let local = format!("us{}", "er".to_lowercase());
    assert_eq!(ZONES_BY_NAME.get(&(Protocol::Tcp, &local)), Some(Zone { zone: "user" }));
    assert_eq!(ZONES_BY_NAME.get(&(Protocol::Udp, "dynamic")), ZONES.get(&u16::MAX));
    assert_eq!([ZONES_BY_NAME.get(&(Protocol::Udp, &local)), ZONES.get(&0)], [None; 2]);
}
