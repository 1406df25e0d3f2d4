//! Finds where a document's entries are: `at`, or `flatten` if they are its leaves.

use std::collections::HashSet;

use fks_build::__private::read::{DataFile, Node, RowLayout};
use fks_build::__private::{Diagnostic, listing};
use fks_build::Format;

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
    let (mut path, mut beside) = (Vec::new(), Vec::new());
    if !proposal.has("at") && find_table(top, &mut path, &mut beside) {
        proposal.set("at", path.join("."));
        if !beside.is_empty() {
            proposal.note(format!(
                "Not all of the document is read: {}.",
                listing("parts left out", &beside)
            ));
        }
    } else {
        proposal.set("flatten", ".");
    }
    Ok(())
}

fn holds_records(node: &Node) -> bool {
    node.as_record().is_some() || node.items().is_some_and(|items| items.iter().any(holds_records))
}

/// Whether the values are records, whose fields have the same few names.
fn are_alike(entries: Fields) -> bool {
    let names =
        || entries.iter().flat_map(|[_, value]| value.fields()).map(|[name, _]| name.text());
    entries.iter().all(|[_, value]| value.as_record().is_some())
        && names().collect::<HashSet<_>>().len() * 2 <= names().count()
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
    value.is_list()
        || (value.as_record().is_some()
            && (are_alike(value.fields()) || find_table(value.fields(), path, beside)))
}
