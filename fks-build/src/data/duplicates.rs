//! Repeated keys: the error, and the policies that keep one or all of their values.
//!
//! The construction notices a repeat by itself, so these passes run only when there is one.

use std::collections::HashMap;

use fks_core::__private::KeyList;

use super::entries::{Entries, Spot};
use super::error::{Error, Fault, MAX_PROBLEMS, Problem, quoted};
use super::limits::MAX_STORED_BYTES;
use super::options::Duplicates;
use super::types::Type;
use super::value::put_length;

/// An entry whose key an earlier one has.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
struct Repeat {
    first: u32,
    later: u32,
}

impl Entries {
    /// The first `most` repeats, in the file's order.
    fn repeats(&self, most: usize) -> Vec<Repeat> {
        let folded = self.options.ignore_ascii_case.then(|| {
            let mut folded = KeyList::new(self.keys.kind());
            for index in 0..self.len() {
                folded.push_encoded(&self.keys.encoded(index).to_ascii_lowercase());
            }
            folded
        });
        let keys = folded.as_ref().unwrap_or(&self.keys);
        let mut firsts = HashMap::with_capacity(keys.len());
        let repeats = (0..keys.len() as u32).filter_map(|later| {
            let first = *firsts.entry(keys.encoded(later as usize)).or_insert(later);
            (first != later).then_some(Repeat { first, later })
        });
        repeats.take(most).collect()
    }

    pub(crate) fn duplicate_faults(&self) -> Vec<Fault> {
        let fault = |Repeat { first, later }| {
            let (first, later) = (first as usize, later as usize);
            let same = self.keys.encoded(first) == self.keys.encoded(later);
            let case = if same { "" } else { " (ignoring ASCII case)" };
            let message = format!("duplicate key {}{case}", quoted(&self.key(later).plain()));
            let help = match self.value_type {
                Some(_) => "remove one, or set `duplicates` to first, last or collect",
                None => "remove one, or set `duplicates` to first",
            };
            Fault::new(self.spots[later].at as usize, message, help)
                .after(self.spots[first].at as usize)
        };
        self.repeats(MAX_PROBLEMS + 1).into_iter().map(fault).collect()
    }

    /// Applies the duplicates policy, after which the keys are distinct.
    pub fn settle_duplicates(&mut self) -> Result<(), Error> {
        let policy = std::mem::take(&mut self.options.duplicates);
        if policy == Duplicates::Error {
            let faults = self.duplicate_faults();
            return if faults.is_empty() { Ok(()) } else { Err(self.source.error(faults)) };
        }
        let mut repeats = self.repeats(usize::MAX);
        let mut is_repeat = vec![false; self.len()];
        repeats.iter().for_each(|repeat| is_repeat[repeat.later as usize] = true);
        repeats.sort_unstable();

        let (mut keys, mut spots, mut lists) =
            (KeyList::new(self.keys.kind()), Vec::new(), Vec::new());
        let mut rest = &repeats[..];
        for first in (0..self.len()).filter(|&index| !is_repeat[index]) {
            let own;
            (own, rest) =
                rest.split_at(rest.iter().take_while(|r| r.first as usize == first).count());
            let kept = match (policy, own.last()) {
                (Duplicates::Last, Some(last)) => last.later as usize,
                _ => first,
            };
            keys.push_encoded(self.keys.encoded(kept));
            let mut spot = self.spots[kept];
            if policy == Duplicates::Collect {
                let value_start = lists.len() as u32;
                put_length(1 + own.len(), &mut lists);
                for index in std::iter::once(first).chain(own.iter().map(|r| r.later as usize)) {
                    lists.extend_from_slice(self.stored_value(index));
                    if lists.len() > MAX_STORED_BYTES {
                        let problem = Problem::new("the collected values pass the limit of 2 GiB");
                        return Err(self.source.name(problem.help("split the table")).into());
                    }
                }
                spot = Spot { value_start, value_end: lists.len() as u32, ..spot };
            }
            spots.push(spot);
        }
        (self.keys, self.spots) = (keys, spots);
        if policy == Duplicates::Collect {
            self.values = lists;
            self.value_type = self.value_type.take().map(Type::slice_of);
        }
        Ok(())
    }
}
