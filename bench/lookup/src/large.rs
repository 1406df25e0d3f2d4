//! Times a `PackedMap` of the whole word list beside hashbrown.

use fks::PackedMap;
use fks::packed::Builder;
use harness::{Contestant, Keys, Mix, Table, Work, markdown, value_of, words};

use crate::race;
use crate::report::mix_name;

pub fn run() {
    let Some(words) = words() else { return };
    eprintln!("the whole word list...");
    let entries = || words.iter().zip((0..).map(value_of));
    // Opened at run time, so the compiler knows nothing of it: the slower way to hold one.
    let packed =
        PackedMap::<&str, u32>::from_bytes(Builder::new().map(entries()).unwrap().leak()).unwrap();
    // Its keys lie side by side, as a program's literals would.
    let hashbrown: hashbrown::HashMap<&str, u32> = packed.entries().collect();
    let contestants = [
        Contestant::new(
            0,
            Table::Packed,
            #[inline(always)]
            move |q: &'static str| packed.get(q),
        ),
        Contestant::new(
            0,
            Table::Hashbrown,
            #[inline(always)]
            move |q: &'static str| hashbrown.get(q).copied(),
        ),
    ];

    let head = [&format!("{} words", words.len()), "PackedMap", "hashbrown", "ratio"];
    let mut rows = vec![head.map(String::from).to_vec()];
    let keys = Keys::Text(words);
    for mix in Mix::ALL {
        let times = race(&contestants.each_ref(), &Work::new(&keys, mix));
        let [ours, peer] = [times[0], times[1]];
        rows.push(vec![
            mix_name(mix).into(),
            format!("{ours:.1}"),
            format!("{peer:.1}"),
            format!("{:.2}", peer / ours),
        ]);
    }
    println!("Nanoseconds a lookup in the whole word list:\n");
    markdown(&rows);
}
