//! Whether the time of a debug build grows in proportion to the number of entries, for each way to
//! make a table and each kind of key and value.
//!
//! `FKS_BENCH_ROWS` keeps the rows whose names contain one of its parts, which `;` separates.
//! `FKS_BENCH_ENTRIES` replaces the larger size, and `FKS_BENCH_SECONDS` the time limit of a build.

use std::env;

use harness::report;

use crate::project::{Project, Way};

const ENTRIES: usize = 30_000;
const SECONDS: u32 = 600;
/// The most keys in a table that is built in const evaluation.
const MAX_CONSTANT_KEYS: usize = fks_core::__private::constant::MAX_KEYS;

#[derive(Clone, Copy, PartialEq)]
enum Emitter {
    Macro,
    Match,
    Builder,
    Plain,
    Packed,
}

/// A kind of key or value. In its templates, `#` stands for the number of an entry.
#[derive(Clone, Copy)]
struct Kind {
    name: &'static str,
    /// Its type, in Rust or else in an option of a data file.
    ty: &'static str,
    /// How an entry writes it: as source, or else as cells.
    template: &'static str,
    /// The same value at run time, from `n: usize` and `word`, which is `Word#`.
    computed: &'static str,
}

const fn kind(
    name: &'static str,
    ty: &'static str,
    template: &'static str,
    computed: &'static str,
) -> Kind {
    Kind { name, ty, template, computed }
}

const TEXT: Kind = kind("text", "&str", "\"Word#\"", "word");
const NUMBER: Kind = kind("number", "usize", "#", "n");
const TUPLE: Kind = kind("tuple", "(&str, usize)", "(\"Word#\", #)", "(word, n)");
const OPTION: Kind = kind("Option", "Option<usize>", "Some(#)", "Some(n)");
const STRUCT: Kind = kind("struct", "Pair", "Pair { a: #, b: true }", "Pair { a: n, b: true }");
const VARIANT: Kind = kind("variant", "Shape", "Shape::Line(#)", "Shape::Line(n)");
const CALL: Kind = kind("call", "Pair", "pair(#)", "pair(n)");
const UNICASE: Kind =
    kind("UniCase", "UniCase<&str>", "UniCase::unicode(\"Word#\")", "UniCase::new(word)");
const ASCII: Kind = kind("Ascii", "Ascii<&str>", "Ascii::new(\"Word#\")", "Ascii::new(word)");
const UNCASED: Kind =
    kind("UncasedStr", "&UncasedStr", "UncasedStr::new(\"Word#\")", "UncasedStr::new(word)");

const TEXT_CELL: Kind = Kind { template: "Word#", ..TEXT };
const TUPLE_CELLS: Kind = Kind { template: "Word#,#", ..TUPLE };
const STRUCT_CELLS: Kind =
    kind("struct", "struct Row { c: usize, d: bool }", "#,true", "Row { c: n, d: true }");
/// These two have a variant for each entry.
const ENUM_CELL: Kind = kind("enum", "enum Id", "Word#", "Id::from_name(word)?");
const NAMES_CELL: Kind = Kind { name: "names", ty: "names Id", ..ENUM_CELL };

/// What both the program and its build script can use.
const SHARED: &str = "#![allow(unused)]
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};
#[derive(Clone, Copy, PartialEq, fks::Key)] struct Pair { a: usize, b: bool }
#[derive(Clone, Copy, PartialEq, fks::Key)] enum Shape { Point, Line(usize) }
const fn pair(a: usize) -> Pair { Pair { a, b: true } }
";

struct Case {
    emitter: Emitter,
    key: Kind,
    value: Kind,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |emitter, pairs: &[[Kind; 2]]| {
        cases.extend(pairs.iter().map(|&[key, value]| Case { emitter, key, value }));
    };
    let in_source = [
        [TEXT, NUMBER],
        [NUMBER, CALL],
        [TUPLE, STRUCT],
        [UNICASE, OPTION],
        [ASCII, VARIANT],
        [UNCASED, TEXT],
        [STRUCT, TUPLE],
        [VARIANT, NUMBER],
    ];
    add(Emitter::Macro, &in_source);
    add(Emitter::Match, &[[TEXT, NUMBER], [NUMBER, OPTION]]);
    add(Emitter::Builder, &in_source);
    let in_cells = [
        [TEXT_CELL, NUMBER],
        [TUPLE_CELLS, STRUCT_CELLS],
        [NUMBER, ENUM_CELL],
        [ENUM_CELL, TEXT_CELL],
    ];
    add(Emitter::Plain, &in_cells);
    add(Emitter::Plain, &[[TEXT_CELL, NAMES_CELL], [NAMES_CELL, NUMBER]]);
    add(Emitter::Packed, &in_cells);
    cases
}

impl Case {
    fn name(&self) -> String {
        let emitter = match self.emitter {
            Emitter::Macro => "fks_map!",
            Emitter::Match => "fks_match!",
            Emitter::Builder => "builder",
            Emitter::Plain => "data file",
            Emitter::Packed => "packed data file",
        };
        format!("{emitter}, {} to {}", self.key.name, self.value.name)
    }

    fn max_entries(&self) -> usize {
        let is_derived = [STRUCT.ty, VARIANT.ty].contains(&self.key.ty);
        let is_constant =
            self.key.ty == NAMES_CELL.ty || (self.emitter == Emitter::Macro && is_derived);
        if is_constant { MAX_CONSTANT_KEYS } else { usize::MAX }
    }

    /// The body of the build script's `main`.
    fn script(&self, count: usize) -> String {
        let Self { key, value, .. } = self;
        match self.emitter {
            Emitter::Macro | Emitter::Match => String::new(),
            Emitter::Builder => format!(
                "let mut map = fks_build::Map::new();
                for n in 0..{count}usize {{
                    let word: &str = format!(\"Word{{n}}\").leak();
                    map.entry({}, {:?}.replace('#', &n.to_string()));
                }}
                let item = format!(\"static TABLE: fks::Map<{}, {}> = {{}};\", map.build());
                std::fs::write(std::env::var(\"OUT_DIR\").unwrap() + \"/TABLE.rs\", item).unwrap();",
                key.computed, value.template, key.ty, value.ty,
            ),
            Emitter::Plain | Emitter::Packed => {
                let [keys, values] = self.columns();
                format!(
                    "fks_build::Table::from_file(\"t.csv\").header(true).key({keys:?}).value({values:?})
                    .key_type({:?}).value_type({:?}).packed({}).write(\"TABLE\").unwrap();",
                    key.ty,
                    value.ty,
                    self.emitter == Emitter::Packed,
                )
            }
        }
    }

    /// The names of the key's columns, and of the value's.
    fn columns(&self) -> [&'static [&'static str]; 2] {
        let width = |kind: Kind| kind.template.split(',').count().min(2);
        [&["a", "b"][..width(self.key)], &["c", "d"][..width(self.value)]]
    }

    fn program(&self, count: usize) -> String {
        let Self { key, value, .. } = self;
        let query = match key.ty {
            "&str" | "&UncasedStr" => key.computed.to_owned(),
            _ => format!("&{}", key.computed),
        };
        let mut items = "fks::include_table!(TABLE);".to_owned();
        let mut get = format!("TABLE.get({query}).copied()");
        match self.emitter {
            Emitter::Macro => {
                let entries = repeat(&format!("{} => {},\n", key.template, value.template), count);
                let ty = format!("fks::Map<{}, {}>", key.ty, value.ty);
                items = format!("static TABLE: {ty} = fks::fks_map! {{ {entries} }};");
            }
            Emitter::Match => {
                let arms =
                    repeat(&format!("{} => Some({}),\n", key.template, value.template), count);
                items.clear();
                get = format!("fks::fks_match!({}, {{ {arms} _ => None }})", key.computed);
            }
            Emitter::Packed => get = format!("TABLE.get({query})"),
            Emitter::Builder | Emitter::Plain => {}
        }
        if [key.ty, value.ty].contains(&NAMES_CELL.ty) {
            let variants = repeat("Word#,\n", count);
            items += &format!(
                "#[derive(Clone, Copy, PartialEq, fks::Key, fks::Names)] pub enum Id {{ {variants} }}"
            );
        }
        // The last hundred numbers must be misses.
        format!(
            "{SHARED}{items}
            fn is_right(n: usize, word: &str) -> Option<bool> {{ Some({get}? == {}) }}
            fn main() {{
                for n in 0..{count} + 100 {{
                    assert_eq!(is_right(n, &format!(\"Word{{n}}\")), (n < {count}).then_some(true));
                }}
            }}",
            value.computed,
        )
    }

    /// Processor seconds, or `None` if the build was stopped after `limit` seconds.
    fn build(&self, count: usize, limit: u32) -> Option<f64> {
        let project = Project::with_script(Way::FksAllKeys, "", &self.program(count));
        project.write("build.rs", &format!("{SHARED}fn main() {{ {} }}", self.script(count)));
        let rows = repeat(&format!("{},{}\n", self.key.template, self.value.template), count);
        project.write("t.csv", &format!("{}\n{rows}", self.columns().concat().join(",")));
        Some(project.debug_build(limit)?.processor_seconds)
    }
}

fn repeat(template: &str, count: usize) -> String {
    (0..count).map(|n| template.replace('#', &n.to_string())).collect()
}

fn setting<T: std::str::FromStr>(name: &str) -> Option<T> {
    Some(env::var(name).ok()?.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// A ratio of up to 10 is linear. The figures include what any program takes to build.
pub fn run() {
    let entries = setting("FKS_BENCH_ENTRIES").unwrap_or(ENTRIES);
    let limit = setting("FKS_BENCH_SECONDS").unwrap_or(SECONDS);
    let only = env::var("FKS_BENCH_ROWS").unwrap_or_default();
    let mut cases = cases();
    // This builds the dependencies.
    cases[0].build(3, SECONDS);
    cases.retain(|case| only.split(';').any(|part| case.name().contains(part)));

    let head = ["Table", "Entries", "Seconds for a tenth", "Seconds for all", "Ratio"];
    let mut rows = vec![head.map(String::from).to_vec()];
    for case in cases {
        let count = entries.min(case.max_entries());
        let [few, all] = [count / 10, count].map(|count| case.build(count, limit));
        let seconds =
            |time: Option<f64>| time.map_or("stopped".into(), |time| format!("{time:.2}"));
        let ratio = few.zip(all).map(|(few, all)| format!("{:.1}", all / few));
        let row =
            [case.name(), count.to_string(), seconds(few), seconds(all), ratio.unwrap_or_default()];
        eprintln!("{}", row.join(" | "));
        rows.push(row.to_vec());
    }
    report("scaling", &rows);
}
