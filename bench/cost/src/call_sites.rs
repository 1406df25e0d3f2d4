//! The code that each call of `get` adds to a program.

use std::fmt::Write;

use harness::report;

use crate::project::{Library, Project};

/// Two counts of call sites. Both are too many for a library's lookup to be inlined as used once.
const FEW: usize = 20;
const MANY: usize = 120;

/// A table, and how the calls reach it.
struct Case {
    name: &'static str,
    key_type: &'static str,
    /// The literal of a key, by its position.
    key: fn(usize) -> String,
    /// `map` for the unknown reference, or `TABLE`.
    receiver: &'static str,
}

impl Case {
    fn source(&self, library: Library, sites: usize) -> String {
        let Self { key_type, key, receiver, .. } = *self;
        let entries: String = (0..1000).map(|at| format!("{} => {at},", key(at))).collect();
        let (map_type, map) = (library.map_type(key_type, "u32"), library.map(&entries));
        let query = if key_type == "&str" { "key" } else { "&key" };
        let mut source = format!("use std::hint::black_box;\nstatic TABLE: {map_type} = {map};\n");
        let mut calls = String::new();
        for site in 0..sites {
            // Each adds its own number, so that no two can be merged.
            let _ = writeln!(
                source,
                "#[inline(never)] fn site_{site}(map: &{map_type}, key: {key_type}) -> u32 {{
                    black_box(map); {receiver}.get({query}).map_or(0, |value| value + {site}) }}"
            );
            let _ = write!(calls, "(site_{site}, {}),", key(site));
        }
        source
            + &format!(
                "fn main() {{
                    let calls: &[(fn(&'static {map_type}, {key_type}) -> u32, {key_type})] = &[{calls}];
                    for (site, &(call, key)) in black_box(calls).iter().enumerate() {{
                        assert_eq!(call(black_box(&TABLE), key), 2 * site as u32);
                    }}
                }}"
            )
    }

    /// The bytes for each site, and those that all share.
    fn measure(&self, library: Library) -> [String; 2] {
        let [none, few, many] = [0, FEW, MANY].map(|sites| {
            let project = Project::with_macros(library, &self.source(library, sites));
            project.build_once();
            project.binary().code_bytes as f64
        });
        let each = (many - few) / (MANY - FEW) as f64;
        [each, (few - none - each * FEW as f64).max(0.0)].map(|bytes| format!("{bytes:.0}"))
    }
}

pub fn run() {
    let text = |at: usize| format!("\"{}{at}\"", &"call-site"[..at % 10]);
    let number = |at: usize| format!("{}u32", at * at * 7 + at);
    let cases = [
        Case { name: "strings, behind a reference", key_type: "&str", key: text, receiver: "map" },
        Case { name: "strings, in sight", key_type: "&str", key: text, receiver: "TABLE" },
        Case {
            name: "integers, behind a reference",
            key_type: "u32",
            key: number,
            receiver: "map",
        },
        Case { name: "integers, in sight", key_type: "u32", key: number, receiver: "TABLE" },
    ];
    let head = ["Bytes of code", "fks, each site", "fks, once", "phf, each site", "phf, once"];
    let mut rows = vec![head.map(String::from).to_vec()];
    for case in cases {
        eprintln!("{}...", case.name);
        let sizes = [Library::Fks, Library::Phf].map(|library| case.measure(library));
        rows.push([case.name.into()].into_iter().chain(sizes.into_iter().flatten()).collect());
    }
    report("call sites", &rows);
}
