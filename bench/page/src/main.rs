//! Writes the tables of docs/benchmarks.md from docs/benchmarks.csv.
//!
//! A table follows a line `<!-- NAME -->`, or `<!-- NAME: COLUMN; COLUMN -->` for some of its columns.

use std::fs;
use std::path::{Path, PathBuf};

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs")
}

/// Each item once, in the order of their first appearance.
fn distinct<'a>(items: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = std::collections::HashSet::new();
    items.filter(|item| seen.insert(*item)).collect()
}

/// The table that a marker asks for.
fn table(marker: &str, figures: &[csv::StringRecord]) -> String {
    let (name, chosen) = marker.split_once(": ").unwrap_or((marker, ""));
    let cells: Vec<_> = figures.iter().filter(|cell| &cell[0] == name).collect();
    assert!(!cells.is_empty(), "benchmarks.csv has no table {name:?}");
    let columns = match chosen {
        "" => distinct(cells.iter().map(|cell| &cell[2])),
        chosen => chosen.split("; ").collect(),
    };
    let line = |label: &str| {
        let figure = |column| cells.iter().find(|cell| (&cell[1], &cell[2]) == (label, column));
        let figures = columns.iter().map(|&column| figure(column).map_or("", |cell| &cell[3]));
        [label].into_iter().chain(figures).map(String::from).collect()
    };
    let head = [""].iter().chain(&columns).map(ToString::to_string).collect();
    let lines = distinct(cells.iter().map(|cell| &cell[1])).into_iter().map(line);
    harness::markdown(&[head].into_iter().chain(lines).collect::<Vec<_>>())
}

/// The page, with each of its marked tables made afresh.
fn page() -> String {
    let reader = csv::Reader::from_path(docs().join("benchmarks.csv")).unwrap();
    let figures: Vec<_> = reader.into_records().map(Result::unwrap).collect();
    let text = fs::read_to_string(docs().join("benchmarks.md")).unwrap();
    let (mut page, mut lines) = (String::new(), text.lines().peekable());
    while let Some(line) = lines.next() {
        page.extend([line, "\n"]);
        if let Some(marker) = line.strip_prefix("<!-- ").and_then(|line| line.strip_suffix(" -->"))
        {
            while lines.next_if(|line| line.starts_with('|')).is_some() {}
            page += &table(marker, &figures);
        }
    }
    page
}

fn main() -> std::io::Result<()> {
    fs::write(docs().join("benchmarks.md"), page())
}

#[test]
fn the_page_shows_the_figures() {
    assert!(
        page() == fs::read_to_string(docs().join("benchmarks.md")).unwrap(),
        "run this program"
    );
}
