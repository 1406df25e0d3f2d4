//! What passes from a reader to the checks.

use std::ops::ControlFlow;

use super::delimited::header::HeaderRow;
use super::node::Node;
use crate::diagnostic::{Diagnostic, Warning};
use crate::model::tally::PassedOver;

/// One row of the file.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub at: usize,
    /// What positions choose among.
    pub cells: &'a [Node<'a>],
    /// What names choose among, in a document.
    pub record: Option<&'a Node<'a>>,
    /// Whether the cells are the items of a document's list.
    pub is_list: bool,
}

impl<'a> Row<'a> {
    pub fn of_cells(at: usize, cells: &'a [Node<'a>]) -> Self {
        Self { at, cells, record: None, is_list: false }
    }
}

/// What a file's rows are, which decides what a column's name or position means.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "json"), allow(dead_code, reason = "only JSON has every layout"))]
pub(crate) enum RowLayout<'a> {
    /// Cells, under a header that may be empty.
    Cells { header: &'a HeaderRow<'a>, origin: CellOrigin },
    /// The entries of a document's table: a name, then its value.
    NamedValues(&'a [[Node<'a>; 2]]),
    /// The items of a document's list.
    Items,
    /// Items that are parsed as they are read, so that going through them twice is slow.
    StreamedItems,
}

/// How a line became cells.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CellOrigin {
    WholeLine,
    Delimiter(u8),
    Blanks,
    /// The named groups of a pattern.
    #[cfg_attr(not(feature = "pattern"), allow(dead_code))]
    Groups,
    /// As the specification of a format says, which leaves nothing in doubt.
    #[cfg_attr(not(any(feature = "properties", feature = "ucd")), allow(dead_code))]
    Specified,
}

/// A file that is ready to give its rows, as often as it is asked.
pub(crate) trait RowSource {
    fn layout(&self) -> RowLayout<'_>;

    /// Hands the rows to `sink` in the file's order, until it wants no more.
    fn feed(&self, sink: &mut dyn RowSink);
}

/// Takes a reader's rows.
pub(crate) trait RowSink {
    fn row(&mut self, row: &Row) -> ControlFlow<()>;

    /// Hears of text that should have been a row.
    fn unreadable(&mut self, _error: Diagnostic) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Hears of rows that an option told the reader to leave out.
    fn pass_over(&mut self, _reason: PassedOver, _rows: usize) {}

    /// Hears of what is allowed, but may not have been meant.
    fn warn(&mut self, _warning: Warning) {}
}

impl<F: FnMut(&Row) -> ControlFlow<()>> RowSink for F {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        self(row)
    }
}
