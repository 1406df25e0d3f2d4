//! A debug build from nothing, with the dependencies, as a new user first meets it.

use crate::project::{Project, Way};

/// Each way is measured against the last of its group.
const GROUPS: [&[Way]; 2] =
    [&[Way::FksMacro, Way::PhfMacro], &[Way::FksScript, Way::FksLean, Way::PhfCsv]];

const ROUNDS: usize = 3;

/// Cargo compiles a path dependency incrementally, as fks is here. The peers come from a registry,
/// which it never does, so the second pair of columns turns that off for all.
pub fn report(keys: &[String]) {
    let head = [
        "A first build",
        "Seconds",
        "Times as fast",
        "Seconds, not incremental",
        "Times as fast, not incremental",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    for ways in GROUPS {
        let projects: Vec<_> = ways.iter().map(|&way| Project::new(way, keys)).collect();
        let columns = [true, false].map(|is_incremental| best_seconds(&projects, is_incremental));
        for (at, way) in ways.iter().enumerate() {
            let mut row = vec![way.name().into()];
            for seconds in &columns {
                let ratio = seconds[ways.len() - 1] / seconds[at];
                row.extend([format!("{:.1}", seconds[at]), format!("{ratio:.2}")]);
            }
            rows.push(row);
        }
    }
    harness::report("first builds", &rows);
}

fn best_seconds(projects: &[Project], is_incremental: bool) -> Vec<f64> {
    let mut seconds = vec![f64::INFINITY; projects.len()];
    for _ in 0..ROUNDS {
        for (project, best) in projects.iter().zip(&mut seconds) {
            *best = best.min(project.first_build(is_incremental).seconds);
        }
    }
    seconds
}
