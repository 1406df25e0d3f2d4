//! Measures what a table costs to compile, beside its peers, with Cargo's default profiles.
//!
//! `cost [PART...]` runs the parts named (`large`, `medium`, `constants`, `sizes`, `first`, `sites`,
//! `inner`, `pack`, `countries`, `growth`, `devices`, `scaling`), or all. `countries` needs DataHub's
//! country-codes.csv, at the path in `FKS_BENCH_COUNTRIES`.

mod call_sites;
mod datasets;
mod first_builds;
mod inner_maps;
mod measure;
mod project;
mod scaling;
mod sizes;

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::process::Command;

use harness::{report, value_of, words};
use measure::{Usage, best, run};
use project::{Project, Way, repository, scratch};

fn main() {
    let parts: Vec<String> = std::env::args().skip(1).collect();
    let wanted = |part: &str| parts.is_empty() || parts.iter().any(|name| name == part);
    let words = words().expect("this benchmark needs Debian's wamerican-huge");
    let sample = |count: usize| {
        words.iter().step_by(words.len() / count).take(count).cloned().collect::<Vec<_>>()
    };

    if wanted("large") {
        builds(&words, &[Way::FksPacked, Way::Hashify, Way::PhfScript]);
    }
    if wanted("medium") {
        builds(&sample(10_000), &[Way::FksMacro, Way::PhfMacro, Way::FksScript, Way::PhfScript]);
    }
    if wanted("constants") {
        builds(&sample(1000), &[Way::FksConstants, Way::FksMacro]);
    }
    if wanted("sizes") {
        sizes::run(sample(10_000));
    }
    if wanted("first") {
        first_builds::report(&sample(3));
    }
    if wanted("sites") {
        call_sites::run();
    }
    if wanted("inner") {
        inner_maps::run(&words);
    }
    if wanted("countries") {
        datasets::countries();
    }
    if wanted("growth") {
        datasets::growth(&words);
    }
    if wanted("devices") {
        datasets::devices();
    }
    if wanted("pack") {
        pack(&words);
    }
    // This is last because it makes this process large, and a child's peak memory starts from that.
    if wanted("scaling") {
        scaling::run();
    }
}

/// Sizes are what the keys add to the same program with three keys.
fn builds(keys: &[String], ways: &[Way]) {
    let head = ["Table", "Seconds", "Peak MB", "Bytes a key", "Relocations added"];
    let mut rows = vec![head.map(String::from).to_vec()];

    for &way in ways {
        eprintln!("{}...", way.name());
        let tiny = Project::new(way, &keys[..3]);
        tiny.build_once();
        let before = tiny.binary();
        let project = Project::new(way, keys);
        let (usage, after) = (project.build(), project.binary());
        rows.push(vec![
            format!("{}, {} words", way.name(), keys.len()),
            format!("{:.2}", usage.seconds),
            format!("{:.0}", usage.megabytes()),
            format!("{:.1}", (after.bytes as f64 - before.bytes as f64) / keys.len() as f64),
            (after.relocations as i64 - before.relocations as i64).to_string(),
        ]);
    }
    report("builds", &rows);
}

/// `fks pack` on words with a number after each.
fn pack(words: &[String]) {
    let target = scratch().join("command");
    let mut cargo = Command::new(env!("CARGO"));
    run(cargo
        .args(["build", "--quiet", "--release", "--package", "fks-cli", "--target-dir"])
        .arg(&target)
        .current_dir(repository()));
    let fks = || Command::new(target.join("release/fks"));
    let key = |at: usize| format!("{}{:02}", words[at % words.len()], at / words.len());

    let head = ["fks pack", "Seconds", "ns a key", "Peak MB", "Peak bytes a key"];
    let mut rows = vec![head.map(String::from).to_vec()];
    for count in [1_000_000, 10_000_000] {
        let (source, packed) = (scratch().join("keys.tsv"), scratch().join("keys.fks"));
        let mut file = BufWriter::new(File::create(&source).unwrap());
        (0..count).for_each(|at| writeln!(file, "{}\t{}", key(at), value_of(at)).unwrap());
        file.flush().unwrap();

        let options =
            ["--header", "false", "--key", "1", "--value", "2", "--value-type", "u32", "-o"];
        let usage @ Usage { seconds, peak_bytes, .. } = best(|| {
            let _ = fs::remove_file(&packed);
            run(fks().arg("pack").arg(&source).args(options).arg(&packed))
        });
        let bytes = fs::read(&packed).unwrap();
        let map = fks_core::PackedMap::<&str, u32>::from_bytes(&bytes).unwrap();
        assert!(map.len() == count && (0..count).all(|at| map.get(&key(at)) == Some(value_of(at))));
        assert_eq!(map.get(&key(count)), None);

        rows.push(vec![
            format!("{count} keys"),
            format!("{seconds:.2}"),
            format!("{:.0}", seconds * 1e9 / count as f64),
            format!("{:.0}", usage.megabytes()),
            format!("{:.0}", peak_bytes as f64 / count as f64),
        ]);
    }
    report("fks pack", &rows);
}
