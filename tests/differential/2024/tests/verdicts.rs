//! rustc's verdict on `fks_match!` is its verdict on `match`: the same warnings, and the same errors.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The lints whose messages are compared, by how they start.
const LINTS: [&str; 6] = [
    "unreachable pattern",
    "unused variable",
    "variable does not need to be mutable",
    "multiple ranges are one apart",
    "multiple patterns overlap",
    "this lint expectation is unfulfilled",
];

/// For each line of `file`, the lints that it raised, and "rejected" if it has an error.
fn verdicts(printed: &str, file: &str) -> BTreeMap<usize, BTreeSet<&'static str>> {
    let mut verdicts = BTreeMap::<_, BTreeSet<_>>::new();
    for line in printed.lines().filter_map(|line| line.strip_prefix(file)) {
        let (number, message) = line[1..].split_once(':').unwrap();
        let lint = LINTS.into_iter().find(|lint| message.contains(lint));
        let verdict = if message.contains(": error") { Some("rejected") } else { lint };
        verdicts.entry(number.parse().unwrap()).or_default().extend(verdict);
    }
    verdicts
}

#[test]
fn warnings_and_errors_agree() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(3).unwrap();
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("verdicts");
    fs::create_dir_all(&package).unwrap();
    fs::copy(repository.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n\
         [dependencies]\nfks = {{ path = '{}' }}\n",
        repository.display(),
    );
    let programs = test_differential::verdicts::programs();
    let source = |around: fn(&str, &str) -> String| -> String {
        programs.iter().enumerate().map(|(at, program)| program.function(at, around)).collect()
    };
    let files = [
        ("Cargo.toml", manifest),
        ("lib.rs", "pub mod plain; pub mod dispatched;".to_owned()),
        ("plain.rs", source(|subject, arms| format!("match {subject} {{ {arms} }}"))),
        (
            "dispatched.rs",
            source(|subject, arms| format!("fks::fks_match!({subject}, {{ {arms} }})")),
        ),
    ];
    files.iter().for_each(|(name, text)| fs::write(package.join(name), text).unwrap());

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--quiet", "--message-format=short", "--target-dir=../.."]);
    let printed = String::from_utf8(cargo.current_dir(&package).output().unwrap().stderr).unwrap();
    let (plain, dispatched) = (verdicts(&printed, "plain.rs"), verdicts(&printed, "dispatched.rs"));
    let seen: BTreeSet<_> = plain.values().flatten().collect();
    assert!(seen.len() >= LINTS.len(), "the programs raised only {seen:?}:\n{printed}");

    let none = BTreeSet::new();
    let differences = (1..).zip(files[3].1.lines()).filter_map(|(line, program)| {
        let [plain, dispatched] = [&plain, &dispatched].map(|all| all.get(&line).unwrap_or(&none));
        let are_rejected = plain.contains("rejected") && dispatched.contains("rejected");
        (plain != dispatched && !are_rejected)
            .then(|| format!("{program}\n    {dispatched:?}, but match gives {plain:?}\n"))
    });
    let differences: String = differences.collect();
    assert!(differences.is_empty(), "{differences}");
}
