//! The row that names the columns.

use std::cell::OnceCell;

use crate::diagnostic::Diagnostic;
use crate::read::node::Node;

/// A column's name with what differs between one person's typing and another's taken out.
pub(crate) fn loosely(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c == '_' || c == '-');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The number of cells up to the last that is not empty. Spreadsheets pad short rows.
pub(crate) fn filled_width(cells: &[Node]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty_cell()).map_or(0, |last| last + 1)
}

/// The names of the columns, if any.
#[derive(Clone)]
pub(crate) struct HeaderRow<'a> {
    pub cells: Vec<Node<'a>>,
    pub is_in_file: bool,
    /// Each name as [`loosely`] gives it.
    loose: OnceCell<Vec<String>>,
}

impl<'a> HeaderRow<'a> {
    pub fn new(cells: Vec<Node<'a>>) -> Self {
        Self { cells, is_in_file: true, loose: OnceCell::new() }
    }

    /// Names that an option gave, which have no line to show.
    #[cfg(feature = "pattern")]
    pub fn outside_the_file(names: Vec<Node<'a>>) -> Self {
        Self { is_in_file: false, ..Self::new(names) }
    }

    /// Points a diagnostic at the header.
    pub fn blame(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.cells
            .first()
            .filter(|_| self.is_in_file)
            .map(|cell| cell.at)
            .into_iter()
            .fold(diagnostic, Diagnostic::at)
    }

    /// Whether a row says just what the header does. One word alone may well be an entry too.
    pub fn is_repeated_by(&self, row: &[Node]) -> bool {
        row.len() > 1
            && row.len() == self.cells.len()
            && row[0].text() == self.cells[0].text()
            && row.iter().map(Node::text).eq(self.cells.iter().map(Node::text))
    }

    pub fn width(&self) -> usize {
        filled_width(&self.cells)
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

    pub fn has(&self, name: &str) -> bool {
        !self.matches(name).is_empty()
    }
}
