//! The values, sizes and types of packed tables.

use fks_core::__private::packed::{StoredEnum, variant_at};
use fks_core::packed::{BuildError, Builder, List, OpenError};
use fks_core::{PackedMap, PackedSet};

/// Packs the values under the keys 0, 1, .. and reads them back as `$read`.
macro_rules! round_trip {
    ($($read:ty: $values:expr;)+) => {$({
        let values = $values;
        let bytes = Builder::new().ordered(true).map((0u8..).zip(&values)).unwrap();
        let map = PackedMap::<u8, $read>::from_bytes(&bytes).unwrap();
        assert_eq!(format!("{:?}", map.values()), format!("{values:?}"));
    })+};
}

#[test]
fn every_kind_of_value_comes_back() {
    round_trip! {
        u8: [0u8, 0];
        u64: [0, 255, 256, u64::MAX];
        i8: [i8::MIN, -1, 0, i8::MAX];
        i64: [i64::MIN, -1, i64::MAX];
        u128: [0, 1 << 64, u128::MAX];
        i128: [i128::MIN, -1, i128::MAX];
        isize: [-1isize, 7];
        f32: [-0.0f32, 1.5, f32::NAN, f32::INFINITY];
        f64: [f64::MIN_POSITIVE, -2.5];
        bool: [false, true];
        char: ['\0', 'é', char::MAX];
        &str: [String::new(), "é\0".into(), "long ".repeat(5000)];
        &[u8]: [vec![], vec![0u8], vec![255; 17]];
        List<u8>: [vec![], vec![0u8, 255]];
        Option<u64>: [None, Some(0), Some(u64::MAX)];
        Option<Option<&str>>: [None, Some(None), Some(Some(""))];
        List<List<i16>>: [vec![], vec![vec![]], vec![vec![-300i16, 0], vec![7]]];
        (&str, List<&str>, Option<(bool,)>): [("a", vec!["a", "b"], Some((true,))), ("", vec![], None)];
    }
}

#[test]
fn repeated_values_are_stored_once() {
    let text = |i: u32| format!("{:>100}", i % 300);
    // The keys are scattered, so that the table has records and is not a trie.
    let key = |i: u32| i * i % 65_521;
    let size = |bytes: Vec<u8>| bytes.len();
    let bare = size(Builder::new().set((0..3000).map(key)).unwrap());
    let flat = size(Builder::new().map((0..3000).map(|i| (key(i), text(i)))).unwrap());
    // The map adds a 2-byte cell for each key and a 102-byte node for each distinct string. Its
    // recorded value type is one byte shorter than the set's.
    assert_eq!(flat - bare, 3000 * 2 + 300 * 102 - 1);
    // The strings are shared even where the tuples around them all differ.
    let nested = size(Builder::new().map((0..3000).map(|i| (key(i), (i, text(i))))).unwrap());
    assert!(nested - flat <= 3000 * 5 + 3);
}

#[test]
fn fields_are_as_narrow_as_the_data() {
    let size = |largest: u64| Builder::new().map((0..100u32).map(|i| (i, largest))).unwrap().len();
    let sizes = [0, 255, 256, 1 << 24, u64::MAX].map(|largest| (size(largest) - size(0)) / 100);
    assert_eq!(sizes, [0, 1, 2, 4, 8]);
}

#[test]
fn a_table_opens_only_as_its_own_types() {
    let bytes = Builder::new().map([("a", (1u32, "x"))]).unwrap();
    assert!(PackedMap::<&str, (u32, &str)>::from_bytes(&bytes).is_ok());
    assert_eq!(PackedMap::<&[u8], (u32, &str)>::from_bytes(&bytes).err(), Some(OpenError::KeyType));
    let wrong = [
        PackedMap::<&str, (u64, &str)>::from_bytes(&bytes).err(),
        PackedMap::<&str, (u32,)>::from_bytes(&bytes).err(),
        PackedMap::<&str, u32>::from_bytes(&bytes).err(),
        PackedSet::<&str>::from_bytes(&bytes).err(),
    ];
    assert_eq!(wrong, [Some(OpenError::ValueType); 4]);
}

#[test]
fn the_bytes_need_no_alignment() {
    let bytes = Builder::new().map([(u64::MAX, 1.5f64), (3, -1.0)]).unwrap();
    for shift in 0..16 {
        let buffer = [&vec![0; shift][..], &bytes].concat();
        let map = PackedMap::<u64, f64>::from_bytes(&buffer[shift..]).unwrap();
        assert_eq!([u64::MAX, 3, 4].map(|key| map.get(&key)), [Some(1.5), Some(-1.0), None]);
    }
}

#[test]
fn iterators_run_from_both_ends() {
    let bytes = Builder::new().ordered(true).map([("a", 1u8), ("b", 2), ("c", 3)]).unwrap();
    let map = PackedMap::<&str, u8>::from_bytes(&bytes).unwrap();
    let mut entries = map.entries();
    assert_eq!((entries.next_back(), entries.len()), (Some(("c", 3)), 2));
    assert_eq!(entries.clone().collect::<Vec<_>>(), [("a", 1), ("b", 2)]);
    assert_eq!(format!("{map:?}"), r#"{"a": 1, "b": 2, "c": 3}"#);
    assert_eq!((map.get_entry("b"), map.as_bytes()), (Some(("b", 2)), &bytes[..]));
}

/// `variant_at` skips the list only where each item is its own position in memory.
#[test]
fn a_stored_number_gives_the_variant_at_that_position() {
    macro_rules! check {
        ($($name:ident as $integer:ident { $($variant:ident = $number:literal),+ })+) => {$(
            #[derive(Clone, Copy, Debug, PartialEq)]
            #[repr($integer)]
            enum $name { $($variant = $number),+ }

            impl StoredEnum for $name {
                const STORED_VARIANTS: &'static [Self] = &[$(Self::$variant),+];
            }
            for position in (0..300).chain([usize::MAX]) {
                assert_eq!(variant_at(position), $name::STORED_VARIANTS.get(position).copied());
            }
        )+};
    }
    check! {
        InOrder as u8 { A = 0, B = 1, C = 2 }
        Single as u8 { A = 0 }
        Shuffled as u8 { A = 0, B = 2, C = 1 }
        Wide as u16 { A = 0, B = 1 }
    }
}

#[test]
fn a_repeated_key_is_an_error() {
    let result = Builder::new().ignore_ascii_case(true).set(["a", "b", "A"]);
    assert!(matches!(result, Err(BuildError::Duplicate { first: 0, second: 2, .. })));
}
