//! Repeated keys: the error, and the policies that keep one or all of their values.
//!
//! The construction notices a repeat by itself, so these passes run only when there is one.

use std::collections::{HashMap, HashSet};

use fks_codegen::construct::KeyList;

use crate::diagnostic::{Diagnostic, MAX_DIAGNOSTICS, SourceText, quoted};
use crate::model::entries::{CollectedRows, Entries};
use crate::options::choices::Duplicates;
use crate::options::format::Arrangement;
use crate::options::set::Options;

/// An entry whose key an earlier one has.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
struct Repeat {
    first: u32,
    later: u32,
}

/// The first `most` repeats, in the file's order.
fn repeats(entries: &Entries, options: &Options, most: usize) -> Vec<Repeat> {
    let folded = options.ignore_ascii_case.then(|| {
        let mut folded = KeyList::new(entries.keys.kind());
        for index in 0..entries.len() {
            folded.push_encoded(&entries.keys.encoded(index).to_ascii_lowercase());
        }
        folded
    });
    let keys = folded.as_ref().unwrap_or(&entries.keys);
    let mut firsts = HashMap::with_capacity(keys.len());
    let repeats = (0..keys.len() as u32).filter_map(|later| {
        let first = *firsts.entry(keys.encoded(later as usize)).or_insert(later);
        (first != later).then_some(Repeat { first, later })
    });
    repeats.take(most).collect()
}

/// An error for each repeat, up to as many as can be shown.
pub(super) fn errors(
    entries: &Entries,
    source: &SourceText,
    options: &Options,
    index: Option<&str>,
) -> Vec<Diagnostic> {
    let has_cells = options
        .format_of(&source.path)
        .is_ok_and(|format| format.spec().arrangement == Arrangement::Cells);
    let error = |Repeat { first, later }| {
        let (first, later) = (first as usize, later as usize);
        let same = entries.keys.encoded(first) == entries.keys.encoded(later);
        let case = if same { "" } else { " (ignoring ASCII case)" };
        let message = format!("duplicate key {}{case}", quoted(&entries.key(later).to_string()));
        let [first, later] = [first, later].map(|index| entries.places[index].at as usize);
        let indent = |at| source.text_from_line_of(at).split(|c| c != ' ' && c != '\t').next();
        let has_comment = has_cells
            && options.comment.is_none()
            && source.text_from_line_of(later).starts_with('#');
        let help = if index.is_some() {
            "set the index's `duplicates` to collect for every row with the key, or to first or last for one"
        } else if has_comment {
            "if such lines are comments, set `comment` to #; if not, remove one, or set `duplicates`"
        } else if has_cells && indent(first) != indent(later) {
            "the rows differ in indentation, so one may belong under another row: tell them apart with a `pattern` that starts with ^, and carry the row above into the key with `fill-down`"
        } else if entries.row_type.is_some() {
            "remove one, or set `duplicates` to first, last or collect"
        } else {
            "remove one, or set `duplicates` to first"
        };
        Diagnostic::placed(later, message, help).repeating(first).about_index(index)
    };
    repeats(entries, options, MAX_DIAGNOSTICS + 1).into_iter().map(error).collect()
}

/// Drops each key of an index that leads where an earlier one of the same spelling does.
pub(super) fn drop_restated(entries: &mut Entries, options: &Options) {
    let (mut is_restated, mut seen) = (vec![false; entries.len()], HashSet::new());
    for Repeat { first, later } in repeats(entries, options, usize::MAX) {
        let [first_row, row] = [first, later].map(|index| entries.places[index as usize].row);
        is_restated[later as usize] = row == first_row || !seen.insert((first, row));
    }
    entries.renumber_rows(|index, row| (!is_restated[index]).then_some(row));
}

/// Applies a policy other than `error`, after which the keys are distinct.
pub(super) fn settle(entries: &mut Entries, options: &Options) {
    let policy = options.duplicates;
    let mut repeats = repeats(entries, options, usize::MAX);
    let mut is_repeat = vec![false; entries.len()];
    repeats.iter().for_each(|repeat| is_repeat[repeat.later as usize] = true);
    repeats.sort_unstable();

    let (mut keys, mut places) = (KeyList::new(entries.keys.kind()), Vec::new());
    let mut collected = (policy == Duplicates::Collect)
        .then(|| CollectedRows { rows: Vec::new(), bounds: vec![0] });
    let mut rest = &repeats[..];
    for first in (0..entries.len()).filter(|&index| !is_repeat[index]) {
        let own;
        (own, rest) = rest.split_at(rest.iter().take_while(|r| r.first as usize == first).count());
        let kept = match (policy, own.last()) {
            (Duplicates::Last, Some(last)) => last.later as usize,
            _ => first,
        };
        keys.push_encoded(entries.keys.encoded(kept));
        places.push(entries.places[kept]);
        if let Some(CollectedRows { rows, bounds }) = &mut collected {
            rows.push(entries.places[first].row);
            rows.extend(own.iter().map(|repeat| entries.places[repeat.later as usize].row));
            bounds.push(rows.len() as u32);
        }
    }
    (entries.keys, entries.places, entries.collected) = (keys, places, collected);
}
