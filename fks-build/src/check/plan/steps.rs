//! Runs the functions of `compute` and `filter` on each row.
//!
//! They work on a copy of the row. A new column is a field of the copy's record, even in a format
//! that has only cells, so a [`Selector`] finds it as it finds any other field.

use std::borrow::Cow;
use std::error::Error;

use super::select::{Selection, Selector};
use crate::diagnostic::{Diagnostic, quoted};
use crate::options::column::{Column, Position};
use crate::options::step::{Action, Step, is_computed};
use crate::read::node::{Content, Node};
use crate::read::rows::Row;

/// A step, with the selectors of its columns.
pub(in crate::check) struct RowStep<'a> {
    pub source: Selector,
    /// `None` for a filter.
    pub target: Option<Selector>,
    action: &'a Action,
}

/// Looks a column up in the file.
pub(super) type Select<'a> = &'a dyn Fn(&Column) -> Result<Selector, Diagnostic>;

/// Looks up the columns of each step. A step can read the results of those before it.
pub(super) fn plan_steps<'a>(
    steps: &'a [Step],
    is_in_file: &dyn Fn(&str) -> bool,
    select: Select,
) -> Result<Vec<RowStep<'a>>, Diagnostic> {
    let mut planned = Vec::new();
    for (at, step) in steps.iter().enumerate() {
        let source = select_after(&steps[..at], &step.source, is_in_file, select)?;
        let target = match step.target() {
            Some(column) => Some(select_after(&steps[..=at], column, is_in_file, select)?),
            None => None,
        };
        if let Some(Selector { position: Some(Position::From(_)), label, .. }) = &target {
            return Err(Diagnostic::new(format!("compute makes one column, and not {label}"))
                .help("give its result a name"));
        }
        planned.push(RowStep { source, target, action: &step.action });
    }
    Ok(planned)
}

/// Selects `column` in the rows that `steps` have changed.
pub(super) fn select_after(
    steps: &[Step],
    column: &Column,
    is_in_file: &dyn Fn(&str) -> bool,
    select: Select,
) -> Result<Selector, Diagnostic> {
    match &column.name {
        Some(name) if is_computed(column, steps) && !is_in_file(name) => {
            Ok(Selector { label: format!("column {}", quoted(name)), ..Selector::by_field(name) })
        }
        _ => select(column),
    }
}

/// Whether the result of `steps` that `selector` reads is made from a list, and so is one. `None` if
/// it reads no result.
pub(super) fn computes_list(steps: &[RowStep], selector: &Selector) -> Option<bool> {
    let is_target = |step: &RowStep| {
        step.target.as_ref().is_some_and(|target| {
            target.position == selector.position && target.field == selector.field
        })
    };
    let at = steps.iter().rposition(is_target)?;
    let source = &steps[at].source;
    let is_list = source.has_lists || matches!(source.position, Some(Position::From(_)));
    Some(computes_list(&steps[..at], source).unwrap_or(is_list))
}

/// A row that the steps can change.
pub(in crate::check) struct ChangedRow<'r> {
    original: Row<'r>,
    cells: Vec<Node<'r>>,
    record: Node<'r>,
}

impl<'r> ChangedRow<'r> {
    pub fn as_row(&self) -> Row<'_> {
        Row { cells: &self.cells, record: Some(&self.record), ..self.original }
    }

    fn set(&mut self, target: &Selector, new: Node<'r>) -> Result<(), Diagnostic> {
        if let Some(position) = target.position {
            let width = self.cells.len().max(position.first());
            self.cells.resize(width, Node::cell(self.original.at, ""));
            self.cells[position.first() - 1] = new;
            return Ok(());
        }
        let name = target.field.as_deref().unwrap_or_default();
        if let Some(old) = self.record.find(name)? {
            self.record = replaced(&self.record, old, &new);
        } else if let Content::Record(fields) = &mut self.record.content {
            fields.push([Node { at: new.at, content: Content::Text(name.to_owned().into()) }, new]);
        }
        // In an entry of a document's table, the record is also the second cell.
        if let (Some(_), [_, value]) = (self.original.record, &mut self.cells[..])
            && value.as_record().is_some()
        {
            *value = self.record.clone();
        }
        Ok(())
    }
}

/// A copy of `tree` that has `new` in place of the node `old`.
fn replaced<'r>(tree: &Node<'r>, old: &Node<'r>, new: &Node<'r>) -> Node<'r> {
    if std::ptr::eq(tree, old) {
        return new.clone();
    }
    let content = match &tree.content {
        Content::Record(fields) => Content::Record(
            fields.iter().map(|[name, value]| [name.clone(), replaced(value, old, new)]).collect(),
        ),
        Content::List(items) => {
            Content::List(items.iter().map(|item| replaced(item, old, new)).collect())
        }
        other => other.clone(),
    };
    Node { at: tree.at, content }
}

/// What one step made of one row.
#[derive(Clone)]
enum Outcome {
    Computed(Node<'static>),
    Kept,
    Skipped,
}

/// Runs the steps, in every pass over a file.
///
/// The user's functions may count or remember what they see. So they are called in the first pass
/// only, and later passes repeat their outcomes.
pub(in crate::check) struct StepRunner {
    /// The outcomes of the first pass. `None` if there is no other pass.
    outcomes: Option<Vec<Outcome>>,
    /// How many times a step has been run in this pass.
    count: usize,
}

impl StepRunner {
    pub fn new(has_several_passes: bool) -> Self {
        Self { outcomes: has_several_passes.then(Vec::new), count: 0 }
    }

    pub fn start_pass(&mut self) {
        self.count = 0;
    }

    /// The row with its computed columns, or `None` if a filter skips it.
    pub fn run<'r>(
        &mut self,
        steps: &[RowStep],
        row: &Row<'r>,
    ) -> Result<Option<ChangedRow<'r>>, Diagnostic> {
        let empty = Node { at: row.at, content: Content::Record(Vec::new()) };
        let record = row.record.cloned().unwrap_or(empty);
        let mut changed = ChangedRow { original: *row, cells: row.cells.to_vec(), record };
        for step in steps {
            match (self.outcome(step, &changed.as_row())?, &step.target) {
                (Outcome::Skipped, _) => return Ok(None),
                (Outcome::Computed(node), Some(target)) => changed.set(target, node)?,
                _ => {}
            }
        }
        Ok(Some(changed))
    }

    fn outcome(&mut self, step: &RowStep, row: &Row) -> Result<Outcome, Diagnostic> {
        let Some(outcomes) = &mut self.outcomes else { return step.run(row) };
        if self.count == outcomes.len() {
            outcomes.push(step.run(row)?);
        }
        self.count += 1;
        Ok(outcomes[self.count - 1].clone())
    }
}

impl RowStep<'_> {
    /// As with `keep`, an absent field is empty text, and a list is kept if any of its items is.
    fn run(&self, row: &Row) -> Result<Outcome, Diagnostic> {
        let (found, absent) = (self.source.find(row)?, [Node::cell(row.at, "")]);
        let is_list = match found {
            Selection::One(node) => node.is_list(),
            Selection::Many(_) => true,
            Selection::Absent => false,
        };
        let items = found.items();
        match self.action {
            Action::Filter(function) => {
                for item in if items.is_empty() { &absent } else { items } {
                    if function(self.source.text_of(item)?) {
                        return Ok(Outcome::Kept);
                    }
                }
                Ok(Outcome::Skipped)
            }
            Action::Compute { target, function } => {
                let mut results = Vec::new();
                for item in if items.is_empty() && !is_list { &absent } else { items } {
                    let text = self.source.text_of(item)?;
                    let result = function(text)
                        .map_err(|error| failure(target, text, &*error).at(item.at))?;
                    results.push(Node { at: item.at, content: Content::Cell(Cow::Owned(result)) });
                }
                Ok(Outcome::Computed(if is_list {
                    Node { at: row.at, content: Content::List(results) }
                } else {
                    results.remove(0)
                }))
            }
        }
    }
}

/// The error for a function of `compute` that failed on `text`.
fn failure(target: &Column, text: &str, error: &dyn Error) -> Diagnostic {
    let target = quoted(&target.to_option_text());
    let mut message = format!("cannot compute column {target} from {}: {error}", quoted(text));
    let mut cause = error.source();
    while let Some(error) = cause {
        message += &format!(": {error}");
        cause = error.source();
    }
    Diagnostic::new(message).help("correct the row, or skip it with a filter before the compute")
}
