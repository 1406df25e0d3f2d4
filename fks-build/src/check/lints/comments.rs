//! Lints for comments that are read as data, and for data that is read as a comment.
//!
//! A marker is the text that starts a comment, such as `#`. The option `comment` sets the marker for
//! whole lines, and `inline-comment` sets the marker for the end of a line.

use super::row_lint::RowLint;
use crate::diagnostic::{Diagnostic, Lint, SourceText, Warning, quoted};
use crate::options::column::Position;
use crate::options::format::Arrangement;
use crate::options::set::Options;
use crate::read::node::Node;
use crate::read::rows::{CellOrigin, Row};

/// The usual comment markers of data files, the commonest first.
pub const COMMENT_MARKERS: [&str; 6] = ["#", "//", ";", "--", "%", "!"];

/// Whether the text after a marker starts with a word. The `f00` of `#f00` and the `12` of `#12` do
/// not count.
fn starts_with_word(rest: &str) -> bool {
    let word = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    word.starts_with(char::is_alphabetic) && !word.chars().all(|c| c.is_ascii_hexdigit())
}

/// The marker that `text` starts with, if the rest reads like a comment.
pub fn leading_marker(text: &str) -> Option<&'static str> {
    COMMENT_MARKERS.into_iter().find(|marker| {
        let Some(rest) = text.strip_prefix(marker) else { return false };
        let rest = rest.trim_start_matches(|c| marker.contains(c));
        let is_prose_without_space =
            matches!(*marker, "#" | "//") && starts_with_word(rest) && rest.contains(' ');
        is_prose_without_space || (rest.starts_with(' ') && !rest.trim().is_empty())
    })
}

/// If `error` is on a line that seems to hold a comment, adds help that names the option to skip it.
pub(in crate::check) fn add_comment_hint(
    error: &mut Diagnostic,
    source: &SourceText,
    options: &Options,
) {
    let has_lines = options.format_of(&source.path).is_ok_and(|format| {
        matches!(format.spec().arrangement, Arrangement::Cells | Arrangement::TreePerLine)
    });
    let Some(at) = error.offset().filter(|_| has_lines && options.inline_comment.is_none()) else {
        return;
    };
    let line = source.text_from_line_of(at).split(['\n', '\r']).next().unwrap_or_default();
    let leading = leading_marker(line).or(line.starts_with('#').then_some("#"));
    let inline = options.comment_marker().unwrap_or("#");
    if let Some(marker) = leading.filter(|_| options.comment.is_none()) {
        error.add_help(&format!("if such lines are comments, set `comment` to {marker}"));
    } else if line.contains(&format!("{inline} ")) {
        error.add_help(&format!("if {inline} starts a comment, set `inline-comment` to it"));
    }
}

/// Finds whole lines that look like comments, when no marker is set.
pub(super) struct CommentLineLint<'a> {
    text: &'a str,
    origin: CellOrigin,
    rows: usize,
    /// The number of rows that look like comments.
    comment_rows: usize,
    /// The warning for the first of them.
    warning: Option<Warning>,
    /// Whether another row starts with punctuation, as in a table of symbols.
    has_symbols: bool,
}

impl<'a> CommentLineLint<'a> {
    pub fn new(text: &'a str, origin: CellOrigin) -> Self {
        Self { text, origin, rows: 0, comment_rows: 0, warning: None, has_symbols: false }
    }

    /// Looks at a row that starts with punctuation.
    fn check_punctuated_row(&mut self, cells: &[Node]) {
        let (at, bytes) = (cells[0].at, self.text.as_bytes());
        let cell = cells[0].text().unwrap_or_default();
        let marker = match (self.origin, cells.get(1)) {
            _ if bytes[at] == b'"' => None,
            // The line is split at whitespace, so the comment's first word is in the next cell.
            (CellOrigin::Whitespace, Some(next)) => {
                leading_marker(&format!("{cell} {}", next.text().unwrap_or_default()))
                    .filter(|marker| cell.ends_with(marker))
            }
            _ => leading_marker(cell),
        };
        // Markers other than `#` and `//` can also start data, as in `% of total`. They count only in
        // rows that no delimiter splits, and only if the file's first row is a comment too.
        let is_data = |marker: &str| {
            let is_split = matches!(self.origin, CellOrigin::Delimiter(_)) && cells.len() > 1;
            !matches!(marker, "#" | "//") && (is_split || (self.rows > 1 && self.comment_rows == 0))
        };
        let Some(marker) = marker.filter(|marker| !is_data(marker)) else {
            self.has_symbols = true;
            return;
        };
        self.comment_rows += 1;
        if self.warning.is_none() {
            let message = "this line looks like a comment, and is read as an entry";
            let help = format!("to skip such lines, set `comment` to {marker}");
            self.warning = Some(Lint::CommentAsData.at(at, message, help));
        }
    }
}

impl RowLint for CommentLineLint<'_> {
    fn check_row(&mut self, row: &Row) {
        self.rows += 1;
        let (at, bytes) = (row.cells[0].at, self.text.as_bytes());
        // Build scripts run unoptimised, so the usual row must take only a comparison or two.
        if at < bytes.len()
            && !matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9')
            && bytes[at].is_ascii_punctuation()
        {
            self.check_punctuated_row(row.cells);
        }
    }

    fn finish(&mut self) -> Option<Warning> {
        // In a table of symbols, a single row such as `# hash` is probably data. That is not so in a
        // file with a delimiter, where the symbol would have had a cell of its own.
        let may_be_symbol = self.comment_rows == 1
            && self.has_symbols
            && !matches!(self.origin, CellOrigin::Delimiter(_));
        // If every row looks like a comment, that is just what the data looks like.
        if may_be_symbol || self.comment_rows == self.rows {
            return None;
        }
        self.warning.take()
    }
}

/// Finds the marker of `comment` in the middle of a line, where that option does not apply.
pub(super) struct InlineCommentLint<'a> {
    text: &'a str,
    marker: &'a str,
    origin: CellOrigin,
    /// The positions of the key and value columns.
    positions: Vec<Position>,
    warning: Option<Warning>,
}

impl<'a> InlineCommentLint<'a> {
    pub fn new(
        text: &'a str,
        marker: &'a str,
        origin: CellOrigin,
        positions: Vec<Position>,
    ) -> Self {
        Self { text, marker, origin, positions, warning: None }
    }

    /// Whether a comment starts in `text`, and some of that comment ends up in an entry. `text` is the
    /// cell at `position` in a row of `width` cells.
    fn is_read_as_data(&self, text: &str, position: usize, width: usize) -> bool {
        let reads_any_of = |first: usize, last: usize| {
            self.positions.iter().any(|chosen| match *chosen {
                Position::At(at) => (first..=last).contains(&at),
                Position::From(at) => at <= last,
            })
        };
        if self.origin == CellOrigin::Whitespace {
            // The line is split at whitespace, so a comment would fill all the cells from here on.
            let Some(rest) = text.strip_prefix(self.marker) else { return false };
            let is_prose = position < width && (rest.is_empty() || starts_with_word(rest));
            let is_in_rest_of_row = starts_with_word(rest)
                && self
                    .positions
                    .iter()
                    .any(|chosen| matches!(*chosen, Position::From(at) if at < position));
            return (is_prose && reads_any_of(position, width)) || is_in_rest_of_row;
        }
        let starts_comment = |(at, _)| {
            let (before, rest) = (&text[..at], &text[at + self.marker.len()..]);
            let is_spaced = rest.starts_with([' ', '\t']) && !rest.trim().is_empty();
            if before.is_empty() {
                is_spaced
            } else {
                before.ends_with([' ', '\t']) && (is_spaced || starts_with_word(rest))
            }
        };
        reads_any_of(position, position) && text.match_indices(self.marker).any(starts_comment)
    }
}

impl RowLint for InlineCommentLint<'_> {
    fn check_row(&mut self, row: &Row) {
        if self.warning.is_some() {
            return;
        }
        let cells = row.cells;
        let has_comment = |&(position, cell): &(usize, &Node)| {
            let text = cell.text().unwrap_or_default();
            text.contains(self.marker)
                && !self.text[cell.at..].starts_with('"')
                && self.is_read_as_data(text, position, cells.len())
        };
        let Some((_, cell)) = (1..).zip(cells).find(has_comment) else { return };
        let message = format!(
            "what follows {} looks like a comment, and is read as data",
            quoted(self.marker)
        );
        // Suggest the marker with a space before it if possible, as that cannot cut a cell like `#f00`.
        let spaced = format!(" {}", self.marker);
        let line = self.text[cells[0].at..].split(['\n', '\r']).next().unwrap_or_default();
        let marker = if line.contains(&spaced) { &spaced } else { self.marker };
        let help = format!("to drop it, set `inline-comment` to \"{marker}\"");
        self.warning = Some(Lint::CommentAsData.at(cell.at, message, help));
    }

    fn finish(&mut self) -> Option<Warning> {
        self.warning.take()
    }
}

/// Finds a cell that the marker of `inline-comment` cuts short, as in `/a#b` or `#f00`.
pub(super) struct CutByCommentLint<'a> {
    text: &'a str,
    marker: &'a str,
    /// The number of cells up to and including the last one that is read.
    width: usize,
    warning: Option<Warning>,
}

impl<'a> CutByCommentLint<'a> {
    /// Returns `None` for a marker that starts with whitespace, because it cannot cut a word.
    pub fn new(text: &'a str, marker: &'a str, positions: &[Position]) -> Option<Self> {
        let end =
            |position: &Position| if let Position::At(at) = position { *at } else { usize::MAX };
        let width = positions.iter().map(end).max()?;
        if marker.starts_with(char::is_whitespace) {
            return None;
        }
        Some(Self { text, marker, width, warning: None })
    }
}

impl RowLint for CutByCommentLint<'_> {
    fn check_row(&mut self, row: &Row) {
        let Self { text, marker, width, warning: None } = *self else { return };
        let is_cut = |cell: &&Node| {
            let cell_text = cell.text().unwrap_or_default();
            let comment =
                text[cell.at..].strip_prefix(cell_text).and_then(|rest| rest.strip_prefix(marker));
            // An empty cell before `# note` is not cut, but one before `#f00` is.
            comment.is_some_and(|comment| {
                !cell_text.is_empty() || comment.starts_with(|c: char| !c.is_whitespace())
            })
        };
        let Some(cell) = row.cells.iter().take(width).find(is_cut) else { return };
        let message = format!(
            "{} starts a comment with no space before it, and cuts this cell to {}",
            quoted(marker),
            quoted(cell.text().unwrap_or_default())
        );
        let help = format!(
            "if a comment always follows a space, set `inline-comment` to \" {marker}\" and `comment` to {marker}"
        );
        self.warning = Some(Lint::CutByComment.at(cell.at, message, help));
    }

    fn finish(&mut self) -> Option<Warning> {
        self.warning.take()
    }
}
