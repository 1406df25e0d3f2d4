//! A document whose entries lie deeper than the names that are read.

use std::ops::ControlFlow;

use crate::check::select::Selector;
use crate::diagnostic::{Lint, SourceText, Warning, quoted};
use crate::options::column::Position;
use crate::read::node::Node;
use crate::read::rows::{Row, RowLayout, RowSource};

/// A warning for a document that is read as a set, though no option chooses its `key`.
pub(in crate::check) fn warning(
    rows: &dyn RowSource,
    key: &Selector,
    source: &SourceText,
) -> Option<Warning> {
    match rows.layout() {
        RowLayout::NamedValues(entries) => {
            dotted_key(entries, source).or_else(|| lone_root(entries))
        }
        _ => inner_list(rows).filter(|_| key.position == Some(Position::At(1))),
    }
}

/// A list of lists, of which only the first items are read.
fn inner_list(rows: &dyn RowSource) -> Option<Warning> {
    let mut first = None;
    rows.feed(&mut |row: &Row| {
        first = (row.cells.len() > 1).then_some(row.at);
        if first.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let help = "set `key` to 1.. to make a key of each item, or `value` to 2.. to keep the rest as a value";
    Some(Lint::UnreadData.at(
        first?,
        "only the first item of each list is read, and the rest are left unread",
        help,
    ))
}

/// One name above nested records, as at the top of many translation files.
fn lone_root(entries: &[[Node; 2]]) -> Option<Warning> {
    let [[name, value]] = entries else { return None };
    value.fields().iter().find_map(|[_, inner]| inner.as_record())?;
    let message = format!("the table is a set of the one key {}", quoted(name.text()?));
    let help = "set `at` to go deeper, or `flatten` to take each leaf";
    Some(Lint::UnreadData.at(name.at, message, help))
}

/// A TOML key such as `example.com`, which names a table and a field in it.
fn dotted_key(entries: &[[Node; 2]], source: &SourceText) -> Option<Warning> {
    entries.iter().find_map(|[name, value]| {
        let [field, _] = value.fields().first()?;
        let is_dotted = source.text.get(..field.at)?.trim_end_matches([' ', '\t']).ends_with('.');
        if !is_dotted || source.text_from_line_of(field.at).trim_start().starts_with('[') {
            return None;
        }
        let message =
            format!("a dot in a key starts a table, so this key is only {}", quoted(name.text()?));
        let help = "put the whole key in quotes, or set `flatten` to \".\"";
        Some(Lint::UnreadData.at(field.at, message, help))
    })
}
