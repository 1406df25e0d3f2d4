//! Seeded random sets of keys, queried with the keys and with values that differ slightly from
//! them.

use fastrand::Rng;
use fks_core::__private::Settings;

use test_oracle::{all_settings, check_bytes, check_map, check_numbers, distinct};

const COUNTS: [usize; 8] = [0, 1, 2, 7, 60, 129, 256, 700];

/// The bytes on each side of the letters, where case folding could go wrong.
const ALPHABET: &[u8] = b"\0@AZ[`az{\xc1\xe1";

/// `key` with one small change: a flipped bit, or a byte removed or inserted.
fn near_miss(key: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut query = key.to_vec();
    match rng.u8(..4) {
        0 if !key.is_empty() => query[rng.usize(..key.len())] ^= 0x20,
        1 if !key.is_empty() => query[rng.usize(..key.len())] ^= 1 << rng.u8(..8),
        2 if !key.is_empty() => {
            query.remove(rng.usize(..key.len()));
        }
        _ => query.insert(rng.usize(..=key.len()), ALPHABET[rng.usize(..ALPHABET.len())]),
    }
    query
}

#[test]
fn byte_keys() {
    let mut rng = Rng::with_seed(1);
    for count in COUNTS.repeat(4) {
        for settings in all_settings(&mut rng) {
            let settings = Settings { ignore_ascii_case: rng.bool(), ..settings };
            let shortest = [0, 1, 3, 4, 8, 15, 16, 40][rng.usize(..8)];
            let longest = shortest + [0, 3, 7, 12, 30, 300][rng.usize(..6)];
            let prefix = if rng.u8(..4) == 0 { rng.usize(..=shortest) } else { 0 };
            let keys = (0..count).map(|_| {
                let len =
                    if rng.u8(..50) == 0 { rng.usize(..40) } else { rng.usize(shortest..=longest) };
                (0..len)
                    .map(|at| ALPHABET[if at < prefix { 2 } else { rng.usize(..ALPHABET.len()) }])
                    .collect()
            });
            let keys: Vec<Vec<u8>> = distinct(keys, |key: &Vec<u8>| key.to_ascii_lowercase());
            let mut queries: Vec<_> = keys.iter().map(|key| near_miss(key, &mut rng)).collect();
            queries.extend([vec![], vec![0], vec![0; 16], vec![b'A'; 1000]]);
            check_bytes(&keys, &queries, &settings);
        }
    }
}

macro_rules! integers {
    ($($type:ident)+) => {$(
        #[test]
        fn $type() {
            let mut rng = Rng::with_seed(2);
            for count in COUNTS {
                for settings in all_settings(&mut rng) {
                    // Contiguous, dense or sparse, and around zero, an extreme or anywhere.
                    let base = [0, <$type>::MIN, <$type>::MAX, rng.u128(..) as $type][rng.usize(..4)];
                    let base = base.wrapping_sub(if rng.bool() { (count / 2) as $type } else { 0 });
                    let spread = [1, 3, u128::MAX / 1000][rng.usize(..3)];
                    let keys = (0..count as u128).map(|i| base.wrapping_add((i * spread + rng.u128(..spread)) as $type));
                    let mut keys = distinct(keys, |&key| key);
                    if rng.bool() {
                        rng.shuffle(&mut keys);
                    }
                    let near = keys.iter().flat_map(|key| [key.wrapping_add(1), key.wrapping_sub(1), key ^ 1 << (<$type>::BITS - 1)]);
                    let queries: Vec<_> = near.chain([0, <$type>::MIN, <$type>::MAX]).collect();
                    check_numbers(&keys, &queries, &settings);
                }
            }
        }
    )+};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[test]
fn chars_and_bools() {
    let mut rng = Rng::with_seed(3);
    for settings in all_settings(&mut rng) {
        let chars = distinct((0..400).map(|_| rng.char(..)), |&c| c);
        check_numbers(&chars[..200], &chars[200..], &settings);
        check_numbers(&[true], &[false], &settings);
        check_numbers(&[true, false], &[], &settings);
    }
}

#[test]
fn compound_keys() {
    let mut rng = Rng::with_seed(4);
    let texts = ["", "\0", "a", "a\0", "sixteen bytes...", "sixteen bytes...\0", "é"];
    for count in COUNTS {
        for settings in all_settings(&mut rng) {
            let keys = (0..2 * count).map(|_| {
                let list: &[u8] =
                    (0..rng.usize(..3)).map(|_| rng.u8(..2)).collect::<Vec<_>>().leak();
                (
                    texts[rng.usize(..texts.len())],
                    list,
                    [rng.i16(-2..2), rng.i16(-2..2)],
                    rng.bool(),
                )
            });
            let keys = distinct(keys, |&key| key);
            let (keys, queries) = keys.split_at(keys.len() / 2);
            check_map(keys, queries, &settings);
        }
    }
}
