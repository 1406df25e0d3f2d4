//! Times contestants against one another, with warm caches and with cold ones.

use std::hint::black_box;

use harness::{Contestant, TableKind, Work};

/// Each contestant runs in every round, so that a slow spell of the machine falls on all alike.
const ROUNDS: usize = 7;
/// How many single lookups a contestant gets in a cold round.
const COLD_LOOKUPS: usize = 60;
/// Twice the second-level cache of any processor that this has run on.
const OTHER_WORK_BYTES: usize = 4 << 20;

/// The best nanoseconds a lookup of each contestant, in their order.
pub fn race(contestants: &[&Contestant], work: &Work) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; contestants.len()];
    let mut out = Vec::new();
    let mut order: Vec<_> = (0..contestants.len()).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..ROUNDS {
        // Whichever follows the slowest runs up to twice as slowly for some passes.
        rng.shuffle(&mut order);
        for &at in &order {
            // Twice, or its caches would be warm or cold by the luck of what ran before it.
            for _ in 0..2 {
                best[at] = best[at].min(contestants[at].time(work, &mut out));
            }
        }
    }
    best
}

/// The median nanoseconds of one lookup, when other work has just evicted its table and its code.
pub fn cold_race(contestants: &[&Contestant], work: &Work) -> Vec<f64> {
    let idle = Contestant::with_loop(0, TableKind::Map, |work, out| out[0] = work.answers[0]);
    let entered: Vec<_> = contestants.iter().copied().chain([&idle]).collect();
    let mut other_work = vec![0u8; OTHER_WORK_BYTES];
    let mut times = vec![Vec::new(); entered.len()];
    let mut out = Vec::new();
    for round in 0..ROUNDS {
        for (contestant, times) in entered.iter().zip(&mut times) {
            // In a run of its own, so that none gains by following another that shares its table.
            for turn in 0..=COLD_LOOKUPS {
                black_box(&mut other_work).iter_mut().step_by(64).for_each(|byte| *byte ^= 1);
                let single = work.single(round * COLD_LOOKUPS + turn);
                // This brings back the harness's own code, and leaves the contestant's out.
                idle.time(&single, &mut out);
                let time = contestant.time(&single, &mut out);
                times.extend((turn > 0).then_some(time));
            }
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    };
    let mut medians: Vec<_> = times.into_iter().map(median).collect();
    let clock = medians.pop().unwrap();
    medians.iter().map(|time| time - clock).collect()
}
