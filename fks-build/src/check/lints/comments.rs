//! Lints for comments that are read as data, and for data that is read as a comment.

use super::row_lint::RowLint;
use crate::diagnostic::{Diagnostic, Lint, SourceText, Warning, quoted};
use crate::options::column::Position;
use crate::options::format::Arrangement;
use crate::options::set::Options;
use crate::read::delimited::detect::comments::{
    CommentFinder, CommentLine, inline_comment_at, leading_marker, starts_with_word,
};
use crate::read::node::Node;
use crate::read::rows::{CellOrigin, Row};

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

/// Warns of whole lines that look like comments, when no marker is set.
impl RowLint for CommentFinder<'_> {
    fn check_row(&mut self, row: &Row) {
        self.add_row(row.cells);
    }

    fn finish(&mut self) -> Option<Warning> {
        let CommentLine { at, marker } = self.first_comment()?;
        let message = "this line looks like a comment, and is read as an entry";
        let help = format!("to skip such lines, set `comment` to {marker}");
        Some(Lint::CommentAsData.at(at, message, help))
    }
}

/// Finds the marker of `comment` in the middle of a line, where that option does not apply.
pub(super) struct InlineCommentLint<'a> {
    pub text: &'a str,
    pub marker: &'a str,
    pub origin: CellOrigin,
    /// The positions of the key and value columns.
    pub positions: Vec<Position>,
    pub warning: Option<Warning>,
}

impl InlineCommentLint<'_> {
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
        reads_any_of(position, position) && inline_comment_at(text, self.marker).is_some()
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
        let can_cut = !marker.starts_with(char::is_whitespace);
        can_cut.then_some(Self { text, marker, width, warning: None })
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
