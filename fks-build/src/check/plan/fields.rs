//! Decides, once for a whole JSON or TOML document, which field each chosen name refers to.
//!
//! A record may leave fields out. So one record cannot show that a name is misspelt, or that `2020`
//! is a name and not a position. It may take all the records to show that.

use std::ops::ControlFlow;

use super::select::Selector;
use crate::diagnostic::{Diagnostic, quoted, suggest_from};
use crate::options::column::{Column, Position};
use crate::read::node::Node;
use crate::read::rows::{Row, RowLayout, RowSource};

/// The sorted names of the fields that some records have. They are used to suggest a correction.
#[derive(Default)]
pub(in crate::check) struct FieldNames(Vec<String>);

impl FieldNames {
    /// A limit is needed because some records use data as field names, and so have very many.
    const MAX_NAMES: usize = 1000;

    pub fn add(&mut self, record: &Node) {
        for name in record.fields().iter().filter_map(|[name, _]| name.text()) {
            if self.0.len() < Self::MAX_NAMES
                && let Err(place) = self.0.binary_search_by(|known| known.as_str().cmp(name))
            {
                self.0.insert(place, name.to_owned());
            }
        }
    }

    pub fn to_vec(&self) -> Vec<&str> {
        self.0.iter().map(String::as_str).collect()
    }
}

/// The result of searching the rows for the names of some columns.
pub(super) struct FieldSearch {
    /// The names that no record has.
    unseen: Vec<String>,
    names: FieldNames,
    rows: usize,
    has_records: bool,
    most_cells: usize,
}

impl FieldSearch {
    /// Reads rows until each name has been seen. Usually the first row is enough.
    pub fn new(rows: &dyn RowSource, columns: &[Column]) -> Self {
        let unseen = columns.iter().filter_map(|column| column.name.clone()).collect();
        let mut search = Self {
            unseen,
            names: FieldNames::default(),
            rows: 0,
            has_records: false,
            most_cells: 0,
        };
        let is_stream = matches!(rows.layout(), RowLayout::StreamedItems);
        let are_positions = columns.iter().all(|column| column.position.is_some());
        rows.feed(&mut |row: &Row| {
            search.rows += 1;
            search.most_cells = search.most_cells.max(row.cells.len());
            if let Some(record) = row.record {
                search.has_records = true;
                search.names.add(record);
                search.unseen.retain(|name| matches!(record.find(name), Ok(None)));
            }
            // A stream is slow to read twice, so stop at once if it has no records and every name
            // can be a position.
            let is_done =
                search.unseen.is_empty() || (is_stream && are_positions && !search.has_records);
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        search
    }

    pub fn has(&self, name: &str) -> bool {
        !self.unseen.iter().any(|unseen| unseen == name)
    }

    /// Selects the field that `column` names, if any record has it. If none has, uses `column` as a
    /// position.
    pub fn selector(&self, column: &Column) -> Result<Selector, Diagnostic> {
        let Some(name) = column.name.as_deref() else {
            return Selector::by_position("field", column);
        };
        let is_position = match column.position {
            Some(Position::At(at) | Position::From(at)) => {
                at <= self.most_cells || !self.has_records
            }
            None => false,
        };
        if self.has(name) || (self.rows == 0 && !is_position) {
            return Ok(Selector::by_field(name));
        } else if is_position {
            return Selector::by_position("field", column);
        }
        let help = if self.has_records {
            suggest_from(name, "fields", &self.names.to_vec())
        } else {
            "the entries are not records: use positions from 1, or set `at`".into()
        };
        Err(no_such_field(name).help(help))
    }
}

pub(in crate::check) fn no_such_field(name: &str) -> Diagnostic {
    Diagnostic::new(format!("no entry has a field {}", quoted(name)))
}
