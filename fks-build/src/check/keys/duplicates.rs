//! Duplicate keys: reports them, or resolves them as the option `duplicates` says.
//!
//! The construction of the hash table notices a duplicate by itself. So a file with no duplicates
//! usually does not pay for the search here.

use std::collections::{HashMap, HashSet};

use fks_codegen::construct::KeyList;

use super::written::key_as_written;
use crate::diagnostic::{Diagnostic, MAX_DIAGNOSTICS, SourceText, quoted};
use crate::model::entries::{CollectedRows, Entries};
use crate::options::choices::Duplicates;
use crate::options::format::Arrangement;
use crate::options::set::Options;

/// The positions of two entries with the same key. `first` is the first entry with that key.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
struct Duplicate {
    first: u32,
    later: u32,
}

/// Finds up to `max` duplicates, in the file's order.
fn find_duplicates(entries: &Entries, options: &Options, max: usize) -> Vec<Duplicate> {
    let folded = options.ignore_ascii_case.then(|| {
        let mut folded = KeyList::new(entries.keys.kind());
        for index in 0..entries.len() {
            folded.push_encoded(&entries.keys.encoded(index).to_ascii_lowercase());
        }
        folded
    });
    let keys = folded.as_ref().unwrap_or(&entries.keys);
    let mut firsts = HashMap::with_capacity(keys.len());
    let mut duplicates = Vec::new();
    for later in 0..keys.len() as u32 {
        let first = *firsts.entry(keys.encoded(later as usize)).or_insert(later);
        if first != later {
            duplicates.push(Duplicate { first, later });
            if duplicates.len() == max {
                break;
            }
        }
    }
    duplicates
}

/// An error for each duplicate, up to as many as can be shown. `index` is the name of the index that
/// the entries belong to, if they belong to one.
pub(in crate::check) fn errors(
    entries: &Entries,
    source: &SourceText,
    options: &Options,
    index: Option<&str>,
) -> Vec<Diagnostic> {
    let has_cells = options
        .format_of(&source.path)
        .is_ok_and(|format| format.spec().arrangement == Arrangement::Cells);
    let mut errors = Vec::new();
    for Duplicate { first, later } in find_duplicates(entries, options, MAX_DIAGNOSTICS + 1) {
        let (first, later) = (first as usize, later as usize);
        let same = entries.keys.encoded(first) == entries.keys.encoded(later);
        let case = if same { "" } else { " (ignoring ASCII case)" };
        let key = key_as_written(entries, later, &source.text, options.key_radix);
        let message = format!("duplicate key {}{case}", quoted(&key));
        let (first, later) = (entries.places[first].at as usize, entries.places[later].at as usize);
        let indent = |at| source.text_from_line_of(at).split(|c| c != ' ' && c != '\t').next();
        let has_comment = has_cells
            && options.comment.is_none()
            && source.text_from_line_of(later).starts_with('#');
        let help = if index.is_some() {
            "set the index's `duplicates` to collect to get every row with this key, or to first or last to get one row"
        } else if has_comment {
            "if such lines are comments, set `comment` to #; if not, remove one, or set `duplicates`"
        } else if has_cells && indent(first) != indent(later) {
            "the rows differ in indentation, so one may be a child of the row above it: use a `pattern` that starts with ^ to tell parents from children, and `fill-down` to put the parent in the key"
        } else if entries.row_type.is_some() {
            "remove one, or set `duplicates` to first, last or collect"
        } else {
            "remove one, or set `duplicates` to first"
        };
        errors
            .push(Diagnostic::new_at(later, message, help).duplicate_of(first).about_index(index));
    }
    errors
}

/// Drops each entry of an index that has the same key and the same row as an earlier one. Such a
/// duplicate adds nothing, so it is neither reported nor collected.
pub(in crate::check) fn drop_redundant(entries: &mut Entries, options: &Options) {
    let (mut is_redundant, mut seen) = (vec![false; entries.len()], HashSet::new());
    for Duplicate { first, later } in find_duplicates(entries, options, usize::MAX) {
        let first_row = entries.places[first as usize].row;
        let row = entries.places[later as usize].row;
        is_redundant[later as usize] = row == first_row || !seen.insert((first, row));
    }
    entries.renumber_rows(|index, row| (!is_redundant[index]).then_some(row));
}

/// Applies the policy `first`, `last` or `collect`. Afterwards the keys are distinct.
pub(in crate::check) fn resolve(entries: &mut Entries, options: &Options) {
    let policy = options.duplicates;
    let mut duplicates = find_duplicates(entries, options, usize::MAX);
    let mut is_duplicate = vec![false; entries.len()];
    for duplicate in &duplicates {
        is_duplicate[duplicate.later as usize] = true;
    }
    duplicates.sort_unstable();

    let (mut keys, mut places) = (KeyList::new(entries.keys.kind()), Vec::new());
    let mut collected = (policy == Duplicates::Collect)
        .then(|| CollectedRows { rows: Vec::new(), bounds: vec![0] });
    let mut rest = &duplicates[..];
    for (first, &is_duplicate) in is_duplicate.iter().enumerate() {
        if is_duplicate {
            continue;
        }
        // The duplicates are sorted, so those of this key are at the front of `rest`.
        let mut count = 0;
        while count < rest.len() && rest[count].first as usize == first {
            count += 1;
        }
        let of_this_key = &rest[..count];
        rest = &rest[count..];
        let kept = match (policy, of_this_key.last()) {
            (Duplicates::Last, Some(last)) => last.later as usize,
            _ => first,
        };
        keys.push_encoded(entries.keys.encoded(kept));
        places.push(entries.places[kept]);
        if let Some(CollectedRows { rows, bounds }) = &mut collected {
            rows.push(entries.places[first].row);
            for duplicate in of_this_key {
                rows.push(entries.places[duplicate.later as usize].row);
            }
            bounds.push(rows.len() as u32);
        }
    }
    (entries.keys, entries.places, entries.collected) = (keys, places, collected);
}
