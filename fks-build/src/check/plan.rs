//! Resolves the chosen columns against a file's layout, before any row is converted.

use std::ops::ControlFlow;

use super::select::{Selection, Selector};
use super::typing::{check_options, value_type};
use crate::diagnostic::{Diagnostic, listing, quoted};
use crate::model::types::Type;
use crate::options::column::{Column, Position};
use crate::options::set::Options;
use crate::read::delimited::header::HeaderRow;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowLayout, Rows};

/// Which parts of a row make an entry.
pub(super) struct RowPlan {
    pub key: Selector,
    pub values: Vec<Selector>,
    /// `None` for a set.
    pub value_type: Option<Type>,
    /// Whether the one value column is all of a table entry's value, not a part of it.
    pub takes_whole_value: bool,
}

impl RowPlan {
    pub fn new(rows: &dyn Rows, options: &Options) -> Result<Self, Diagnostic> {
        check_options(options)?;
        let mut plan = match rows.layout() {
            RowLayout::Cells { header, are_split } => Self::for_cells(header, are_split, options)?,
            RowLayout::NamedValues(_) | RowLayout::Items | RowLayout::StreamedItems => {
                Self::for_document(rows, options)?
            }
        };
        plan.value_type = value_type(options, &plan.values)?;
        Ok(plan)
    }

    pub fn selectors(&self) -> impl Iterator<Item = &Selector> {
        std::iter::once(&self.key).chain(&self.values)
    }

    fn for_cells(
        header: &HeaderRow,
        are_split: bool,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        let select = |column: &Column| Selector::under_header(header, column);
        let key = select(&options.key_column())?;
        let mut values =
            options.value_columns().iter().map(select).collect::<Result<Vec<_>, _>>()?;
        if let (Some(Type::List(_)), [value], None) =
            (&options.value_type, &mut values[..], options.value_split)
            && let (Some(Position::At(key)), Some(Position::At(at))) =
                (key.position, value.position)
            && key < at
            && at >= header.width()
        {
            // A slice in the last column can only mean a ragged row.
            value.position = Some(Position::From(at));
        }
        if let (false, [.., value]) = (are_split, &values[..])
            && value.position != Some(Position::At(1))
        {
            let error =
                Diagnostic::new(format!("a line is one cell, so there is no {}", value.label));
            return Err(error.help("set `delimiter`, or set `format` to csv or tsv"));
        }
        Ok(Self { key, values, value_type: None, takes_whole_value: false })
    }

    fn for_document(rows: &dyn Rows, options: &Options) -> Result<Self, Diagnostic> {
        let (key, mut columns) = (options.key_column(), options.value_columns());
        let mut takes_whole_value = false;
        if let RowLayout::NamedValues(entries) = rows.layout() {
            let flat =
                entries.is_empty() || entries.iter().any(|[_, value]| value.as_record().is_none());
            let typed = options.value_type.is_some() && (flat || columns.is_empty());
            if options.value.is_empty() && (typed || (flat && options.key.is_none())) {
                (columns, takes_whole_value) = (vec![Column::from(2)], true);
            }
            check_depth(options, entries)?;
        } else {
            let mut checked = Ok(());
            rows.feed(&mut |first: &Row| {
                checked = check_key(&key, first);
                ControlFlow::Break(())
            });
            checked?;
        }
        let select = |column| Selector::new("field", column);
        let mut values = columns.iter().map(select).collect::<Result<Vec<_>, _>>()?;
        if options.value_type.is_none() && !values.is_empty() {
            find_lists(rows, &mut values);
        }
        Ok(Self { key: select(&key)?, values, value_type: None, takes_whole_value })
    }
}

/// Marks the selectors that find a list in some row. A stream is judged by its first.
fn find_lists(rows: &dyn Rows, selectors: &mut [Selector]) {
    let is_stream = matches!(rows.layout(), RowLayout::StreamedItems);
    rows.feed(&mut |row: &Row| {
        for selector in &mut *selectors {
            selector.finds_lists |= matches!(
                selector.find(row),
                Ok(Selection::One(Node { content: Content::List(_), .. }))
            );
        }
        if is_stream { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
}

/// The fields of a record have no order to rely on, so in a list of records the key needs a name.
fn check_key(key: &Column, first: &Row) -> Result<(), Diagnostic> {
    let Some(record) = first.record.filter(|_| key.name.is_none()) else { return Ok(()) };
    let help = format!("set `key`; {}", listing("fields", &record.names()));
    Err(Diagnostic::placed(first.at, "a list of records needs the name of its key field", help))
}

/// Catches a key that no entry has, but the records of a list one level down do: `at` is missing.
fn check_depth(options: &Options, entries: &[[Node; 2]]) -> Result<(), Diagnostic> {
    let Some(key) = options.key.as_ref().and_then(Column::only_name) else { return Ok(()) };
    let has_key = |node: &Node| node.as_record().is_some() && !matches!(node.find(key), Ok(None));
    if entries.iter().any(|[_, value]| has_key(value)) {
        return Ok(());
    }
    let lists_it = |[_, value]: &&[Node; 2]| matches!(&value.content, Content::List(items) if items.first().is_some_and(has_key));
    let Some([name, _]) = entries.iter().find(lists_it) else { return Ok(()) };
    let above = options.at.as_deref().filter(|path| !path.is_empty());
    let path = above.into_iter().chain(name.text()).collect::<Vec<_>>().join(".");
    let message = format!("the records with a field {} are one level down", quoted(key));
    Err(Diagnostic::placed(name.at, message, format!("set `at` to {}", quoted(&path))))
}
