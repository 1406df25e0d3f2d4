//! Runs the `fks` command as a user does. The readers are tested here too, through `fks dump`.

mod advice;
mod ambiguous_files;
mod attributes;
mod defaults;
mod documents;
mod files;
mod indexes;
mod keys;
mod manifest;
mod queries;
mod rows;
mod selection;
mod sniff;
mod sniff_properties;
mod specified;
mod values;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A temporary directory in which the command runs.
struct Sandbox(tempfile::TempDir);

/// The exit code, standard output and standard error of one run.
#[derive(Debug)]
struct Outcome {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Sandbox {
    /// A new directory that holds one file.
    fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        Self(tempfile::tempdir().unwrap()).and(name, content)
    }

    /// Adds another file.
    fn and(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fks"));
        command.args(words(line)).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs `fks` with the arguments in `line`, and `input` on its standard input.
    fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    fn run(&self, line: &str) -> Outcome {
        self.feed(line, "")
    }

    /// The output of a command that must succeed with no warning.
    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let outcome = self.run(line);
        assert_eq!((outcome.code, outcome.err.as_str()), (Some(0), ""), "fks {line}");
        outcome.out
    }

    /// Runs a command that must fail with no output, and returns its error message. The message must
    /// contain each of `parts`.
    #[track_caller]
    fn fails(&self, line: &str, parts: &[&str]) -> String {
        let Outcome { code, out, err } = self.run(line);
        assert_eq!((code, out.as_str()), (Some(2), ""), "fks {line}\n{err}");
        for part in parts {
            assert!(err.contains(part), "fks {line} should say {part:?}:\n{err}");
        }
        err
    }
}

/// Splits at spaces, except within single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(
            |(index, part)| {
                if index % 2 == 0 { part.split_whitespace().collect() } else { vec![part] }
            },
        )
        .collect()
}

/// Runs `fks dump` on a file that must give no warning, and returns its entries on one line.
#[track_caller]
fn dump(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    let out = Sandbox::with(name, content).ok(&format!("dump {name} {options}"));
    out.trim_end().replace('\n', " ")
}

/// Runs `fks dump` on a file that must be rejected, and returns the error message. The message must
/// contain each of `parts`.
#[track_caller]
fn rejected(name: &str, content: impl AsRef<[u8]>, options: &str, parts: &[&str]) -> String {
    Sandbox::with(name, content).fails(&format!("dump {name} {options}"), parts)
}

/// Runs `fks dump` on a file that must give exactly one warning, and returns its entries on one line.
/// The warning must contain each of `parts`.
#[track_caller]
fn warned(name: &str, content: &str, options: &str, parts: &[&str]) -> String {
    let Outcome { code, out, err } =
        Sandbox::with(name, content).run(&format!("dump {name} {options}"));
    assert_eq!((code, err.lines().count()), (Some(0), 1), "{content:?} {options}\n{err}");
    for part in parts {
        assert!(err.starts_with("warning: ") && err.contains(part), "no {part:?} in {err}");
    }
    out.trim_end().replace('\n', " ")
}
