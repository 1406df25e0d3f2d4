//! Java's properties files, as `java.util.Properties.load` specifies them.
//!
//! This does not use the `java-properties` crate, which rejects surrogate pairs and would add
//! `regex` to every first build.

use std::borrow::Cow;

use super::node::{Content, Node};
use super::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSink, RowSource};
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::row_counts::SkipReason;

const WHITESPACE: [char; 3] = [' ', '\t', '\u{c}'];

/// Rows of two cells: a key and its value.
pub(crate) struct PropertyRows<'a> {
    text: &'a str,
    header: HeaderRow<'a>,
}

impl<'a> PropertyRows<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, header: HeaderRow::new(Vec::new()) }
    }
}

impl RowSource for PropertyRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells { header: &self.header, origin: CellOrigin::Specified }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let mut lines = LogicalLines { text: self.text, at: 0, comments: 0 };
        let _ = lines.try_for_each(|LogicalLine { at, text }| {
            let [key, value] = key_and_value(&text).map(unescaped);
            match key.and_then(|key| Ok((key, value?))) {
                Ok((key, value)) => {
                    // An empty key is valid in this format. It is `Text` rather than `Cell` so that
                    // it does not count as missing.
                    let cells = [Content::Text(key), Content::Cell(value)]
                        .map(|content| Node { at, content });
                    sink.row(&Row::of_cells(at, &cells))
                }
                Err(error) => sink.unreadable(error.at(at)),
            }
        });
        sink.count_skipped(SkipReason::Comment, lines.comments);
    }
}

/// A line joined with its continuation lines, without their indentation.
struct LogicalLine<'a> {
    at: usize,
    text: Cow<'a, str>,
}

struct LogicalLines<'a> {
    text: &'a str,
    at: usize,
    comments: usize,
}

impl<'a> Iterator for LogicalLines<'a> {
    type Item = LogicalLine<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut joined = LogicalLine { at: self.at, text: Cow::Borrowed("") };
        while self.at < self.text.len() {
            let (start, rest) = (self.at, &self.text[self.at..]);
            let end = rest.find(['\n', '\r']).unwrap_or(rest.len());
            self.at += end + if rest[end..].starts_with("\r\n") { 2 } else { 1 };
            let line = rest[..end].trim_start_matches(WHITESPACE);
            if joined.text.is_empty() {
                joined.at = start;
                if line.starts_with(['#', '!']) {
                    self.comments += 1;
                    continue;
                }
            }
            let is_continued = (line.len() - line.trim_end_matches('\\').len()) % 2 == 1;
            joined.text += &line[..line.len() - usize::from(is_continued)];
            // If the last line is a single backslash, Java reads it as an empty key, unless the
            // line ends in CRLF.
            if (is_continued && rest.len() - end <= 1) || (!is_continued && !joined.text.is_empty())
            {
                return Some(joined);
            }
        }
        (!joined.text.is_empty()).then_some(joined)
    }
}

/// Splits a line. The key ends at the first `=`, `:` or white space that is not escaped.
fn key_and_value(line: &str) -> [&str; 2] {
    let mut is_escaped = false;
    let end = line.find(|c| {
        let ends_key = !is_escaped && (c == '=' || c == ':' || WHITESPACE.contains(&c));
        is_escaped = c == '\\' && !is_escaped;
        ends_key
    });
    let (key, rest) = line.split_at(end.unwrap_or(line.len()));
    let rest = rest.trim_start_matches(WHITESPACE);
    [key, rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(WHITESPACE)]
}

/// Decodes backslash escapes. It works in UTF-16 because two `\u` escapes may form a surrogate
/// pair.
fn unescaped(text: &str) -> Result<Cow<'_, str>, Diagnostic> {
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text));
    }
    let (mut units, mut chars) = (Vec::new(), text.chars());
    while let Some(c) = chars.next() {
        let meant = match (c, if c == '\\' { chars.next() } else { None }) {
            (_, Some('u')) => {
                let digits: String = chars.by_ref().take(4).collect();
                let is_hex =
                    digits.len() == 4 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
                let Some(unit) = u16::from_str_radix(&digits, 16).ok().filter(|_| is_hex) else {
                    let message = format!("{} is not an escape", quoted(&format!("\\u{digits}")));
                    let help = "write four hexadecimal digits after \\u, or a backslash as \\\\";
                    return Err(Diagnostic::new(message).help(help));
                };
                units.push(unit);
                continue;
            }
            (_, Some('t')) => '\t',
            (_, Some('n')) => '\n',
            (_, Some('r')) => '\r',
            (_, Some('f')) => '\u{c}',
            (_, Some(c)) | (c, None) => c,
        };
        units.extend_from_slice(meant.encode_utf16(&mut [0; 2]));
    }
    char::decode_utf16(units).collect::<Result<String, _>>().map(Cow::Owned).map_err(|error| {
        Diagnostic::new(format!(
            "\\u{:04X} is half of a surrogate pair",
            error.unpaired_surrogate()
        ))
        .help("write both halves, or the character itself")
    })
}
