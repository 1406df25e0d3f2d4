//! Packed tables that are cut short, altered or forged.

use fks_codegen::construct::{KeyList, build};
use fks_core::__private::packed::{Cell, Sealed, StaticType};
use fks_core::__private::{KeyKind, RoutedTable, Settings, Typed};
use fks_core::packed::{Builder, List, OpenError, PackedKey, PackedValue};
use fks_core::{Family, Map, PackedMap, PackedSet};

type Sample<'a> = PackedMap<'a, &'a str, (i32, List<'a, Option<&'a str>>)>;

fn sample(count: i32, family: Family) -> Vec<u8> {
    let entries =
        (0..count).map(|i| (format!("é{}", i * i * i), (-i, [Some(format!("ü{i}")), None])));
    Builder::new().family(family).map(entries).unwrap()
}

/// Recomputes the checksum at the end of `bytes`, as docs/packed-format.md defines it.
fn fix_checksum(bytes: &mut [u8]) {
    let (body, checksum) = bytes.split_last_chunk_mut::<8>().unwrap();
    let padded = [body, &[0; 8][body.len() % 8..]].concat();
    let sum = padded.as_chunks().0.iter().fold(body.len() as u64, |sum, &word| {
        let mix = |x: u64| x.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let fold = |x: u64| x ^ x >> 32;
        fold(mix(fold(mix(sum ^ u64::from_le_bytes(word)))))
    });
    *checksum = sum.to_le_bytes();
}

#[test]
fn any_other_length_is_rejected() {
    let bytes = sample(5, Family::Fast);
    for len in (0..bytes.len() + 3).filter(|&len| len != bytes.len()) {
        let mut cut = bytes.clone();
        cut.resize(len, 0);
        match Sample::from_bytes(&cut) {
            Err(OpenError::WrongLength { found, .. }) => assert_eq!(found, len as u64),
            other => panic!("{len} bytes: {other:?}"),
        }
    }
}

#[test]
fn any_flipped_bit_is_rejected() {
    let bytes = sample(5, Family::Fast);
    for bit in 0..bytes.len() * 8 {
        let mut altered = bytes.clone();
        altered[bit / 8] ^= 1 << (bit % 8);
        let error = Sample::from_bytes(&altered).unwrap_err();
        match bit / 8 {
            0..4 => assert_eq!(error, OpenError::NotPacked),
            4..6 | 8..16 => {}
            _ => assert_eq!(error, OpenError::Checksum),
        }
    }
}

#[test]
fn lazy_opening_leaves_a_flipped_bit_to_verify() {
    let bytes = sample(5, Family::Fast);
    let intact = Sample::from_bytes_lazy(&bytes).unwrap();
    assert_eq!((intact.verify(), intact.get("é8").unwrap().0), (Ok(()), -2));
    assert_eq!(PackedMap::<u8, u8>::from_bytes_lazy(&bytes).err(), Some(OpenError::KeyType));
    assert!(matches!(Sample::from_bytes_lazy(&bytes[..99]), Err(OpenError::WrongLength { .. })));

    let mut opened = 0;
    for bit in 0..bytes.len() * 8 {
        let mut altered = bytes.clone();
        altered[bit / 8] ^= 1 << (bit % 8);
        let Ok(map) = Sample::from_bytes_lazy(&altered) else { continue };
        assert_eq!(map.verify(), Err(OpenError::Checksum));
        assert!(map.iter().count() <= map.len() && !map.contains_key("absent"));
        opened += 1;
    }
    assert!(opened > bytes.len() * 4, "only {opened} were left to verify");
}

#[test]
fn a_later_format_asks_for_a_newer_fks() {
    let mut bytes = sample(1, Family::Fast);
    bytes[4] = 3;
    let error = Sample::from_bytes(&bytes).unwrap_err();
    assert!(matches!(error, OpenError::TooNew { version: 3, .. }));
    assert!(error.to_string().contains("newer fks"));
}

/// The sample, with the last place that holds `text` made invalid as UTF-8.
fn with_broken_text(text: &str) -> Vec<u8> {
    let mut bytes = sample(4, Family::Fast);
    let at = bytes.windows(text.len()).rposition(|run| run == text.as_bytes()).unwrap();
    bytes[at + 1] = b'x';
    assert!(str::from_utf8(&bytes[at..][..text.len()]).is_err());
    fix_checksum(&mut bytes);
    bytes
}

#[test]
fn a_key_that_is_not_utf8_is_rejected() {
    assert_eq!(Sample::from_bytes(&with_broken_text("é27")).err(), Some(OpenError::Malformed));
}

#[test]
fn a_value_that_is_not_utf8_is_never_handed_out() {
    let bytes = with_broken_text("ü3");
    let map = Sample::from_bytes(&bytes).unwrap();
    let first_item = |key| map.get(key).unwrap().1.get(0).map(|item| item.map(str::as_bytes));
    assert_eq!(first_item("é27"), None);
    assert_eq!(first_item("é8"), Some(Some("ü2".as_bytes())));
}

/// A copy of `bytes` with a valid checksum, and up to three bytes from `start` on overwritten.
fn forge(bytes: &[u8], start: usize, rng: &mut fastrand::Rng) -> Vec<u8> {
    let mut forged = bytes.to_vec();
    for _ in 0..rng.u8(1..4) {
        // The headers are where a byte has the most effect.
        let end = if rng.bool() { 100 } else { bytes.len() };
        forged[rng.usize(start..end)] = [0, 1, 0x80, 0xff, rng.u8(..)][rng.usize(..5)];
    }
    fix_checksum(&mut forged);
    forged
}

#[test]
fn forged_bytes_never_panic() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut opened = 0;
    for (count, family) in [(4, Family::Fast), (4, Family::Universal), (130, Family::Fast)] {
        let bytes = sample(count, family);
        for _ in 0..1500 {
            let forged = forge(&bytes, 6, &mut rng);
            let lazy = Sample::from_bytes_lazy(&forged);
            assert_eq!(
                lazy.and_then(|map| map.verify()).is_ok(),
                Sample::from_bytes(&forged).is_ok()
            );
            let Ok(map) = lazy else { continue };
            opened += 1;
            for (key, (_, list)) in map.iter().take(8) {
                assert!(map.get_key(key).is_none_or(|found| found.len() == key.len()));
                // Whatever is read must have been borrowed from the table.
                for text in list.iter().flatten().chain([key]) {
                    let (inner, outer) = (text.as_bytes().as_ptr_range(), forged.as_ptr_range());
                    assert!(outer.start <= inner.start && inner.end <= outer.end);
                }
            }
            assert!(!map.contains_key(&"x".repeat(300)));
            for text in [&b""[..], b"\xff", "é8".as_bytes(), "é27 and then a long tail".as_bytes()]
            {
                let found = map.longest_prefix(text);
                assert!(found.is_none_or(|(key, _)| key.len() <= text.len()));
                let number = |(number, _)| number;
                if let Ok(key) = str::from_utf8(text) {
                    assert_eq!(map.get_bytes(text).map(number), map.get(key).map(number));
                }
            }
            for index in [0, 3, 129, 130] {
                let back = map.index(index).and_then(|(key, _)| map.get_index(key));
                assert!(back.is_none_or(|back| back.max(index) < map.len()));
            }
        }
    }
    assert!(opened > 1000, "only {opened} forgeries got past the checks");
}

/// If the header's lengths were believed, each of these would hash terabytes.
#[test]
fn forged_key_lengths_do_not_slow_longest_prefix() {
    let text = "key".repeat(1 << 20);
    for family in [Family::Fast, Family::Universal] {
        let intact = Builder::new().family(family).set(["k", "key", &text[..40]]).unwrap();
        // The table follows the header and the types. docs/packed-format.md gives the offsets.
        let lengths_at = 32 + usize::from(intact[16]) + 40;
        assert_eq!(intact[lengths_at..][..8], [1, 0, 0, 0, 40, 0, 0, 0]);
        for (shortest, longest, expected) in
            [(0, u32::MAX, Some(40)), (1 << 20, u32::MAX, None), (u32::MAX, 0, None)]
        {
            let mut forged = intact.clone();
            forged[lengths_at..][..8]
                .copy_from_slice([shortest, longest].map(u32::to_le_bytes).as_flattened());
            fix_checksum(&mut forged);
            let set = PackedSet::<&str>::from_bytes_lazy(&forged).unwrap();
            // A forged header may hide a key, but cannot make one up.
            let found = set.longest_prefix(&text).map(str::len);
            assert!(found == expected || (expected.is_none() && found == Some(40)), "{found:?}");
            assert!(!set.contains_bytes(text.as_bytes()));
        }
    }
}

/// Forges `bytes` many times over, and reads whatever still opens.
fn survives_forgery<K, V>(bytes: &[u8], queries: &[K])
where
    K: for<'a> PackedKey<'a, Query = K> + PartialEq,
    V: for<'a> PackedValue<'a> + PartialEq,
{
    assert_eq!(bytes[4], 2);
    let (mut rng, mut opened) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..600 {
        let forged = forge(bytes, 4, &mut rng);
        let Ok(map) = PackedMap::<K, V>::from_bytes_lazy(&forged) else { continue };
        opened += 1;
        let read = map.iter().count();
        assert!(read <= map.len() && map.keys().rev().take(9).count() <= map.len());
        if map.verify().is_ok() {
            assert_eq!(read, map.len());
            assert!(map.index(read / 2) == map.iter().nth(read / 2));
        }
        assert!(map.index(map.len()).is_none());
        for query in queries {
            assert!(map.get_index(query).is_none_or(|index| index < map.len()));
        }
        assert!(map.get_many(queries).eq(queries.iter().map(|query| map.get(query))));
    }
    assert!(opened > 200, "only {opened} forgeries got past the checks");
}

#[test]
fn forged_tables_of_version_2_never_panic() {
    let (builder, runs) = (Builder::new(), || (-700..900_i32).filter(|key| key / 200 != 1));
    let queries = [i32::MIN, -701, -700, 0, 250, 899, 1024, i32::MAX];
    survives_forgery::<i32, ()>(&builder.set(runs()).unwrap(), &queries);
    survives_forgery::<i32, bool>(
        &builder.map(runs().map(|key| (key, key > 5))).unwrap(),
        &queries,
    );
    let pairs = builder.map((0..130_u16).map(|key| ((key * key, key % 2 == 0), key))).unwrap();
    survives_forgery::<(u16, bool), u16>(&pairs, &[(0, true), (9, false), (9, true)]);
}

#[test]
fn a_forged_direct_part_never_panics() {
    let keys = (0..12_000_u16).filter(|key| key % 29 != 0 && key % 31 != 0);
    let bytes = Builder::new().set(keys).unwrap();
    survives_forgery::<u16, ()>(&bytes, &[0, 1, 4095, 4096, 11_999, u16::MAX]);
}

/// Opening does not read each key of a trie, and yet must find every one that does not fit its type.
#[test]
fn a_trie_with_an_impossible_key_or_value_is_rejected() {
    // The types start at byte 32. These are their tags.
    let (u16_tag, i16_tag, bool_tag, char_tag) = (2, 8, 13, 14);
    let retyped = |bytes: Result<Vec<u8>, _>, at: usize, tag: u8| {
        let mut bytes = bytes.unwrap();
        assert_eq!(bytes[4], 2);
        bytes[32 + at] = tag;
        fix_checksum(&mut bytes);
        bytes
    };
    let with = |extra: u32| Builder::new().set((0..9000).chain(0xf000..0xf100).chain([extra]));
    for extra in [0xd7ff, 0xd800, 0xdabc, 0xdfff, 0xe000, 0xffff, 0x1_0000, 0x10_ffff, 0x11_0000] {
        let as_char = PackedMap::<char, ()>::from_bytes(&retyped(with(extra), 0, char_tag)).is_ok();
        let as_u16 = PackedMap::<u16, ()>::from_bytes(&retyped(with(extra), 0, u16_tag)).is_ok();
        assert_eq!([as_char, as_u16], [char::from_u32(extra).is_some(), extra <= 0xffff]);
    }
    for first in [-32_769, -32_768] {
        let bytes = retyped(Builder::new().set(first..0_i32), 0, i16_tag);
        assert_eq!(PackedMap::<i16, ()>::from_bytes(&bytes).is_ok(), first == -32_768);
    }
    for odd_one in [1_u8, 2] {
        let entries = (0..9000_u32).map(|key| (key, if key == 7777 { odd_one } else { 0 }));
        let bytes = retyped(Builder::new().map(entries), 1, bool_tag);
        assert_eq!(PackedMap::<u32, bool>::from_bytes(&bytes).is_ok(), odd_one == 1);
    }
}

/// A trie of 64 KB that maps all of `0..2^24` to `true`, and says that it has `len` keys.
fn sixteen_million_keys(len: u32) -> Vec<u8> {
    let small = Builder::new().map((0..2048_u32).map(|key| (key, true))).unwrap();
    // The top starts after the header, two tags and the trie's header. Each page has middle block 1.
    let (top_at, pages) = (32 + 2 + 32, 1_u32 << 15);
    let top = [1, 0].repeat(pages as usize);
    let mut bytes = [&small[..top_at], &top, &small[top_at + 2 * 4..]].concat();
    let (total, table) = (bytes.len() as u32, 32 + 2 * pages + 2 * 64);
    for (at, number) in [(8, total), (20, table), (top_at - 8, len), (top_at - 4, pages)] {
        bytes[at..at + 4].copy_from_slice(&number.to_le_bytes());
    }
    fix_checksum(&mut bytes);
    bytes
}

/// A value type that counts how often it is read.
#[derive(Clone, Copy)]
struct Counted;

thread_local!(static READS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

impl Sealed for Counted {}

impl PackedValue<'_> for Counted {
    const TYPE: StaticType = bool::TYPE;

    fn read(cell: Cell<'_>) -> Option<Self> {
        READS.set(READS.get() + 1);
        bool::read(cell).map(|_| Self)
    }
}

#[test]
fn opening_a_trie_does_not_visit_each_key() {
    let bytes = sixteen_million_keys(1 << 24);
    let map = PackedMap::<u32, Counted>::from_bytes(&bytes).unwrap();
    assert!((1..bytes.len()).contains(&READS.get()));
    for key in [0, 511, 512, 9_999_999, (1 << 24) - 1] {
        assert_eq!(map.get_index(&key), Some(key as usize));
        assert_eq!(map.index(key as usize).map(|(key, _)| key), Some(key));
    }
    let miscounted = sixteen_million_keys((1 << 24) - 1);
    assert_eq!(PackedMap::<u32, bool>::from_bytes(&miscounted).err(), Some(OpenError::Malformed));
}

/// The hidden constructors are safe functions. So whatever bytes and arrays they are given, a `Map`
/// must never read out of bounds.
#[test]
fn a_map_of_forged_parts_gives_only_its_own_values() {
    let mut rng = fastrand::Rng::with_seed(2);
    let texts: Vec<String> = (0..300).map(|at| format!("{}{at}", "k".repeat(at % 24))).collect();
    let keys: &[&str] = texts.leak().iter().map(String::as_str).collect::<Vec<_>>().leak();
    let numbers: &[u32] = (0..300).map(|at| at * at).collect::<Vec<_>>().leak();
    let mut opened = 0;
    for count in [5, 300] {
        let mut list = KeyList::new(KeyKind::Bytes);
        keys[..count].iter().for_each(|key| list.push(key));
        let built = build(&list, &Settings::DEFAULT).unwrap();
        for _ in 0..400 {
            let mut forged = built.bytes().to_vec();
            for _ in 0..rng.u8(1..4) {
                let end = [8, 64, forged.len()][rng.usize(..3)];
                forged[rng.usize(1..end)] = [0, 1, 2, 3, 4, 0xff, rng.u8(..)][rng.usize(..7)];
            }
            let Some(table) = RoutedTable::open(Box::leak(forged.into_boxed_slice())) else {
                continue;
            };
            opened += 1;
            let values = &numbers[..rng.usize(..=count)];
            let is_own = |value: &u32| values.as_ptr_range().contains(&(value as *const u32));
            let by_text = Map { table: Typed::from_table(table), keys: &keys[..count / 2], values };
            let by_number = Map { table: Typed::from_table(table), keys: numbers, values };
            assert!(keys[..30].iter().chain(&[""]).filter_map(|key| by_text.get(key)).all(is_own));
            assert!(by_text.get_many(keys[..30].iter().copied()).flatten().all(is_own));
            for key in &keys[..30] {
                assert!(by_text.get_bytes(key.as_bytes()).is_none_or(is_own));
                assert!(by_text.longest_prefix(key).is_none_or(|(_, value)| is_own(value)));
            }
            assert!(numbers[..30].iter().filter_map(|key| by_number.get(key)).all(is_own));
        }
    }
    assert!(opened > 300, "only {opened} forgeries got past the checks");
}
