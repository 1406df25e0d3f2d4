//! Reads JSON and JSON Lines.
//!
//! `serde_json` checks the syntax and decodes strings. Its `Value` loses offsets, duplicate names
//! and the exact digits of numbers, so the checked text is then walked here to make nodes.

use std::borrow::Cow;
use std::ops::ControlFlow;

use serde_json::value::RawValue;

use super::tree::{self, MAX_DEPTH, check_size, item_row, too_deep};
use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_JSON_BYTES;
use crate::model::row_counts::SkipReason;
use crate::options::set::Options;
use crate::read::lines::non_blank_lines;
use crate::read::node::{Content, Node};
use crate::read::rows::{RowLayout, RowSink, RowSource};

pub(crate) fn open<'a>(
    text: &'a str,
    options: &'a Options,
) -> Result<Box<dyn RowSource + 'a>, Diagnostic> {
    tree::open(Cow::Owned(parse(text, 0)?), options)
}

/// Parses `text`, which starts `base` bytes into its file.
pub fn parse(text: &str, base: usize) -> Result<Node<'_>, Diagnostic> {
    check_size(text, base, MAX_JSON_BYTES)?;
    if let Err(error) = serde_json::from_str::<&RawValue>(text) {
        let line_start: usize =
            text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = line_start + error.column().saturating_sub(1);
        return Err(syntax_error(base + at, &error));
    }
    Walker { text, base, at: 0 }.value(0)
}

fn syntax_error(at: usize, error: &serde_json::Error) -> Diagnostic {
    let full = error.to_string();
    let cause = full.rsplit_once(" at line ").map_or(full.as_str(), |(cause, _)| cause);
    let help = match cause {
        "trailing characters" => "if each line is a value of its own, set `format` to jsonl",
        _ if error.is_eof() => "the text ends early; is it cut short, or is `format` wrong?",
        _ if cause.contains("escape") => "write a backslash as \\\\, and surrogates in pairs",
        _ => {
            "JSON needs double quotes, and allows no trailing commas or NaN; for comments, set `inline-comment`"
        }
    };
    Diagnostic::new_at(at, format!("invalid JSON: {cause}"), help)
}

/// Makes nodes from text that is known to be valid JSON.
struct Walker<'a> {
    text: &'a str,
    base: usize,
    at: usize,
}

impl<'a> Walker<'a> {
    /// Skips white space and separators, and returns the first byte of the next value or closing
    /// bracket.
    fn peek(&mut self) -> u8 {
        let bytes = self.text.as_bytes();
        while matches!(bytes[self.at], b' ' | b'\t' | b'\n' | b'\r' | b',' | b':') {
            self.at += 1;
        }
        bytes[self.at]
    }

    fn value(&mut self, depth: usize) -> Result<Node<'a>, Diagnostic> {
        let first = self.peek();
        let at = self.base + self.at;
        let content = match first {
            b'[' | b'{' if depth == MAX_DEPTH => return Err(too_deep(at)),
            b'[' => Content::List(self.until(b']', |walker| walker.value(depth + 1))?),
            b'{' => Content::Record(
                self.until(b'}', |walker| Ok([walker.value(depth)?, walker.value(depth + 1)?]))?,
            ),
            b'"' => Content::Text(self.string()?),
            b'n' => {
                self.word();
                Content::Null
            }
            b't' | b'f' => Content::Text(Cow::Borrowed(self.word())),
            _ => Content::Number(self.word().into()),
        };
        Ok(Node { at, content })
    }

    /// Parses the items of an array or an object, up to the bracket `close`.
    fn until<T>(
        &mut self,
        close: u8,
        item: impl Fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        // A `Vec` starts with a capacity of four, which would triple the memory used by a document
        // of short lists.
        let mut items = Vec::with_capacity(1);
        self.at += 1;
        while self.peek() != close {
            items.push(item(self)?);
        }
        self.at += 1;
        items.shrink_to_fit();
        Ok(items)
    }

    /// Consumes a number, `true`, `false` or `null`.
    fn word(&mut self) -> &'a str {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        while self.at < bytes.len() && !matches!(bytes[self.at], 0..=b' ' | b',' | b']' | b'}') {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    fn string(&mut self) -> Result<Cow<'a, str>, Diagnostic> {
        let (bytes, open) = (self.text.as_bytes(), self.at);
        let (mut close, mut escaped) = (open + 1, false);
        while bytes[close] != b'"' {
            if bytes[close] == b'\\' {
                escaped = true;
                close += 1;
            }
            close += 1;
        }
        self.at = close + 1;
        if !escaped {
            return Ok(Cow::Borrowed(&self.text[open + 1..close]));
        }
        let decoded = serde_json::from_str(&self.text[open..=close]);
        decoded.map(Cow::Owned).map_err(|error| syntax_error(self.base + open, &error))
    }
}

/// The reader for JSON Lines, where each line is an item of one list.
pub(crate) struct JsonLines<'a> {
    text: &'a str,
    comment: Option<&'a str>,
}

impl<'a> JsonLines<'a> {
    pub fn open(text: &'a str, options: &'a Options) -> Result<Self, Diagnostic> {
        let comment = options.comment_marker();
        let first = non_blank_lines(text).find(|line| !line.is_comment(comment));
        if first.is_some_and(|line| parse(line.text.trim_end(), 0).is_err())
            && parse(text, 0).is_ok()
        {
            let message = "the file is one JSON value over several lines, not one value per line";
            return Err(Diagnostic::new_at(0, message, "set `format` to json"));
        }
        Ok(Self { text, comment })
    }
}

impl RowSource for JsonLines<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::StreamedItems
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let _ = non_blank_lines(self.text).try_for_each(|line| {
            if line.is_comment(self.comment) {
                sink.count_skipped(SkipReason::Comment, 1);
                return ControlFlow::Continue(());
            }
            match parse(line.text.trim_end(), line.at) {
                Ok(item) => sink.row(&item_row(&item)),
                Err(error) => sink.unreadable(error),
            }
        });
    }
}
