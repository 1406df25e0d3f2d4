//! Times `from_name` beside strum's `EnumString`, with and without `use_phf`. Every answer is checked.

mod sets;

use harness::{Contestant, Mix, QUERIES, TableKind, Work, report};

const MIXES: [Mix; 4] = [Mix::Hits, Mix::Half, Mix::Misses, Mix::Stream];
const ROUNDS: usize = 7;

fn main() {
    let contestants: Vec<[Contestant; 3]> = include!(concat!(env!("OUT_DIR"), "/contestants.rs"));
    let head = [
        "Variants, names",
        "fks, ns",
        "strum, mean",
        "strum, worst",
        "with phf, mean",
        "with phf, worst",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    for (set, contestants) in sets::name_sets().iter().zip(&contestants) {
        let times = MIXES.map(|mix| best_times(contestants, &Work::new(set, mix, QUERIES)));
        let mut row = vec![set.name.clone(), format!("{:.1}", mean(times.map(|[own, ..]| own)))];
        for peer in 1..3 {
            let ratios = times.map(|times| times[peer] / times[0]);
            let worst = ratios.into_iter().fold(f64::INFINITY, f64::min);
            row.extend([mean(ratios), worst].map(|ratio| format!("{ratio:.2}")));
        }
        rows.push(row);
    }
    report("names", &rows);
}

/// Each contestant runs in every round, so that a slow spell of the machine falls on all alike.
fn best_times(contestants: &[Contestant; 3], work: &Work) -> [f64; 3] {
    let (mut best, mut out) = ([f64::INFINITY; 3], Vec::new());
    for _ in 0..ROUNDS {
        for (contestant, best) in contestants.iter().zip(&mut best) {
            *best = best.min(contestant.time(work, &mut out));
        }
    }
    best
}

fn mean(figures: [f64; MIXES.len()]) -> f64 {
    figures.iter().product::<f64>().powf(1.0 / figures.len() as f64)
}
