//! The rows that can become entries, and how to find a column in them.

use std::ops::ControlFlow;

use fks_build::__private::read::{
    CellTest, HeaderRow, Node, Row, RowLayout, RowSink, RowSource, cell_passes, column_text,
};
use fks_build::__private::{Diagnostic, Options};

/// The header of a file of cells, if it has one.
pub(super) fn header_of(layout: RowLayout<'_>) -> Option<&HeaderRow<'_>> {
    match layout {
        RowLayout::Cells { header, .. } if !header.cells.is_empty() => Some(header),
        _ => None,
    }
}

/// Where a column is in each row.
#[derive(Clone, PartialEq)]
pub(super) enum Place {
    /// A position, from 1.
    Cell(usize),
    /// All the cells from this position on.
    Rest(usize),
    /// The path of a record's field.
    Field(String),
}

impl Place {
    /// The column that an option means by `name`.
    pub fn named(name: &str, layout: RowLayout) -> Self {
        let position = |text: &str| text.parse().ok().filter(|&at| at > 0);
        let in_header = header_of(layout).and_then(|header| header.matches(name).first().copied());
        match (in_header.or(position(name)), name.strip_suffix("..").and_then(position)) {
            (Some(at), _) => Self::Cell(at),
            (_, Some(from)) => Self::Rest(from),
            _ => Self::Field(name.to_owned()),
        }
    }

    /// The column's cell in `row`, or the first of its cells.
    pub fn find<'r>(&self, row: &Row<'r>) -> Option<&'r Node<'r>> {
        match self {
            Self::Cell(at) | Self::Rest(at) => row.cells.get(at - 1),
            Self::Field(path) => row.record?.find(path).ok()?,
        }
    }

    pub fn text<'r>(&self, row: &Row<'r>) -> &'r str {
        self.find(row).and_then(Node::text).unwrap_or_default()
    }
}

/// The conditions of `keep`.
pub(super) struct RowFilter(Vec<(Place, CellTest)>);

impl RowFilter {
    pub fn new(options: &Options, layout: RowLayout) -> Self {
        let place = |column| Place::named(&column_text(column), layout);
        Self(options.keep.iter().map(|it| (place(&it.column), it.test.clone())).collect())
    }

    pub fn keeps(&self, row: &Row) -> bool {
        self.0.iter().all(|(place, test)| {
            let items =
                place.find(row).map(|node| node.items().unwrap_or(std::slice::from_ref(node)));
            cell_passes(test, items.unwrap_or_default())
        })
    }
}

/// A file's rows, without those that the user's `keep` skips and without copies of the header.
pub(super) struct KeptRows<'a> {
    pub all: &'a dyn RowSource,
    filter: RowFilter,
}

impl<'a> KeptRows<'a> {
    pub fn new(all: &'a dyn RowSource, options: &Options) -> Self {
        Self { all, filter: RowFilter::new(options, all.layout()) }
    }

    pub fn is_header_copy(&self, row: &Row) -> bool {
        header_of(self.all.layout()).is_some_and(|it| it.is_in_file && it.is_repeated_by(row.cells))
    }

    pub fn passes_keep(&self, row: &Row) -> bool {
        self.filter.keeps(row)
    }

    /// Calls `visit` with each row. It stops at the first text that is not a row.
    pub fn for_each(&self, mut visit: impl FnMut(&Row)) -> Result<(), Diagnostic> {
        let mut sink = Sink {
            visit: &mut |row| {
                if self.passes_keep(row) && !self.is_header_copy(row) {
                    visit(row);
                }
            },
            error: None,
        };
        self.all.feed(&mut sink);
        sink.error.map_or(Ok(()), Err)
    }
}

struct Sink<'a> {
    visit: &'a mut dyn FnMut(&Row),
    error: Option<Diagnostic>,
}

impl RowSink for Sink<'_> {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        (self.visit)(row);
        ControlFlow::Continue(())
    }

    fn unreadable(&mut self, error: Diagnostic) -> ControlFlow<()> {
        self.error = Some(error);
        ControlFlow::Break(())
    }
}
