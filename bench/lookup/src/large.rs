//! Times a `PackedMap` of the whole word list beside hashbrown.

use fks::PackedMap;
use harness::{Contestant, KeySet, Keys, Mix, QUERIES, TableKind, Work, report, words};

use crate::race::race;

static EMBEDDED: PackedMap<&str, u32> =
    PackedMap::__embedded(include_bytes!(concat!(env!("OUT_DIR"), "/words.fks")));

pub fn run() {
    let Some(words) = words() else { return };
    eprintln!("the whole word list...");
    let packed = PackedMap::<&str, u32>::from_bytes(EMBEDDED.as_bytes().to_vec().leak()).unwrap();
    // Its keys lie side by side, as a program's literals would.
    let hashbrown: hashbrown::HashMap<&str, u32> = packed.entries().collect();
    let contestants = [
        Contestant::new(
            0,
            TableKind::Packed,
            #[inline(always)]
            |q: &'static str| EMBEDDED.get(q),
        ),
        Contestant::new(
            0,
            TableKind::Packed,
            #[inline(always)]
            move |q: &'static str| packed.get(q),
        ),
        Contestant::new(
            0,
            TableKind::Hashbrown,
            #[inline(always)]
            move |q: &'static str| hashbrown.get(q).copied(),
        ),
    ];

    let head = [
        &format!("{} words", words.len()),
        "hashbrown",
        "embedded",
        "embedded, times as fast",
        "from_bytes",
        "from_bytes, times as fast",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    let set = KeySet::new("words", Keys::Text(words));
    for mix in Mix::EVEN {
        let times = race(&contestants.each_ref(), &Work::new(&set, mix, QUERIES));
        let peer = times[2];
        let ours = times[..2]
            .iter()
            .flat_map(|time| [format!("{time:.1}"), format!("{:.2}", peer / time)]);
        rows.push([mix.name().into(), format!("{peer:.1}")].into_iter().chain(ours).collect());
    }
    report("whole word list", &rows);
}
