//! A debug build from nothing, with the dependencies, as a new user first meets it.

use harness::markdown;

use crate::project::{Project, Way};

/// Each way is measured against the last of its group.
const GROUPS: [&[Way]; 2] =
    [&[Way::FksMacro, Way::PhfMacro], &[Way::FksScript, Way::FksLean, Way::PhfCsv]];

const ROUNDS: usize = 3;

pub fn report(keys: &[String]) {
    let mut rows = vec![["A first build", "Seconds", "Ratio"].map(String::from).to_vec()];
    for ways in GROUPS {
        let projects: Vec<_> = ways.iter().map(|&way| Project::new(way, keys)).collect();
        let mut seconds = vec![f64::INFINITY; ways.len()];
        for _ in 0..ROUNDS {
            for (project, best) in projects.iter().zip(&mut seconds) {
                *best = best.min(project.first_build().seconds);
            }
        }
        for (way, own) in ways.iter().zip(&seconds) {
            let ratio = own / seconds[ways.len() - 1];
            rows.push(vec![way.name().into(), format!("{own:.1}"), format!("{ratio:.2}")]);
        }
    }
    markdown(&rows);
}
