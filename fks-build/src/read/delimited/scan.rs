//! Splits text into rows of cells.
//!
//! The `csv` crate cannot say whether a cell was quoted, which trimming must know, and it lets an
//! unclosed quote swallow the rest of the file. The tests hold this scanner to it on well-formed text.
//! Build scripts run unoptimised, hence the plain loops over bytes.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_CELLS;
use crate::read::node::{Content, Node};

/// What ends a cell, besides the end of the line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Separator {
    None,
    /// An ASCII character.
    Byte(u8),
    Blanks,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanner<'a> {
    pub text: &'a str,
    /// The offset of the next row.
    pub at: usize,
    pub separator: Separator,
    pub quotes: bool,
    pub trim: bool,
    pub comment: Option<&'a str>,
    pub inline_comment: Option<&'a str>,
    /// Where the marker of an inline comment was last found, or else the end of the text.
    pub next_marker: Option<usize>,
    pub comment_lines: usize,
    pub inline_comment_lines: usize,
    /// The first quoted cell that has held both a tab that could end it and a line break.
    pub rows_in_quotes: Option<usize>,
}

const QUOTING_HELP: &str = "put the whole cell in quotes and double each quote inside it; \
    if this file has no quoting, set `format` to lines and give its `delimiter`";

impl<'a> Scanner<'a> {
    /// A scanner of plain RFC 4180, with no trimming and no comments.
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self {
            text,
            at: 0,
            separator,
            quotes: true,
            trim: false,
            comment: None,
            inline_comment: None,
            next_marker: None,
            comment_lines: 0,
            inline_comment_lines: 0,
            rows_in_quotes: None,
        }
    }

    /// The cells of the next row, which are none at the end of the text.
    pub fn take_row(&mut self) -> Result<Vec<Node<'a>>, Diagnostic> {
        let mut cells = Vec::new();
        Ok(if self.next_row(&mut cells)? { cells } else { Vec::new() })
    }

    /// Puts the next row that holds anything into `cells`, and returns false at the end of the text.
    /// After an error, scanning goes on from the next line.
    pub fn next_row(&mut self, cells: &mut Vec<Node<'a>>) -> Result<bool, Diagnostic> {
        while self.at < self.text.len() {
            cells.clear();
            if self.text.as_bytes()[self.at] == 0xef {
                self.skip_mark();
            }
            if let Some(marker) = self.comment
                && self.skip_comment(marker)
            {
                self.comment_lines += 1;
                continue;
            }
            if let Some(marker) = self.inline_comment
                && self.skip_comment(marker)
            {
                self.inline_comment_lines += 1;
                continue;
            }
            match self.row(cells) {
                Ok(true) => return Ok(true),
                Ok(false) => {}
                Err(error) => {
                    self.skip_line();
                    return Err(error);
                }
            }
        }
        Ok(false)
    }

    fn skip_comment(&mut self, marker: &str) -> bool {
        let is_comment =
            self.text[self.at..].trim_start_matches(|c| self.indents(c)).starts_with(marker);
        if is_comment {
            self.skip_line();
        }
        is_comment
    }

    /// The offset of the next `marker`, or of the end. A cell stops there as it does at the end, so
    /// inline comments add nothing to the loop over its bytes.
    fn find_marker(&mut self, marker: &str) -> usize {
        let found = self.next_marker.filter(|&found| found >= self.at);
        let search =
            || self.text[self.at..].find(marker).map_or(self.text.len(), |found| self.at + found);
        *self.next_marker.insert(found.unwrap_or_else(search))
    }

    /// A blank that ends a cell is no indent: after it, `#f00` is a second cell and not a comment.
    fn indents(&self, c: char) -> bool {
        matches!(c, ' ' | '\t') && self.separator != Separator::Byte(c as u8)
    }

    /// Files joined end to end keep their byte-order marks. One that is a whole cell is data.
    fn skip_mark(&mut self) {
        if let Some(rest) = self.text[self.at..].strip_prefix('\u{feff}')
            && let Some(next) = rest.bytes().next()
            && self.trim
            && !next.is_ascii_whitespace()
            && self.separator != Separator::Byte(next)
        {
            self.at = self.text.len() - rest.len();
        }
    }

    pub fn skip_line(&mut self) {
        let rest = &self.text[self.at..];
        self.at += rest.find(['\n', '\r']).map_or(rest.len(), |end| end + 1);
    }

    /// Scans one row, and says whether it holds anything. The LF of a CRLF is an empty row.
    fn row(&mut self, cells: &mut Vec<Node<'a>>) -> Result<bool, Diagnostic> {
        let bytes = self.text.as_bytes();
        let mut len = bytes.len();
        let (stop, other_stop, runs) = match self.separator {
            Separator::None => (b'\n', b'\n', false),
            Separator::Byte(byte) => (byte, byte, false),
            Separator::Blanks => (b' ', b'\t', true),
        };
        // Most bytes are above every stop, and so take one comparison.
        let highest_stop = if stop > b'\r' { stop } else { b'\r' };
        let (mut filled, mut count) = (false, 0);
        loop {
            if let Some(marker) = self.inline_comment {
                len = self.find_marker(marker);
            }
            let mut start = self.at;
            while start < len
                && matches!(bytes[start], b' ' | b'\t')
                && (runs || (self.trim && bytes[start] != stop))
            {
                start += 1;
            }
            let mut end = start;
            if self.quotes && start < len && bytes[start] == b'"' {
                let text = self.quoted(start, stop, other_stop)?;
                end = self.at;
                if let Some(marker) = self.inline_comment {
                    len = self.find_marker(marker);
                }
                // A lone `""` is how a one-column file writes the empty string.
                filled |= !text.is_empty() || (count == 0 && (end == len || bytes[end] != stop));
                cells.push(Node { at: start, content: Content::Cell(text) });
            } else {
                while end < len {
                    let byte = bytes[end];
                    if byte <= highest_stop
                        && (byte == stop || byte == b'\n' || byte == b'\r' || byte == other_stop)
                    {
                        break;
                    }
                    end += 1;
                }
                let mut text = &self.text[start..end];
                if end > start {
                    let plain =
                        matches!((bytes[start], bytes[end - 1]), (b'!'..=b'~', b'!'..=b'~'));
                    if self.trim && !plain {
                        text = text.trim();
                    }
                    filled |= plain || !text.is_empty();
                }
                if end > start || !runs {
                    cells.push(Node { at: start, content: Content::Cell(Cow::Borrowed(text)) });
                }
            }
            count += 1;
            if end == len {
                self.at = end;
                self.skip_line();
                return Ok(filled);
            }
            self.at = end + 1;
            if bytes[end] == b'\n' || bytes[end] == b'\r' {
                return Ok(filled);
            }
            if count == MAX_CELLS {
                let message = format!("the row has more than {MAX_CELLS} cells, the limit");
                return Err(Diagnostic::placed(
                    cells[0].at,
                    message,
                    "check `delimiter` and `format`",
                ));
            }
        }
    }

    /// Scans the cell whose quote opens at `open`, and stops at the separator or line end after it.
    fn quoted(
        &mut self,
        open: usize,
        stop: u8,
        other_stop: u8,
    ) -> Result<Cow<'a, str>, Diagnostic> {
        let bytes = self.text.as_bytes();
        let len = bytes.len();
        let (mut close, mut doubled) = (open + 1, false);
        loop {
            while close < len && bytes[close] != b'"' {
                close += 1;
            }
            if close == len {
                self.at = len;
                return Err(Diagnostic::placed(open, "this quote is never closed", QUOTING_HELP));
            }
            if close + 1 == len || bytes[close + 1] != b'"' {
                break;
            }
            doubled = true;
            close += 2;
        }
        self.at = close + 1;
        while self.at < len {
            match bytes[self.at] {
                b'\n' | b'\r' => break,
                _ if self
                    .inline_comment
                    .is_some_and(|marker| self.text[self.at..].starts_with(marker)) =>
                {
                    break;
                }
                byte if byte == stop || byte == other_stop => break,
                b' ' | b'\t' => self.at += 1,
                _ => {
                    return Err(Diagnostic::placed(
                        open,
                        "text follows a closing quote",
                        QUOTING_HELP,
                    ));
                }
            }
        }
        let text = &self.text[open + 1..close];
        if stop == b'\t' && text.contains('\t') && text.contains(['\n', '\r']) {
            self.rows_in_quotes.get_or_insert(open);
        }
        Ok(if doubled { Cow::Owned(text.replace("\"\"", "\"")) } else { Cow::Borrowed(text) })
    }
}
