//! Tests every way of loading a key, at every length up to 130, with a miss at every byte.
//!
//! Which loads a lookup uses depends on all the keys of its table, so each length is tested beside
//! several sets of other keys.

use std::ops::RangeInclusive;

use fks_core::__private::Settings;
use fks_core::Family;

use test_oracle::{RouteCoverage, check_bytes, check_bytes_with_coverage, distinct};

/// For each length, checks a key of that length in a table with `count` other keys. `lengths` gives
/// the length of each other key from that of the first.
fn check_each_length(count: usize, lengths: impl Fn(usize, &mut fastrand::Rng) -> usize) {
    let mut rng = fastrand::Rng::with_seed(count as u64);
    for len in 0..=130 {
        for ignore_ascii_case in [false, true] {
            let key: Vec<u8> = (0..len).map(|_| rng.alphabetic() as u8).collect();
            let others = (0..count).map(|_| {
                (0..lengths(len, &mut rng))
                    .map(|at| {
                        // At even lengths the keys share a prefix, which the hash then skips.
                        if len % 2 == 0 && at + 3 < len { key[at] } else { rng.u8(..) }
                    })
                    .collect::<Vec<u8>>()
            });
            let keys =
                distinct([key.clone()].into_iter().chain(others), |key| key.to_ascii_lowercase());

            let mut queries = vec![[&key[..], &[0]].concat()];
            for at in 0..len {
                queries.push(key[..at].to_vec());
                for flip in [0x01, 0x20, 0x80] {
                    queries.push(key.clone());
                    queries.last_mut().unwrap()[at] ^= flip;
                }
            }
            check_bytes(&keys, &queries, &Settings { ignore_ascii_case, ..Settings::DEFAULT });
        }
    }
}

/// With one key, nearly every query reaches its slot, so only the comparison can reject a miss.
#[test]
fn alone() {
    check_each_length(0, |_, _| 0);
}

#[test]
fn among_keys_of_the_same_length() {
    check_each_length(3, |len, _| len);
    check_each_length(260, |len, _| len);
}

#[test]
fn among_keys_of_nearby_lengths() {
    check_each_length(3, |len, rng| len + rng.usize(..4));
}

#[test]
fn among_keys_of_each_class_of_length() {
    for lengths in [1..4, 1..8, 1..16, 4..16, 8..16, 1..40, 4..40, 8..32, 8..40, 16..40] {
        check_each_length(40, |_, rng| rng.usize(lengths.clone()));
    }
}

/// Checks a table of `count` random keys with lengths in `lengths`, and one extra key for each
/// length in `outliers`, against queries of every length.
///
/// Long outliers of the same length differ only in one middle byte, which forces the table to hash
/// the middles of its keys.
fn check_table(
    count: usize,
    lengths: RangeInclusive<usize>,
    outliers: &[usize],
    settings: &Settings,
    coverage: &mut RouteCoverage,
) {
    let mut rng = fastrand::Rng::with_seed(count as u64);
    let mut text = |len| (0..len).map(|_| rng.alphanumeric() as u8).collect::<Vec<_>>();
    let template = text(300);
    let outliers = outliers.iter().zip(b'0'..).map(|(&len, mark)| {
        (0..len).map(|at| if at == 8 { mark } else { template[at] }).collect::<Vec<_>>()
    });
    let mut length_rng = fastrand::Rng::with_seed(0);
    let others = (0..count).map(|_| text(length_rng.usize(lengths.clone())));
    let keys = distinct(outliers.chain(others), |key| key.to_ascii_lowercase());

    let mut queries: Vec<_> = (0..50).flat_map(|len| [vec![0; len], vec![b'a'; len]]).collect();
    for key in keys.iter().take(12) {
        // Extend the key with copies of its last byte. That can leave its first and last words
        // unchanged, so that only the length differs.
        queries.extend(
            [1, 4, 256].map(|more| [&key[..], &vec![*key.last().unwrap_or(&0); more]].concat()),
        );
        for at in 0..key.len() {
            queries.extend([key[..at].to_vec(), key[at..].to_vec(), key.clone(), key.clone()]);
            let [.., first, second] = &mut queries[..] else { unreachable!() };
            (first[at], second[at]) = (key[at] ^ 0x01, key[at] ^ 0x20);
        }
    }
    check_bytes_with_coverage(&keys, &queries, settings, coverage);
}

/// A table's size, key lengths and options decide which route (copy of the lookup) it takes. This
/// test checks many kinds of table, and then fails if some route has not found a key in any of
/// them.
#[test]
fn on_every_route() {
    let mut coverage = RouteCoverage::default();
    let plain = Settings::DEFAULT;
    let caseless = Settings { ignore_ascii_case: true, ..plain };
    let (ordered, wide) = (Settings { ordered: true, ..plain }, Settings { c: 2, ..plain });
    for settings in [plain, caseless, ordered, wide] {
        let short = [2..=2, 3..=3, 4..=4, 1..=3, 2..=6, 4..=7, 5..=12, 2..=15, 9..=15, 1..=15];
        for lengths in
            short.into_iter().chain([1..=30, 8..=31, 9..=32, 32..=32, 1..=40, 30..=47, 16..=70])
        {
            for outliers in [&[][..], &[0], &[1, 7], &[16, 33, 300], &[31, 31, 32, 32, 47, 48, 49]]
            {
                check_table(60, lengths.clone(), outliers, &settings, &mut coverage);
                check_table(400, lengths.clone(), outliers, &settings, &mut coverage);
            }
        }
        check_table(20_000, 1..=15, &[0, 1, 2, 3, 16, 33], &settings, &mut coverage);
    }
    // The universal family takes the reference route, whatever the lengths of its keys.
    for settings in [plain, caseless] {
        let universal = Settings { family: Family::Universal, ..settings };
        check_table(60, 1..=40, &[0, 31, 31, 300], &universal, &mut coverage);
    }
    coverage.assert_complete();
}
