//! Keys that the build script builds on the host and the tests make again on the target.

use fks_core::Family;
use fks_core::packed::Builder;

/// Sizes and options that between them give every layout.
pub const SHAPES: [Shape; 4] = [
    Shape { count: 20, c: 1, family: Family::Fast },
    Shape { count: 300, c: 1, family: Family::Fast },
    Shape { count: 300, c: 2, family: Family::Fast },
    Shape { count: 300, c: 1, family: Family::Universal },
];

#[derive(Clone, Copy)]
pub struct Shape {
    pub count: u16,
    pub c: u32,
    pub family: Family,
}

pub fn short(i: u16) -> String {
    format!("{i}{}", &"Key-é-suffix"[..[0, 1, 4, 6, 9, 12][usize::from(i) % 6]])
}

pub fn long(i: u16) -> String {
    format!("A/shared/Prefix/{}{i}/and/a/shared/suffix", "x".repeat(usize::from(i) % 40))
}

/// Starts at -1, and stays within 32 bits.
pub fn signed(i: u16) -> isize {
    (i as isize * 100_003 + 1) * if i.is_multiple_of(2) { -1 } else { 1 }
}

/// Dense, and past `i32::MAX`.
pub fn unsigned(i: u16) -> usize {
    u32::MAX as usize - usize::from(i) * 2
}

pub fn wide(i: u16) -> i128 {
    i128::MIN + (i128::from(i) << 60)
}

pub fn compound(i: u16) -> (String, isize, [u16; 2]) {
    (long(i / 2), signed(i % 2), [i, 0xff00])
}

/// Enough keys side by side, on both sides of 0, to be stored in a trie.
pub fn in_runs(shape: Shape) -> impl Iterator<Item = isize> {
    (-3000..3000).filter(move |key: &isize| key.abs() > shape.count as isize)
}

/// A packed table of each kind of key, the same bytes wherever it is made.
pub fn packed(shape: Shape) -> [Vec<u8>; 6] {
    let builder = Builder::new().c(shape.c).family(shape.family);
    let all = || 0..shape.count;
    let caseless = builder.clone().ignore_ascii_case(true);
    [
        builder.map(all().map(|i| (short(i), (signed(i), f64::from(i), [long(i % 3)])))),
        caseless.map(all().map(|i| (long(i), wide(i)))),
        builder.map(all().map(|i| ((short(i), signed(i)), i))),
        builder.map(in_runs(shape).map(|key| (key, key / 1000))),
        builder.set(in_runs(shape)),
        builder.ordered(true).map(all().map(|i| (signed(i), unsigned(i)))),
    ]
    .map(Result::unwrap)
}
