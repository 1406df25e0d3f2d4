//! Finds a title: one or more narrow rows at the top, above rows that are all wider.

use crate::read::lines::follows_blank_row;
use crate::read::node::Node;
use crate::read::rows::unpadded_width;

/// Looks for a title in the rows that it is given. The offsets are those of rows.
#[derive(Default)]
pub(crate) struct TitleFinder<'a> {
    pub text: &'a str,
    /// The most cells that a row of the title may fill.
    max_width: usize,
    pub title_at: Option<usize>,
    table_at: Option<usize>,
    only_title_is_phrase: bool,
    pub title_has_no_delimiter: bool,
    is_ruled_out: bool,
}

impl<'a> TitleFinder<'a> {
    pub fn new(text: &'a str, max_width: usize) -> Self {
        Self { text, max_width, ..Self::default() }
    }

    pub fn add_row(&mut self, cells: &[Node]) {
        if self.is_ruled_out {
            return;
        }
        let is_phrase =
            cells[0].text().is_some_and(|text| text.contains(' ') || text.ends_with(':'));
        if unpadded_width(cells) > self.max_width {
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

    /// The offset of the first row below the title, if there is a title.
    ///
    /// An entry whose value is left out is narrow too. So a title must also have a blank row below
    /// it, or be the only phrase in the first column, unless the caller `has_other_evidence`.
    pub fn table_at(&self, has_other_evidence: bool) -> Option<usize> {
        let at = self.table_at.filter(|_| !self.is_ruled_out)?;
        (has_other_evidence || self.only_title_is_phrase || follows_blank_row(self.text, at))
            .then_some(at)
    }
}
