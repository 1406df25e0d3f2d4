//! Splits text into rows of cells.
//!
//! This does not use the `csv` crate, for two reasons. That crate does not say whether a cell was
//! quoted, which trimming needs to know. It also lets an unclosed quote swallow the rest of the
//! file. The tests check that the two agree on well-formed text.
//!
//! Build scripts run unoptimised, so the hot paths are plain loops over bytes.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_CELLS;
use crate::read::node::{Content, Node};
use crate::read::rows::CellOrigin;

/// What ends a cell, besides the end of the line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Separator {
    None,
    /// An ASCII character.
    Byte(u8),
    /// A run of spaces and tabs.
    Whitespace,
}

impl Separator {
    pub fn origin(self) -> CellOrigin {
        match self {
            Self::None => CellOrigin::WholeLine,
            Self::Byte(byte) => CellOrigin::Delimiter(byte),
            Self::Whitespace => CellOrigin::Whitespace,
        }
    }
}

/// Reads rows from a text. It is `Copy`, so a copy can look ahead or try other settings.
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
    /// The offset of the next inline comment marker, or of the end of the text. It is cached so
    /// that the text is searched only once.
    pub next_marker: Option<usize>,
    /// The number of lines skipped so far because they start with `comment`.
    pub comment_lines: usize,
    /// The same for `inline_comment`.
    pub inline_comment_lines: usize,
    /// The offset of the first quoted cell that contains both a line break and a tab, when tabs
    /// separate cells. Such a cell may really be several rows.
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

    /// Returns the cells of the next row, or no cells at the end of the text.
    pub fn take_row(&mut self) -> Result<Vec<Node<'a>>, Diagnostic> {
        let mut cells = Vec::new();
        Ok(if self.next_row(&mut cells)? { cells } else { Vec::new() })
    }

    /// Puts the next non-empty row into `cells`, or returns false at the end of the text. After an
    /// error, scanning continues from the next line.
    pub fn next_row(&mut self, cells: &mut Vec<Node<'a>>) -> Result<bool, Diagnostic> {
        while self.at < self.text.len() {
            cells.clear();
            if self.text.as_bytes()[self.at] == 0xef {
                self.skip_byte_order_mark();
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
            self.text[self.at..].trim_start_matches(|c| self.is_indentation(c)).starts_with(marker);
        if is_comment {
            self.skip_line();
        }
        is_comment
    }

    /// The offset of the next `marker`, or of the end of the text. `row` treats this offset as the
    /// end of the text, so that its loop over bytes needs no check for inline comments.
    fn find_marker(&mut self, marker: &str) -> usize {
        let found = self.next_marker.filter(|&found| found >= self.at);
        let search =
            || self.text[self.at..].find(marker).map_or(self.text.len(), |found| self.at + found);
        *self.next_marker.insert(found.unwrap_or_else(search))
    }

    /// Whether `c` is indentation, which may come before a comment marker. The separator never is:
    /// after a tab in TSV, `#f00` is the second cell and not a comment.
    fn is_indentation(&self, c: char) -> bool {
        matches!(c, ' ' | '\t') && self.separator != Separator::Byte(c as u8)
    }

    /// Skips the byte-order marks at the start of a row, which joining files leaves there.
    ///
    /// A mark that can be a key is kept, because lists of characters and of tokens do have that key.
    /// It can be one if it is the whole first cell of several, or a whole line that is not split.
    fn skip_byte_order_mark(&mut self) {
        while self.trim
            && let Some(rest) = self.text[self.at..].strip_prefix('\u{feff}')
        {
            let next = rest.trim_start_matches(|c| self.is_indentation(c));
            let is_key = match (next.bytes().next(), self.separator) {
                (None | Some(b'\n' | b'\r'), separator) => separator == Separator::None,
                (Some(_), Separator::Whitespace) => next.len() < rest.len(),
                (Some(byte), separator) => separator == Separator::Byte(byte),
            };
            if is_key {
                return;
            }
            self.at = self.text.len() - rest.len();
        }
    }

    pub fn skip_line(&mut self) {
        let (bytes, mut at) = (self.text.as_bytes(), self.at);
        let len = bytes.len();
        while at < len && !matches!(bytes[at], b'\n' | b'\r') {
            at += 1;
        }
        self.at = len.min(at + 1);
    }

    /// Scans one row, and returns whether it has any content. The LF of a CRLF is scanned as an
    /// empty row.
    fn row(&mut self, cells: &mut Vec<Node<'a>>) -> Result<bool, Diagnostic> {
        let bytes = self.text.as_bytes();
        let mut len = bytes.len();
        let (stop, other_stop, runs) = match self.separator {
            Separator::None => (b'\n', b'\n', false),
            Separator::Byte(byte) => (byte, byte, false),
            Separator::Whitespace => (b' ', b'\t', true),
        };
        // Most bytes are greater than every byte that ends a cell, so one comparison rules them
        // out.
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
                    // A cell with visible ASCII at both ends needs no call to `trim`.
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
                return Err(Diagnostic::new_at(
                    cells[0].at,
                    message,
                    "check `delimiter` and `format`",
                ));
            }
        }
    }

    /// Scans a quoted cell whose opening quote is at `open`. It stops at the separator or line end
    /// that follows the cell.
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
                return Err(Diagnostic::new_at(open, "this quote is never closed", QUOTING_HELP));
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
                    return Err(Diagnostic::new_at(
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

/// Compares the scanner with the `csv` crate.
#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::{Scanner, Separator};

    fn random_text(rng: &mut Rng, alphabet: &[&str], longest: usize) -> String {
        (0..rng.usize(..=longest)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
    }

    /// The rows of `text`, or `None` if the scanner finds an error.
    fn scan(text: &str, delimiter: u8) -> Option<Vec<Vec<String>>> {
        let mut scanner = Scanner::new(text, Separator::Byte(delimiter));
        let (mut rows, mut cells) = (Vec::new(), Vec::new());
        while scanner.next_row(&mut cells).ok()? {
            rows.push(cells.iter().map(|cell| cell.text().unwrap().to_owned()).collect());
        }
        Some(rows)
    }

    fn filled(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<Vec<String>> {
        rows.into_iter().filter(|row| row.iter().any(|cell| !cell.is_empty())).collect()
    }

    const CSV_PIECES: &[&str] = &["a", "é", " ", ",", ";", "\t", "\"", "\n", "\r", "\r\n"];

    #[test]
    fn the_scanner_reads_back_what_the_csv_crate_writes() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..2000 {
            let row = |rng: &mut Rng| {
                (0..rng.usize(1..4)).map(|_| random_text(rng, CSV_PIECES, 4)).collect()
            };
            let rows: Vec<Vec<String>> = (0..rng.usize(..5)).map(|_| row(&mut rng)).collect();
            let delimiter = rng.choice(*b",;\t").unwrap();
            let mut writer = csv::WriterBuilder::new()
                .flexible(true)
                .delimiter(delimiter)
                .quote_style(
                    rng.choice([csv::QuoteStyle::Always, csv::QuoteStyle::Necessary]).unwrap(),
                )
                .terminator(
                    rng.choice([csv::Terminator::CRLF, csv::Terminator::Any(b'\n')]).unwrap(),
                )
                .from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            assert_eq!(scan(&text, delimiter).map(filled), Some(filled(rows)), "{text:?}");
        }
    }

    #[test]
    fn the_scanner_agrees_with_the_csv_crate_on_any_text_that_it_accepts() {
        let (mut rng, mut accepted) = (Rng::with_seed(2), 0);
        // There are no spaces: after a closing quote the scanner drops them, and the crate does not.
        let pieces = ["a", "é", ",", "\"", "\"\"", "\n", "\r"];
        for _ in 0..3000 {
            let text = random_text(&mut rng, &pieces, 12);
            let Some(rows) = scan(&text, b',') else { continue };
            let reader = csv::ReaderBuilder::new()
                .flexible(true)
                .has_headers(false)
                .from_reader(text.as_bytes());
            let expected =
                reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect());
            assert_eq!(filled(rows), filled(expected), "{text:?}");
            accepted += 1;
        }
        assert!(accepted > 1000, "{accepted}");
    }
}
