//! Rows whose width does not suit the chosen columns, in a file that has no header to go by.

use crate::check::plan::ChosenColumns;
use crate::diagnostic::Diagnostic;
use crate::options::column::Position;
use crate::read::delimited::header::filled_width;
use crate::read::node::Node;
use crate::read::rows::CellOrigin;

/// Watches for a last column that a stray delimiter has cut short, and for one that no row has.
pub(super) struct WidthWatch<'a> {
    text: &'a str,
    origin: CellOrigin,
    /// The last position that is chosen.
    last: usize,
    /// Whether that is the key's, after the value's.
    ends_with_key: bool,
    takes_the_rest: bool,
    is_delimiter_stated: bool,
    rows: usize,
    /// Rows that end at the last chosen column.
    exact: usize,
    /// Rows that go on after it.
    wide: usize,
    /// Wide rows whose extra delimiter reads as part of the text.
    punctuated: usize,
    first_extra_cell: Option<usize>,
}

impl<'a> WidthWatch<'a> {
    pub fn new(
        text: &'a str,
        origin: CellOrigin,
        columns: &ChosenColumns,
        is_delimiter_stated: bool,
    ) -> Self {
        let positions = columns.entry_positions();
        let last =
            positions.iter().map(|&(Position::At(at) | Position::From(at))| at).max().unwrap_or(1);
        let takes_the_rest = positions.iter().any(|position| matches!(position, Position::From(_)));
        Self {
            text,
            origin,
            last,
            ends_with_key: last > 1
                && columns.keys.iter().any(|key| key.position == Some(Position::At(last))),
            takes_the_rest,
            is_delimiter_stated,
            rows: 0,
            exact: 0,
            wide: 0,
            punctuated: 0,
            first_extra_cell: None,
        }
    }

    pub fn row(&mut self, cells: &[Node]) {
        self.rows += 1;
        if cells.len() > self.last && filled_width(cells) > self.last {
            let extra = &cells[self.last];
            self.wide += 1;
            self.punctuated += usize::from(self.is_prose(cells));
            self.first_extra_cell.get_or_insert(extra.at);
        } else if cells.len() >= self.last {
            self.exact += 1;
        }
    }

    /// Whether the row goes on as `Hello, world` or `United Kingdom` does.
    fn is_prose(&self, cells: &[Node]) -> bool {
        let (last, extra) = (&cells[self.last - 1], &cells[self.last]);
        let follows_space = |cell: &Node| self.text[..cell.at].ends_with(' ');
        if self.origin != CellOrigin::Blanks {
            return follows_space(extra) && (self.last == 1 || !follows_space(&cells[1]));
        }
        let word = last.text().unwrap_or_default();
        let is_capitalized =
            word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        self.last > 1
            && is_capitalized
            && follows_space(extra)
            && extra.at == last.at + word.len() + 1
    }

    pub fn warning(self) -> Option<Diagnostic> {
        let Self { last, rows, exact, wide, .. } = self;
        if rows > 0 && exact + wide == 0 && !self.is_delimiter_stated {
            return Some(
                Diagnostic::new(format!("no row has a column {last}"))
                    .help("check the position, or set `delimiter`"),
            );
        }
        // A file that is ragged by design has many wide rows. One of `name=value` seldom is.
        let is_rare = wide <= (rows / 100).max(2) && exact >= wide + usize::from(last == 1);
        let is_cut = match self.origin {
            CellOrigin::Delimiter(b'=' | b':') if last == 2 => true,
            CellOrigin::Delimiter(_) => is_rare || self.punctuated == wide,
            CellOrigin::Blanks => {
                is_rare || self.punctuated * 2 > wide || (self.ends_with_key && exact >= wide)
            }
            CellOrigin::WholeLine | CellOrigin::Groups => false,
        };
        let at = self.first_extra_cell.filter(|_| is_cut && exact > 0 && !self.takes_the_rest)?;
        let others = if wide > 1 { format!(", as {} more do", wide - 1) } else { String::new() };
        let message = format!(
            "this row has more cells than the rest{others}, so column {last} may be cut short"
        );
        let help = format!(
            "put the cell in quotes, split the lines with a `pattern`, or set `value` to {}.. for a list of the rest",
            last.max(2)
        );
        Some(Diagnostic::placed(at, message, help))
    }
}
