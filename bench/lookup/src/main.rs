//! Times fks lookups beside its peers, and checks every answer.
//!
//! `lookup [--chart FILE.svg] [NAME...]` runs the key sets whose names contain a `NAME`, or all.
//! `large` and `batches` name the two parts that follow them.

mod batch;
mod chart;
mod large;
mod report;

#[allow(clippy::all)]
mod tables {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

use std::collections::BTreeMap;
use std::{env, fs};

use harness::{Contestant, KeySet, Mix, Table, Work, key_sets};

/// Each contestant runs in every round, so that a slow spell of the machine falls on all alike.
const ROUNDS: usize = 7;

/// The best nanoseconds a lookup of each table, on one key set with one mix of queries.
struct Cell<'a> {
    set: &'a KeySet,
    mix: Mix,
    times: BTreeMap<Table, f64>,
}

/// The best time of each contestant, in their order.
fn race(contestants: &[&Contestant], work: &Work) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; contestants.len()];
    let mut out = Vec::new();
    for _ in 0..ROUNDS {
        for (contestant, best) in contestants.iter().zip(&mut best) {
            // Twice, or its caches would be warm or cold by the luck of what ran before it.
            for _ in 0..2 {
                *best = best.min(contestant.time(work, &mut out));
            }
        }
    }
    best
}

fn main() {
    let mut names: Vec<String> = env::args().skip(1).collect();
    let chart_file = names.iter().position(|name| name == "--chart").map(|at| {
        names.remove(at);
        assert!(at < names.len(), "--chart needs a file name");
        names.remove(at)
    });
    let wanted = |name: &str| names.is_empty() || names.iter().any(|part| name.contains(part));

    let sets = key_sets();
    let contestants: Vec<_> =
        tables::contestants().into_iter().chain(peers::contestants()).collect();
    let mut cells = Vec::new();
    for (at, set) in sets.iter().enumerate().filter(|(_, set)| wanted(&set.name)) {
        eprintln!("{}...", set.name);
        let entered: Vec<_> =
            contestants.iter().filter(|contestant| contestant.set == at).collect();
        for mix in Mix::ALL {
            let times = race(&entered, &Work::new(&set.keys, mix));
            cells.push(Cell {
                set,
                mix,
                times: entered.iter().map(|c| c.table).zip(times).collect(),
            });
        }
    }
    if !cells.is_empty() {
        report::print(&cells);
    }
    if wanted("large") {
        large::run();
    }
    if wanted("batches") {
        batch::run();
    }
    if let Some(file) = chart_file {
        fs::write(&file, chart::svg(&cells))
            .unwrap_or_else(|error| panic!("cannot write {file}: {error}"));
    }
}
