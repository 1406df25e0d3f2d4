//! Packed tables whose keys are tuples, checked against a `HashMap`.

use std::collections::HashMap;

use fks_core::packed::{BuildError, Builder, OpenError};
use fks_core::{Family, PackedMap, PackedSet};

#[test]
fn tuples_agree_in_every_layout() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut key = || {
        let bytes = vec![rng.u8(..2); rng.usize(..2)];
        (
            rng.i32(-3..3) * 70_000,
            "é".repeat(rng.usize(..12)),
            bytes,
            rng.u128(..3) << 100,
            rng.bool(),
        )
    };
    let builders =
        [Builder::new(), Builder::new().ordered(true), Builder::new().family(Family::Universal)];
    for (builder, count) in
        builders.iter().flat_map(|builder| [0, 1, 9, 700].map(|count| (builder, count)))
    {
        let expected: HashMap<_, _> = (0..count).map(|value: u16| (key(), value)).collect();
        let bytes = builder.map(&expected).unwrap();
        let map = PackedMap::<(i32, &str, &[u8], u128, bool), u16>::from_bytes(&bytes).unwrap();
        assert_eq!((bytes[4], map.len()), (2, expected.len()));

        let owned =
            map.iter().map(|((a, b, c, d, e), value)| ((a, b.into(), c.into(), d, e), value));
        assert_eq!(owned.collect::<HashMap<_, _>>(), expected);
        for owned in (0..1000).map(|_| key()).chain(expected.keys().cloned()) {
            let query = (owned.0, owned.1.as_str(), &owned.2[..], owned.3, owned.4);
            let value = expected.get(&owned).copied();
            assert_eq!([map.get(&query), map.get_many([&query]).next().unwrap()], [value; 2]);
            assert_eq!(map.get_key(&query), value.map(|_| query));
        }
    }
}

#[test]
fn a_one_part_tuple_and_a_nested_tuple_are_keys() {
    let bytes = Builder::new().set((0..500_u16).map(|key| (key,))).unwrap();
    let set = PackedSet::<(u16,)>::from_bytes(&bytes).unwrap();
    assert!((0..1000).all(|key| set.contains(&(key,)) == (key < 500)));
    assert_eq!(PackedSet::<u16>::from_bytes(&bytes).err(), Some(OpenError::KeyType));

    let bytes = Builder::new().set([(1_u8, ("a", 'b')), (1, ("b", 'a'))]).unwrap();
    let set = PackedSet::<(u8, (&str, char))>::from_bytes(&bytes).unwrap();
    assert!(set.contains(&(1, ("b", 'a'))) && !set.contains(&(1, ("a", 'a'))));
}

#[test]
fn a_repeated_tuple_is_rejected() {
    let twice = Builder::new().set([("a", "bc"), ("ab", "c"), ("a", "bc")]);
    assert!(matches!(twice, Err(BuildError::Duplicate { first: 0, second: 2, .. })));
}
