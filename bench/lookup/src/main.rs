//! Times fks lookups beside its peers, and checks every answer.
//!
//! `lookup [--chart FILE.svg] [--cold] [--quick] [NAME...]` runs the key sets whose names contain a `NAME`,
//! or all. `tuning` and `held-out` name the two groups of sets, and `large` and `batches` the two
//! parts that follow them. `--cold` times single lookups in evicted tables instead, and
//! `--quick` leaves out every peer but hashify.

mod batch;
mod cell;
mod chart;
mod large;
mod race;
mod report;

#[allow(clippy::all)]
mod tables {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

use std::{env, fs};

use cell::Cell;
use harness::{Contestant, KeySet, MISS, Mix, QUERIES, TableKind, Work, key_sets};
use race::{cold_race, race};

/// An unoptimised lookup takes twenty times as long, and mispredicted branches hardly show in it.
const QUERY_COUNT: usize = if cfg!(debug_assertions) { QUERIES / 64 } else { QUERIES };

fn main() {
    let mut names: Vec<String> = env::args().skip(1).collect();
    let chart_file = names.iter().position(|name| name == "--chart").map(|at| {
        names.remove(at);
        assert!(at < names.len(), "--chart needs a file name");
        names.remove(at)
    });
    let [is_cold, is_quick] =
        ["--cold", "--quick"].map(|flag| names.extract_if(.., |name| name == flag).count() > 0);

    let sets = key_sets();
    let peers = peers::contestants()
        .into_iter()
        .filter(|peer| !is_quick || cell::HASHIFY.contains(&peer.table));
    let contestants: Vec<_> = tables::contestants().into_iter().chain(peers).collect();
    let mut cells = Vec::new();
    for (at, set) in sets.iter().enumerate() {
        let entered: Vec<_> = contestants.iter().filter(|entrant| entrant.set == at).collect();
        let is_built = entered.iter().any(|entrant| entrant.table == TableKind::Map);
        if is_built && (names.is_empty() || names.iter().any(|part| set.is_named(part))) {
            eprintln!("{}...", set.name);
            cells.extend(measure(set, &entered, is_cold));
        }
    }
    if is_cold {
        return report::print_cold(&cells);
    }
    if !cells.is_empty() {
        report::print_warm(&cells);
    }
    let wanted = |part: &str| names.is_empty() || names.iter().any(|name| name == part);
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

fn measure<'a>(set: &'a KeySet, entered: &[&Contestant], is_cold: bool) -> Vec<Cell<'a>> {
    let mixes = if is_cold { &[Mix::Hits][..] } else { &Mix::ALL };
    let cell = |&mix| {
        let work = Work::new(set, mix, QUERY_COUNT);
        let times = if is_cold { cold_race(entered, &work) } else { race(entered, &work) };
        let hits = work.answers.iter().filter(|&&answer| answer != MISS).count();
        let hit_share = hits as f64 / work.answers.len() as f64;
        Cell {
            set,
            mix,
            hit_share,
            times: entered.iter().map(|entrant| entrant.table).zip(times).collect(),
        }
    };
    mixes.iter().map(cell).collect()
}
