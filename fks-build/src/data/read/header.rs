//! Finds the row that names the columns, and the columns in it.

use std::cell::OnceCell;

use super::dialect::{first_row, sample};
use super::node::Node;
use super::scan::Scanner;
use super::select::Pick;
use crate::data::error::{Fault, Problem, choose_from, quoted};
use crate::data::options::{Column, Position};

/// A column's name with what differs between one person's typing and another's taken out.
fn loosely(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c == '_' || c == '-');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The first row that has all of `names`, and a scanner for the rows below it.
pub(super) fn find_header<'a>(
    candidates: &[Scanner<'a>],
    names: &[&str],
) -> Result<(Scanner<'a>, Header<'a>), Fault> {
    let filled = |cells: &[Node]| cells.iter().filter(|cell| !cell.is_empty_cell()).count();
    let mut best: Option<((usize, bool), Scanner, Header)> = None;
    for &candidate in candidates {
        let mut above: Vec<(usize, usize)> = Vec::new();
        for (after, cells) in sample(candidate) {
            let (at, width) = (cells[0].at, filled(&cells));
            let like_an_entry = above.iter().find(|&&(_, other)| other >= width && width > 0);
            let passed_over = like_an_entry.map(|&(at, _)| at);
            let header = Header { passed_over, ..Header::new(cells) };
            let found = names.iter().filter(|name| !header.matches(name).is_empty()).count();
            if found == names.len() {
                return Ok((after, header));
            }
            // Failing that, the row that comes nearest makes the best message.
            if best.as_ref().is_none_or(|(score, ..)| (found, width > 1) > *score) {
                best = Some(((found, width > 1), after, header));
            }
            above.push((at, width));
        }
    }
    first_row(&mut { candidates[0] })?;
    best.map(|(_, after, header)| (after, header)).ok_or_else(|| {
        let message = format!("the file is empty, so it has no column {}", quoted(names[0]));
        Problem::new(message).help("an empty table still needs its header row").nowhere()
    })
}

/// The names of the columns, if any.
pub(super) struct Header<'a> {
    pub cells: Vec<Node<'a>>,
    /// Each name as [`loosely`] gives it.
    loose: OnceCell<Vec<String>>,
    /// A row above the header that is too full to be only a title.
    pub passed_over: Option<usize>,
}

impl<'a> Header<'a> {
    pub fn new(cells: Vec<Node<'a>>) -> Self {
        Self { cells, loose: OnceCell::new(), passed_over: None }
    }

    /// Whether a row says just what the header does. One word alone may well be an entry too.
    pub fn is_repeated_by(&self, row: &[Node]) -> bool {
        row.len() > 1 && row.iter().map(Node::text).eq(self.cells.iter().map(Node::text))
    }

    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty_cell()).map_or(0, |last| last + 1)
    }

    /// The positions of the columns called exactly `name`, or failing that, nearly.
    fn matches(&self, name: &str) -> Vec<usize> {
        fn positions<T: PartialEq>(names: impl Iterator<Item = T>, wanted: T) -> Vec<usize> {
            (1..).zip(names).filter(|(_, name)| *name == wanted).map(|(at, _)| at).collect()
        }
        let names = || self.cells.iter().map(|cell| cell.text().unwrap_or_default());
        let (exact, loose) = (positions(names(), name), loosely(name));
        if !exact.is_empty() || loose.is_empty() || name.parse::<usize>().is_ok() {
            return exact;
        }
        positions(self.loose.get_or_init(|| names().map(loosely).collect()).iter(), &loose)
    }

    pub fn pick(&self, column: &Column) -> Result<Pick, Fault> {
        let name = column.name.as_deref().unwrap_or_default();
        let matches = if column.name.is_some() { self.matches(name) } else { Vec::new() };
        match matches[..] {
            [] if matches!(column.position, Some(Position::At(at)) if at > self.width())
                && !self.cells.is_empty() =>
            {
                Err(Fault::new(
                    self.cells[0].at,
                    format!(
                        "the header ends at column {}, before one that is chosen",
                        self.width()
                    ),
                    "check `delimiter`; if this row is a title, choose columns by name to skip it",
                ))
            }
            [] if column.position.is_some() => {
                Pick::new("column", column).map_err(Problem::nowhere)
            }
            [] => {
                let names: Vec<_> = self.cells.iter().filter_map(Node::text).collect();
                let mut help = choose_from(name, "columns", &names);
                if names.len() == 1 {
                    help += "; if the line holds several, set `delimiter`";
                }
                let at = self.cells.first().map_or(0, |cell| cell.at);
                Err(Fault::new(at, format!("there is no column {}", quoted(name)), help))
            }
            [at] => Ok(Pick {
                label: format!("column {}", quoted(name)),
                field: None,
                position: Some(Position::At(at)),
                finds_lists: false,
            }),
            [first, second, ..] => Err(Fault::new(
                self.cells[second - 1].at,
                format!("columns {first} and {second} are both called {}", quoted(name)),
                "rename one, or choose it by position",
            )),
        }
    }
}
