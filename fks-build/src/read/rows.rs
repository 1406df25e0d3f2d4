//! The interface between the readers and the checking stage: rows, their header and their layout.

use std::cell::OnceCell;
use std::ops::ControlFlow;

use super::node::Node;
use crate::diagnostic::{Diagnostic, Warning};
use crate::model::row_counts::SkipReason;

/// One row of the file.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// The byte offset where it starts.
    pub at: usize,
    /// The cells, which options select by position.
    pub cells: &'a [Node<'a>],
    /// In a document, the record whose fields options select by name.
    pub record: Option<&'a Node<'a>>,
    /// Whether the cells are the items of a document's list.
    pub is_list: bool,
}

impl<'a> Row<'a> {
    pub fn of_cells(at: usize, cells: &'a [Node<'a>]) -> Self {
        Self { at, cells, record: None, is_list: false }
    }
}

/// How a file's rows are laid out. This decides what a column's name or position refers to.
#[derive(Clone, Copy)]
pub enum RowLayout<'a> {
    /// Cells, under a header that may be empty.
    Cells { header: &'a HeaderRow<'a>, origin: CellOrigin },
    /// The entries of a document's table: a name, then its value.
    NamedValues(&'a [[Node<'a>; 2]]),
    /// The items of a document's list.
    Items,
    /// Items that are parsed on each pass, as in JSON Lines, so that a second pass is slow.
    StreamedItems,
}

/// How a line was split into cells.
#[derive(Clone, Copy, PartialEq)]
pub enum CellOrigin {
    WholeLine,
    Delimiter(u8),
    Whitespace,
    /// The named groups of a pattern.
    Groups,
    /// By the format's specification, so there is no need to warn of a wrong split.
    Specified,
}

/// An opened file, whose rows can be read any number of times.
pub trait RowSource {
    fn layout(&self) -> RowLayout<'_>;

    /// Passes the rows to `sink` in the file's order, until it returns `Break`.
    fn feed(&self, sink: &mut dyn RowSink);
}

/// Receives the rows from a reader.
pub trait RowSink {
    fn row(&mut self, row: &Row) -> ControlFlow<()>;

    /// Called for text that could not be read as a row.
    fn unreadable(&mut self, _error: Diagnostic) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Called with the number of rows that the reader skipped, and the reason.
    fn count_skipped(&mut self, _reason: SkipReason, _rows: usize) {}

    /// Called for each warning that the reader raises.
    fn warn(&mut self, _warning: Warning) {}
}

impl<F: FnMut(&Row) -> ControlFlow<()>> RowSink for F {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        self(row)
    }
}

/// Normalises a column's name for inexact matching: case is ignored, and so are the differences
/// between spaces, underscores and hyphens.
pub fn normalized_name(name: &str) -> String {
    let mut words = Vec::new();
    for word in name.split(|c: char| c.is_whitespace() || c == '_' || c == '-') {
        if !word.is_empty() {
            words.push(word);
        }
    }
    words.join(" ").to_lowercase()
}

/// The number of cells, not counting empty ones at the end. Spreadsheets pad short rows with those.
pub fn unpadded_width(cells: &[Node]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty_cell()).map_or(0, |last| last + 1)
}

/// The names of the columns. It is empty if the file has no header.
#[derive(Clone)]
pub struct HeaderRow<'a> {
    pub cells: Vec<Node<'a>>,
    /// False if the names came from an option.
    pub is_in_file: bool,
    /// Each name as [`normalized_name`] gives it.
    loose: OnceCell<Vec<String>>,
}

impl<'a> HeaderRow<'a> {
    pub fn new(cells: Vec<Node<'a>>) -> Self {
        Self { cells, is_in_file: true, loose: OnceCell::new() }
    }

    /// A header whose names came from an option, so that diagnostics have no line to show for it.
    pub fn outside_the_file(names: Vec<Node<'a>>) -> Self {
        Self { is_in_file: false, ..Self::new(names) }
    }

    /// Points a diagnostic at the header's line, if it has one.
    pub fn point_at(&self, diagnostic: Diagnostic) -> Diagnostic {
        match self.cells.first() {
            Some(cell) if self.is_in_file => diagnostic.at(cell.at),
            _ => diagnostic,
        }
    }

    /// Whether `row` is a copy of the header. A row of one cell never counts, because it could well
    /// be a real entry.
    pub fn is_repeated_by(&self, row: &[Node]) -> bool {
        row.len() > 1
            && row.len() == self.cells.len()
            && row[0].text() == self.cells[0].text()
            && (1..row.len()).all(|at| row[at].text() == self.cells[at].text())
    }

    pub fn width(&self) -> usize {
        unpadded_width(&self.cells)
    }

    /// The positions, from 1, of the columns called exactly `name`. If there are none, those whose
    /// normalised name matches.
    pub fn matches(&self, name: &str) -> Vec<usize> {
        let (mut positions, loose) = (Vec::new(), normalized_name(name));
        for (at, cell) in self.cells.iter().enumerate() {
            if cell.text().unwrap_or_default() == name {
                positions.push(at + 1);
            }
        }
        if !positions.is_empty() || loose.is_empty() || name.parse::<usize>().is_ok() {
            return positions;
        }
        let normalize = |cell: &Node| normalized_name(cell.text().unwrap_or_default());
        let names = self.loose.get_or_init(|| self.cells.iter().map(normalize).collect());
        for (at, name) in names.iter().enumerate() {
            if *name == loose {
                positions.push(at + 1);
            }
        }
        positions
    }

    pub fn has(&self, name: &str) -> bool {
        !self.matches(name).is_empty()
    }
}
