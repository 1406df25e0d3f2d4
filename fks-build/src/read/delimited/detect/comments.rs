//! Finds comments. A marker is the text that starts one, such as `#`.

use crate::read::node::Node;
use crate::read::rows::CellOrigin;

/// The usual comment markers of data files, the commonest first.
pub(super) const COMMENT_MARKERS: [&str; 6] = ["#", "//", ";", "--", "%", "!"];

/// Whether the text after a marker starts with a word. The `f00` of `#f00` and the `12` of `#12` do
/// not count.
pub(crate) fn starts_with_word(rest: &str) -> bool {
    let word = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    word.starts_with(char::is_alphabetic) && !word.chars().all(|c| c.is_ascii_hexdigit())
}

/// The marker that `text` starts with, if the rest reads like a comment.
pub(crate) fn leading_marker(text: &str) -> Option<&'static str> {
    COMMENT_MARKERS.into_iter().find(|marker| {
        let Some(rest) = text.strip_prefix(marker) else { return false };
        let rest = rest.trim_start_matches(|c| marker.contains(c));
        let is_prose_without_space =
            matches!(*marker, "#" | "//") && starts_with_word(rest) && rest.contains(' ');
        is_prose_without_space || (rest.starts_with(' ') && !rest.trim().is_empty())
    })
}

/// The offset of the first `marker` in `text` that seems to start a comment at the end of a line.
pub(crate) fn inline_comment_at(text: &str, marker: &str) -> Option<usize> {
    text.match_indices(marker).map(|(at, _)| at).find(|&at| {
        let (before, rest) = (&text[..at], &text[at + marker.len()..]);
        let is_spaced = rest.starts_with([' ', '\t']) && !rest.trim().is_empty();
        let follows_blank = before.ends_with([' ', '\t']);
        (is_spaced && at == 0) || (follows_blank && (is_spaced || starts_with_word(rest)))
    })
}

#[derive(Clone, Copy)]
pub(crate) struct CommentLine {
    pub at: usize,
    pub marker: &'static str,
}

/// Looks for whole lines that are comments, among the rows that it is given.
pub(crate) struct CommentFinder<'a> {
    text: &'a str,
    origin: CellOrigin,
    rows: usize,
    /// The number of rows that look like comments.
    comment_rows: usize,
    first: Option<CommentLine>,
    /// Whether another row starts with punctuation, as in a table of symbols.
    has_symbols: bool,
}

impl<'a> CommentFinder<'a> {
    pub fn new(text: &'a str, origin: CellOrigin) -> Self {
        Self { text, origin, rows: 0, comment_rows: 0, first: None, has_symbols: false }
    }

    pub fn add_row(&mut self, cells: &[Node]) {
        self.rows += 1;
        let (at, bytes) = (cells[0].at, self.text.as_bytes());
        // Build scripts run unoptimised, so the usual row must take only a comparison or two.
        if at >= bytes.len()
            || matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9')
            || !bytes[at].is_ascii_punctuation()
        {
            return;
        }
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
        let is_split = matches!(self.origin, CellOrigin::Delimiter(_)) && cells.len() > 1;
        let may_be_data = is_split || (self.rows > 1 && self.comment_rows == 0);
        match marker {
            Some(marker) if !may_be_data || matches!(marker, "#" | "//") => {
                self.comment_rows += 1;
                self.first.get_or_insert(CommentLine { at, marker });
            }
            _ => self.has_symbols = true,
        }
    }

    pub fn first_comment(&self) -> Option<CommentLine> {
        // In a table of symbols, a single row such as `# hash` is probably data. That is not so in a
        // file with a delimiter, where the symbol would have had a cell of its own.
        let may_be_symbol = self.comment_rows == 1
            && self.has_symbols
            && !matches!(self.origin, CellOrigin::Delimiter(_));
        // If every row looks like a comment, that is just what the data looks like.
        self.first.filter(|_| !may_be_symbol && self.comment_rows < self.rows)
    }
}
