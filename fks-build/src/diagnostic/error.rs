//! The public error type, and the source text that gives its diagnostics their lines.

use std::cell::Cell;
use std::fmt;
use std::path::PathBuf;

use super::message::{Diagnostic, Excerpt};

/// How many diagnostics one error shows.
pub(crate) const MAX_DIAGNOSTICS: usize = 20;

/// Why a data file or a manifest did not compile: up to 20 problems, each with its place and fix.
///
/// `Debug` prints what `Display` prints, so `?` and `unwrap` in a build script read well.
///
/// ```
/// let error = fks_build::Table::from_file("missing.csv").write("CODES").unwrap_err();
/// assert!(error.to_string().starts_with("missing.csv: cannot read"));
/// ```
#[derive(Clone)]
pub struct Error {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn from_diagnostics(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }
}

/// Collects all the values, or returns one error that has the diagnostics of every failure.
pub fn gather<T>(results: impl Iterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let (mut values, mut diagnostics) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(value) => values.push(value),
            Err(mut error) => diagnostics.append(&mut error.diagnostics),
        }
    }
    if diagnostics.is_empty() { Ok(values) } else { Err(Error { diagnostics }) }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().take(MAX_DIAGNOSTICS).enumerate() {
            write!(out, "{}{diagnostic}", if index == 0 { "" } else { "\n" })?;
        }
        if self.diagnostics.len() > MAX_DIAGNOSTICS {
            write!(out, "\nstopped after {MAX_DIAGNOSTICS} problems; there are more")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

/// The decoded text of a file. It turns the offsets in diagnostics into numbered lines.
#[derive(Debug)]
pub struct SourceText {
    pub path: PathBuf,
    pub text: String,
    /// The result of the last line count, from which the next one can continue.
    last_count: Cell<LineCount>,
}

/// How many lines end before an offset.
#[derive(Clone, Copy, Debug, Default)]
struct LineCount {
    at: usize,
    line_ends: usize,
}

impl SourceText {
    pub fn new(path: PathBuf, text: String) -> Self {
        Self { path, text, last_count: Cell::default() }
    }

    /// Adds this file's name to a diagnostic, and an excerpt of its line if it has an offset.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.in_file(self.path.display()).with_excerpts(|at| self.excerpt(at))
    }

    /// The error that reports `diagnostics`.
    pub fn error(&self, diagnostics: Vec<Diagnostic>) -> Error {
        let mut located = Vec::new();
        for diagnostic in diagnostics {
            // One more than is shown, so that the error can say that there are more.
            if located.len() <= MAX_DIAGNOSTICS {
                located.push(self.locate(diagnostic));
            }
        }
        Error::from_diagnostics(located)
    }

    /// The text from the start of the line that holds the byte at `at`.
    pub fn text_from_line_of(&self, at: usize) -> &str {
        let before = &self.text.as_bytes()[..at.min(self.text.len())];
        let start = before.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        &self.text[start.map_or(0, |end| end + 1)..]
    }

    /// The number of the line that holds the byte at `at`.
    pub fn line_of(&self, at: usize) -> usize {
        1 + self.line_ends_before(at.min(self.text.len()))
    }

    /// The line that holds the byte at `at`. LF, CRLF and a lone CR each end one.
    fn excerpt(&self, at: usize) -> Excerpt {
        // How many characters are shown on each side of `at`.
        const CONTEXT_CHARS: usize = 70;
        // An error at the very end, such as a missing bracket, belongs to the last line of text.
        let text = self.text.trim_end_matches(['\n', '\r']);
        let mut at = at.min(text.len());
        while !text.is_char_boundary(at) {
            at -= 1;
        }
        let (before, after) = text.split_at(at);
        let number = self.line_of(at);

        let clip = |chars: &mut dyn Iterator<Item = char>| {
            let (mut kept, mut count) = (String::new(), 0);
            while count <= CONTEXT_CHARS
                && let Some(c) = chars.next()
                && !matches!(c, '\n' | '\r')
            {
                kept.push(if count < CONTEXT_CHARS { c } else { '…' });
                count += 1;
            }
            kept
        };
        let head: String = clip(&mut before.chars().rev()).chars().rev().collect();
        Excerpt { number, text: head + &clip(&mut after.chars()) }
    }

    /// Counts the line ends before `at`. It continues forwards or backwards from the last count, so
    /// that twenty errors at the end of a large file take one pass over it and not twenty.
    fn line_ends_before(&self, at: usize) -> usize {
        let bytes = self.text.as_bytes();
        let ends_line = |&at: &usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let last = self.last_count.get();
        let line_ends = if at >= last.at {
            last.line_ends + (last.at..at).filter(ends_line).count()
        } else if at > last.at / 2 {
            last.line_ends - (at..last.at).filter(ends_line).count()
        } else {
            // This is probably the first occurrence of a duplicate, far above. Count from the top,
            // and keep the saved count, because the next error will be near that.
            return (0..at).filter(ends_line).count();
        };
        self.last_count.set(LineCount { at, line_ends });
        line_ends
    }
}
