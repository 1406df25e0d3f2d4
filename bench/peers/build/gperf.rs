//! gperf's tables. The timed loops are in C too, so that its lookup is inlined like the others.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use harness::source::{MOST_ARMS, Source, arms, out_file};
use harness::{KeySet, Keys};

pub fn add(source: &mut Source, at: usize, set: &KeySet) {
    let (Keys::Text(keys) | Keys::Caseless(keys)) = &set.keys else { return };
    if keys.len() > MOST_ARMS {
        return;
    }
    let quoted: Vec<_> = keys.iter().map(|key| c_string(key)).collect();
    let entries = arms(&quoted, |key, value| format!("{key}, {value}u")).replace(",\n", "\n");
    let input = format!(
        "%{{\n#include <stddef.h>\n#include <string.h>\n\
         static inline __attribute__((always_inline)) const struct entry *find(const char *, size_t);\n%}}\n\
         struct entry {{ const char *name; unsigned value; }};\n%%\n{entries}%%\n{}",
        include_str!("loops.c").replace("RUN", &format!("gperf_{at}")),
    );
    let (input_file, c_file) = (out_file(&format!("{at}.gperf")), out_file(&format!("{at}.c")));
    fs::write(&input_file, input).unwrap();

    let mut gperf = Command::new("gperf");
    gperf.args([
        "--struct-type",
        "--readonly-tables",
        "--compare-lengths",
        "--lookup-function-name=find",
    ]);
    gperf.args(set.is_caseless().then_some("--ignore-case"));
    if !gperf.arg("--output-file").arg(&c_file).arg(&input_file).status().is_ok_and(|s| s.success())
    {
        println!("cargo::warning=gperf is skipped on {}: it is not installed, or failed", set.name);
        return;
    }
    cc::Build::new().file(c_file).warnings(false).compile(&format!("gperf_{at}"));

    let signature = "(queries: *const harness::RawText, out: *mut u32, len: usize, chained: bool)";
    writeln!(source.items, "unsafe extern \"C\" {{ fn gperf_{at}{signature}; }}").unwrap();
    source.add_raw(&format!(
        "Contestant::with_loop({at}, TableKind::Gperf, crate::in_c(gperf_{at}))"
    ));
}

fn c_string(text: &str) -> String {
    let escaped: String = text.bytes().map(|byte| format!("\\{byte:03o}")).collect();
    format!("\"{escaped}\"")
}
