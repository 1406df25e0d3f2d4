//! Prints the times and ratios as Markdown.

use std::collections::BTreeSet;

use harness::{Mix, TableKind, markdown};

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
    "`Map` over phf, strings": Map / PHF, strings;
    "`Map` over phf, real streams": Map / PHF, |cell| cell.is_real_stream();
    "`Map` over phf, sparse integers": Map / PHF, |cell| cell.kind() == Kind::SparseIntegers;
    "`PackedMap` over phf, strings": Packed / PHF, strings;
    "`Map` over hashify, strings": Map / HASHIFY_GET, strings;
    "`Map` over hashify, held-out strings": Map / HASHIFY_GET, |cell| strings(cell) && cell.set.is_held_out;
    "`Map` over hashify, real streams": Map / HASHIFY_GET, |cell| cell.is_real_stream();
    "`Map` over hashify, sparse integers": Map / HASHIFY_GET, |cell| cell.kind() == Kind::SparseIntegers;
    "`Map` over hashify, dense integers": Map / HASHIFY_GET, |cell| cell.kind() == Kind::DenseIntegers;
    "Unseen `Map` over hashify, strings": MapOpaque / HASHIFY_GET, strings;
    "Unseen `Map` over hashify, real streams": MapOpaque / HASHIFY_GET, |cell| cell.is_real_stream();
    "`get_or` over hashify, mixed streams": MapOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "Unseen `get_or` over hashify, mixed streams": MapOpaqueOr / &HASHIFY, |cell| cell.is_mixed_stream();
    "`fks_match!` over hashify, strings": Match / &[TableKind::HashifyMatch], strings;
    "Constant `fks_match!` over hashify, mixed streams": MatchOr / &HASHIFY, |cell| cell.is_mixed_stream();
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
    println!("Nanoseconds a lookup:\n");
    print_times(cells, 1);
    print_peers(cells);
    print_summary(cells);
    print_losses(cells);
}

pub fn print_cold(cells: &[Cell<'_>]) {
    println!("Nanoseconds for one lookup after other work has evicted the table:\n");
    print_times(cells, 0);
    print_summary(cells);
}

fn print_times(cells: &[Cell<'_>], decimals: usize) {
    let tables = tables(cells);
    let mut rows = vec![row("Keys, queries", tables.iter().map(|table| table.name().into()))];
    for cell in cells {
        let times = tables.iter().map(|table| number(cell.times.get(table).copied(), decimals));
        rows.push(row(cell.name(), times));
    }
    markdown(&rows);
}

fn print_peers(cells: &[Cell<'_>]) {
    println!("How many times as fast `Map::get` is, by geometric mean over the mixes:\n");
    let peers: Vec<_> = tables(cells).into_iter().filter(|table| PEERS.contains(table)).collect();
    let means = |label: String, cells: &[&Cell<'_>]| {
        let mean =
            |&peer| geometric_mean(cells.iter().filter_map(|c| c.ratio(TableKind::Map, &[peer])));
        row(label, peers.iter().map(|peer| number(mean(peer), 2)))
    };
    let all: Vec<_> = cells.iter().collect();
    let mut rows = vec![row("Keys", peers.iter().map(|peer| peer.name().into()))];
    for cells in all.chunks(Mix::ALL.len()) {
        let set = cells[0].set;
        let mark = if set.is_held_out { " *" } else { "" };
        rows.push(means(format!("{} ({}){mark}", set.name, set.literals().len()), cells));
    }
    for (label, kind) in [
        ("all strings", Kind::Strings),
        ("all sparse integers", Kind::SparseIntegers),
        ("all dense integers", Kind::DenseIntegers),
    ] {
        let cells: Vec<_> = cells.iter().filter(|cell| cell.kind() == kind).collect();
        rows.push(means(label.into(), &cells));
    }
    markdown(&rows);
}

fn print_summary(cells: &[Cell<'_>]) {
    println!("How many times as fast each of ours is:\n");
    let mut rows = vec![row("Times as fast", ["Mean", "Worst", "Worst cell"].map(String::from))];
    for &Comparison { label, ours, peers, covers } in SUMMARY {
        let covered = cells.iter().filter(|cell| covers(cell));
        let ratios: Vec<_> =
            covered.filter_map(|cell| Some((cell.ratio(ours, peers)?, cell.name()))).collect();
        if let Some((worst, name)) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            let mean = geometric_mean(ratios.iter().map(|(ratio, _)| *ratio));

            rows.push(row(label, [number(mean, 2), format!("{worst:.2}"), name.clone()]));
        }
    }
    markdown(&rows);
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
