//! Rows whose width does not suit the chosen columns, in a file that has no header to go by.

use crate::check::plan::ChosenColumns;
use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::options::column::Position;
use crate::options::set::Options;
use crate::read::delimited::header::filled_width;
use crate::read::node::Node;
use crate::read::rows::CellOrigin;

/// Watches for a last column that a stray delimiter has cut short, and for one that no row has.
///
/// Where every row has as many cells, the columns that are not chosen were left out on purpose.
pub(super) struct WidthWatch<'a> {
    text: &'a str,
    origin: CellOrigin,
    options: &'a Options,
    /// The last position that is chosen.
    last: usize,
    /// Whether that is the whole of the value.
    is_last_the_value: bool,
    takes_the_rest: bool,
    /// Whether a title is meant to be an entry, narrow as it is.
    keeps_title: bool,
    fewest_cells: usize,
    most_cells: usize,
    /// Rows that go on after the last chosen column.
    wide: usize,
    first_extra_cell: Option<usize>,
}

impl<'a> WidthWatch<'a> {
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
            wide: 0,
            first_extra_cell: None,
        }
    }

    pub fn row(&mut self, cells: &[Node]) {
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
        if width > self.last && filled_width(cells) > self.last {
            self.wide += 1;
            self.first_extra_cell.get_or_insert(cells[self.last].at);
        }
    }

    pub fn warning(self) -> Option<Warning> {
        let Self { last, wide, options, .. } = self;
        // A row need have no alias.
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
        let others = if wide > 1 { format!(", like {} more", wide - 1) } else { String::new() };
        let message = format!(
            "the rows differ in width, and this one goes on after column {last}{others}, so that column may be cut short"
        );
        let mut help = match rest_of_line_pattern(self.origin, last)
            .filter(|_| !self.text.contains('"') || self.origin == CellOrigin::Blanks)
        {
            Some(pattern) if options.delimiter.is_some() => {
                format!(
                    "to take the rest of the line, remove `delimiter` and set `pattern` to \"{pattern}\""
                )
            }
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
        if self.origin == CellOrigin::Blanks
            && options.key.iter().all(|key| key.position != Some(Position::At(last)))
        {
            help += &format!("; for more names of the row, set `alias` to {}..", last + 1);
        }
        Some(Lint::UnevenRows.at(at, message, help))
    }
}

/// A pattern whose groups are a line's first `count` cells, the last of which runs to its end.
pub(crate) fn rest_of_line_pattern(origin: CellOrigin, count: usize) -> Option<String> {
    let (indent, cell, gap) = match origin {
        _ if count > 9 => return None,
        CellOrigin::Blanks => (r"\s*", r"\S+".to_owned(), r"\s+".to_owned()),
        CellOrigin::Delimiter(byte) => {
            let mark = match byte {
                b'\\' | b'.' | b'+' | b'*' | b'?' | b'(' | b')' | b'|' | b'[' | b']' | b'{'
                | b'}' | b'^' | b'$' | b'-' | b'&' | b'~' => {
                    format!("\\{}", char::from(byte))
                }
                b'\t' => r"\t".to_owned(),
                b'!'..=b'~' => char::from(byte).into(),
                _ => format!("\\x{byte:02x}"),
            };
            ("", format!("[^{mark}]*"), mark)
        }
        CellOrigin::WholeLine | CellOrigin::Groups | CellOrigin::Specified => return None,
    };
    let leading: String = (1..count).map(|at| format!("(?<c{at}>{cell}){gap}")).collect();
    Some(format!("^{indent}{leading}(?<c{count}>.*)"))
}
