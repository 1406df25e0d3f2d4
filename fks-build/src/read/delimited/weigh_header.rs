//! Chooses the delimiter and the header together, when columns are named.
//!
//! A *reading* is a delimiter, and a row near the top that has all the names under it. Most files
//! have one. A title or an entry can hold a name by chance, though. The first reading stands unless
//! a later one fits the rest of the file better, or the first is plainly a title. If the signs point
//! both ways, the user is told.

use super::header::{HeaderRow, filled_width};
use super::scan::Scanner;
use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::read::lines::{count_line_ends, follows_gap};
use crate::read::node::Node;

/// How many rows are searched for the header.
const TOP_ROWS: usize = 30;

/// How many are searched for one to suggest, when those have none.
const SUGGESTED_ROWS: usize = 5000;

/// How many later readings are weighed against the first. Each takes two passes over the file.
const MAX_RIVALS: usize = 4;

/// What the options ask of the header.
pub(super) struct HeaderSearch<'a> {
    pub names: Vec<&'a str>,
    /// Whether a row may be wider than the header.
    pub is_ragged: bool,
    /// Whether the user has said where the table starts.
    pub starts_at_top: bool,
}

#[derive(Clone)]
pub(super) struct Reading<'a> {
    /// Stands at the first row below the header.
    pub scanner: Scanner<'a>,
    pub header: HeaderRow<'a>,
    pub doubt: Option<Warning>,
    /// The offset from which the header was scanned.
    start: usize,
    /// How many rows lie above it.
    pub index: usize,
}

impl<'a> Reading<'a> {
    fn at(&self) -> usize {
        self.header.cells[0].at
    }

    fn first_cell(&self) -> &str {
        self.header.cells[0].text().unwrap_or_default()
    }

    /// Whether it reads like `Sorted by:,name`.
    fn is_labelled(&self) -> bool {
        self.first_cell().ends_with(':') || self.first_cell().contains(": ")
    }

    fn filled_cells(&self) -> usize {
        self.header.cells.iter().filter(|cell| !cell.is_empty_cell()).count()
    }

    /// The value of `skip-rows` that makes this the first row.
    fn lines_above(&self) -> usize {
        count_line_ends(&self.scanner.text[..self.at()])
    }

    /// How well the rows from the offset `from` suit this header.
    fn fit(&self, from: usize, is_ragged: bool) -> Fit {
        let (mut scanner, mut cells) = (Scanner { at: from, ..self.scanner }, Vec::new());
        let (width, mut fit) = (self.header.width(), Fit::default());
        while let scanned @ (Ok(true) | Err(_)) = scanner.next_row(&mut cells) {
            let is_broken = scanned.is_err() || (!is_ragged && filled_width(&cells) > width);
            fit.rows += 1;
            fit.broken += usize::from(is_broken);
            fit.fitting += usize::from(!is_broken && cells.len() >= width && cells.len() > 1);
        }
        fit
    }
}

#[derive(Default)]
struct Fit {
    rows: usize,
    /// Rows that are split into the header's columns.
    fitting: usize,
    /// Rows that would be errors.
    broken: usize,
}

enum Preference {
    Earlier,
    Later,
    InDoubt,
}

/// Each of the first `count` rows that scans, taken as the header.
fn top_rows(mut scanner: Scanner, count: usize) -> impl Iterator<Item = Reading> {
    let rows = (0..count).map(move |index| {
        let start = scanner.at;
        let header = HeaderRow::new(scanner.take_row().ok()?);
        Some(Reading { scanner, header, doubt: None, start, index })
    });
    rows.flatten().take_while(|reading| !reading.header.cells.is_empty())
}

impl HeaderSearch<'_> {
    /// The reading to take, if any has all the names.
    pub fn best<'a>(&self, candidates: &[Scanner<'a>]) -> Option<Reading<'a>> {
        let mut readings = self.readings(candidates, TOP_ROWS).into_iter();
        let mut best = readings.next()?;
        if self.starts_at_top && best.index == 0 {
            return Some(best);
        }
        let first = best.header.clone();
        for rival in
            readings.filter(|rival| !first.is_repeated_by(&rival.header.cells)).take(MAX_RIVALS)
        {
            let choice = |doubted: &Reading| {
                let message = format!(
                    "the header may be line {} or line {}",
                    best.lines_above() + 1,
                    rival.lines_above() + 1
                );
                let help =
                    format!("set `skip-rows` to {} or {}", best.lines_above(), rival.lines_above());
                Lint::AmbiguousHeader.at(doubted.at(), message, help)
            };
            match self.compare(&best, &rival) {
                Preference::Earlier => {}
                Preference::InDoubt => best.doubt = Some(choice(&best)),
                Preference::Later => {
                    // What lies between would be entries, if the earlier one were right.
                    let drops_rows = rival.index > best.index + 1
                        && !follows_gap(rival.scanner.text, rival.at());
                    best = Reading { doubt: drops_rows.then(|| choice(&rival)), ..rival };
                }
            }
        }
        best.doubt = best.doubt.take().or_else(|| entry_above(&best, candidates));
        Some(best)
    }

    /// The row that has the most names, which makes the best message when none has them all.
    pub fn nearest<'a>(&self, candidates: &[Scanner<'a>]) -> Result<Reading<'a>, Diagnostic> {
        if let Some(far) = self.readings(candidates, SUGGESTED_ROWS).first() {
            let message = format!(
                "the first {TOP_ROWS} rows have no column {}, but this one has",
                quoted(self.names[0])
            );
            let help = format!("if it is the header, set `skip-rows` to {}", far.lines_above());
            return Err(Diagnostic::placed(far.at(), message, help));
        }
        { candidates[0] }.take_row()?;
        let rows = candidates.iter().flat_map(|&scanner| top_rows(scanner, TOP_ROWS));
        let score = |row: &Reading| (self.names_in(row), row.filled_cells() > 1);
        rows.min_by_key(|row| std::cmp::Reverse(score(row))).ok_or_else(|| {
            let message =
                format!("the file is empty, so it has no column {}", quoted(self.names[0]));
            Diagnostic::new(message).help("an empty table still needs its header row")
        })
    }

    fn names_in(&self, row: &Reading) -> usize {
        self.names.iter().filter(|name| row.header.has(name)).count()
    }

    /// The readings among the first `count` rows, from the top down.
    fn readings<'a>(&self, candidates: &[Scanner<'a>], count: usize) -> Vec<Reading<'a>> {
        let mut readings = Vec::new();
        for (rank, &scanner) in candidates.iter().enumerate() {
            // Only the usual delimiter is believed without splitting the header.
            let rows =
                top_rows(scanner, count).filter(|row| rank == 0 || row.header.cells.len() > 1);
            readings.extend(rows.filter(|row| self.names_in(row) == self.names.len()));
        }
        readings.sort_by_key(Reading::at);
        readings
    }

    fn compare(&self, earlier: &Reading, later: &Reading) -> Preference {
        let own = later.fit(later.scanner.at, self.is_ragged);
        if own.fitting * 2 <= own.rows {
            return Preference::Earlier;
        }
        let rest = earlier.fit(later.start, self.is_ragged);
        let is_adjacent = later.index <= earlier.index + 1;
        let has_gap = follows_gap(later.scanner.text, later.at());
        let fits_better = match earlier.scanner.separator == later.scanner.separator {
            true => rest.fitting == 0 && later.header.width() > earlier.header.width(),
            false => rest.fitting * 2 <= own.fitting + 1,
        };
        let has_moved = self
            .names
            .iter()
            .any(|name| earlier.header.matches(name) != later.header.matches(name));
        if fits_better || (earlier.is_labelled() && (has_gap || (is_adjacent && has_moved))) {
            return Preference::Later;
        }
        let starts_with_name =
            self.names.iter().any(|name| earlier.header.matches(name).contains(&1));
        let may_be_title = earlier.is_labelled()
            || (is_adjacent && (has_gap || earlier.first_cell().starts_with('#')))
            || ((is_adjacent || has_gap)
                && has_moved
                && !starts_with_name
                && own.fitting == own.rows)
            || (rest.fitting == 0 && own.fitting > 1)
            || (earlier.scanner.separator != later.scanner.separator
                && rest.fitting <= own.fitting);
        if may_be_title && own.broken == 0 { Preference::InDoubt } else { Preference::Earlier }
    }
}

/// A warning for a row above the header that is too full to be only a title.
fn entry_above(reading: &Reading, candidates: &[Scanner]) -> Option<Warning> {
    let from_top = Scanner { separator: reading.scanner.separator, ..candidates[0] };
    let is_like_entry =
        |row: &Reading| row.filled_cells() >= reading.filled_cells().min(2) && !row.is_labelled();
    let row = top_rows(from_top, reading.index).find(is_like_entry)?;
    let help = format!("to drop them, set `skip-rows` to {}", reading.lines_above());
    Some(Lint::RowsAboveHeader.at(
        row.header.cells.first().map(|cell: &Node| cell.at)?,
        "rows above the header are not entries",
        help,
    ))
}
