//! The construction and every lookup, against `HashMap`.

#![no_main]

use std::collections::HashMap;

use fks_codegen::construct::{KeyList, build};
use fks_core::__private::{KeyKind, RoutedTable, Settings, Stats, Typed};
use fks_core::packed::{BuildError, Builder};
use fks_core::{Family, Map, PackedMap};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [flags, seed, separator, rest @ ..] = input else { return };
    let settings = Settings {
        seed: (*seed).into(),
        c: [1, 1, 2, 10][usize::from(flags & 3)],
        family: if flags & 4 == 0 { Family::Fast } else { Family::Universal },
        ignore_ascii_case: flags & 8 != 0,
        ordered: flags & 16 != 0,
    };
    // Each in its own allocation, so that the sanitizer sees a read past its end.
    let mut items: Vec<Box<[u8]>> = rest.split(|byte| byte == separator).map(Box::from).collect();
    if flags & 32 != 0 {
        // Enough keys for two levels, from an input of ordinary size.
        let stems = items.iter().cycle().zip(0..400u16);
        items = stems.map(|(stem, at)| [stem, &at.to_le_bytes()[..]].concat().into()).collect();
    }
    if flags & 64 == 0 { bytes(&items, &settings) } else { integers(&items, &settings) }
});

fn builder(settings: &Settings) -> Builder {
    Builder::new()
        .seed(settings.seed)
        .c(settings.c)
        .family(settings.family)
        .ordered(settings.ordered)
}

/// Three items in four are keys.
fn bytes(items: &[Box<[u8]>], settings: &Settings) {
    let fold = |key: &[u8]| {
        if settings.ignore_ascii_case { key.to_ascii_lowercase() } else { key.to_vec() }
    };
    let mut keys: Vec<&[u8]> = items[..items.len() * 3 / 4].iter().map(|key| &**key).collect();
    let builder = builder(settings).ignore_ascii_case(settings.ignore_ascii_case);
    let repeat = builder.set(&keys).err();
    if let Some(BuildError::Duplicate { first, second, .. }) = repeat {
        assert!(first < second && fold(keys[first]) == fold(keys[second]));
    }
    let (mut oracle, count) = (HashMap::new(), keys.len());
    keys.retain(|key| {
        let next = oracle.len();
        *oracle.entry(fold(key)).or_insert(next) == next
    });
    assert_eq!(repeat.is_some(), keys.len() < count);

    let mut list = KeyList::new(KeyKind::Bytes);
    keys.iter().for_each(|key| list.push(key));
    let built = build(&list, settings).unwrap();
    assert!(Stats::of(built.bytes()).unwrap().sum_squares <= 4 * keys.len() as u64);
    let values: Vec<usize> = built.order().iter().map(|&at| at as usize).collect();
    let stored: Vec<&[u8]> = values.iter().map(|&at| keys[at]).collect();
    // SAFETY: the map is dropped before what it borrows. Leaking instead would exhaust memory.
    let map: Map<&[u8], usize> = unsafe {
        use std::mem::transmute;
        Map {
            table: Typed::from_table(transmute::<RoutedTable<'_>, RoutedTable<'static>>(
                RoutedTable::open(built.bytes()).unwrap(),
            )),
            keys: transmute::<&[&[u8]], &[&[u8]]>(&stored),
            values: transmute::<&[usize], &[usize]>(&values),
        }
    };
    let block = builder.map(keys.iter().zip(0usize..)).unwrap();
    let packed = PackedMap::<&[u8], usize>::from_bytes(&block).unwrap();

    let queries = || items.iter().map(|item| &**item);
    let batches = map.get_many(queries()).zip(packed.get_many(queries()));
    for (query, (in_map, in_packed)) in queries().zip(batches) {
        let found = [
            map.get(query).copied(),
            map.get_const(query).copied(),
            in_map.copied(),
            packed.get(query),
            in_packed,
        ];
        assert_eq!(found, [oracle.get(&fold(query)).copied(); 5]);
    }
}

fn integers(items: &[Box<[u8]>], settings: &Settings) {
    let number = |item: &[u8]| {
        item.iter().rfold(0i128, |number, &byte| number << 8 ^ i128::from(byte as i8))
    };
    let numbers: Vec<i128> = items.iter().map(|item| number(item)).collect();
    let mut keys = numbers[..numbers.len() * 3 / 4].to_vec();
    let mut oracle = HashMap::new();
    keys.retain(|&key| oracle.insert(key, !key).is_none());
    let block = builder(settings).map(keys.iter().map(|key| (key, !key))).unwrap();
    let packed = PackedMap::<i128, i128>::from_bytes(&block).unwrap();
    for query in numbers.iter().flat_map(|&number| [number, number ^ 1, number ^ 1 << 64]) {
        assert_eq!(packed.get(&query), oracle.get(&query).copied());
    }
}
