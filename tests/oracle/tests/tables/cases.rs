//! Key sets that have broken other perfect-hash libraries.

use fks_codegen::construct::draws;
use fks_core::__private::{DEFAULT_SEED, Settings};

use test_oracle::{all_settings, check_bytes, check_map, check_numbers, distinct};

fn settings() -> Vec<Settings> {
    [all_settings(&mut fastrand::Rng::with_seed(1)), vec![Settings::DEFAULT]].concat()
}

#[test]
fn overlapping_reads_never_merge_keys() {
    let runs =
        |lengths: std::ops::Range<usize>| lengths.map(|len| vec![b'a'; len]).collect::<Vec<_>>();
    for settings in settings() {
        check_bytes(&runs(0..65), &runs(65..600), &settings);
        check_bytes(&runs(0..600), &runs(600..620), &settings);
        let keys = ["", "\0", "a", "a\0"].map(Vec::from);
        check_bytes(&keys, &["\0\0", "\0a", "a\0\0", "aa"].map(Vec::from), &settings);
    }
}

#[test]
fn all_html_entity_names() {
    let keys: Vec<_> = entities::ENTITIES.iter().map(|entity| Vec::from(entity.entity)).collect();
    let near = |key: &Vec<u8>| {
        [key[..key.len() - 1].to_vec(), key.to_ascii_uppercase(), [key, &b";"[..]].concat()]
    };
    let queries: Vec<_> = keys.iter().flat_map(near).collect();
    settings().iter().for_each(|settings| check_bytes(&keys, &queries, settings));
}

/// Shaped like HTML entity names: short, alike, and differing in case or a final `;`.
#[test]
fn names_that_are_prefixes_and_case_variants_of_each_other() {
    let mut keys = Vec::new();
    for letter in ('a'..='z').chain('A'..='Z') {
        for stem in
            ["", "acute", "circ", "opf", "scr", "fr", "cy", "arr", "Arr", "RightDownVectorBar"]
        {
            keys.extend([
                format!("&{letter}{stem}").into_bytes(),
                format!("&{letter}{stem};").into_bytes(),
            ]);
        }
    }
    let queries: Vec<_> = keys.iter().map(|key| key[1..].to_vec()).collect();
    settings().iter().for_each(|settings| check_bytes(&keys, &queries, settings));
}

#[test]
fn words_that_are_zero_or_a_mixing_constant() {
    let draws = draws(DEFAULT_SEED).0;
    let words: Vec<&[u8]> = draws.chunks(8).take(9).chain([&[0; 8][..], &[0xff; 8]]).collect();
    let mut keys = Vec::new();
    for a in &words {
        for b in &words {
            keys.push([*a, b].concat());
            keys.extend(words.iter().map(|c| [*a, b, c, a].concat()));
        }
    }
    check_bytes(&distinct(keys, Clone::clone), &[vec![0; 24]], &Settings::DEFAULT);
}

#[test]
fn evenly_spaced_integers() {
    for step in [1, 1000, 1 << 32] {
        let keys: Vec<u64> = (0..1000).map(|i| i * step).collect();
        let queries: Vec<u64> = keys.iter().flat_map(|key| [key + 1, key + 1000 * step]).collect();
        settings().iter().for_each(|settings| check_numbers(&keys, &queries, settings));
    }
}

#[test]
fn long_keys_that_differ_in_one_middle_byte() {
    let with = |byte| [&[b'x'; 50][..], &[byte], &[b'x'; 49]].concat();
    let (keys, queries): (Vec<_>, Vec<_>) = (0..=255).map(with).partition(|key| key[50] % 3 != 0);
    for settings in settings() {
        check_bytes(&keys, &queries, &settings);
        check_bytes(&keys[..2], &queries, &settings);
    }
}

#[test]
fn the_fields_of_a_tuple_stay_apart() {
    for settings in settings() {
        check_map(&[("x", "yz"), ("xy", "z")], &[("xyz", ""), ("", "xyz"), ("x", "z")], &settings);
    }
}

#[test]
fn counts_at_the_edges_of_narrow_integers() {
    for count in [0, 1, 2, 255, 256, 257, 65_535, 65_536, 65_537] {
        let keys: Vec<_> = (0..count).map(|i| format!("k{i}").into_bytes()).collect();
        let queries = ["", "k", "k65537", "k00"].map(Vec::from);
        check_bytes(&keys, &queries, &Settings::DEFAULT);
    }
}

/// With more than 2²⁰ slots, a bucket's offset needs the wide encoding.
#[test]
fn more_slots_than_a_narrow_bucket_can_address() {
    let keys: Vec<u32> = (0..(1 << 20) + 1).map(|i| i * 11).collect();
    let map = test_oracle::map(&keys, &Settings::DEFAULT);
    for (at, key) in keys.iter().enumerate() {
        assert_eq!((map.get(key), map.get(&(key + 1))), (Some(&at), None));
    }
}
