//! What a build script prints for Cargo. The test runs its own executable as the build script, so
//! that it controls `OUT_DIR` and can capture stdout.

#![cfg(feature = "toml")]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const AS_SCRIPT: &str = "FKS_TEST_AS_BUILD_SCRIPT";

/// Whether the script succeeded, and what it printed.
fn run_script(directory: &Path) -> (bool, String) {
    let output = Command::new(env::current_exe().unwrap())
        .args(["--nocapture", "--quiet"])
        .env(AS_SCRIPT, "")
        .env("OUT_DIR", "out")
        .env("TARGET", "any")
        .current_dir(directory)
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn cargo_is_told_about_inputs_and_large_unpacked_tables() {
    if env::var_os(AS_SCRIPT).is_some() {
        fks_build::compile("fks.toml").unwrap();
        let table = |text| fks_build::Table::from_text("twice.txt", text).write("TWICE");
        table("a").and(table("a")).unwrap();
        let message = table("b").unwrap_err().to_string();
        assert!(message.contains("already written another table TWICE"), "{message}");
        for (name, expected) in [
            ("Twice", "Twice differs only in case"),
            ("AUX", "Windows allows no file AUX.rs"),
            ("com1", "Windows allows no file com1.rs"),
        ] {
            let error = fks_build::Table::from_text("t.txt", "a").write(name).unwrap_err();
            assert!(error.to_string().contains(expected), "{error}");
        }
        fks_build::Table::from_file("empty.txt").write_to("empty.rs", "EMPTY").unwrap();
        return;
    }
    let directory = tempfile::tempdir().unwrap();
    let path = |name| directory.path().join(name);
    let manifest = "[[table]]\nname = 'PLAIN'\nsource = 'a.txt'\n\
        [[table]]\nname = 'PACKED'\nsource = 'b.txt'\npacked = true\n";
    let words: String = (0..50_000).map(|number| format!("w{number}\n")).collect();
    fs::create_dir(path("out")).unwrap();
    fs::write(path("fks.toml"), manifest).unwrap();
    fs::write(path("a.txt"), &words).unwrap();
    fs::write(path("empty.txt"), "").unwrap();

    // Cargo is told to watch a missing file too. If one table fails, the other is not written.
    let (succeeded, printed) = run_script(directory.path());
    assert!(!succeeded && printed.contains("value: b.txt: cannot read"), "{printed}");
    for input in ["fks.toml", "a.txt", "b.txt"] {
        assert!(printed.contains(&format!("cargo:rerun-if-changed={input}\n")), "{printed}");
    }
    assert_eq!(fs::read_dir(path("out")).unwrap().count(), 0);

    // If the last file cannot be written, neither is any other.
    fs::write(path("b.txt"), &words).unwrap();
    fs::create_dir(path("out/PACKED.rs")).unwrap();
    let (succeeded, printed) = run_script(directory.path());
    assert!(!succeeded && printed.contains("PACKED.rs: cannot write"), "{printed}");
    fs::remove_dir(path("out/PACKED.rs")).unwrap();
    assert_eq!(fs::read_dir(path("out")).unwrap().count(), 0);
    let (succeeded, printed) = run_script(directory.path());
    assert!(succeeded && printed.contains("cargo:warning=PLAIN has 50000 keys"), "{printed}");
    assert!(
        !printed.contains("cargo::"),
        "Cargo rejects `cargo::` if the package has an old rust-version"
    );
    assert!(fs::read_to_string(path("out/TWICE.rs")).unwrap().contains("\"a\""));
    assert!(printed.contains("cargo:rerun-if-changed=empty.txt\ncargo:warning=empty.txt"));
    assert_eq!(printed.matches("cargo:warning").count(), 2);
    assert!(
        ["out/PLAIN.rs", "out/PACKED.rs", "out/PACKED.fks"].iter().all(|name| path(name).exists())
    );
}
