//! Finds the row that names the columns, and the columns in it.

use std::cell::OnceCell;

use super::dialect::{first_row, sample};
use super::scan::Scanner;
use crate::diagnostic::{Diagnostic, quoted};
use crate::read::node::Node;

/// A column's name with what differs between one person's typing and another's taken out.
fn loosely(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c == '_' || c == '-');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The first row that has all of `names`, and a scanner for the rows below it.
pub(super) fn find_header<'a>(
    candidates: &[Scanner<'a>],
    names: &[&str],
) -> Result<(Scanner<'a>, HeaderRow<'a>), Diagnostic> {
    let filled = |cells: &[Node]| cells.iter().filter(|cell| !cell.is_empty_cell()).count();
    let mut best: Option<((usize, bool), Scanner, HeaderRow)> = None;
    for &candidate in candidates {
        let mut above: Vec<(usize, usize)> = Vec::new();
        for (after, cells) in sample(candidate) {
            let (at, width) = (cells[0].at, filled(&cells));
            let like_an_entry = above.iter().find(|&&(_, other)| other >= width && width > 0);
            let passed_over = like_an_entry.map(|&(at, _)| at);
            let header = HeaderRow { passed_over, ..HeaderRow::new(cells) };
            let found = names.iter().filter(|name| !header.matches(name).is_empty()).count();
            if found == names.len() {
                return Ok((after, header));
            }
            // Failing that, the row that comes nearest makes the best message.
            if best.as_ref().is_none_or(|(score, ..)| (found, width > 1) > *score) {
                best = Some(((found, width > 1), after, header));
            }
            above.push((at, width));
        }
    }
    first_row(&mut { candidates[0] })?;
    best.map(|(_, after, header)| (after, header)).ok_or_else(|| {
        let message = format!("the file is empty, so it has no column {}", quoted(names[0]));
        Diagnostic::new(message).help("an empty table still needs its header row")
    })
}

/// The names of the columns, if any.
pub(crate) struct HeaderRow<'a> {
    pub cells: Vec<Node<'a>>,
    /// Each name as [`loosely`] gives it.
    loose: OnceCell<Vec<String>>,
    /// A row above the header that is too full to be only a title.
    pub passed_over: Option<usize>,
}

impl<'a> HeaderRow<'a> {
    pub fn new(cells: Vec<Node<'a>>) -> Self {
        Self { cells, loose: OnceCell::new(), passed_over: None }
    }

    /// Whether a row says just what the header does. One word alone may well be an entry too.
    pub fn is_repeated_by(&self, row: &[Node]) -> bool {
        row.len() > 1
            && row.len() == self.cells.len()
            && row[0].text() == self.cells[0].text()
            && row.iter().map(Node::text).eq(self.cells.iter().map(Node::text))
    }

    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty_cell()).map_or(0, |last| last + 1)
    }

    /// The positions of the columns called exactly `name`, or failing that, nearly.
    pub fn matches(&self, name: &str) -> Vec<usize> {
        fn positions<T: PartialEq>(names: impl Iterator<Item = T>, wanted: T) -> Vec<usize> {
            (1..).zip(names).filter(|(_, name)| *name == wanted).map(|(at, _)| at).collect()
        }
        let names = || self.cells.iter().map(|cell| cell.text().unwrap_or_default());
        let (exact, loose) = (positions(names(), name), loosely(name));
        if !exact.is_empty() || loose.is_empty() || name.parse::<usize>().is_ok() {
            return exact;
        }
        positions(self.loose.get_or_init(|| names().map(loosely).collect()).iter(), &loose)
    }
}
