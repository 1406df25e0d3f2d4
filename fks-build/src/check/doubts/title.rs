//! A title at the top of a file that has no header to mark where the table starts.

use crate::diagnostic::{Lint, Warning};
use crate::read::delimited::header::filled_width;
use crate::read::lines::{count_line_ends, follows_gap};
use crate::read::node::Node;

/// Watches for leading rows of one cell above rows that all have more.
///
/// An entry whose value is left out looks the same, so there must be a second sign: a blank row
/// below them, a phrase among keys of one word, or a missing delimiter that no option allows for.
pub(super) struct TitleWatch<'a> {
    text: &'a str,
    reads_first_cell_only: bool,
    /// The first of the leading rows.
    title: Option<usize>,
    is_phrase: bool,
    is_unpadded: bool,
    /// The first row below them.
    table: Option<usize>,
    is_ruled_out: bool,
}

impl<'a> TitleWatch<'a> {
    pub fn new(text: &'a str, reads_first_cell_only: bool) -> Self {
        Self {
            text,
            reads_first_cell_only,
            title: None,
            is_phrase: false,
            is_unpadded: false,
            table: None,
            is_ruled_out: false,
        }
    }

    pub fn row(&mut self, cells: &[Node]) {
        if self.is_ruled_out {
            return;
        }
        let is_phrase =
            cells[0].text().is_some_and(|text| text.contains(' ') || text.ends_with(':'));
        if filled_width(cells) > 1 {
            self.table.get_or_insert(cells[0].at);
            self.is_phrase &= !is_phrase;
            self.is_ruled_out = self.title.is_none();
        } else if self.table.is_some() {
            self.is_ruled_out = true;
        } else {
            self.title.get_or_insert(cells[0].at);
            self.is_phrase |= is_phrase;
            self.is_unpadded |= cells.len() == 1;
        }
    }

    pub fn warning(self) -> Option<Warning> {
        let (title, table) = self.title.zip(self.table).filter(|_| !self.is_ruled_out)?;
        (self.is_phrase
            || (self.is_unpadded && self.reads_first_cell_only)
            || follows_gap(self.text, table))
        .then(|| {
            let help =
                format!("to drop it, set `skip-rows` to {}", count_line_ends(&self.text[..table]));
            Lint::TitleAsData.at(
                title,
                "this row looks like a title, and is read as an entry",
                help,
            )
        })
    }
}
