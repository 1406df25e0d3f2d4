//! JSON to nodes.
//!
//! `serde_json` judges the syntax and decodes strings. Its values keep neither offsets, repeated
//! names nor the digits of a number, so the text that it has passed is then walked for those.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::bounds::{check_size, too_deep};
use crate::diagnostic::Diagnostic;
use crate::model::limits::{MAX_DEPTH, MAX_JSON_BYTES};
use crate::read::node::{Content, Node};

/// Parses `text`, which starts `base` bytes into its file.
pub(crate) fn parse(text: &str, base: usize) -> Result<Node<'_>, Diagnostic> {
    check_size(text, base, MAX_JSON_BYTES)?;
    if let Err(error) = serde_json::from_str::<&RawValue>(text) {
        let line_start: usize =
            text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = line_start + error.column().saturating_sub(1);
        return Err(syntax(base + at, &error));
    }
    Walker { text, base, at: 0 }.value(0)
}

fn syntax(at: usize, error: &serde_json::Error) -> Diagnostic {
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
    Diagnostic::placed(at, format!("invalid JSON: {cause}"), help)
}

/// Walks text that is known to be JSON.
struct Walker<'a> {
    text: &'a str,
    base: usize,
    at: usize,
}

impl<'a> Walker<'a> {
    /// The first byte of the next value or closing bracket.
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

    fn until<T>(
        &mut self,
        close: u8,
        item: impl Fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        // Room for four, the default, would triple the memory of a document of short lists.
        let mut items = Vec::with_capacity(1);
        self.at += 1;
        while self.peek() != close {
            items.push(item(self)?);
        }
        self.at += 1;
        items.shrink_to_fit();
        Ok(items)
    }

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
        decoded.map(Cow::Owned).map_err(|error| syntax(self.base + open, &error))
    }
}
