//! The top rows of a file, as one delimiter splits them.

use crate::read::delimited::detect::delimiter::cell_text;
use crate::read::delimited::scan::{Scanner, Separator};
use crate::read::node::Node;
use crate::read::rows::unpadded_width;

/// How many rows each possible delimiter is tried on.
const SAMPLE_ROWS: usize = 1000;

pub(super) struct Sample<'a> {
    pub scanner: Scanner<'a>,
    pub rows: Vec<Vec<Node<'a>>>,
    /// The most usual number of cells.
    pub width: usize,
    /// The offset of a row whose quotes do not enclose cells. Quotes are then ordinary text.
    pub broken_quote: Option<usize>,
}

impl<'a> Sample<'a> {
    pub fn new(scanner: Scanner<'a>) -> Self {
        let (mut ahead, mut rows, mut cells) = (scanner, Vec::new(), Vec::new());
        // Only CSV has cells of several lines. Elsewhere, two stray quotes have joined some rows.
        let is_csv = matches!(scanner.separator, Separator::Byte(b',' | b';' | b'\t'));
        let has_lines = |cell: &Node| cell_text(cell).contains(['\n', '\r']);
        let may_break = scanner.quotes && scanner.text.contains('"');
        while rows.len() < SAMPLE_ROWS || may_break {
            let scanned = ahead.next_row(&mut cells);
            if matches!(scanned, Ok(false)) || (scanned.is_err() && !scanner.quotes) {
                break;
            } else if scanned.is_err()
                || ahead.rows_in_quotes.is_some()
                || (!is_csv && cells.iter().any(has_lines))
            {
                let broken_quote =
                    Some(cells.first().map_or(ahead.at.saturating_sub(1), |cell| cell.at));
                return Self { broken_quote, ..Self::new(Scanner { quotes: false, ..scanner }) };
            } else if rows.len() < SAMPLE_ROWS {
                rows.push(cells.clone());
            }
        }
        let mut widths: Vec<_> = rows.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let width = widths.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        Self { scanner, rows, width, broken_quote: None }
    }

    /// Whether the rows pass `test`, but for a title and a few stray ones.
    pub fn mostly(&self, test: impl Fn(&[Node]) -> bool) -> bool {
        let narrow = self.rows.iter().take_while(|row| unpadded_width(row) * 2 <= self.width);
        let rows = &self.rows[narrow.count().min(self.rows.len() / 2)..];
        rows.iter().filter(|row| !test(row)).count()
            <= (rows.len() / 5).max(usize::from(rows.len() > 3))
    }

    pub fn is_even(&self) -> bool {
        self.width > 1 && self.mostly(|row| row.len() == self.width)
    }

    /// The texts between the cells of `row`.
    pub fn gaps(&self, row: &[Node]) -> impl Iterator<Item = &'a str> {
        let text = self.scanner.text;
        row.windows(2).map(move |pair| {
            text.get(pair[0].at + cell_text(&pair[0]).len()..pair[1].at).unwrap_or_default()
        })
    }
}

/// Whether `text` is a number, a date or the like: one word that starts with a digit, after any sign.
pub fn is_numeric(text: &str) -> bool {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    unsigned.starts_with(|c: char| c.is_ascii_digit()) && !text.contains(' ')
}
