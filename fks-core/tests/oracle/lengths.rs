//! Every way of loading a key, at every length to 130, with a miss at every byte.
//!
//! The other keys of a table decide which loads it uses, so each length is tried in several crowds.

use fks_core::__private::Settings;

use crate::support::{check_bytes, distinct};

fn check_crowd(count: usize, lengths: impl Fn(usize, &mut fastrand::Rng) -> usize) {
    let mut rng = fastrand::Rng::with_seed(count as u64);
    for len in 0..=130 {
        for ignore_ascii_case in [false, true] {
            let key: Vec<u8> = (0..len).map(|_| rng.alphabetic() as u8).collect();
            let crowd = (0..count).map(|_| {
                (0..lengths(len, &mut rng))
                    .map(|at| {
                        // Half of the runs share most of the key, as a prefix that the hash skips.
                        if len % 2 == 0 && at + 3 < len { key[at] } else { rng.u8(..) }
                    })
                    .collect::<Vec<u8>>()
            });
            let keys =
                distinct([key.clone()].into_iter().chain(crowd), |key| key.to_ascii_lowercase());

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

/// With one key nearly every query reaches its slot, so the comparison alone must tell them apart.
#[test]
fn alone() {
    check_crowd(0, |_, _| 0);
}

#[test]
fn among_keys_of_the_same_length() {
    check_crowd(3, |len, _| len);
    check_crowd(260, |len, _| len);
}

#[test]
fn among_keys_of_nearby_lengths() {
    check_crowd(3, |len, rng| len + rng.usize(..4));
}

#[test]
fn among_keys_of_each_class_of_length() {
    for lengths in [1..4, 1..8, 1..16, 4..16, 8..16, 1..40, 4..40, 8..40, 16..40] {
        check_crowd(40, |_, rng| rng.usize(lengths.clone()));
    }
}
