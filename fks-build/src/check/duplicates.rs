//! Repeated keys: the error, and the policies that keep one or all of their values.
//!
//! The construction notices a repeat by itself, so these passes run only when there is one.

use std::collections::HashMap;

use fks_core::__private::KeyList;

use crate::diagnostic::{Diagnostic, MAX_DIAGNOSTICS, quoted};
use crate::model::entries::{Entries, EntryPlace};
use crate::model::limits::MAX_STORED_BYTES;
use crate::model::types::Type;
use crate::model::value::put_length;
use crate::options::choices::Duplicates;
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
pub(super) fn errors(entries: &Entries, options: &Options) -> Vec<Diagnostic> {
    let error = |Repeat { first, later }| {
        let (first, later) = (first as usize, later as usize);
        let same = entries.keys.encoded(first) == entries.keys.encoded(later);
        let case = if same { "" } else { " (ignoring ASCII case)" };
        let message = format!("duplicate key {}{case}", quoted(&entries.key(later).to_string()));
        let help = match entries.value_type {
            Some(_) => "remove one, or set `duplicates` to first, last or collect",
            None => "remove one, or set `duplicates` to first",
        };
        Diagnostic::placed(entries.places[later].at as usize, message, help)
            .repeating(entries.places[first].at as usize)
    };
    repeats(entries, options, MAX_DIAGNOSTICS + 1).into_iter().map(error).collect()
}

/// Applies a policy other than `error`, after which the keys are distinct.
pub(super) fn settle(entries: &mut Entries, options: &Options) -> Result<(), Diagnostic> {
    let policy = options.duplicates;
    let mut repeats = repeats(entries, options, usize::MAX);
    let mut is_repeat = vec![false; entries.len()];
    repeats.iter().for_each(|repeat| is_repeat[repeat.later as usize] = true);
    repeats.sort_unstable();

    let (mut keys, mut places, mut lists) =
        (KeyList::new(entries.keys.kind()), Vec::new(), Vec::new());
    let mut rest = &repeats[..];
    for first in (0..entries.len()).filter(|&index| !is_repeat[index]) {
        let own;
        (own, rest) = rest.split_at(rest.iter().take_while(|r| r.first as usize == first).count());
        let kept = match (policy, own.last()) {
            (Duplicates::Last, Some(last)) => last.later as usize,
            _ => first,
        };
        keys.push_encoded(entries.keys.encoded(kept));
        let mut place = entries.places[kept];
        if policy == Duplicates::Collect {
            let value_start = lists.len() as u32;
            put_length(1 + own.len(), &mut lists);
            for index in std::iter::once(first).chain(own.iter().map(|r| r.later as usize)) {
                lists.extend_from_slice(entries.stored_value(index));
                if lists.len() > MAX_STORED_BYTES {
                    let error = Diagnostic::new("the collected values pass the limit of 2 GiB");
                    return Err(error.help("split the table"));
                }
            }
            place = EntryPlace { value_start, value_end: lists.len() as u32, ..place };
        }
        places.push(place);
    }
    (entries.keys, entries.places) = (keys, places);
    if policy == Duplicates::Collect {
        entries.values = lists;
        entries.value_type = entries.value_type.take().map(Type::slice_of);
    }
    Ok(())
}
