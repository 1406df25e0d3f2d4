//! Selectors. A selector is a column that the user chose, by name or by position, after it has been
//! looked up in the file. It finds that column in each row.

use crate::diagnostic::{Diagnostic, quoted, suggest_from};
use crate::options::column::{Column, Position};
use crate::read::node::{Content, Node};
use crate::read::rows::{HeaderRow, Row};

/// What a selector finds in a row.
#[derive(Clone, Copy)]
pub(in crate::check) enum Selection<'a> {
    Absent,
    One(&'a Node<'a>),
    /// The rest of the row, for a column such as `2..`.
    Many(&'a [Node<'a>]),
}

impl<'a> Selection<'a> {
    /// The items of a list, or else the one thing that was found.
    pub fn items(self) -> &'a [Node<'a>] {
        match self {
            Self::Absent => &[],
            Self::One(node) => node.items().unwrap_or(std::slice::from_ref(node)),
            Self::Many(items) => items,
        }
    }
}

/// Finds one chosen column in each row.
pub(in crate::check) struct Selector {
    /// The name that messages use for it, such as `column "code"` or `field 2`.
    pub label: String,
    /// The text that chooses it in an option, such as `code` or `2..`.
    pub option_text: String,
    /// The name that it has in the file, if any.
    pub name: Option<String>,
    /// The path of a record's field, if there is no position.
    pub field: Option<String>,
    pub position: Option<Position>,
    /// Whether some row of a document has a list here. The default type is then a slice.
    pub has_lists: bool,
}

impl Selector {
    pub fn by_field(name: &str) -> Self {
        Self {
            label: format!("field {}", quoted(name)),
            option_text: name.to_owned(),
            name: Some(name.to_owned()),
            field: Some(name.to_owned()),
            position: None,
            has_lists: false,
        }
    }

    /// Selects the position that `column` gives. `noun` is "column" or "field", for messages.
    pub fn by_position(noun: &str, column: &Column) -> Result<Self, Diagnostic> {
        let label = match column.position {
            None | Some(Position::At(0) | Position::From(0)) => {
                let help = "positions in `key` and `value` count from 1";
                return Err(Diagnostic::new("there is no position 0").help(help));
            }
            Some(Position::At(at)) => format!("{noun} {at}"),
            Some(Position::From(at)) => format!("{noun}s {at}.."),
        };
        Ok(Self {
            label,
            option_text: column.to_option_text(),
            name: None,
            field: None,
            position: column.position,
            has_lists: false,
        })
    }

    /// Selects the column of `header` that has this name. If none has, uses `column` as a position.
    pub fn in_header(header: &HeaderRow, column: &Column) -> Result<Self, Diagnostic> {
        let name = column.name.as_deref().unwrap_or_default();
        let matches = if column.name.is_some() { header.matches(name) } else { Vec::new() };
        match matches[..] {
            [] if matches!(column.position, Some(Position::At(at)) if at > header.width())
                && !header.cells.is_empty() =>
            {
                let message = format!(
                    "the header ends at column {}, but a later column is chosen",
                    header.width()
                );
                let help = "check `delimiter`; if this row is a title, set `skip-rows`, or choose columns by name";
                Err(header.point_at(Diagnostic::new(message).help(help)))
            }
            [] if column.position.is_some() => {
                let named = (1..)
                    .zip(&header.cells)
                    .find(|(at, _)| column.position == Some(Position::At(*at)));
                let name = named.and_then(|(_, cell)| cell.text()).map(str::to_owned);
                Ok(Self { name, ..Self::by_position("column", column)? })
            }
            [] => {
                let names: Vec<_> = header.cells.iter().filter_map(Node::text).collect();
                let mut help = suggest_from(name, "columns", &names);
                if names.is_empty() {
                    help = "no header names the columns, so give a position from 1".to_owned();
                } else if names.len() == 1 && header.is_in_file {
                    help += "; if this line holds several column names, set `delimiter`";
                }
                Err(header.point_at(
                    Diagnostic::new(format!("there is no column {}", quoted(name))).help(help),
                ))
            }
            [at] => Ok(Self {
                label: format!("column {}", quoted(name)),
                field: None,
                position: Some(Position::At(at)),
                ..Self::by_field(name)
            }),
            [first, second, ..] => {
                let message =
                    format!("columns {first} and {second} are both called {}", quoted(name));
                Err(header.point_at(
                    Diagnostic::new(message).help("rename one, or choose it by position"),
                ))
            }
        }
    }

    /// The text of an `item` of this column. Null counts as empty text.
    pub fn text_of<'a>(&self, item: &'a Node) -> Result<&'a str, Diagnostic> {
        match (item.text(), &item.content) {
            (Some(text), _) => Ok(text),
            (None, Content::Null) => Ok(""),
            (None, _) => {
                let message = format!("expected text, found {}", item.kind());
                let help = "choose a field inside it, with a path such as size.width";
                Err(Diagnostic::new_at(item.at, message, help).about(&self.label))
            }
        }
    }

    /// Finds the column in `row`. It fails if a record has the field twice.
    pub fn find<'a>(&self, row: &Row<'a>) -> Result<Selection<'a>, Diagnostic> {
        if let (Some(record), Some(field)) = (row.record, &self.field)
            && let Some(node) = record.find(field)?
        {
            return Ok(Selection::One(node));
        }
        Ok(match self.position {
            Some(Position::At(at)) if at <= row.cells.len() => Selection::One(&row.cells[at - 1]),
            Some(Position::From(at)) => {
                // Spreadsheets pad short rows with empty cells.
                let filled = row.cells.iter().rposition(|cell| !cell.is_empty_cell());
                Selection::Many(filled.and_then(|last| row.cells.get(at - 1..=last)).unwrap_or(&[]))
            }
            _ => Selection::Absent,
        })
    }
}
