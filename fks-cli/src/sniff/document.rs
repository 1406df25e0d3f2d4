//! Finds where a document's entries are: `at`, or `flatten` if they are its leaves.

use std::collections::HashSet;

use fks_build::__private::read::{DataFile, Node, RowLayout, column_text};
use fks_build::__private::{Diagnostic, listing, quoted};
use fks_build::Format;

use super::profile::MAX_FIELDS;
use super::proposal::Proposal;

type Fields<'a> = &'a [[Node<'a>; 2]];

pub(super) fn propose(file: &DataFile, proposal: &mut Proposal) -> Result<(), Diagnostic> {
    if proposal.has("flatten") || !matches!(file.format(), Some(Format::Json | Format::Toml)) {
        return Ok(());
    }
    let options = proposal.reading_options();
    let rows = file.rows(&options)?;
    let RowLayout::NamedValues(top) = rows.layout() else { return Ok(()) };
    if !top.iter().any(|[_, value]| holds_records(value)) || are_alike(top) {
        return Ok(());
    }
    // A user who names fields means the records as they are.
    let explicit = proposal.options();
    let is_field = |column| {
        top.iter().any(|[_, value]| matches!(value.find(&column_text(column)), Ok(Some(_))))
    };
    if explicit.key.iter().chain(&explicit.value).any(is_field) {
        return Ok(());
    }
    let (mut path, mut beside) = (Vec::new(), Vec::new());
    if !proposal.has("at") && find_table(top, &mut path, &mut beside) {
        proposal.set("at", path.join("."));
        if !beside.is_empty() {
            let at = quoted(&path.join("."));
            let message = format!("only {at} is read: {}", listing("parts left out", &beside));
            let help = format!(
                "set `flatten` to . to read all of the document, or `at` to {at} to confirm"
            );
            proposal.notes.push(file.source.locate(Diagnostic::new(message).help(help)));
        }
    } else {
        // With a dot, the name "a.b" and the field "b" of "a" would be one key.
        let separator =
            [".", "/", "::"].into_iter().find(|it| has_distinct_paths(file, proposal, it));
        proposal.set("flatten", separator.unwrap_or("."));
    }
    Ok(())
}

fn has_distinct_paths(file: &DataFile, proposal: &Proposal, separator: &str) -> bool {
    let mut options = proposal.reading_options();
    options.flatten = Some(separator.to_owned());
    let Ok(rows) = file.rows(&options) else { return false };
    let RowLayout::NamedValues(leaves) = rows.layout() else { return false };
    let mut paths = HashSet::new();
    leaves.iter().all(|[path, _]| paths.insert(path.text()))
}

fn holds_records(node: &Node) -> bool {
    node.as_record().is_some() || node.items().is_some_and(|items| items.iter().any(holds_records))
}

/// Whether the values are records, whose fields have the same few names.
fn are_alike(entries: Fields) -> bool {
    let names =
        || entries.iter().flat_map(|[_, value]| value.fields()).map(|[name, _]| name.text());
    let distinct = names().collect::<HashSet<_>>().len();
    entries.iter().all(|[_, value]| value.as_record().is_some())
        && distinct * 2 <= names().count()
        && distinct <= MAX_FIELDS
}

fn leaves(node: &Node) -> usize {
    let parts =
        node.fields().iter().map(|[_, value]| value).chain(node.items().unwrap_or_default());
    parts.map(leaves).sum::<usize>().max(1)
}

/// Follows the part that holds most of the document, and says whether that leads to a table.
fn find_table<'a>(fields: Fields<'a>, path: &mut Vec<&'a str>, beside: &mut Vec<&'a str>) -> bool {
    let sizes: Vec<_> = fields.iter().map(|[_, value]| leaves(value)).collect();
    let all: usize = sizes.iter().sum();
    let Some(index) = sizes.iter().position(|size| size * 3 >= all * 2) else { return false };
    let [name, value] = &fields[index];
    path.extend(name.text());
    beside.extend(
        fields
            .iter()
            .filter_map(|[other, _]| other.text())
            .filter(|other| name.text() != Some(other)),
    );
    let inner = value.fields();
    let wraps_pairs = fields.len() == 1 && !inner.iter().any(|[_, value]| holds_records(value));
    value.is_list()
        || (!inner.is_empty()
            && (wraps_pairs || are_alike(inner) || find_table(inner, path, beside)))
}
