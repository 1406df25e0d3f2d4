//! Prints the times and ratios as Markdown.

use std::collections::BTreeSet;

use harness::{Mix, TableKind, report};

use crate::cell::{Cell, HASHIFY, Kind, geometric_mean};

const PEERS: [TableKind; 7] = [
    TableKind::Hashify,
    TableKind::Phf,
    TableKind::Quickphf,
    TableKind::Frozen,
    TableKind::Hashbrown,
    TableKind::Gperf,
    TableKind::PlainMatch,
];

/// A line of the summary: one of our tables against the fastest of some peers, over some cells.
struct Comparison {
    label: &'static str,
    ours: TableKind,
    peers: &'static [TableKind],
    covers: fn(&Cell<'_>) -> bool,
}

macro_rules! comparisons {
    ($($label:literal: $ours:ident / $peers:expr, $covers:expr;)+) => {
        &[$(Comparison { label: $label, ours: TableKind::$ours, peers: $peers, covers: $covers }),+]
    };
}

const HASHIFY_GET: &[TableKind] = &[TableKind::Hashify];
const PHF: &[TableKind] = &[TableKind::Phf];

fn strings(cell: &Cell<'_>) -> bool {
    cell.kind() == Kind::Strings
}

const SUMMARY: &[Comparison] = comparisons! {
    "`PackedMap` over phf, strings": Packed / PHF, strings;
    "`Map` over hashify, strings": Map / HASHIFY_GET, strings;
    "`Map` over hashify, real streams": Map / HASHIFY_GET, |cell| cell.is_real_stream();
    "Unseen `Map` over hashify, strings": MapOpaque / HASHIFY_GET, strings;
    "Unseen `Map` over hashify, real streams": MapOpaque / HASHIFY_GET, |cell| cell.is_real_stream();
    "`get_or` over hashify, mixed streams": MapOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "Unseen `get_or` over hashify, mixed streams": MapOpaqueOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "`fks_match!` over hashify, strings": Match / &[TableKind::HashifyMatch], strings;
    "Constant `fks_match!` over hashify, mixed streams": MatchOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "`from_name` over hashify, mixed streams": NamesOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "`PackedMap` over hashify, strings": Packed / HASHIFY_GET, strings;
    "`PackedMap` over hashify, real streams": Packed / HASHIFY_GET, |cell| cell.is_real_stream();
    "Packed `get_or` over hashify, mixed streams": PackedOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "`OrderedMap` over `Map`": Ordered / &[TableKind::Map], |_| true;
    "Unseen `OrderedMap` over unseen `Map`": OrderedOpaque / &[TableKind::MapOpaque], |_| true;
    "`Index` over `Map`": Index / &[TableKind::Map], |_| true;
};

fn row(label: impl Into<String>, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    [label.into()].into_iter().chain(cells).collect()
}

fn number(value: Option<f64>, decimals: usize) -> String {
    value.map_or_else(String::new, |value| format!("{value:.decimals$}"))
}

fn tables(cells: &[Cell<'_>]) -> BTreeSet<TableKind> {
    cells.iter().flat_map(|cell| cell.times.keys().copied()).collect()
}

pub fn print_warm(cells: &[Cell<'_>]) {
    print_times("lookup nanoseconds", cells, 2);
    print_peers(cells);
    print_summary("summary", cells);
    print_losses(cells);
}

pub fn print_cold(cells: &[Cell<'_>]) {
    print_times("cold lookup nanoseconds", cells, 0);
    print_summary("cold summary", cells);
}

fn print_times(name: &str, cells: &[Cell<'_>], decimals: usize) {
    let tables = tables(cells);
    let mut rows = vec![row("Keys, queries", tables.iter().map(|table| table.name().into()))];
    for cell in cells {
        let times = tables.iter().map(|table| number(cell.times.get(table).copied(), decimals));
        rows.push(row(cell.name(), times));
    }
    report(name, &rows);
}

/// How many times as fast `Map::get` is as each peer, by geometric mean.
fn print_peers(cells: &[Cell<'_>]) {
    let peers: Vec<_> = tables(cells).into_iter().filter(|table| PEERS.contains(table)).collect();
    let means = |label: &str, covers: &dyn Fn(&Cell<'_>) -> bool| {
        let covered = || cells.iter().filter(|cell| covers(cell));
        let mean = |&peer| {
            geometric_mean(covered().filter_map(|cell| cell.ratio(TableKind::Map, &[peer])))
        };
        row(label, peers.iter().map(|peer| number(mean(peer), 2)))
    };
    let head = row("Keys", peers.iter().map(|peer| peer.name().into()));
    let sets = cells
        .iter()
        .step_by(Mix::ALL.len())
        .map(|first| means(&first.set.name, &|cell| cell.set.name == first.set.name));
    report("peers by key set", &[head.clone()].into_iter().chain(sets).collect::<Vec<_>>());
    let kinds = [
        head,
        means("Strings", &strings),
        means("Strings, real streams", &|cell| cell.is_real_stream()),
        means("Strings, held-out sets", &|cell| strings(cell) && cell.set.is_held_out),
        means("Strings, held-out real streams", &|cell| {
            cell.is_real_stream() && cell.set.is_held_out
        }),
        means("Sparse integers", &|cell| cell.kind() == Kind::SparseIntegers),
        means("Dense integers", &|cell| cell.kind() == Kind::DenseIntegers),
    ];
    report("peers", &kinds);
}

fn print_summary(name: &str, cells: &[Cell<'_>]) {
    let mut rows = vec![row("Times as fast", ["Mean", "Worst", "Worst cell"].map(String::from))];
    for &Comparison { label, ours, peers, covers } in SUMMARY {
        let covered = cells.iter().filter(|cell| covers(cell));
        let ratios: Vec<_> =
            covered.filter_map(|cell| Some((cell.ratio(ours, peers)?, cell.name()))).collect();
        if let Some((worst, cell)) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            let mean = geometric_mean(ratios.iter().map(|(ratio, _)| *ratio));

            rows.push(row(label, [number(mean, 2), format!("{worst:.2}"), cell.clone()]));
        }
    }
    report(name, &rows);
}

fn print_losses(cells: &[Cell<'_>]) {
    println!("Cells where a peer beats `Map::get`:\n");
    for cell in cells {
        let ahead = PEERS.iter().filter_map(|&peer| {
            let ratio = cell.ratio(TableKind::Map, &[peer]).filter(|&ratio| ratio < 1.0)?;
            Some(format!("{ratio:.2} of {}", peer.name()))
        });
        let ahead: Vec<_> = ahead.collect();
        if !ahead.is_empty() {
            println!("- {}: {}", cell.name(), ahead.join(", "));
        }
    }
    println!();
}
