//! Queries tables that the host built. CI runs this on a 32-bit big-endian target too.

#![cfg(test)]

mod samples;

use fks::packed::List;
use fks::{Map, OrderedMap, PackedMap};
use samples::{SHAPES, compound, in_runs, long, packed, short, signed, unsigned, wide};

struct Tables {
    short: Map<&'static str, u16>,
    long: Map<&'static str, u16>,
    caseless: OrderedMap<&'static str, u16>,
    signed: Map<isize, u16>,
    unsigned: OrderedMap<usize, u16>,
    wide: Map<i128, u16>,
    compound: Map<(&'static str, isize, [u16; 2]), u16>,
    packed: [&'static [u8]; 6],
}

static TABLES: [Tables; SHAPES.len()] = include!(concat!(env!("OUT_DIR"), "/tables.rs"));

#[test]
fn a_build_script_s_tables_hit_and_miss() {
    for (tables, shape) in TABLES.iter().zip(SHAPES) {
        for i in 0..shape.count * 2 {
            let (text, number, pair) = compound(i);
            let found = [
                tables.short.get(&short(i)),
                tables.long.get(&long(i)),
                tables.caseless.get(&long(i).to_ascii_uppercase()),
                tables.signed.get(&signed(i)),
                tables.unsigned.get(&unsigned(i)),
                tables.wide.get(&wide(i)),
                tables.compound.get(&(text.as_str(), number, pair)),
            ];
            assert_eq!(found, [(i < shape.count).then_some(&i); 7]);
            assert_eq!(tables.unsigned.get(&(unsigned(i) - 1)), None);
        }
    }
}

#[test]
fn packed_tables_hit_and_miss() {
    for (tables, shape) in TABLES.iter().zip(SHAPES) {
        let [a, b, .., c] = tables.packed;
        let a = PackedMap::<&str, (isize, f64, List<&str>)>::from_bytes(a).unwrap();
        let b = PackedMap::<&str, i128>::from_bytes(b).unwrap();
        let c = PackedMap::<isize, usize>::from_bytes(c).unwrap();
        for i in 0..shape.count * 2 {
            let hit = i < shape.count;
            let parts = a.get(&short(i)).map(|(number, float, list)| (number, float, list.get(0)));
            assert_eq!(parts, hit.then_some((signed(i), f64::from(i), Some(long(i % 3).as_str()))));
            assert_eq!(b.get(&long(i).to_ascii_lowercase()), hit.then(|| wide(i)));
            assert_eq!(c.get(&signed(i)), hit.then(|| unsigned(i)));
        }
    }
}

#[test]
fn tables_of_version_2_hit_and_miss() {
    for (tables, shape) in TABLES.iter().zip(SHAPES) {
        let [_, _, tuples, map, set, _] = tables.packed;
        assert_eq!([tuples[4], map[4], set[4]], [2; 3]);
        let tuples = PackedMap::<(&str, isize), u16>::from_bytes(tuples).unwrap();
        for i in 0..shape.count * 2 {
            assert_eq!(tuples.get(&(&short(i), signed(i))), (i < shape.count).then_some(i));
        }
        let map = PackedMap::<isize, isize>::from_bytes(map).unwrap();
        let set = fks::PackedSet::<isize>::from_bytes(set).unwrap();
        let tried = || (-5000..5000).chain([isize::MIN, isize::MAX]);
        assert!(
            tried()
                .filter_map(|key| Some((key, map.get(&key)?)))
                .eq(in_runs(shape).map(|key| (key, key / 1000)))
        );
        assert!(
            tried().filter(|key| set.contains(key)).eq(in_runs(shape)) && set.iter().eq(map.keys())
        );
    }
}

#[test]
fn the_target_builds_the_bytes_that_the_host_did() {
    for (tables, shape) in TABLES.iter().zip(SHAPES) {
        assert!(packed(shape) == tables.packed);
    }
}

#[test]
fn a_usize_too_large_for_the_target_is_refused_not_cut() {
    const LARGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/large.fks"));
    const FITS: bool = include!(concat!(env!("OUT_DIR"), "/host_max.rs")) <= usize::MAX as u64;
    assert_eq!(fks::PackedSet::<usize>::from_bytes(LARGE).is_ok(), FITS);
    // Generated code calls this in const evaluation, where the panic fails the build.
    let embedded = std::panic::catch_unwind(|| fks::PackedSet::<usize>::__embedded(LARGE));
    assert_eq!(embedded.is_ok(), FITS);
}

#[test]
fn macro_tables_hit_and_miss() {
    const LEAST: isize = i32::MIN as isize;
    static LITERALS: Map<isize, u8> = fks::fks_map! { -1isize => 1, 0 => 2, -2_147_483_648 => 3 };
    // These are hashed by const evaluation, at the target's width.
    static CONSTANTS: Map<isize, u8> = fks::fks_map! { !0 => 1, 0 => 2, LEAST => 3 };
    static SIZES: fks::Set<usize> = fks::fks_set! { usize::MAX, 1 };
    let by_match = |key: isize| fks::fks_match!(key, { -1 => Some(1), 0 => Some(2), -2_147_483_648 => Some(3), _ => None });

    for (key, value) in
        [(-1, Some(1)), (0, Some(2)), (LEAST, Some(3)), (1, None), (isize::MAX, None)]
    {
        assert_eq!(
            [LITERALS.get(&key).copied(), CONSTANTS.get(&key).copied(), by_match(key)],
            [value; 3]
        );
    }
    assert_eq!(
        [usize::MAX, 1, usize::MAX - 1].map(|key| SIZES.contains(&key)),
        [true, true, false]
    );
}
