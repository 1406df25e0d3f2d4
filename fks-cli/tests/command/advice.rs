//! Checks that following the advice in an error or a warning gives the right table. The cases are in
//! `advice.txt`, whose first lines explain their format.

use std::path::Path;
use std::sync::LazyLock;

use fks_build::__private::{Lint, OPTIONS};

use crate::{Outcome, Sandbox, words};

/// Advice that only a build script or a macro can produce. `tests/data-files` has its cases.
const NOT_FOR_THE_COMMAND: &[&str] = &[
    "an array of columns",
    "remove `encoding`",
    "or remove `flatten`",
    "to a tuple, such as",
    "drop the word struct from",
    "replace the word enum with the word names in",
];

/// Advice about an index, which needs a manifest. `indexes.rs` has its cases.
const FOR_AN_INDEX: &[&str] =
    &["to the column to look up", "and use fks generate", "set the index's", "check `key`"];

/// Advice that only gigabytes of input would produce.
const AT_THE_LIMITS: &[&str] = &["which stores a repeated value once", "to start deeper"];

/// The errors and warnings of all the cases, joined together.
static MESSAGES: LazyLock<String> = LazyLock::new(|| {
    let cases = include_str!("advice.txt").split("\n\n").filter(|case| !case.starts_with('#'));
    // Every case runs, so that one failure hides no other.
    let messages: Vec<_> = cases.map(|case| std::panic::catch_unwind(|| run_case(case))).collect();
    messages.into_iter().map(|message| message.expect("a case failed")).collect()
});

/// Decodes a file's content as `advice.txt` writes it. `⏎` is a newline, `→` a tab, `§` the byte 0xE9
/// and `∅` a zero byte. `{{text×3}}` repeats the text, and `№` in it is the number of the copy.
fn file_bytes(encoded: &str) -> Vec<u8> {
    let mut text = encoded.replace('⏎', "\n").replace('→', "\t").replace('∅', "\0");
    if let Some((before, rest)) = text.split_once("{{")
        && let Some((repeated, rest)) = rest.split_once('×')
        && let Some((count, after)) = rest.split_once("}}")
    {
        let copy = |number: usize| repeated.replace('№', &number.to_string());
        let copies: String = (0..count.parse().unwrap()).map(copy).collect();
        text = format!("{before}{copies}{after}");
    }
    text.split('§').map(str::as_bytes).collect::<Vec<_>>().join(&0xe9)
}

/// Returns the command `line` with `changes` made to its flags. `message` must name each such flag.
fn apply_advice(line: &str, changes: &str, message: &str) -> String {
    let (mut line, mut added) = (words(line), Vec::new());
    for word in words(changes) {
        let removed = word.strip_prefix('~');
        let flag = removed.unwrap_or(word);
        if flag.starts_with("--") {
            assert!(message.contains(&format!("`{flag}`")), "{flag} is not advised:\n{message}");
            if let Some(at) = line.iter().position(|known| *known == flag) {
                let has_value = line.get(at + 1).is_some_and(|next| !next.starts_with("--"));
                line.drain(at..=at + usize::from(has_value));
            }
        }
        added.extend(removed.is_none().then_some(word));
    }
    line.iter().chain(&added).map(|word| format!("'{word}' ")).collect()
}

/// Runs one case, and returns the errors or warnings of its first command.
fn run_case(case: &str) -> String {
    let mut lines = case.lines();
    let (name, content) = lines.next().unwrap().split_once(": ").unwrap();
    let sandbox = Sandbox::with(name, file_bytes(content));
    let (command, options) = lines.next().unwrap().split_once(" $").unwrap();
    let line = format!("{command} {name} {options}");
    let Outcome { code, out, err } = sandbox.run(&line);
    if code == Some(0) && command != "sniff" {
        // Each warning ends with the flag that silences it. Check that those flags work.
        let names = err.lines().map(|warning| warning.rsplit_once(" add ").expect(case).1);
        assert_eq!(sandbox.ok(&format!("{line} {}", names.collect::<Vec<_>>().join(" "))), out);
    }
    let mut result = None;
    for step in lines {
        match step.split_at(2) {
            ("> ", wanted) => assert!(err.contains(wanted), "{case}\n\nnot in:\n{err}"),
            ("! ", unwanted) => assert!(!err.contains(unwanted), "{case}\n\nsaid in:\n{err}"),
            ("+ ", changes) => {
                let out = sandbox.ok(&apply_advice(&line, changes, &err));
                // The entries of a proposal are those that its manifest gives.
                let entries = (command == "sniff").then(|| {
                    sandbox.write("fks.toml", &out);
                    sandbox.ok("dump fks.toml")
                });
                result = Some(entries.unwrap_or(out));
            }
            ("= ", entries) => {
                assert_eq!(result.take().unwrap().trim_end().replace('\n', " "), entries, "{case}")
            }
            ("~ ", part) => assert!(result.take().unwrap().contains(part), "{case}"),
            _ => panic!("{case}"),
        }
    }
    assert!(!err.is_empty() && result.is_none(), "{case}");
    err
}

#[test]
fn every_warning_has_a_case_and_a_row_in_the_manual() {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/data-checks.md");
    let page = std::fs::read_to_string(page).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("Warnings")).unwrap();
    let listed = section.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next());
    let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
    assert_eq!(listed.collect::<Vec<_>>(), names);
    for name in names {
        assert!(MESSAGES.contains(&format!("add --allow {name}\n")), "no case raises {name}");
    }
}

/// The text of every file under `directory`.
fn sources(directory: &Path) -> String {
    let read = |path: std::path::PathBuf| {
        if path.is_dir() { sources(&path) } else { std::fs::read_to_string(path).unwrap() }
    };
    directory.read_dir().unwrap().map(|entry| read(entry.unwrap().path())).collect()
}

#[test]
fn all_advice_that_names_an_option_has_a_case() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let code = sources(&root.join("../fks-build/src")) + &sources(&root.join("src/sniff"));
    let code = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let names_option =
        |piece: &&str| OPTIONS.iter().any(|option| piece.contains(&format!("`{}`", option.name)));
    let is_exempt = |piece: &str| {
        NOT_FOR_THE_COMMAND
            .iter()
            .chain(FOR_AN_INDEX)
            .chain(AT_THE_LIMITS)
            .any(|exempt| piece.contains(exempt))
    };
    let messages = MESSAGES.replace("`--", "`");
    let pieces = code.flat_map(|line| line.split(['"', '{', '}', '\\'])).filter(names_option);
    let untested: Vec<_> =
        pieces.filter(|piece| !messages.contains(piece.trim()) && !is_exempt(piece)).collect();
    assert!(untested.is_empty(), "add a case to advice.txt for each of {untested:#?}");
}
