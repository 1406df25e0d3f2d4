//! Prints the times and ratios as Markdown.

use std::collections::BTreeSet;

use harness::{Mix, TableKind, markdown};

use crate::cell::{Cell, Kind, geometric_mean};

const PEERS: [TableKind; 7] = [
    TableKind::Hashify,
    TableKind::Phf,
    TableKind::Quickphf,
    TableKind::Frozen,
    TableKind::Hashbrown,
    TableKind::Gperf,
    TableKind::PlainMatch,
];

/// A line of the summary: one of our tables against one peer, over the cells that it covers.
struct Comparison {
    label: &'static str,
    ours: TableKind,
    peer: TableKind,
    kind: Kind,
    covers: fn(&Cell<'_>) -> bool,
}

impl Comparison {
    const fn new(label: &'static str, ours: TableKind, covers: fn(&Cell<'_>) -> bool) -> Self {
        Self { label, ours, peer: TableKind::Hashify, kind: Kind::Strings, covers }
    }

    const fn integers(label: &'static str, ours: TableKind, kind: Kind) -> Self {
        Self { kind, ..Self::new(label, ours, |_| true) }
    }
}

const SUMMARY: &[Comparison] = &[
    Comparison::new("strings", TableKind::Map, |_| true),
    Comparison::new("real streams", TableKind::Map, |cell| cell.is_real_stream()),
    Comparison::new("streams and hits", TableKind::Map, |cell| {
        matches!(cell.mix, Mix::Stream | Mix::Hits)
    }),
    Comparison::new("even draws, tuning sets", TableKind::Map, |cell| {
        cell.mix != Mix::Stream && !cell.set.is_held_out
    }),
    Comparison::new("even draws, held-out sets", TableKind::Map, |cell| {
        cell.mix != Mix::Stream && cell.set.is_held_out
    }),
    Comparison::new("strings", TableKind::MapElsewhere, |_| true),
    Comparison::new("strings", TableKind::MapOpaque, |_| true),
    Comparison::new("strings", TableKind::MapWrapped, |_| true),
    Comparison::new("strings", TableKind::Packed, |_| true),
    Comparison::new("string hits", TableKind::Packed, |cell| cell.mix == Mix::Hits),
    Comparison {
        peer: TableKind::HashifyMatch,
        ..Comparison::new("strings", TableKind::Match, |_| true)
    },
    Comparison { peer: TableKind::Phf, ..Comparison::new("strings", TableKind::Map, |_| true) },
    Comparison::integers("sparse integers", TableKind::Map, Kind::SparseIntegers),
    Comparison::integers("dense integers", TableKind::Map, Kind::DenseIntegers),
    Comparison::integers("sparse integers", TableKind::MapOpaque, Kind::SparseIntegers),
    Comparison::integers("dense integers", TableKind::MapOpaque, Kind::DenseIntegers),
    Comparison {
        peer: TableKind::Phf,
        ..Comparison::integers("sparse integers", TableKind::Map, Kind::SparseIntegers)
    },
];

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
            |&peer| geometric_mean(cells.iter().filter_map(|c| c.ratio(TableKind::Map, peer)));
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
    let mut rows =
        vec![row("Table / peer, cells", ["Mean", "Worst", "Worst cell"].map(String::from))];
    for &Comparison { label, ours, peer, kind, covers } in SUMMARY {
        let covered = cells.iter().filter(|cell| cell.kind() == kind && covers(cell));
        let ratios: Vec<_> =
            covered.filter_map(|cell| Some((cell.ratio(ours, peer)?, cell.name()))).collect();
        if let Some((worst, name)) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            let mean = geometric_mean(ratios.iter().map(|(ratio, _)| *ratio));
            let label = format!("{} / {}, {label}", ours.name(), peer.name());
            rows.push(row(label, [number(mean, 2), format!("{worst:.2}"), name.clone()]));
        }
    }
    markdown(&rows);
}

fn print_losses(cells: &[Cell<'_>]) {
    println!("Cells where a peer beats `Map::get`:\n");
    for cell in cells {
        let ahead = PEERS.iter().filter_map(|&peer| {
            let ratio = cell.ratio(TableKind::Map, peer).filter(|&ratio| ratio < 1.0)?;
            Some(format!("{ratio:.2} of {}", peer.name()))
        });
        let ahead: Vec<_> = ahead.collect();
        if !ahead.is_empty() {
            println!("- {}: {}", cell.name(), ahead.join(", "));
        }
    }
    println!();
}
