//! The files in programs/ must fail to compile, as the snapshots beside them say.
//!
//! A snapshot also quotes rustc, whose wording changes with its version and with rust-src. So only
//! the compiler that made the snapshots is held to them whole. Any other is held to fks's own words.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Without rust-src.
const SNAPSHOT_COMPILER: &str = "rustc 1.95.0 ";

fn ask_rustc(argument: &str) -> String {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    String::from_utf8(Command::new(rustc).arg(argument).output().unwrap().stdout).unwrap()
}

#[test]
fn mistakes_fail_the_build() {
    let source = Path::new(ask_rustc("--print=sysroot").trim()).join("lib/rustlib/src/rust");
    if ask_rustc("--version").starts_with(SNAPSHOT_COMPILER) && !source.exists() {
        return trybuild::TestCases::new().compile_fail("programs/*.rs");
    }
    assert!(
        env::var_os("TRYBUILD").is_none(),
        "snapshots are made by {SNAPSHOT_COMPILER}without rust-src"
    );

    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/programs")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    let programs: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == "rs")).collect();
    let messages = compiler_messages(&programs);
    for program in &programs {
        let is_its_error = |message: &&serde_json::Value| {
            message["target"]["name"].as_str() == program.file_stem().unwrap().to_str()
                && message["message"]["level"] == "error"
        };
        let errors = messages.iter().filter(is_its_error);
        let found: String =
            errors.filter_map(|error| error["message"]["rendered"].as_str()).collect();
        let found = found.replace('\\', "/");
        let snapshot = fs::read_to_string(program.with_extension("stderr")).unwrap();
        let expected = portable_parts(&snapshot.replace('\\', "/"));
        assert!(!expected.is_empty());
        for part in &expected {
            let times = expected.iter().filter(|other| *other == part).count();
            assert!(found.matches(part).count() >= times, "{program:?} lacks {part:?}:\n{found}");
        }
    }
}

/// What every compiler must say of a snapshot: fks's messages and their places, and rustc's codes.
fn portable_parts(snapshot: &str) -> Vec<String> {
    let lines: Vec<_> = snapshot.lines().collect();
    let mut parts = Vec::new();
    for pair in lines.windows(2) {
        let Some((code, message)) =
            pair[0].strip_prefix("error").and_then(|rest| rest.split_once(": "))
        else {
            continue;
        };
        match (code, message.strip_prefix("evaluation panicked: ")) {
            ("", _) => parts.extend([message, pair[1].trim_start_matches([' ', '-', '>'])]),
            (_, Some(own)) => parts.push(own),
            // These are worded by `#[diagnostic::on_unimplemented]`.
            ("[E0277]", _) => parts.push(message),
            _ => parts.push(code),
        }
    }
    parts.into_iter().map(str::to_owned).collect()
}

/// Checks each program as a binary of one scratch package.
fn compiler_messages(programs: &[PathBuf]) -> Vec<serde_json::Value> {
    let (root, package) = (
        concat!(env!("CARGO_MANIFEST_DIR"), "/../.."),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui"),
    );
    let mut manifest = format!(
        "[package]\nname = 'ui'\nedition = '2024'\n[workspace]\n[dependencies]\n\
         fks = {{ path = {root:?}, features = ['uncased', 'unicase'] }}\nunicase = '2'\n"
    );
    for program in programs {
        let _ = writeln!(
            manifest,
            "[[bin]]\nname = {:?}\npath = {program:?}",
            program.file_stem().unwrap()
        );
    }
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(root).join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let mut check = Command::new(env!("CARGO"));
    check.args([
        "check",
        "--offline",
        "--keep-going",
        "--message-format=json",
        "--target-dir=../..",
    ]);
    let output = check.current_dir(package).output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    assert!(!lines.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
