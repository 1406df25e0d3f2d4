//! Tests `fks_match!` against the compiler.
//!
//! Each random program is written twice, around `match` and around `fks_match!`. It notes every
//! evaluation, result and drop in a [`trace`], and the two traces must be equal for every input.
//! The programs of [`verdicts`] are only compiled.
//! For a wider search, set `FKS_PROGRAMS` (for each edition) and `FKS_SEED`.

mod arms;
mod domain;
mod fragments;
mod large;
mod program;
mod subject;
pub mod trace;
pub mod verdicts;

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

/// Writes `programs.rs`, with a test for each program. For a build script to call.
pub fn write_programs(edition: u64) {
    let mut rng = Rng::with_seed(edition + 10_000 * setting("FKS_SEED", 0));
    let programs = (0..setting("FKS_PROGRAMS", 120)).map(|number| program::test(number, &mut rng));
    let file = Path::new(&env::var("OUT_DIR").unwrap()).join("programs.rs");
    fs::write(file, programs.chain((edition == 2024).then(large::tests)).collect::<String>())
        .unwrap();
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo:rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

/// One of `choices`.
fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}
