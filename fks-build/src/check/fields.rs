//! Settles what each chosen name means in a document, once for the whole file.
//!
//! Records may leave fields out, so only all of them together can show that a name is misspelt, or
//! that `2020` is a name and not a position.

use std::ops::ControlFlow;

use super::select::Selector;
use crate::diagnostic::{Diagnostic, Lint, Warnings, choose_from, closest, quoted};
use crate::model::types::{StructType, Type};
use crate::options::column::{Column, Position};
use crate::read::node::Node;
use crate::read::rows::{Row, RowLayout, RowSource};

/// The names that some records have, kept to suggest one. They are sorted.
#[derive(Default)]
struct FieldNames(Vec<String>);

impl FieldNames {
    /// Records that are keyed by data, not by a schema, have names without end.
    const MOST: usize = 1000;

    pub fn add(&mut self, record: &Node) {
        for name in record.fields().iter().filter_map(|[name, _]| name.text()) {
            if self.0.len() < Self::MOST
                && let Err(place) = self.0.binary_search_by(|known| known.as_str().cmp(name))
            {
                self.0.insert(place, name.to_owned());
            }
        }
    }

    fn to_vec(&self) -> Vec<&str> {
        self.0.iter().map(String::as_str).collect()
    }
}

/// What a look through the rows found of some columns.
pub(super) struct FieldSurvey {
    /// The names that no record has.
    unseen: Vec<String>,
    names: FieldNames,
    rows: usize,
    has_records: bool,
    most_cells: usize,
}

impl FieldSurvey {
    /// Reads on until each name has been seen, which is most often in the first row.
    pub fn new(rows: &dyn RowSource, columns: &[Column]) -> Self {
        let unseen = columns.iter().filter_map(|column| column.name.clone()).collect();
        let mut survey = Self {
            unseen,
            names: FieldNames::default(),
            rows: 0,
            has_records: false,
            most_cells: 0,
        };
        let is_stream = matches!(rows.layout(), RowLayout::StreamedItems);
        let are_positions = columns.iter().all(|column| column.position.is_some());
        rows.feed(&mut |row: &Row| {
            survey.rows += 1;
            survey.most_cells = survey.most_cells.max(row.cells.len());
            if let Some(record) = row.record {
                survey.has_records = true;
                survey.names.add(record);
                survey.unseen.retain(|name| matches!(record.find(name), Ok(None)));
            }
            let is_done =
                survey.unseen.is_empty() || (is_stream && are_positions && !survey.has_records);
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        survey
    }

    pub fn has(&self, name: &str) -> bool {
        !self.unseen.iter().any(|unseen| unseen == name)
    }

    /// A selector of the field that `column` names if any record has it, or else of its position.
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
        let help = match self.has_records {
            true => choose_from(name, "fields", &self.names.to_vec()),
            false => "the entries are not records: use positions from 1, or set `at`".into(),
        };
        Err(no_such_field(name).help(help))
    }
}

fn no_such_field(name: &str) -> Diagnostic {
    Diagnostic::new(format!("no entry has a field {}", quoted(name)))
}

/// Watches the records that fill a struct inside a value, for a field that none of them has. If it
/// is an `Option` or a slice, nothing else would notice.
#[derive(Default)]
pub(super) struct StructWatch<'a> {
    met: Vec<MetStruct<'a>>,
}

struct MetStruct<'a> {
    ty: &'a StructType,
    unseen: Vec<&'a str>,
    names: FieldNames,
}

impl<'a> StructWatch<'a> {
    pub fn meet(&mut self, ty: &'a StructType, record: &Node) {
        let known = self.met.iter().position(|met| std::ptr::eq(met.ty, ty));
        let index = known.unwrap_or_else(|| {
            let fields = ty.names.iter().zip(&ty.types);
            let optional = fields.filter(|(_, ty)| matches!(ty, Type::Option(_) | Type::List(_)));
            let unseen = optional.map(|(name, _)| name.as_str()).collect();
            self.met.push(MetStruct { ty, unseen, names: FieldNames::default() });
            self.met.len() - 1
        });
        let met = &mut self.met[index];
        if !met.unseen.is_empty() {
            met.names.add(record);
            met.unseen.retain(|name| matches!(record.child(name), Ok(None)));
        }
    }

    /// An error for a name that is a slip for one in the file. Any other is only a warning, as one
    /// struct may serve several files.
    pub fn finish(self, errors: &mut Vec<Diagnostic>, warnings: &mut Warnings) {
        for MetStruct { ty, unseen, names } in self.met {
            let mut unused = names.to_vec();
            unused.retain(|name| !ty.names.iter().any(|field| field == name));
            for name in unseen {
                let diagnostic = no_such_field(name).about(&ty.path);
                match closest(name, &unused) {
                    Some(near) => {
                        errors.push(diagnostic.help(format!("did you mean {}?", quoted(near))))
                    }
                    None => {
                        let help = "if it is not needed, take it out of `value-type`";
                        warnings.raise([Lint::MissingColumn.warning(diagnostic.help(help))]);
                    }
                }
            }
        }
    }
}
