//! How an option names a column or a field.

/// A column or field. A name, a position from 1 and a range such as `2..` convert into one.
///
/// Text such as `"2"` or `"2.."` means what it spells, unless a column has that very name.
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

/// Where in a row, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    At(usize),
    /// This cell and all after it, as a list.
    From(usize),
}

impl Position {
    /// The first cell that it takes.
    pub fn first(self) -> usize {
        let (Self::At(at) | Self::From(at)) = self;
        at
    }

    /// Whether it takes the cell at this position.
    pub fn holds(self, cell: usize) -> bool {
        self == Self::At(cell) || matches!(self, Self::From(at) if at <= cell)
    }
}

impl Column {
    /// How a user would type it.
    pub(crate) fn spelled(&self) -> String {
        match (&self.name, self.position) {
            (Some(name), _) => name.clone(),
            (None, Some(Position::From(at))) => format!("{at}.."),
            (None, position) => position.map_or(0, Position::first).to_string(),
        }
    }

    /// The name, if this can only be a name.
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

/// Splits at commas, but for those written `\,`.
pub fn split_at_commas(list: &str) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    for piece in list.split(',') {
        match items.last_mut().filter(|last| last.ends_with('\\')) {
            Some(last) => last.replace_range(last.len() - 1.., &format!(",{piece}")),
            None => items.push(piece.to_owned()),
        }
    }
    items
}
