//! Lints for a header or a title that is read as an entry.

use super::row_lint::RowLint;
use crate::diagnostic::{Lint, Warning};
use crate::read::lines::{count_line_ends, follows_blank_row};
use crate::read::node::Node;
use crate::read::rows::{HeaderRow, Row, unpadded_width};

/// Finds a row that repeats the header, as happens when two files are joined.
pub(super) struct RepeatedHeaderLint<'a> {
    header: &'a HeaderRow<'a>,
    /// The offset of the first such row.
    repeated_at: Option<usize>,
}

impl<'a> RepeatedHeaderLint<'a> {
    pub fn new(header: &'a HeaderRow<'a>) -> Self {
        Self { header, repeated_at: None }
    }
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
///
/// A title is one or more rows with one filled cell, above rows that all have more. An entry whose
/// value is left out looks the same, so one of these must also be true:
///
/// - there is a blank row below the title;
/// - the title is a phrase, and no first cell below it is one;
/// - the title has no delimiter at all, and only the first column is read.
pub(super) struct TitleLint<'a> {
    text: &'a str,
    reads_first_cell_only: bool,
    /// The offset of the first row of the possible title.
    title_at: Option<usize>,
    /// The offset of the first row below the title.
    table_at: Option<usize>,
    only_title_is_phrase: bool,
    title_has_no_delimiter: bool,
    /// Whether the rows so far show that there is no title.
    is_ruled_out: bool,
}

impl<'a> TitleLint<'a> {
    pub fn new(text: &'a str, reads_first_cell_only: bool) -> Self {
        Self {
            text,
            reads_first_cell_only,
            title_at: None,
            table_at: None,
            only_title_is_phrase: false,
            title_has_no_delimiter: false,
            is_ruled_out: false,
        }
    }
}

impl RowLint for TitleLint<'_> {
    fn check_row(&mut self, row: &Row) {
        if self.is_ruled_out {
            return;
        }
        let cells = row.cells;
        let is_phrase =
            cells[0].text().is_some_and(|text| text.contains(' ') || text.ends_with(':'));
        if unpadded_width(cells) > 1 {
            self.table_at.get_or_insert(cells[0].at);
            self.only_title_is_phrase &= !is_phrase;
            self.is_ruled_out = self.title_at.is_none();
        } else if self.table_at.is_some() {
            self.is_ruled_out = true;
        } else {
            self.title_at.get_or_insert(cells[0].at);
            self.only_title_is_phrase |= is_phrase;
            self.title_has_no_delimiter |= cells.len() == 1;
        }
    }

    fn finish(&mut self) -> Option<Warning> {
        let (title_at, table_at) = (self.title_at?, self.table_at?);
        let is_title = !self.is_ruled_out
            && (self.only_title_is_phrase
                || (self.title_has_no_delimiter && self.reads_first_cell_only)
                || follows_blank_row(self.text, table_at));
        if !is_title {
            return None;
        }
        let message = "this row looks like a title, and is read as an entry";
        let title_lines = count_line_ends(&self.text[..table_at]);
        let help = format!("to drop it, set `skip-rows` to {title_lines}");
        Some(Lint::TitleAsData.at(title_at, message, help))
    }
}
