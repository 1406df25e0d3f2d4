//! Counts and times one scheme on one workload, checking every answer.

use std::hint::black_box;
use std::time::Instant;

use schemes::{Dictionary, Entry, Reads};

use crate::workload::{Query, Sample, Workload};

/// What one kind of query costs.
#[derive(Clone, Copy)]
pub struct Cost {
    pub mean_reads: f64,
    pub worst_reads: usize,
    pub nanoseconds: f64,
}

impl Cost {
    fn of<D: Dictionary>(table: &D, queries: &[Query]) -> Self {
        let name = std::any::type_name::<D>();
        let mut total = 0;
        let mut worst_reads = 0;
        for query in queries {
            let mut reads = Reads::default();
            assert_eq!(
                table.find(query.key, &mut reads),
                query.answer,
                "{name}, key {}",
                query.key
            );
            total += reads.cells;
            worst_reads = worst_reads.max(reads.cells);
        }

        let start = Instant::now();
        let right = |query: &&Query| table.get(query.key) == query.answer;
        let answered = black_box(black_box(queries).iter().filter(right).count());
        let nanoseconds = nanoseconds_each(start, queries.len());
        assert_eq!(answered, queries.len(), "{name} gave a wrong answer while timed");
        Self { mean_reads: total as f64 / queries.len() as f64, worst_reads, nanoseconds }
    }

    fn over(runs: &[Figures], cost: fn(&Figures) -> Self) -> Self {
        Self {
            mean_reads: mean(runs, |run| cost(run).mean_reads),
            worst_reads: runs.iter().fold(0, |worst, run| cost(run).worst_reads.max(worst)),
            nanoseconds: median(runs, |run| cost(run).nanoseconds),
        }
    }
}

/// One row of the report. Counts are means over the samples, and times are medians.
pub struct Figures {
    pub hit: Cost,
    pub miss: Cost,
    pub cells_per_key: f64,
    pub bytes_per_key: f64,
    pub build_nanoseconds_per_key: f64,
}

/// Measures the tables that `build` makes from each sample's entries and seed.
pub fn measure<D: Dictionary>(workload: &Workload, build: impl Fn(&[Entry], u64) -> D) -> Figures {
    let keys = workload.len;
    let run = |sample: &Sample| {
        let start = Instant::now();
        let table = black_box(build(&sample.entries, sample.seed));
        let build_nanoseconds_per_key = nanoseconds_each(start, keys);
        let space = table.space();
        Figures {
            hit: Cost::of(&table, &sample.hits),
            miss: Cost::of(&table, &sample.misses),
            cells_per_key: space.cells as f64 / keys as f64,
            bytes_per_key: space.bytes as f64 / keys as f64,
            build_nanoseconds_per_key,
        }
    };
    let runs: Vec<_> = workload.samples.iter().map(run).collect();
    Figures {
        hit: Cost::over(&runs, |run| run.hit),
        miss: Cost::over(&runs, |run| run.miss),
        cells_per_key: mean(&runs, |run| run.cells_per_key),
        bytes_per_key: mean(&runs, |run| run.bytes_per_key),
        build_nanoseconds_per_key: median(&runs, |run| run.build_nanoseconds_per_key),
    }
}

fn nanoseconds_each(start: Instant, count: usize) -> f64 {
    start.elapsed().as_secs_f64() * 1e9 / count as f64
}

fn mean(runs: &[Figures], figure: impl Fn(&Figures) -> f64) -> f64 {
    runs.iter().map(figure).sum::<f64>() / runs.len() as f64
}

fn median(runs: &[Figures], figure: impl Fn(&Figures) -> f64) -> f64 {
    let mut figures: Vec<_> = runs.iter().map(figure).collect();
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}
