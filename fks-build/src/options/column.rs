//! How options refer to a column or field, and the conditions that `keep` puts on one.

use crate::diagnostic::{Diagnostic, quoted};

/// A column or field. It converts from a name, a position counted from 1, or a range such as `2..`.
///
/// Text such as `"2"` or `"2.."` is read as a position, unless a column has exactly that name.
///
/// ```
/// use fks_build::Table;
///
/// let by_name = Table::from_file("mime.csv").key("ext").value("type");
/// let ragged = Table::from_file("typos.csv").header(false).key(1).value(2..);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub(crate) name: Option<String>,
    pub(crate) position: Option<Position>,
}

/// A position in a row, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    At(usize),
    /// This cell and all after it, as a list.
    From(usize),
}

impl Position {
    /// The first cell that it selects.
    pub fn first(self) -> usize {
        let (Self::At(at) | Self::From(at)) = self;
        at
    }

    /// Whether it selects the cell at this position.
    pub fn holds(self, cell: usize) -> bool {
        self == Self::At(cell) || matches!(self, Self::From(at) if at <= cell)
    }
}

impl Column {
    /// The column as the user would write it in an option.
    pub(crate) fn to_option_text(&self) -> String {
        match (&self.name, self.position) {
            (Some(name), _) => name.clone(),
            (None, Some(Position::From(at))) => format!("{at}.."),
            (None, position) => position.map_or(0, Position::first).to_string(),
        }
    }

    /// The name, unless it could also be read as a position.
    pub(crate) fn only_name(&self) -> Option<&str> {
        self.name.as_deref().filter(|_| self.position.is_none())
    }
}

impl From<usize> for Column {
    fn from(position: usize) -> Self {
        Self { name: None, position: Some(Position::At(position)) }
    }
}

impl From<std::ops::RangeFrom<usize>> for Column {
    fn from(range: std::ops::RangeFrom<usize>) -> Self {
        Self { name: None, position: Some(Position::From(range.start)) }
    }
}

impl From<String> for Column {
    fn from(name: String) -> Self {
        let number = |text: &str| text.parse().ok().filter(|_| !text.starts_with('+'));
        let position = match name.strip_suffix("..") {
            Some(start) => number(start).map(Position::From),
            None => number(&name).map(Position::At),
        };
        Self { name: Some(name), position }
    }
}

impl From<&String> for Column {
    fn from(name: &String) -> Self {
        name.clone().into()
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        name.to_owned().into()
    }
}

/// Splits a list at its commas. `\,` is a literal comma and does not split.
pub fn split_at_commas(list: &str) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    for piece in list.split(',') {
        match items.last_mut().filter(|last| last.ends_with('\\')) {
            Some(last) => {
                last.pop();
                last.push(',');
                last.push_str(piece);
            }
            None => items.push(piece.to_owned()),
        }
    }
    items
}

/// One condition of the option `keep`: what a row must satisfy to be kept.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub column: Column,
    pub test: CellTest,
}

/// What a condition requires of its column.
#[derive(Clone, Debug, PartialEq)]
pub enum CellTest {
    /// `COLUMN`
    NotEmpty,
    /// `COLUMN=a|b`
    OneOf(Vec<String>),
    /// `COLUMN!=a|b`
    NoneOf(Vec<String>),
}

impl Condition {
    /// The texts that the column is compared with.
    pub fn texts(&self) -> &[String] {
        match &self.test {
            CellTest::NotEmpty => &[],
            CellTest::OneOf(texts) | CellTest::NoneOf(texts) => texts,
        }
    }

    /// This condition with other texts, as the user would write it.
    pub fn with_texts(&self, texts: &[&str]) -> String {
        let sign = if let CellTest::NoneOf(_) = self.test { "!=" } else { "=" };
        format!("{}{sign}{}", self.column.to_option_text(), texts.join("|"))
    }

    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let texts = |list: &str| list.split('|').map(|item| item.trim().to_owned()).collect();
        let (column, test) = match text.split_once('=') {
            None => (text, CellTest::NotEmpty),
            Some((column, list)) => match column.strip_suffix('!') {
                Some(column) => (column, CellTest::NoneOf(texts(list))),
                None => (column, CellTest::OneOf(texts(list))),
            },
        };
        match column.trim() {
            "" => Err(Diagnostic::new(format!("{} names no column", quoted(text)))
                .help("write COLUMN, COLUMN=a|b or COLUMN!=a|b")),
            column => Ok(Self { column: column.into(), test }),
        }
    }
}
