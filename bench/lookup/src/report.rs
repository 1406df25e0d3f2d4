//! Prints the times and ratios as Markdown.

use std::collections::BTreeSet;

use harness::{Mix, Table, markdown};

use crate::Cell;

const PEERS: [Table; 7] = [
    Table::Hashify,
    Table::Phf,
    Table::Quickphf,
    Table::Frozen,
    Table::Hashbrown,
    Table::Gperf,
    Table::PlainMatch,
];
/// The peers that always hash. frozen-collections indexes dense integers directly, as fks does.
const HASHING: [Table; 4] = [Table::Hashify, Table::Phf, Table::Quickphf, Table::Hashbrown];

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logs: Vec<f64> = values.map(f64::ln).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

impl Cell<'_> {
    /// How many times as fast as `peer` our table is.
    fn ratio(&self, ours: Table, peer: Table) -> Option<f64> {
        Some(self.times.get(&peer)? / self.times.get(&ours)?)
    }

    fn name(&self) -> String {
        format!("{}, {}", self.set.name, mix_name(self.mix))
    }
}

pub fn mix_name(mix: Mix) -> &'static str {
    match mix {
        Mix::Hits => "hits",
        Mix::Half => "half",
        Mix::Misses => "misses",
        Mix::Chain => "chain",
    }
}

fn row(label: impl Into<String>, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    [label.into()].into_iter().chain(cells).collect()
}

fn number(value: Option<f64>, decimals: usize) -> String {
    value.map_or_else(String::new, |value| format!("{value:.decimals$}"))
}

pub fn print(cells: &[Cell<'_>]) {
    let tables: BTreeSet<Table> =
        cells.iter().flat_map(|cell| cell.times.keys().copied()).collect();
    println!("Nanoseconds a lookup:\n");
    let mut rows = vec![row("Keys, queries", tables.iter().map(|table| table.name().into()))];
    for cell in cells {
        rows.push(row(
            cell.name(),
            tables.iter().map(|table| number(cell.times.get(table).copied(), 1)),
        ));
    }
    markdown(&rows);

    println!("How many times as fast `Map::get` is, by geometric mean over the four mixes:\n");
    let means = |cells: &[&Cell<'_>]| {
        PEERS.map(|peer| {
            number(geometric_mean(cells.iter().filter_map(|c| c.ratio(Table::Map, peer))), 2)
        })
    };
    let all: Vec<_> = cells.iter().collect();
    let (texts, integers): (Vec<_>, Vec<_>) = all.iter().partition(|cell| cell.set.is_text());
    let mut rows = vec![row("Keys", PEERS.map(|peer| peer.name().into()))];
    for set in all.chunks(Mix::ALL.len()) {
        rows.push(row(
            format!("{} ({})", set[0].set.name, set[0].set.literals().len()),
            means(set),
        ));
    }
    rows.extend([row("all strings", means(&texts)), row("all integers", means(&integers))]);
    markdown(&rows);

    println!("How many times as fast each of ours is, over all cells:\n");
    let mut rows = vec![row("Table", ["Mean", "Worst", "Worst cell"].map(String::from))];
    let mut compare =
        |label: String, cells: &[&Cell<'_>], ratio: &dyn Fn(&Cell<'_>) -> Option<f64>| {
            let ratios: Vec<_> =
                cells.iter().filter_map(|cell| Some((ratio(cell)?, cell.name()))).collect();
            if let Some((worst, name)) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
                let mean = geometric_mean(ratios.iter().map(|(ratio, _)| *ratio));
                rows.push(row(label, [number(mean, 2), format!("{worst:.2}"), name.clone()]));
            }
        };
    for (ours, peer) in [
        (Table::Map, Table::Hashify),
        (Table::MapElsewhere, Table::Hashify),
        (Table::MapOpaque, Table::Hashify),
        (Table::Match, Table::HashifyMatch),
        (Table::Packed, Table::Hashbrown),
    ] {
        compare(format!("{} / {}, strings", ours.name(), peer.name()), &texts, &|c| {
            c.ratio(ours, peer)
        });
    }
    let best_hashing = |cell: &Cell<'_>| {
        HASHING.iter().filter_map(|&peer| cell.ratio(Table::Map, peer)).reduce(f64::min)
    };
    compare(
        "fks Map / the best hashing peer in each cell, integers".into(),
        &integers,
        &best_hashing,
    );
    markdown(&rows);

    println!("Cells where a peer beats `Map::get`:\n");
    for cell in cells {
        let ahead = PEERS.iter().filter_map(|&peer| {
            let ratio = cell.ratio(Table::Map, peer).filter(|&ratio| ratio < 1.0)?;
            Some(format!("{ratio:.2} of {}", peer.name()))
        });
        let ahead: Vec<_> = ahead.collect();
        if !ahead.is_empty() {
            println!("- {}: {}", cell.name(), ahead.join(", "));
        }
    }
    println!();
}
