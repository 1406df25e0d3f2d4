//! The two tables that are about FKS alone: its space, and Σb² over many draws.

use std::io::{self, Write};

use fks_core::__private::Settings;
use fks_core::Family;
use schemes::family::{Affine, Family as _};
use schemes::fixed::Fks;
use schemes::{Dictionary, Draws, Entry};

use crate::report::{beside, table};
use crate::workload::{Keys, Sample, Workload};

/// The widths of secondary table to compare.
pub const WIDTHS: [u32; 3] = [1, 2, 10];

const KEYS: usize = 1 << 12;
const SEEDS: u64 = 1000;

pub fn build(entries: &[Entry], seed: u64, c: u32, family: Family) -> Fks {
    Fks::build(entries, &Settings { seed, c, family, ..Settings::DEFAULT }).expect("distinct keys")
}

pub fn family_name(family: Family) -> &'static str {
    if family == Family::Fast { "fks fast" } else { "fks universal" }
}

/// The mean of Σb² when n keys fall into n buckets.
fn expected_sum(keys: usize) -> f64 {
    2.0 * keys as f64 - 1.0
}

/// Prints cells a key, with the secondary tables overlaid and laid end to end.
pub fn space(out: &mut impl Write, workload: &Workload) -> io::Result<()> {
    let keys = workload.len as f64;
    let row = |c| {
        let build = |sample: &Sample| build(&sample.entries, sample.seed, c, Family::Fast);
        let tables: Vec<_> = workload.samples.iter().map(build).collect();
        let per_key = |cells: fn(&Fks) -> usize| {
            tables.iter().map(cells).sum::<usize>() as f64 / tables.len() as f64 / keys
        };
        let predicted = 1.0 + f64::from(c) * expected_sum(workload.len) / keys;
        [
            c.to_string(),
            beside(per_key(|table| table.space().cells), None),
            beside(per_key(Fks::cells_end_to_end), Some(predicted)),
        ]
    };
    let title = format!("FKS cells a key, buckets included: {workload}");
    table(out, &title, ["c", "Overlaid", "End to end"], &WIDTHS.map(row))
}

/// What came of one seed.
struct Outcome {
    sum_squares: u64,
    rejected: bool,
}

/// The first level alone, kept whatever its sum.
fn single_draw(entries: &[Entry], seed: u64) -> Outcome {
    let function = <Affine>::draw(entries.len(), &mut Draws::new(seed));
    let mut sizes = vec![0_u64; entries.len()];
    for entry in entries {
        sizes[function.hash(entry.key)] += 1;
    }
    let sum_squares = sizes.iter().map(|size| size * size).sum();
    Outcome { sum_squares, rejected: sum_squares > 4 * entries.len() as u64 }
}

/// The draw that fks-core keeps. It also rejects a draw whose secondary tables do not work out.
fn kept_draw(entries: &[Entry], seed: u64, family: Family) -> Outcome {
    let stats = build(entries, seed, 1, family).stats();
    assert_eq!(stats.buckets, stats.keys, "the prediction needs m = n");
    Outcome { sum_squares: stats.sum_squares, rejected: stats.attempts > 1 }
}

fn summary(keys: Keys, hash: &str, draw: impl Fn(u64) -> Outcome) -> [String; 5] {
    let outcomes: Vec<_> = (0..SEEDS).map(draw).collect();
    let sums = || outcomes.iter().map(|outcome| outcome.sum_squares as f64 / KEYS as f64);
    let rejected = outcomes.iter().filter(|outcome| outcome.rejected).count();
    [
        keys.to_string(),
        hash.into(),
        beside(sums().sum::<f64>() / SEEDS as f64, Some(expected_sum(KEYS) / KEYS as f64)),
        beside(sums().fold(0.0, f64::max), None),
        format!("{:.1}% (< 50%)", 100.0 * rejected as f64 / SEEDS as f64),
    ]
}

/// Prints Σb²/n, and how often the first draw is rejected.
pub fn sums(out: &mut impl Write, layouts: [Keys; 2]) -> io::Result<()> {
    let mut rows = Vec::new();
    for keys in layouts {
        let entries = Sample::new(keys, KEYS, 0).entries;
        rows.push(summary(keys, "affine, every draw", |seed| single_draw(&entries, seed)));
        for family in [Family::Fast, Family::Universal] {
            let hash = format!("{}, draw kept", family_name(family));
            rows.push(summary(keys, &hash, |seed| kept_draw(&entries, seed, family)));
        }
    }
    let title = format!("Σb² with m = n = {KEYS}, over {SEEDS} seeds");
    let headings = ["Keys", "Hash", "Mean Σb²/n", "Largest", "First draw rejected"];
    table(out, &title, headings, &rows)
}
