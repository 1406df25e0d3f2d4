//! The FKS invariants, recomputed from finished tables, and the paths that only bad draws reach.

use std::collections::{HashMap, HashSet};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::draws::Draws;
use super::error::BuildError;
use super::first_level;
use super::heap::{HeapTable, KeyBuffer};
use super::overlay::Overlay;
use super::scratch::{MemberRange, Scratch, ScratchSize};
use super::secondary::collision;
use super::{DEFAULT_SEED, MAX_C, Settings, TableSpec};
use crate::format::{Levels, Stats, two_level_buckets};
use crate::hash::Family;
use crate::key::KeyKind;
use crate::lookup::reference::{candidate, slot_of_hash};

pub(crate) fn build(keys: &KeyBuffer, settings: &Settings) -> Result<HeapTable, BuildError> {
    HeapTable::build(TableSpec::new(keys.keys(), *settings)?, &Draws::from_seed(settings.seed))
}

impl HeapTable {
    fn stats(&self) -> Stats {
        Stats::measure(&self.table())
    }
}

fn words(count: usize, rng: &mut fastrand::Rng) -> KeyBuffer {
    let mut keys = KeyBuffer::new(KeyKind::Bytes);
    for i in 0..count {
        let stem: String = (0..rng.usize(..30)).map(|_| rng.lowercase()).collect();
        keys.push(&format!("{stem}{i}"));
    }
    keys
}

fn integers(values: impl IntoIterator<Item = u64>) -> KeyBuffer {
    let mut keys = KeyBuffer::new(KeyKind::Limbs);
    values.into_iter().for_each(|value| keys.push(&value));
    keys
}

/// Sorts the keys into buckets afresh and holds the table's bytes to the three FKS conditions.
fn audit(keys: &KeyBuffer, built: &HeapTable, c: u32) {
    let (keys, table, stats) = (keys.keys(), built.table(), built.stats());
    let (levels, key_hash) = (table.levels(), table.header().key_hash(table.levels()));
    let mut buckets = HashMap::<usize, Vec<u64>>::new();
    for key in 0..keys.len() {
        let encoded = &keys.bytes[keys.bounds[key] as usize..keys.bounds[key + 1] as usize];
        let entry = candidate(&table, keys.kind, encoded).unwrap();
        assert_eq!(built.order[entry] as usize, key);
        let hash = keys.hash(key, &key_hash);
        let bucket = match levels {
            Levels::Range => entry,
            _ => key_hash.bucket(hash, stats.buckets.ilog2()),
        };
        buckets.entry(bucket).or_default().push(hash);
    }
    let sum_squares: usize = buckets.values().map(|bucket| bucket.len().pow(2)).sum();
    assert!(sum_squares <= 4 * keys.len());
    if matches!(levels, Levels::Range | Levels::One) {
        assert_eq!(sum_squares, keys.len());
    }

    let mut slots = HashSet::new();
    for (at, bucket) in two_level_buckets(&table).enumerate() {
        let hashes = buckets.remove(&at).unwrap_or_default();
        assert_eq!(bucket.width as usize, c as usize * hashes.len().pow(2));
        for hash in hashes {
            let slot = slot_of_hash(&table, levels, hash);
            assert!((slot as u32).wrapping_sub(bucket.offset) < bucket.width);
            assert!(slot < stats.slots && slots.insert(slot));
        }
    }

    assert_eq!(stats.sum_squares, sum_squares as u64);
    assert_eq!(stats.bucket_sizes.iter().sum::<usize>(), stats.buckets);
    assert_eq!(stats.bytes, built.bytes.len());
}

#[test]
fn every_table_obeys_the_fks_conditions() {
    let mut rng = fastrand::Rng::with_seed(1);
    for family in [Family::Fast, Family::Universal] {
        for c in [1, 2, 10] {
            for count in [0, 1, 2, 3, 9, 64, 129, 256, 257, 1000, 4000] {
                let settings = Settings {
                    seed: rng.u64(..),
                    c,
                    family,
                    ordered: rng.bool(),
                    ..Settings::DEFAULT
                };
                let sparse = integers((0..count as u64).map(|i| i * 1000 + rng.u64(..1000)));
                let dense = integers((0..count as u64).map(|i| i * 3 + 7));
                for keys in [words(count, &mut rng), sparse, dense] {
                    audit(&keys, &build(&keys, &settings).unwrap(), c);
                }
            }
        }
    }
}

#[test]
fn first_level_draws_average_at_most_two_and_the_overlay_is_tight() {
    // 511 keys is the heaviest load: just under two a bucket.
    let sets = [
        words(511, &mut fastrand::Rng::with_seed(2)),
        integers((0..1000).map(|i| i * 1000)),
        integers((0..1000).map(|i| i << 32)),
        integers(0..1000),
    ];
    for keys in sets {
        for family in [Family::Fast, Family::Universal] {
            let stats = (0..50).map(|seed| {
                build(&keys, &Settings { seed, family, ..Settings::DEFAULT }).unwrap().stats()
            });
            let stats: Vec<_> = stats.collect();
            assert!(stats.iter().map(|s| s.attempts).sum::<u32>() <= 2 * 50);
            assert!(stats.iter().all(|s| s.family == family));
            assert!(stats.iter().map(|s| s.slots).sum::<usize>() <= keys.keys().len() * 105 / 2);
        }
    }
}

/// Keys whose first word equals the first constant of draws `0..count`, which zeroes the product.
fn keys_against(count: usize) -> KeyBuffer {
    let draws = Draws::from_seed(DEFAULT_SEED);
    let mut keys = KeyBuffer::new(KeyKind::Limbs);
    for draw in 0..count {
        for high in 0..200u128 {
            keys.push(&(high << 64 | u128::from(draws.two_level(draw)[0])));
        }
    }
    keys
}

#[test]
fn a_bad_first_level_is_drawn_again() {
    let keys = keys_against(2);
    let built = build(&keys, &Settings::DEFAULT).unwrap();
    assert_eq!((built.stats().attempts, built.stats().family), (3, Family::Fast));
    audit(&keys, &built, 1);
}

#[test]
fn keys_that_defeat_the_fast_family_get_the_universal_one() {
    let keys = keys_against(Draws::FAST);
    let built = build(&keys, &Settings::DEFAULT).unwrap();
    assert_eq!(built.stats().family, Family::Universal);
    assert!((9..=12).contains(&built.stats().attempts));
    audit(&keys, &built, 1);
}

#[test]
fn long_keys_that_differ_only_in_length_stay_in_the_fast_family() {
    let mut keys = KeyBuffer::new(KeyKind::Bytes);
    (300..304).for_each(|len| keys.push(&"a".repeat(len)));
    let built = build(&keys, &Settings::DEFAULT).unwrap();
    assert_eq!(built.stats().family, Family::Fast);
    audit(&keys, &built, 1);
}

#[test]
fn the_search_ends_even_if_every_draw_is_useless() {
    let keys = integers((0..300).map(|i| i * 1000));
    let spec = TableSpec::new(keys.keys(), Settings::DEFAULT).unwrap();
    let result = HeapTable::build(spec, &Draws([0; Draws::BYTES]));
    assert_eq!(result.err(), Some(BuildError::OutOfDraws));
}

#[test]
fn duplicates_name_both_entries() {
    for family in [Family::Fast, Family::Universal] {
        let settings = Settings { family, ..Settings::DEFAULT };
        for (count, step) in [(5, 1), (5, 1000), (3000, 1), (3000, 1000)] {
            let keys = integers((0..count).chain([3]).map(|i| i * step));
            let expected = BuildError::Duplicate { first: 3, second: count as usize };
            assert_eq!(build(&keys, &settings), Err(expected));
        }
        // So many repeats that no draw passes the first level.
        for distinct in [1, 2, 7, 500] {
            match build(&integers((0..5000).map(|i| (i % distinct) << 40)), &settings) {
                Err(BuildError::Duplicate { first, second }) => {
                    assert!(first < second && ((second - first) as u64).is_multiple_of(distinct));
                }
                other => panic!("{other:?}"),
            }
        }
    }
}

#[test]
fn settings_out_of_range_are_refused() {
    let keys = integers([1, 2]);
    for c in [0, MAX_C + 1] {
        assert_eq!(build(&keys, &Settings { c, ..Settings::DEFAULT }), Err(BuildError::BadC { c }));
    }
    let caseless = Settings { ignore_ascii_case: true, ..Settings::DEFAULT };
    assert_eq!(build(&keys, &caseless), Err(BuildError::CaseOfNonText));
}

#[test]
fn the_seed_alone_decides_the_bytes() {
    let keys = words(500, &mut fastrand::Rng::with_seed(4));
    let with = |seed| build(&keys, &Settings { seed, ..Settings::DEFAULT }).unwrap();
    assert_eq!(with(7), with(7));
    assert_ne!(with(7), with(8));
}

/// h_k(x) = (k·x mod 31) mod r on {2, 4, 5, 15, 18, 30}, through the real sort, check and overlay.
#[test]
fn the_textbook_example() {
    const KEYS: [u32; 6] = [2, 4, 5, 15, 18, 30];
    let h = |k: u32, x: u32, r: u32| k * x % 31 % r;
    let size = ScratchSize::new(6, 1);
    let (mut u64s, mut u32s) = (vec![0; size.u64s], vec![0; size.u32s]);
    let mut scratch = Scratch::new(6, &mut u64s, &mut u32s);

    scratch.slots.copy_from_slice(&KEYS.map(|x| h(2, x, 6)));
    assert!(first_level::sort(&mut scratch, 6).is_some());
    let runs: Vec<_> = scratch.starts[..7]
        .windows(2)
        .map(|run| MemberRange { from: run[0] as usize, to: run[1] as usize })
        .collect();
    let sorted: Vec<_> = scratch.members.iter().map(|&key| KEYS[key as usize]).collect();
    let buckets: Vec<_> = runs.iter().map(|run| &sorted[run.from..run.to]).collect();
    assert_eq!(buckets, [&[15][..], &[], &[4], &[], &[2, 5], &[18, 30]]);
    assert_eq!(buckets.iter().map(|b| b.len().pow(2)).sum::<usize>(), 10);

    // In the last bucket k = 1 collides, and k = 3 sends 18 to place 3 and 30 to place 0.
    let places = |k| sorted.iter().map(|&x| h(k, x, 4)).collect::<Vec<_>>();
    assert!(collision(&places(1), runs[5]).is_some());
    assert_eq!(collision(&places(3), runs[5]), None);
    assert_eq!(places(3)[4..], [3, 0]);

    let mut slots = places(3);
    slots[..2].fill(0);
    assert_eq!(collision(&slots, runs[4]), None);
    let mut overlay = Overlay::new(false);
    for bucket in [5, 4, 0, 2] {
        overlay.fit(scratch.taken, &mut slots, runs[bucket]);
    }
    assert_eq!(overlay.finish(scratch.taken), 6);
    slots.sort_unstable();
    assert_eq!(slots, [0, 1, 2, 3, 4, 5]);

    // All six in one bucket is 36 > 4·6.
    scratch.slots.fill(0);
    assert!(first_level::sort(&mut scratch, 6).is_none());
}
