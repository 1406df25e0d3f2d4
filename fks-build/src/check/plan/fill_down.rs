//! The option `fill-down`: an empty cell takes the text of the nearest filled cell above it.

use std::ops::ControlFlow;

use super::select::Selector;
use crate::diagnostic::{Diagnostic, Warning};
use crate::model::row_counts::SkipReason;
use crate::options::column::Position;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowSink};

/// A short row is lengthened this far even if no option reads those cells, so that the lints see
/// rows of one width. Beyond it, one very wide row would make every row below it as slow to read.
const ALWAYS_FILLED_CELLS: usize = 64;

/// Fills the empty cells of each row in the chosen `columns`, and passes the row to `next`.
pub(in crate::check) struct FillDown<'a> {
    columns: &'a [Selector],
    /// How many cells a short row may be lengthened to.
    max_width: usize,
    /// The last filled cell at each chosen position. It ends with the last that has been filled.
    cells_above: Vec<Option<Node<'static>>>,
    /// The last filled field of each of `columns`.
    fields_above: Vec<Option<Node<'static>>>,
    next: &'a mut dyn RowSink,
}

impl<'a> FillDown<'a> {
    /// `last_read` is the last position in a row that `next` reads.
    pub fn new(columns: &'a [Selector], last_read: usize, next: &'a mut dyn RowSink) -> Self {
        Self {
            columns,
            max_width: last_read.max(ALWAYS_FILLED_CELLS),
            cells_above: Vec::new(),
            fields_above: vec![None; columns.len()],
            next,
        }
    }

    fn filled_cells<'r>(&mut self, row: &Row<'r>) -> Vec<Node<'r>> {
        let mut cells = row.cells.to_vec();
        for index in 0..cells.len().max(self.cells_above.len().min(self.max_width)) {
            let is_chosen =
                |column: &Selector| column.position.is_some_and(|at: Position| at.holds(index + 1));
            if !self.columns.iter().any(is_chosen) {
                continue;
            } else if let Some(cell) = cells.get(index).filter(|cell| cell.has_content()) {
                self.cells_above.resize(self.cells_above.len().max(index + 1), None);
                self.cells_above[index] = Some(cell.to_owned_node());
            } else if let Some(Some(above)) = self.cells_above.get(index) {
                cells.resize(cells.len().max(index + 1), Node::cell(row.at, ""));
                cells[index] = Node { at: row.at, ..above.clone() };
            }
        }
        cells
    }

    /// Returns a copy of `record` with its empty fields filled, or `None` if it needs no change.
    fn filled_record<'r>(&mut self, record: &Node<'r>) -> Option<Node<'r>> {
        let mut filled = None;
        for (column, above) in self.columns.iter().zip(&mut self.fields_above) {
            let Some(name) = &column.field else { continue };
            match (record.find(name), &*above) {
                (Ok(Some(field)), _) if field.has_content() => *above = Some(field.to_owned_node()),
                (Ok(_), Some(above)) => {
                    let fields: &mut Vec<_> =
                        filled.get_or_insert_with(|| record.fields().to_vec());
                    fields.retain(|[known, _]: &[Node; 2]| known.text() != Some(name));
                    // The name may be a path such as `a.b`. No nested record is needed for it,
                    // because `Node::find` first tries the whole path as one name.
                    let name = Node { at: record.at, content: Content::Text(name.clone().into()) };
                    fields.push([name, Node { at: record.at, ..above.clone() }]);
                }
                _ => {}
            }
        }
        filled.map(|fields| Node { at: record.at, content: Content::Record(fields) })
    }
}

impl RowSink for FillDown<'_> {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        let (cells, record) =
            (self.filled_cells(row), row.record.and_then(|record| self.filled_record(record)));
        self.next.row(&Row { cells: &cells, record: record.as_ref().or(row.record), ..*row })
    }

    fn unreadable(&mut self, error: Diagnostic) -> ControlFlow<()> {
        self.next.unreadable(error)
    }

    fn count_skipped(&mut self, reason: SkipReason, rows: usize) {
        self.next.count_skipped(reason, rows);
    }

    fn warn(&mut self, warning: Warning) {
        self.next.warn(warning);
    }
}
