//! Lints for a header or a title that is read as an entry.

use super::row_lint::RowLint;
use crate::diagnostic::{Lint, Warning};
use crate::read::delimited::detect::title::TitleFinder;
use crate::read::lines::count_line_ends;
use crate::read::node::Node;
use crate::read::rows::{HeaderRow, Row};

/// Finds a row that repeats the header, as happens when two files are joined.
pub(super) struct RepeatedHeaderLint<'a> {
    pub header: &'a HeaderRow<'a>,
    /// The offset of the first such row.
    pub repeated_at: Option<usize>,
}

impl RowLint for RepeatedHeaderLint<'_> {
    fn check_row(&mut self, row: &Row) {
        if self.header.is_repeated_by(row.cells) {
            self.repeated_at.get_or_insert(row.cells[0].at);
        }
    }

    fn finish(&mut self) -> Option<Warning> {
        let at = self.repeated_at?;
        let mut names = self.header.cells.iter().filter_map(Node::text);
        let name = names.find(|name| !name.is_empty()).unwrap_or_default();
        let message = "this row repeats the header, and is read as an entry";
        let help = format!("remove it, or set `keep` to \"{name}!={name}\"");
        Some(Lint::RepeatedHeader.at(at, message, help))
    }
}

/// Finds a title in a file that has no header to mark where the table starts.
pub(super) struct TitleLint<'a> {
    pub finder: TitleFinder<'a>,
    /// If so, a line with no delimiter causes no error, and only this lint can report it.
    pub reads_first_cell_only: bool,
}

impl RowLint for TitleLint<'_> {
    fn check_row(&mut self, row: &Row) {
        self.finder.add_row(row.cells);
    }

    fn finish(&mut self) -> Option<Warning> {
        let Self { finder, reads_first_cell_only } = self;
        let table_at = finder.table_at(finder.title_has_no_delimiter && *reads_first_cell_only)?;
        let message = "this row looks like a title, and is read as an entry";
        let title_lines = count_line_ends(&finder.text[..table_at]);
        let help = format!("to drop it, set `skip-rows` to {title_lines}");
        Some(Lint::TitleAsData.at(finder.title_at?, message, help))
    }
}
