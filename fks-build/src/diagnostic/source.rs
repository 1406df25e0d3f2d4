//! A decoded file, and the way from an offset in it to a numbered line.

use std::cell::Cell;
use std::path::PathBuf;

use super::error::{Error, MAX_DIAGNOSTICS};
use super::message::{Diagnostic, Excerpt};

/// The text that diagnostics point into.
#[derive(Debug)]
pub(crate) struct SourceText {
    pub path: PathBuf,
    pub text: String,
    counted: Cell<Counted>,
}

/// How many lines end before an offset.
#[derive(Clone, Copy, Debug, Default)]
struct Counted {
    at: usize,
    line_ends: usize,
}

impl SourceText {
    pub fn new(path: PathBuf, text: String) -> Self {
        Self { path, text, counted: Cell::default() }
    }

    /// Puts a diagnostic in this file, at its line if it has an offset.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.in_file(self.path.display()).with_excerpts(|at| self.excerpt(at))
    }

    /// The error that reports `diagnostics`.
    pub fn error(&self, diagnostics: Vec<Diagnostic>) -> Error {
        let shown = diagnostics.into_iter().take(MAX_DIAGNOSTICS + 1);
        Error::from_diagnostics(shown.map(|diagnostic| self.locate(diagnostic)).collect())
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
        const REACH: usize = 70;
        // An error at the very end, such as a missing bracket, belongs to the last line of text.
        let text = self.text.trim_end_matches(['\n', '\r']);
        let at = (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (before, after) = text.split_at(at);
        let number = self.line_of(at);

        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let clip = |chars: &mut dyn Iterator<Item = char>| {
            let mut kept: Vec<char> = chars.take_while(in_line).take(REACH + 1).collect();
            if let Some(over) = kept.get_mut(REACH) {
                *over = '…';
            }
            kept
        };
        let head = clip(&mut before.chars().rev());
        Excerpt { number, text: head.into_iter().rev().chain(clip(&mut after.chars())).collect() }
    }

    /// Counts on from the place last asked for, or back from it, so that twenty problems at the end
    /// of a large file take one pass and not twenty.
    fn line_ends_before(&self, at: usize) -> usize {
        let bytes = self.text.as_bytes();
        let ends_line = |&at: &usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let last = self.counted.get();
        let line_ends = if at >= last.at {
            last.line_ends + (last.at..at).filter(ends_line).count()
        } else if at > last.at / 2 {
            last.line_ends - (at..last.at).filter(ends_line).count()
        } else {
            // The first of a duplicate's lines may be far above; the next error is not.
            return (0..at).filter(ends_line).count();
        };
        self.counted.set(Counted { at, line_ends });
        line_ends
    }
}
