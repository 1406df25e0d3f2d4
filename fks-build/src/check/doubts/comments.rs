//! Text that reads like a comment, and is about to become data.

use crate::diagnostic::{Diagnostic, Lint, SourceText, Warning, quoted};
use crate::options::column::Position;
use crate::options::format::Arrangement;
use crate::options::set::Options;
use crate::read::node::Node;
use crate::read::rows::CellOrigin;

/// The usual ways to start a comment in a data file.
pub(crate) const MARKERS: [&str; 6] = ["#", "//", ";", "--", "%", "!"];

/// Whether what follows a marker reads as prose, and not as in `#f00` or `#12`.
fn starts_with_word(rest: &str) -> bool {
    let word = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    word.starts_with(char::is_alphabetic) && !word.chars().all(|c| c.is_ascii_hexdigit())
}

/// The marker that `text` starts with, if the rest reads like a comment.
pub(crate) fn leading_marker(text: &str) -> Option<&'static str> {
    MARKERS.into_iter().find(|marker| {
        let Some(rest) = text.strip_prefix(marker) else { return false };
        let rest = rest.trim_start_matches(|c| marker.contains(c));
        let is_glued =
            matches!(*marker, "#" | "//") && starts_with_word(rest) && rest.contains(' ');
        is_glued || (rest.starts_with(' ') && !rest.trim().is_empty())
    })
}

/// Adds a hint to an error on a line that seems to hold a comment, where no option covers it.
pub(in crate::check) fn hint_at_comments(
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

/// Watches for whole lines of comment, where no marker is stated.
pub(super) struct CommentLineWatch<'a> {
    text: &'a str,
    origin: CellOrigin,
    rows: usize,
    suspects: usize,
    first: Option<Warning>,
    /// Whether another row starts with punctuation, as in a table of symbols.
    has_symbols: bool,
}

impl<'a> CommentLineWatch<'a> {
    pub fn new(text: &'a str, origin: CellOrigin) -> Self {
        Self { text, origin, rows: 0, suspects: 0, first: None, has_symbols: false }
    }

    pub fn row(&mut self, cells: &[Node]) {
        self.rows += 1;
        let (at, bytes) = (cells[0].at, self.text.as_bytes());
        // A build script runs unoptimised, so the usual row must take only a comparison or two.
        if at < bytes.len()
            && !matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9')
            && bytes[at].is_ascii_punctuation()
        {
            self.punctuated_row(cells);
        }
    }

    fn punctuated_row(&mut self, cells: &[Node]) {
        let (at, bytes) = (cells[0].at, self.text.as_bytes());
        let cell = cells[0].text().unwrap_or_default();
        let marker = match (self.origin, cells.get(1)) {
            _ if bytes[at] == b'"' => None,
            // Blanks have split the comment into words.
            (CellOrigin::Blanks, Some(next)) => {
                leading_marker(&format!("{cell} {}", next.text().unwrap_or_default()))
                    .filter(|marker| cell.ends_with(marker))
            }
            _ => leading_marker(cell),
        };
        // The rarer markers also start data, as in `% of total`. Files that use them open with one.
        let is_data = |marker: &str| {
            let is_split = matches!(self.origin, CellOrigin::Delimiter(_)) && cells.len() > 1;
            !matches!(marker, "#" | "//") && (is_split || (self.rows > 1 && self.suspects == 0))
        };
        let Some(marker) = marker.filter(|marker| !is_data(marker)) else {
            return self.has_symbols = true;
        };
        self.suspects += 1;
        self.first.get_or_insert_with(|| {
            let help = format!("to skip such lines, set `comment` to {marker}");
            Lint::CommentAsData.at(
                at,
                "this line looks like a comment, and is read as an entry",
                help,
            )
        });
    }

    pub fn warning(self) -> Option<Warning> {
        // A delimiter after the marker would have ended the cell, so there the evidence is stronger.
        let may_be_symbol = self.suspects == 1
            && self.has_symbols
            && !matches!(self.origin, CellOrigin::Delimiter(_));
        self.first.filter(|_| self.suspects < self.rows && !may_be_symbol)
    }
}

/// Watches for the marker of `comment` in the middle of a line, where it does not apply.
pub(super) struct InlineCommentWatch<'a> {
    text: &'a str,
    marker: &'a str,
    origin: CellOrigin,
    /// The cells that entries are made of.
    positions: Vec<Position>,
    pub warning: Option<Warning>,
}

impl<'a> InlineCommentWatch<'a> {
    pub fn new(
        text: &'a str,
        marker: &'a str,
        origin: CellOrigin,
        positions: Vec<Position>,
    ) -> Self {
        Self { text, marker, origin, positions, warning: None }
    }

    pub fn row(&mut self, cells: &[Node]) {
        if self.warning.is_some() {
            return;
        }
        let is_suspect = |&(position, cell): &(usize, &Node)| {
            let text = cell.text().unwrap_or_default();
            text.contains(self.marker)
                && !self.text[cell.at..].starts_with('"')
                && self.is_read_as_data(text, position, cells.len())
        };
        self.warning = (1..).zip(cells).find(is_suspect).map(|(_, cell)| {
            let message = format!(
                "what follows {} looks like a comment, and is read as data",
                quoted(self.marker)
            );
            // With its space, the marker cannot cut a cell such as `#f00`.
            let spaced = format!(" {}", self.marker);
            let line = self.text[cells[0].at..].split(['\n', '\r']).next().unwrap_or_default();
            let marker = if line.contains(&spaced) { &spaced } else { self.marker };
            Lint::CommentAsData.at(
                cell.at,
                message,
                format!("to drop it, set `inline-comment` to \"{marker}\""),
            )
        });
    }

    /// Whether a comment starts in the cell at `position` of `width`, and an entry takes some of it.
    fn is_read_as_data(&self, text: &str, position: usize, width: usize) -> bool {
        let takes = |first: usize, last: usize| {
            self.positions.iter().any(|taken| match *taken {
                Position::At(at) => (first..=last).contains(&at),
                Position::From(at) => at <= last,
            })
        };
        if self.origin == CellOrigin::Blanks {
            let Some(rest) = text.strip_prefix(self.marker) else { return false };
            let is_prose = position < width && (rest.is_empty() || starts_with_word(rest));
            let is_tail = starts_with_word(rest)
                && self
                    .positions
                    .iter()
                    .any(|taken| matches!(*taken, Position::From(at) if at < position));
            return (is_prose && takes(position, width)) || is_tail;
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
        takes(position, position) && text.match_indices(self.marker).any(starts_comment)
    }
}

/// Watches for the marker of `inline-comment` where it cuts a cell, as in `/a#b` or `#f00`.
pub(super) struct CommentCutWatch<'a> {
    text: &'a str,
    marker: &'a str,
    /// How many cells are read, or lie before one that is.
    width: usize,
    pub warning: Option<Warning>,
}

impl<'a> CommentCutWatch<'a> {
    /// `None` for a marker that starts with a blank, and so cuts nothing.
    pub fn new(text: &'a str, marker: &'a str, positions: &[Position]) -> Option<Self> {
        let end =
            |position: &Position| if let Position::At(at) = position { *at } else { usize::MAX };
        let width = positions.iter().map(end).max()?;
        (!marker.starts_with(char::is_whitespace)).then_some(Self {
            text,
            marker,
            width,
            warning: None,
        })
    }

    pub fn row(&mut self, cells: &[Node]) {
        let Self { text, marker, width, warning: warning @ None } = self else { return };
        let is_cut = |cell: &&Node| {
            let own = cell.text().unwrap_or_default();
            let rest =
                text[cell.at..].strip_prefix(own).and_then(|rest| rest.strip_prefix(*marker));
            rest.is_some_and(|rest| {
                !own.is_empty() || rest.starts_with(|c: char| !c.is_whitespace())
            })
        };
        *warning = cells.iter().take(*width).find(is_cut).map(|cell| {
            let message = format!(
                "{} starts a comment with no blank before it, and cuts this cell to {}",
                quoted(marker),
                quoted(cell.text().unwrap_or_default())
            );
            let help = format!("if a comment always follows a space, set `inline-comment` to \" {marker}\" and `comment` to {marker}");
            Lint::CutByComment.at(cell.at, message, help)
        });
    }
}
