use fks::packed::{
    BuildError, Builder, Entries, Items, Keys, List, OpenError, PackedKey, PackedValue,
    ToPackedKey, ToPackedValue, Values,
};
use fks::{Family, PackedMap, PackedSet};

use crate::{is_exact, is_plain};

type Value<'a> = (Option<f32>, List<'a, &'a str>, &'a [u8], char, bool, i128);

fn pack<K: ToPackedKey, V: ToPackedValue>(key: K, value: V) -> Result<Vec<u8>, BuildError> {
    let builder = Builder::default().seed(1).c(2).family(Family::Fast).ordered(true);
    builder.ignore_ascii_case(true).map([(key, value)])
}

fn open<'a, K: PackedKey<'a>, V: PackedValue<'a>>(
    bytes: &'a [u8],
) -> Result<fks::packed::PackedMap<'a, K, V>, OpenError> {
    PackedMap::from_bytes(bytes)
}

#[test]
fn maps() -> Result<(), Box<dyn std::error::Error>> {
    let bytes =
        pack(String::from("Key"), (Some(0.5f32), vec!["a", "b"], *b"c", 'd', true, -1i128))?;
    let map = open::<&str, Value>(&bytes)?;
    let value @ (_, list, ..) = map.get("KEY").unwrap();
    assert_eq!(value, (Some(0.5), list, &b"c"[..], 'd', true, -1));
    assert_eq!((map.get_key("key"), map.get_entry("key")), (Some("Key"), Some(("Key", value))));
    assert!(map.contains_key("key") && map.get_many(["x", "key"]).eq([None, Some(value)]));
    assert_eq!((map.len(), map.is_empty(), map.as_bytes()), (1, false, &bytes[..]));
    let entries: [Entries<&str, Value>; 3] = [map.entries(), map.iter(), (&map).into_iter()];
    let (keys, values): (Keys<&str, Value>, Values<&str, Value>) = (map.keys(), map.values());
    assert_eq!((entries.map(is_exact), is_exact(keys), is_exact(values)), ([1; 3], 1, 1));

    let items: [Items<&str>; 3] = [list.iter(), list.into_iter(), (&list).into_iter()];
    assert_eq!(
        (items.map(is_exact), list.len(), list.is_empty(), list.get(1)),
        ([2; 3], 2, false, Some("b"))
    );
    assert!(serde_json::to_string(&map)?.starts_with(r#"{"Key":[0.5,["a","b"],"#));
    assert!(pack("again", list).is_ok());
    is_plain(&(map, map, list, Builder::new()));
    Ok(())
}

#[test]
fn sets_and_errors() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = Builder::new().set([2u8])?;
    let set: fks::packed::PackedSet<u8> = PackedSet::from_bytes(&bytes)?;
    assert_eq!((set.len(), set.is_empty(), set.as_bytes()), (1, false, &bytes[..]));
    assert!(set.contains(&2) && set.get_key(&2) == Some(2) && set.iter().eq(&set));
    assert_eq!(serde_json::to_string(&set)?, "[2]");

    assert!(matches!(
        Builder::new().set([1u8, 1]),
        Err(BuildError::Duplicate { first: 0, second: 1, .. })
    ));
    assert!(matches!(Builder::new().c(0).set([1u8]), Err(BuildError::BadC { c: 0, .. })));
    assert_eq!(pack(1u8, ()), Err(BuildError::CaseOfNonText));
    let _ = |error| {
        matches!(
            error,
            BuildError::TooManyKeys { count: 0, .. }
                | BuildError::TooManyBytes
                | BuildError::OutOfDraws
        )
    };
    assert_eq!(open::<u8, ()>(b"text").err(), Some(OpenError::NotPacked));
    assert_eq!(
        [open::<i8, ()>(&bytes).err(), open::<u8, u8>(&bytes).err()],
        [Some(OpenError::KeyType), Some(OpenError::ValueType)]
    );
    assert!(matches!(
        open::<u8, ()>(&bytes[..20]),
        Err(OpenError::WrongLength { expected: 21.., found: 20, .. })
    ));
    let _ = |error| {
        matches!(
            error,
            OpenError::TooNew { version: 2, .. } | OpenError::Checksum | OpenError::Malformed
        )
    };
    is_plain(&(set, set, OpenError::Checksum, BuildError::OutOfDraws));
    Ok(())
}
