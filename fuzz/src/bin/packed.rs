//! Both ways of opening, then lookups and iteration, on any bytes and on forged tables.

#![no_main]

use std::fmt::Debug;
use std::hint::black_box;
use std::sync::LazyLock;

use fks_build::__private::Options;
use fks_cli::inspect::PackedInspector;
use fks_core::packed::{Builder, List, PackedKey, PackedValue};
use fks_core::{Family, PackedMap, PackedSet};

/// A sound table of each layout, for the input to damage.
static TABLES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut tables = Vec::new();
    let builders = [
        Builder::new(),
        Builder::new().c(2).ordered(true),
        Builder::new().family(Family::Universal),
    ];
    for builder in builders {
        for count in [3, 130] {
            for width in [1, 30] {
                let entries =
                    (0..count).map(|i| (format!("é{i:width$}"), (-i, [Some(i.to_string()), None])));
                tables.push(builder.clone().ignore_ascii_case(width == 30).map(entries).unwrap());
                let entries = (0..count).map(|i| (i128::from(i * width as i32) - 9, 'é'));
                tables.push(builder.map(entries).unwrap());
            }
        }
    }
    let (builder, runs) = (Builder::new(), || (-700..900_i128).filter(|key| key / 200 != 1));
    tables.push(builder.map(runs().map(|key| (key, if key > 5 { 'a' } else { 'é' }))).unwrap());
    tables.push(builder.set(runs()).unwrap());
    // These two are large enough to have a direct part.
    let varied = || (0..40_000_i128).filter(|key| key % 61 != 0 && key % 67 != 0);
    let letter = |key: i128| if key % 7 == 0 { 'a' } else { 'é' };
    tables.push(builder.map(varied().map(|key| (key, letter(key)))).unwrap());
    tables.push(builder.set(varied()).unwrap());
    for count in [3, 130] {
        tables.push(builder.map((0..count).map(|i: u16| ((i * i, i.to_string()), 'é'))).unwrap());
    }
    tables.push(builder.set(["", "a", "é1", "é10", "exactly sixteen."]).unwrap());
    tables.push(builder.set([&b"a"[..], b"\xff", b"seven"]).unwrap());
    tables
});

/// Mends the length and the checksum, as a forger would.
fn seal(bytes: &mut [u8]) {
    let len = bytes.len();
    if len < 24 {
        return;
    }
    bytes[8..16].copy_from_slice(&(len as u64).to_le_bytes());
    let sum = fks_core::__private::packed::checksum(&bytes[..len - 8]);
    bytes[len - 8..].copy_from_slice(&sum.to_le_bytes());
}

fn exercise<'a, K, V>(bytes: &'a [u8], queries: &[&K::Query], borrow: impl Fn(&K) -> &K::Query)
where
    K: PackedKey<'a> + Debug,
    V: PackedValue<'a> + Debug,
{
    let checked = PackedMap::<K, V>::from_bytes(bytes);
    let Ok(map) = PackedMap::<K, V>::from_bytes_lazy(bytes) else {
        return assert!(checked.is_err());
    };
    assert_eq!(map.verify().is_ok(), checked.is_ok());
    // Opening does not read the text in a tuple, so forged text there may end an iteration early.
    let is_tuple = std::any::type_name::<K>().starts_with('(');
    assert!(checked.is_err() || is_tuple || map.keys().count() == map.len());
    for (key, value) in map.iter().take(6).chain(map.iter().rev().take(6)) {
        // Formatting walks every string as characters, and every list.
        let text = format!("{key:?} {value:?} {:?}", map.get_entry(borrow(&key)));
        assert!(str::from_utf8(text.as_bytes()).is_ok());
    }
    // The two read different copies of a key, which a forger can set apart.
    let may_differ = !TABLES.iter().any(|table| table == bytes);
    for index in [0, 1, map.len() / 2, map.len().wrapping_sub(1), map.len(), usize::MAX] {
        let entry = map.index(index);
        assert!(entry.is_none() || index < map.len());
        if checked.is_ok() && index < 2 {
            assert_eq!(format!("{entry:?}"), format!("{:?}", map.iter().nth(index)));
        }
        let back = entry.and_then(|(key, _)| map.get_index(borrow(&key)));
        assert!(back.is_none_or(|back| back < map.len()));
        assert!(back == (index < map.len()).then_some(index) || may_differ);
    }
    for (query, found) in queries.iter().zip(map.get_many(queries.iter().copied())) {
        assert!(format!("{:?}", map.get(query)) == format!("{found:?}") || may_differ);
        assert!(map.get_index(query).is_some() == found.is_some() || may_differ);
    }
}

/// The queries that only tables of strings and byte strings have.
fn exercise_byte_queries(bytes: &[u8], text: &[u8]) {
    let may_differ = !TABLES.iter().any(|table| table == bytes);
    let check = |found: Option<&[u8]>, is_key: bool| {
        assert!(found.is_none_or(|key| key.len() <= text.len()));
        assert!(found.is_some_and(|key| key.len() == text.len()) == is_key || may_differ);
    };
    if let Ok(map) = PackedMap::<&str, (i32, List<Option<&str>>)>::from_bytes_lazy(bytes) {
        check(
            map.longest_prefix(text).map(|(key, _)| key.as_bytes()),
            map.get_bytes(text).is_some(),
        );
    }
    if let Ok(set) = PackedSet::<&str>::from_bytes_lazy(bytes) {
        check(set.longest_prefix(text).map(str::as_bytes), set.contains_bytes(text));
    }
    if let Ok(set) = PackedSet::<&[u8]>::from_bytes_lazy(bytes) {
        check(set.longest_prefix(text), set.contains(text));
    }
}

fn open(bytes: &[u8]) {
    let long = "é".repeat(40);
    let texts = ["", "a", "é1", "seven..", "exactly sixteen.", &long[..32], &long];
    exercise::<&str, (i32, List<Option<&str>>)>(bytes, &texts, |key| key);
    exercise::<i128, char>(bytes, &[&0, &-9, &i128::MIN], |key| key);
    exercise::<i128, ()>(bytes, &[&0, &-701, &i128::MAX], |key| key);
    exercise::<(u16, &str), char>(bytes, &[&(4, "2"), &(4, "")], |key| key);
    exercise::<&[u8], ()>(bytes, &texts.map(str::as_bytes), |key| key);
    for text in texts.map(str::as_bytes).into_iter().chain([b"\xff", bytes]) {
        exercise_byte_queries(bytes, text);
    }

    // What the command does with a file whose types it does not know.
    let Ok(table) = PackedInspector::open("table.fks".as_ref(), bytes) else { return };
    black_box((
        table.stats(),
        ["1", "1,1"].map(|key| table.find(key, &Options::default()).is_ok()),
    ));
    for at in table.positions().take(6) {
        black_box((table.key(at).is_ok(), table.value(at).is_ok()));
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    open(input);
    let Some((&choice, edits)) = input.split_first() else { return };
    let mut bytes = match TABLES.get(usize::from(choice)) {
        Some(table) => {
            let mut bytes = table.clone();
            for &[low, high, byte] in edits.as_chunks().0 {
                bytes[usize::from(u16::from_le_bytes([low, high])) % table.len()] = byte;
            }
            bytes
        }
        None => [b"\x89FKS", &[1 + choice % 2, 0][..], edits].concat(),
    };
    seal(&mut bytes);
    open(&bytes);
});
