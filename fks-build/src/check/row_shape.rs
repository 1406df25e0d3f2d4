//! Watches rows of cells for signs that the file is not laid out as the options say.

use super::plan::RowPlan;
use crate::diagnostic::Diagnostic;
use crate::options::column::Position;
use crate::read::delimited::header::HeaderRow;
use crate::read::node::Node;

pub(super) struct ShapeWatch<'a> {
    header: &'a HeaderRow<'a>,
    /// The most cells that a row may fill.
    width: usize,
    repeated_header: Option<usize>,
}

impl<'a> ShapeWatch<'a> {
    pub fn new(header: &'a HeaderRow<'a>, plan: &RowPlan) -> Self {
        // A row may be wider than the header only if the rest of it is asked for.
        let ragged = plan.selectors().any(|s| matches!(s.position, Some(Position::From(_))));
        let width = if ragged || header.cells.is_empty() { usize::MAX } else { header.width() };
        Self { header, width, repeated_header: None }
    }

    pub fn check(&mut self, cells: &[Node]) -> Result<(), Diagnostic> {
        if cells.len() > 1 && self.repeated_header.is_none() && self.header.is_repeated_by(cells) {
            self.repeated_header = Some(cells[0].at);
        }
        let width = self.width;
        if cells.len() <= width || cells[width..].iter().all(Node::is_empty_cell) {
            return Ok(());
        }
        Err(Diagnostic::placed(
            cells[width].at,
            format!("the row has {} cells, but the header has {width}", cells.len()),
            format!(
                "put a cell that holds the delimiter in quotes, \
                 or set `value` to {width}.. to take the rest of the row"
            ),
        ))
    }

    pub fn warnings(self) -> impl Iterator<Item = Diagnostic> {
        let message = "this row repeats the header, and is read as an entry";
        self.repeated_header.map(|at| Diagnostic::new(message).at(at)).into_iter()
    }
}
