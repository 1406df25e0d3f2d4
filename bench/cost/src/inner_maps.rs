//! A map whose values are thousands of small maps, as a nested document gives.

use harness::source::arms;
use harness::{report, value_of};

use crate::project::{Library, Project};

const INNER_MAPS: usize = 2000;

/// Reads the keys again at run time, and checks each with a near miss.
const MAIN: &str = r#"
fn main() {
    for line in std::fs::read_to_string("keys.tsv").unwrap().lines() {
        let [outer, inner, value] = line.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        assert_eq!(TABLE[outer].get(inner), Some(&value.parse().unwrap()));
        assert_eq!(TABLE[outer].get(&format!("{inner}#")), None);
    }
}
"#;

/// An entry of the outer map.
struct Inner<'a> {
    name: &'a str,
    keys: &'a [String],
}

fn project(library: Library, maps: &[Inner<'_>]) -> Project {
    let (mut entries, mut rows) = (String::new(), String::new());
    for Inner { name, keys } in maps {
        let literals: Vec<_> = keys.iter().map(|key| format!("{key:?}")).collect();
        // Maps with the same values would share one array.
        let own = |value: u32| value ^ value_of(entries.len() % 100_003);
        for (at, key) in keys.iter().enumerate() {
            rows += &format!("{name}\t{key}\t{}\n", own(value_of(at)));
        }
        let inner = library.map(&arms(&literals, |key, value| format!("{key} => {}", own(value))));
        entries += &format!("{name:?} => {inner},\n");
    }
    let map_type = library.map_type("&str", &library.map_type("&str", "u32"));
    let source = format!("static TABLE: {map_type} = {};\n{MAIN}", library.map(&entries));
    let project = Project::with_macros(library, &source);
    project.write("keys.tsv", &rows);
    project
}

/// No two inner maps have a key in common, so neither library can share anything between them.
pub fn run(words: &[String]) {
    let head = [
        "2000 inner maps",
        "fks seconds",
        "phf seconds",
        "Times as fast",
        "fks bytes",
        "phf bytes",
        "Times as small",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    for most_keys in [2, 8] {
        let runs = words.chunks(words.len() / INNER_MAPS).take(INNER_MAPS).enumerate();
        let maps: Vec<_> = runs
            .map(|(at, run)| Inner { name: &run[0], keys: &run[1..][..at % most_keys + 1] })
            .collect();
        let [ours, phf] = [Library::Fks, Library::Phf].map(|library| {
            let tiny = project(library, &maps[..1]);
            tiny.build_once();
            let before = tiny.binary().bytes;
            let whole = project(library, &maps);
            [whole.build().seconds, (whole.binary().bytes - before) as f64 / INNER_MAPS as f64]
        });
        let mut row = vec![format!("of 1 to {most_keys} keys")];
        for (at, decimals) in [2, 0].into_iter().enumerate() {
            row.extend([ours[at], phf[at]].map(|figure| format!("{figure:.decimals$}")));
            row.push(format!("{:.2}", phf[at] / ours[at]));
        }
        rows.push(row);
    }
    report("inner maps", &rows);
}
