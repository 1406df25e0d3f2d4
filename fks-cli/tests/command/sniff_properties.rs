//! `fks sniff` on random tables in random dialects. The oracle is the table that was written.

use fastrand::Rng;
use serde_json::Value;

use crate::Sandbox;

const WORDS: [&str; 12] = [
    "amber", "birch", "cedar", "delta", "ember", "fjord", "grüne", "heron", "ivy", "jade", "kelp",
    "lotus",
];

/// A table with a header, whose first column is unique and whose second has numbers.
struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

fn word(rng: &mut Rng) -> &'static str {
    WORDS[rng.usize(..WORDS.len())]
}

/// A cell of one of several kinds. Each is written as `fks dump` prints it.
fn cell(rng: &mut Rng, kind: usize) -> String {
    match kind {
        0 => rng.i32(-500..70_000).to_string(),
        1 => format!("{}.{}", rng.u8(..), rng.u8(1..10)),
        2 => [format!("{}", rng.u8(..)), format!("{}.50", rng.u8(..))][rng.usize(..2)].clone(),
        3 => format!("{:04}", rng.u16(..2000)),
        4 => word(rng).to_owned(),
        5 => ["", word(rng)][rng.usize(..2)].to_owned(),
        _ => {
            format!("{}{}{}", word(rng), [" ", ", ", "; ", " \"", " # "][rng.usize(..5)], word(rng))
        }
    }
}

impl Table {
    fn random(rng: &mut Rng) -> Self {
        let kinds: Vec<_> =
            [0].into_iter().chain((0..rng.usize(..4)).map(|_| rng.usize(..7))).collect();
        let header = ["term", "size", "left", "right", "extra"][..=kinds.len()].iter();
        let row = |number| {
            let key = format!("{}{number}", word(rng));
            [key].into_iter().chain(kinds.iter().map(|&kind| cell(rng, kind))).collect()
        };
        Self {
            header: header.map(|name| name.to_string()).collect(),
            rows: (0..8 + kinds[kinds.len() - 1] * 3).map(row).collect(),
        }
    }

    /// The name of a file in a random dialect, and its lines.
    fn write(&self, rng: &mut Rng, has_header: bool) -> (&'static str, Vec<String>) {
        let dialects = [
            ("t.csv", ','),
            ("t.csv", ';'),
            ("t.tsv", '\t'),
            ("t.txt", '\t'),
            ("t.dat", '|'),
            ("t", ','),
        ];
        let ((name, delimiter), quotes_all) =
            (dialects[rng.usize(..dialects.len())], rng.u8(..4) == 0);
        let line = |row: &Vec<String>| {
            let written =
                row.iter().map(|cell| match quotes_all || cell.contains([delimiter, '"']) {
                    true => format!("\"{}\"", cell.replace('"', "\"\"")),
                    false => cell.clone(),
                });
            written.collect::<Vec<_>>().join(&delimiter.to_string())
        };
        (name, has_header.then_some(&self.header).into_iter().chain(&self.rows).map(line).collect())
    }

    /// The filled cells of each row, sorted.
    fn cells(&self) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| sorted(row.clone())).collect()
    }
}

fn sorted(mut cells: Vec<String>) -> Vec<String> {
    cells.retain(|cell| !cell.is_empty());
    cells.sort();
    cells
}

fn leaves(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::String(text) => vec![text.clone()],
        Value::Array(items) => items.iter().flat_map(leaves).collect(),
        Value::Object(fields) => fields.values().flat_map(leaves).collect(),
        number => vec![number.to_string()],
    }
}

/// What `fks sniff` says on standard error, and the cells of each entry unless it refuses.
fn sniff(name: &str, text: &str) -> (String, Option<Vec<Vec<String>>>) {
    let sandbox = Sandbox::with(name, text);
    let outcome = sandbox.run(&format!("sniff {name}"));
    assert!(matches!(outcome.code, Some(0 | 1)), "{text}\n{outcome:?}");
    let entries = (outcome.code == Some(0)).then(|| {
        let dump = sandbox.and("fks.toml", &outcome.out).ok("dump fks.toml");
        dump.lines().map(|line| sorted(leaves(&serde_json::from_str(line).unwrap()))).collect()
    });
    (outcome.err, entries)
}

#[test]
fn a_clean_file_raises_nothing_and_every_cell_is_in_its_entry() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..120 {
        let table = Table::random(&mut rng);
        let (name, lines) = table.write(&mut rng, true);
        let text = lines.join(["\n", "\r\n"][rng.usize(..2)]);
        assert_eq!(sniff(name, &text), (String::new(), Some(table.cells())), "{name}\n{text}");
    }
}

#[test]
fn a_stray_line_is_always_mentioned_and_no_row_is_lost() {
    let mut rng = Rng::with_seed(2);
    let (mut proposals, strays) =
        (0, ["# see below", "// checked", "Section:", "[more]", "End of the list", "%%", "----"]);
    for _ in 0..200 {
        let (table, has_header) = (Table::random(&mut rng), rng.bool());
        let (name, mut lines) = table.write(&mut rng, has_header);
        let at = [0, lines.len(), rng.usize(2..lines.len())][rng.usize(..3)];
        let is_copy = has_header && at > 0 && rng.u8(..4) == 0;
        lines.insert(
            at,
            if is_copy { lines[0].clone() } else { strays[rng.usize(..strays.len())].to_owned() },
        );
        let text = lines.join("\n");
        let (said, entries) = sniff(name, &text);
        assert!(said.contains(&format!("{name}:{}:", at + 1)), "{name}\n{text}\n{said}");
        let Some(entries) = entries else { continue };
        for (row, line) in table.cells().iter().zip(&table.rows) {
            let is_said =
                said.contains("`--inline-comment`") && line.iter().any(|it| it.contains(" # "));
            assert!(entries.contains(row) || is_said, "{row:?} of {name}\n{text}\n{said}");
        }
        proposals += 1;
    }
    assert!(proposals > 180, "{proposals}");
}
