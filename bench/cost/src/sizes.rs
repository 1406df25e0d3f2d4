//! The bytes and relocations that a table of strings adds to a program.

use harness::{Keys, key_sets, report};

use crate::project::{Binary, Project, Use, Way};

const SETS: [&str; 3] = ["HTML entities", "public suffixes", "time zones"];

pub fn run(words: Vec<String>) {
    let sets = key_sets().into_iter().filter_map(|set| match set.keys {
        Keys::Text(keys) if SETS.contains(&set.name.as_str()) => Some((set.name, keys)),
        _ => None,
    });
    let columns = [
        ("fks", Way::FksMacro, Use::Lookups),
        ("phf", Way::PhfMacro, Use::Lookups),
        ("hashify", Way::Hashify, Use::Lookups),
        ("fks, iterated", Way::FksMacro, Use::Iteration),
    ];
    let bare = binary(&Project::without_table());
    let head: Vec<_> =
        ["Keys"].into_iter().chain(columns.map(|it| it.0)).map(String::from).collect();
    let (mut bytes, mut relocations) = (vec![head.clone()], vec![head]);
    for (name, keys) in sets.chain([("words".to_owned(), words)]) {
        let programs = columns.map(|(_, way, usage)| binary(&Project::using(way, usage, &keys)));
        let row = |added: &dyn Fn(&Binary) -> u64| {
            let figures = programs.iter().map(|program| added(program).to_string());
            [format!("{} {name}", keys.len())].into_iter().chain(figures).collect()
        };
        bytes.push(row(&|program| program.bytes - bare.bytes));
        relocations.push(row(&|program| program.relocations.saturating_sub(bare.relocations)));
    }
    report("sizes", &bytes);
    report("relocations", &relocations);
}

fn binary(project: &Project) -> Binary {
    project.build_once();
    project.binary()
}
