//! A debug build from nothing, with the dependencies, as a new user first meets it.

use crate::measure::Usage;
use crate::project::{Project, Way};

/// Each way is measured against the last of its group.
const GROUPS: [&[Way]; 3] = [
    &[Way::FksMacro, Way::PhfMacro],
    &[Way::FksScript, Way::FksLean, Way::PhfCsv],
    &[Way::FksCheckedIn, Way::PhfCheckedIn],
];

const ROUNDS: usize = 3;

/// Incremental compilation is off. Cargo would use it for fks here, as a path dependency, but never
/// does for a crate from git or a registry.
pub fn report(keys: &[String]) {
    let head =
        ["A first build", "Seconds", "Over phf's", "Processor seconds", "Processor, over phf's"];
    let mut rows = vec![head.map(String::from).to_vec()];
    for ways in GROUPS {
        let projects: Vec<_> = ways.iter().map(|&way| Project::new(way, keys)).collect();
        let best = best_builds(&projects);
        let phf = best[ways.len() - 1];
        for (way, Usage { seconds, processor_seconds, .. }) in ways.iter().zip(best) {
            rows.push(vec![
                way.name().into(),
                format!("{seconds:.1}"),
                format!("{:.2}", seconds / phf.seconds),
                format!("{processor_seconds:.1}"),
                format!("{:.2}", processor_seconds / phf.processor_seconds),
            ]);
        }
    }
    harness::report("first builds", &rows);
}

/// The projects take turns, so that a slow spell of the machine falls on all alike.
fn best_builds(projects: &[Project]) -> Vec<Usage> {
    let mut best: Vec<_> = projects.iter().map(Project::first_build).collect();
    for _ in 1..ROUNDS {
        for (project, best) in projects.iter().zip(&mut best) {
            let usage = project.first_build();
            best.seconds = best.seconds.min(usage.seconds);
            best.processor_seconds = best.processor_seconds.min(usage.processor_seconds);
        }
    }
    best
}
