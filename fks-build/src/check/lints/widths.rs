//! The lint for rows with too many or too few cells, in a file that has no header.

use super::row_lint::RowLint;
use crate::check::plan::row_plan::ChosenColumns;
use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::options::column::Position;
use crate::options::set::Options;
use crate::read::delimited::detect::delimiter::rest_of_line_pattern;
use crate::read::rows::{CellOrigin, Row, unpadded_width};

/// Finds a chosen column that no row has, or a last column that is cut short because its text
/// contains the delimiter.
///
/// If all rows have the same number of cells, the extra cells are taken to be columns that the user
/// left out on purpose, and there is no warning.
pub(super) struct WidthLint<'a> {
    text: &'a str,
    origin: CellOrigin,
    options: &'a Options,
    /// The position of the last chosen column, counted from 1.
    last: usize,
    /// Whether that column is the only value column.
    is_last_the_value: bool,
    /// Whether a column such as `2..` takes the rest of each row.
    takes_the_rest: bool,
    /// Whether the user wants a title row as an entry. Its width is then ignored.
    keeps_title: bool,
    fewest_cells: usize,
    most_cells: usize,
    /// The number of rows with a filled cell after the last chosen column.
    wide_rows: usize,
    /// The offset of the first extra cell, in the first of those rows.
    first_extra_cell: Option<usize>,
}

impl<'a> WidthLint<'a> {
    pub fn new(
        text: &'a str,
        origin: CellOrigin,
        columns: &ChosenColumns,
        options: &'a Options,
    ) -> Self {
        let positions = columns.entry_positions();
        let last = positions.iter().map(|position| position.first()).max().unwrap_or(1);
        Self {
            text,
            origin,
            options,
            last,
            is_last_the_value: matches!(&columns.values[..], [value] if value.position == Some(Position::At(last))),
            takes_the_rest: positions.iter().any(|position| matches!(position, Position::From(_))),
            keeps_title: options.skip_rows == Some(0) || options.allows(Lint::TitleAsData),
            fewest_cells: usize::MAX,
            most_cells: 0,
            wide_rows: 0,
            first_extra_cell: None,
        }
    }

    /// Lists the ways to read the extra cells.
    fn help_for_extra_cells(&self) -> String {
        let (last, options) = (self.last, self.options);
        // A pattern does not understand quoted cells, so none is suggested if the file may have some.
        let may_have_quoting = self.text.contains('"') && self.origin != CellOrigin::Whitespace;
        let pattern = if may_have_quoting { None } else { rest_of_line_pattern(self.origin, last) };
        let mut help = match pattern {
            Some(pattern) if options.delimiter.is_some() => format!(
                "to take the rest of the line, remove `delimiter` and set `pattern` to \"{pattern}\""
            ),
            Some(pattern) => {
                format!("to take the rest of the line, set `pattern` to \"{pattern}\"")
            }
            None => {
                "put a cell that holds the delimiter in quotes, or split the lines with a `pattern`"
                    .to_owned()
            }
        };
        if self.is_last_the_value {
            help += &format!("; for a list, set `value` to {last}..");
        }
        if self.origin == CellOrigin::Whitespace
            && options.key.iter().all(|key| key.position != Some(Position::At(last)))
        {
            help += &format!(
                "; if the extra cells are other names for the key, set `alias` to {}..",
                last + 1
            );
        }
        help
    }
}

impl RowLint for WidthLint<'_> {
    fn check_row(&mut self, row: &Row) {
        let cells = row.cells;
        let width = cells.len();
        if self.keeps_title && width == 1 && self.most_cells == 0 {
            return;
        }
        if width < self.fewest_cells {
            self.fewest_cells = width;
        }
        if width > self.most_cells {
            self.most_cells = width;
        }
        if width > self.last && unpadded_width(cells) > self.last {
            self.wide_rows += 1;
            self.first_extra_cell.get_or_insert(cells[self.last].at);
        }
    }

    fn finish(&mut self) -> Option<Warning> {
        let Self { last, wide_rows, options, .. } = *self;
        // An alias column is optional, so it may be missing from every row.
        if (1..last).contains(&self.most_cells)
            && options.delimiter.is_none()
            && options.alias.is_empty()
        {
            let diagnostic = Diagnostic::new(format!("no row has a column {last}"));
            return Some(
                Lint::MissingColumn
                    .warning(diagnostic.help("check the position, or set `delimiter`")),
            );
        }
        let is_uneven = self.fewest_cells < self.most_cells && !self.takes_the_rest;
        let at = self.first_extra_cell.filter(|_| is_uneven)?;
        let others =
            if wide_rows > 1 { format!(", like {} more", wide_rows - 1) } else { String::new() };
        let message = format!(
            "the rows differ in width, and this one has more cells after column {last}{others}, so that column may be cut short"
        );
        Some(Lint::UnevenRows.at(at, message, self.help_for_extra_cells()))
    }
}
