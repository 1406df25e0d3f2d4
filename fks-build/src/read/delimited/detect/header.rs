//! Chooses the delimiter and the header row together, when columns are selected by name.
//!
//! A *candidate* is a [`Layout`] whose header is a row near the top that, split by its delimiter,
//! contains all the names. Most files have exactly one. But a title or an entry can contain a name
//! by chance. The first candidate wins unless a later one fits the rest of the file better, or the
//! first is clearly a title. If the evidence is mixed, the user gets a warning.

use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::options::column::{Column, Position};
use crate::options::set::Options;
use crate::read::delimited::scan::Scanner;
use crate::read::lines::{count_line_ends, follows_blank_row};
use crate::read::rows::{HeaderRow, unpadded_width};

/// How many rows are searched for the header.
const TOP_ROWS: usize = 30;

/// How many rows are searched for a header to suggest, when the top rows have none.
const SUGGESTED_ROWS: usize = 5000;

/// How many later candidates are compared with the first. Each takes two passes over the file.
const MAX_LATER_CANDIDATES: usize = 4;

/// What the options require of the header.
pub(super) struct HeaderSearch<'a> {
    pub names: Vec<&'a str>,
    /// Whether a row may be wider than the header.
    is_ragged: bool,
    /// Whether `skip-rows` is set, which says where the table starts.
    starts_at_top: bool,
}

/// Where a file's table starts, and how its rows are split.
pub(crate) struct Layout<'a> {
    /// Positioned at the first row below the header.
    pub scanner: Scanner<'a>,
    pub header: HeaderRow<'a>,
    /// Set if another delimiter or header row would fit the file too.
    pub warning: Option<Warning>,
    /// The offset from which the header was scanned.
    pub(super) start: usize,
    /// How many rows lie above the header.
    pub titles: usize,
}

impl<'a> Layout<'a> {
    fn at(&self) -> usize {
        self.header.cells[0].at
    }

    fn first_cell(&self) -> &str {
        self.header.cells[0].text().unwrap_or_default()
    }

    /// Whether the row starts with a label, as the title `Sorted by:,name` does.
    fn is_labelled(&self) -> bool {
        self.first_cell().ends_with(':') || self.first_cell().contains(": ")
    }

    fn non_empty_cells(&self) -> usize {
        self.header.cells.iter().filter(|cell| !cell.is_empty_cell()).count()
    }

    /// The value of `skip-rows` that makes this the first row.
    fn lines_above(&self) -> usize {
        count_line_ends(&self.scanner.text[..self.at()])
    }

    /// Counts how well the rows from the offset `from` onwards fit this header.
    fn fit(&self, from: usize, is_ragged: bool) -> Fit {
        let (mut scanner, mut cells) = (Scanner { at: from, ..self.scanner }, Vec::new());
        let (width, mut fit) = (self.header.width(), Fit::default());
        while let scanned @ (Ok(true) | Err(_)) = scanner.next_row(&mut cells) {
            let is_broken = scanned.is_err() || (!is_ragged && unpadded_width(&cells) > width);
            fit.rows += 1;
            fit.broken += usize::from(is_broken);
            fit.fitting += usize::from(!is_broken && cells.len() >= width && cells.len() > 1);
        }
        fit
    }
}

/// Counts of how well the rows below a candidate fit it.
#[derive(Default)]
struct Fit {
    rows: usize,
    /// Rows that are split into the header's columns.
    fitting: usize,
    /// Rows that would be errors.
    broken: usize,
}

/// Which of two candidates is more likely to be the header.
enum Preference {
    Earlier,
    Later,
    Ambiguous,
}

/// Makes a candidate of each of the first `count` rows that scans without an error.
fn top_rows(mut scanner: Scanner, count: usize) -> impl Iterator<Item = Layout> {
    let rows = (0..count).map(move |titles| {
        let start = scanner.at;
        let header = HeaderRow::new(scanner.take_row().ok()?);
        Some(Layout { scanner, header, warning: None, start, titles })
    });
    rows.flatten().take_while(|candidate| !candidate.header.cells.is_empty())
}

impl<'n> HeaderSearch<'n> {
    pub fn new(columns: &'n [Column], options: &Options) -> Self {
        Self {
            names: columns.iter().filter_map(Column::only_name).collect(),
            is_ragged: columns.iter().any(|it| matches!(it.position, Some(Position::From(_)))),
            starts_at_top: options.skip_rows.is_some(),
        }
    }

    /// The best candidate, or `None` if no row has all the names.
    pub fn best<'a>(&self, scanners: &[Scanner<'a>]) -> Option<Layout<'a>> {
        let mut candidates = self.candidates(scanners, TOP_ROWS).into_iter();
        let mut best = candidates.next()?;
        if self.starts_at_top && best.titles == 0 {
            return Some(best);
        }
        let first = best.header.clone();
        for later in candidates
            .filter(|later| !first.is_repeated_by(&later.header.cells))
            .take(MAX_LATER_CANDIDATES)
        {
            let ambiguity = |chosen: &Layout| {
                let message = format!(
                    "the header may be line {} or line {}",
                    best.lines_above() + 1,
                    later.lines_above() + 1
                );
                let help =
                    format!("set `skip-rows` to {} or {}", best.lines_above(), later.lines_above());
                Lint::AmbiguousHeader.at(chosen.at(), message, help)
            };
            match self.compare(&best, &later) {
                Preference::Earlier => {}
                Preference::Ambiguous => best.warning = Some(ambiguity(&best)),
                Preference::Later => {
                    // If the earlier candidate is really the header, the rows between the two are
                    // entries that would be lost.
                    let drops_rows = later.titles > best.titles + 1
                        && !follows_blank_row(later.scanner.text, later.at());
                    best = Layout { warning: drops_rows.then(|| ambiguity(&later)), ..later };
                }
            }
        }
        best.warning = best.warning.take().or_else(|| rows_above_header_warning(&best, scanners));
        Some(best)
    }

    /// The row that has the most names. When no row has them all, this one gives the most helpful
    /// error.
    pub fn nearest<'a>(&self, scanners: &[Scanner<'a>]) -> Result<Layout<'a>, Diagnostic> {
        if let Some(far) = self.candidates(scanners, SUGGESTED_ROWS).first() {
            let message = format!(
                "the first {TOP_ROWS} rows have no column {}, but this row does",
                quoted(self.names[0])
            );
            let help = format!("if it is the header, set `skip-rows` to {}", far.lines_above());
            return Err(Diagnostic::new_at(far.at(), message, help));
        }
        // If the first row does not even scan, report that instead.
        let mut first = scanners[0];
        first.take_row()?;
        let score = |row: &Layout| 2 * self.names_in(row) + usize::from(row.non_empty_cells() > 1);
        let mut nearest = None;
        for &scanner in scanners {
            for row in top_rows(scanner, TOP_ROWS) {
                if nearest.as_ref().is_none_or(|nearest| score(&row) > score(nearest)) {
                    nearest = Some(row);
                }
            }
        }
        nearest.ok_or_else(|| {
            let message =
                format!("the file is empty, so it has no column {}", quoted(self.names[0]));
            Diagnostic::new(message).help("an empty table still needs its header row")
        })
    }

    fn names_in(&self, row: &Layout) -> usize {
        self.names.iter().filter(|name| row.header.has(name)).count()
    }

    /// The candidates among the first `count` rows, from the top down.
    fn candidates<'a>(&self, scanners: &[Scanner<'a>], count: usize) -> Vec<Layout<'a>> {
        let mut candidates: Vec<Layout> = Vec::new();
        for (rank, &scanner) in scanners.iter().enumerate() {
            for row in top_rows(scanner, count) {
                // A header of one cell is no evidence for a delimiter, so it counts only for the
                // default one.
                if (rank == 0 || row.header.cells.len() > 1)
                    && self.names_in(&row) == self.names.len()
                {
                    candidates
                        .insert(candidates.partition_point(|other| other.at() <= row.at()), row);
                }
            }
        }
        candidates
    }

    /// Compares two candidates by how well each fits the rows from `later` onwards, and by whether
    /// `earlier` looks like a title.
    fn compare(&self, earlier: &Layout, later: &Layout) -> Preference {
        let later_fit = later.fit(later.scanner.at, self.is_ragged);
        if later_fit.fitting * 2 <= later_fit.rows {
            return Preference::Earlier;
        }
        let earlier_fit = earlier.fit(later.start, self.is_ragged);
        let is_adjacent = later.titles <= earlier.titles + 1;
        let has_gap = follows_blank_row(later.scanner.text, later.at());
        let fits_better = if earlier.scanner.separator == later.scanner.separator {
            earlier_fit.fitting == 0 && later.header.width() > earlier.header.width()
        } else {
            earlier_fit.fitting * 2 <= later_fit.fitting + 1
        };
        // Whether a selected name is in a different column in the two rows.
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
                && later_fit.fitting == later_fit.rows)
            || (earlier_fit.fitting == 0 && later_fit.fitting > 1)
            || (earlier.scanner.separator != later.scanner.separator
                && earlier_fit.fitting <= later_fit.fitting);
        if may_be_title && later_fit.broken == 0 {
            Preference::Ambiguous
        } else {
            Preference::Earlier
        }
    }
}

/// Warns if a row above the header has too many cells to be a title.
fn rows_above_header_warning(candidate: &Layout, scanners: &[Scanner]) -> Option<Warning> {
    let from_top = Scanner { separator: candidate.scanner.separator, ..scanners[0] };
    let is_like_entry = |row: &Layout| {
        row.non_empty_cells() >= candidate.non_empty_cells().min(2) && !row.is_labelled()
    };
    let row = top_rows(from_top, candidate.titles).find(is_like_entry)?;
    let help = format!("to drop them, set `skip-rows` to {}", candidate.lines_above());
    Some(Lint::RowsAboveHeader.at(row.at(), "rows above the header are not entries", help))
}
