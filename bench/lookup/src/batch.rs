//! Times `get_many` against a loop of `get`, on tables of a million keys built at run time.

use fks::packed::Builder;
use fks::{Key, Map, PackedMap};
use fks_codegen::construct::{KeyList, build};
use fks_core::__private::{KeyKind, RoutedTable, Settings, Typed};
use harness::{Contestant, KeySet, Keys, Mix, QUERIES, Query, TableKind, Work, report, value_of};

use crate::race::race;

const KEYS: usize = 1_000_000;

/// The map that generated code would hold, without a minute of rustc.
fn map<K: Key + Copy>(keys: &[K]) -> &'static Map<K, u32> {
    let mut list = KeyList::new(KeyKind::of(&keys[0]));
    keys.iter().for_each(|key| list.push(key));
    let built = Box::leak(Box::new(build(&list, &Settings::DEFAULT).unwrap()));
    let order = || built.order().iter().map(|&at| at as usize);
    let values = order().map(value_of).collect::<Vec<_>>().leak();
    let keys = order().map(|at| keys[at]).collect::<Vec<_>>().leak();
    let table = Typed::from_table(RoutedTable::open(built.bytes()).unwrap());
    Box::leak(Box::new(Map { table, keys, values }))
}

/// As in the harness's own loop, the caller branches on each answer.
#[inline(always)]
fn store(answers: impl Iterator<Item = Option<u32>>, out: &mut [u32]) {
    for (answer, out) in answers.zip(out) {
        if let Some(value) = answer {
            *out = value;
        }
    }
}

/// A loop and a batch on a `Map`, then on a `PackedMap`. `$borrow` turns `&$key` into a query.
macro_rules! contestants {
    ($keys:expr, $key:ty, |$q:ident| $borrow:expr) => {{
        let map = map::<$key>($keys);
        let bytes = Builder::new().map($keys.iter().zip((0..).map(value_of))).unwrap().leak();
        let packed = PackedMap::<$key, u32>::from_bytes(bytes).unwrap();
        [
            Contestant::new(
                0,
                TableKind::Map,
                #[inline(always)]
                move |q: $key| {
                    let $q = &q;
                    map.get($borrow).copied()
                },
            ),
            Contestant::with_loop(0, TableKind::Map, move |work, out| {
                let queries = <$key>::all(work).iter().map(|$q| $borrow);
                store(map.get_many(queries).map(|value| value.copied()), out);
            }),
            Contestant::new(
                0,
                TableKind::Packed,
                #[inline(always)]
                move |q: $key| {
                    let $q = &q;
                    packed.get($borrow)
                },
            ),
            Contestant::with_loop(0, TableKind::Packed, move |work, out| {
                store(packed.get_many(<$key>::all(work).iter().map(|$q| $borrow)), out);
            }),
        ]
    }};
}

pub fn run() {
    eprintln!("batches...");
    let mut rng = fastrand::Rng::with_seed(1);
    let mut numbers: Vec<u64> = (0..KEYS).map(|_| rng.u64(..)).collect();
    numbers.sort_unstable();
    numbers.dedup();
    // The position at the end makes each distinct.
    let mut stem = || (0..rng.usize(1..9)).map(|_| rng.lowercase()).collect::<String>();
    let texts: Vec<String> = (0..KEYS).map(|at| format!("{}{at}", stem())).collect();
    let leaked: Vec<&'static str> = texts.clone().leak().iter().map(String::as_str).collect();

    let sets = [
        ("strings", contestants!(&leaked, &'static str, |q| *q), Keys::Text(texts)),
        ("u64", contestants!(&numbers, u64, |q| q), Keys::U64(numbers)),
    ];
    let head = [
        "Keys, queries",
        "`Map` loop, ns",
        "`Map` batch, ns",
        "`Map`",
        "`PackedMap` loop, ns",
        "`PackedMap` batch, ns",
        "`PackedMap`",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    for (name, contestants, keys) in sets {
        let set = KeySet::new(name, keys);
        for mix in [Mix::Hits, Mix::Half, Mix::Misses] {
            let mut row = vec![format!("{name}, {}", mix.name())];
            for pair in race(&contestants.each_ref(), &Work::new(&set, mix, QUERIES)).chunks(2) {
                row.extend([
                    format!("{:.1}", pair[0]),
                    format!("{:.1}", pair[1]),
                    format!("{:.2}", pair[0] / pair[1]),
                ]);
            }
            rows.push(row);
        }
    }
    report("batches", &rows);
}
