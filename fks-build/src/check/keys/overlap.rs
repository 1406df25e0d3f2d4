//! Finds key ranges that overlap, without expanding them into single keys.
//!
//! One part of the key is kept as ranges, and any other parts are expanded. Two ranges then give a
//! duplicate key if they overlap and their other parts are equal. Sorting makes those neighbours.

use fks_codegen::construct::KeyList;

use super::grid::KeyGrid;
use crate::model::entries::{Entries, EntryPlace};
use crate::model::key::KeyType;
use crate::model::scalar_type::{ScalarType, ScalarValue};

/// The keys of a file, with one of their parts left as ranges.
pub(super) struct OverlapFinder<'a> {
    ty: &'a KeyType,
    /// The part that is not expanded.
    part: usize,
    /// The first key of each span.
    first_keys: KeyList,
    spans: Vec<Span>,
    /// The other parts of each span's keys, encoded as a key whose range part is empty.
    others: KeyList,
    /// Whether two ranges of one row may overlap. In an index they may, as both find that row.
    allows_overlap_in_row: bool,
}

/// One range, combined with one value for each other part of the key.
#[derive(Clone, Copy)]
struct Span {
    /// Its position in `first_keys` and `others`.
    number: usize,
    /// Its offset in the file.
    at: usize,
    /// The number of its row.
    row: u32,
    /// The ends of the range. For a signed type the top bit is flipped, so that they sort by value.
    first: u128,
    last: u128,
}

impl<'a> OverlapFinder<'a> {
    pub fn new(ty: &'a KeyType, part: usize, allows_overlap_in_row: bool) -> Self {
        let list = || KeyList::new(ty.kind());
        Self {
            ty,
            part,
            first_keys: list(),
            spans: Vec::new(),
            others: list(),
            allows_overlap_in_row,
        }
    }

    /// Gives each range the new number of its row, and drops it if that is `None`.
    pub fn renumber_rows(&mut self, new_rows: &[Option<u32>]) {
        for span in std::mem::take(&mut self.spans) {
            if let Some(row) = new_rows[span.row as usize] {
                self.spans.push(Span { row, ..span });
            }
        }
    }

    pub fn add(&mut self, grid: &KeyGrid, row: u32) {
        let is_signed =
            matches!(self.ty.parts[self.part].scalar, ScalarType::Int(int) if int.signed);
        for run in grid.parts[self.part].iter().filter(|run| run.count > 0) {
            let bits = match &run.first {
                ScalarValue::Bits(bits) => *bits,
                ScalarValue::Text(text) if run.count > 1 => text.chars().map(u128::from).sum(),
                ScalarValue::Text(_) | ScalarValue::Bytes(_) => continue,
            };
            let first = bits ^ u128::from(is_signed) << 127;
            let last = first + u128::from(run.count - 1);
            grid.with_only(self.part, &run.first).expand(&mut self.first_keys, &mut |_, _| {});
            grid.with_only(self.part, &ScalarValue::Bytes(Default::default())).expand(
                &mut self.others,
                // The count is always 1, as only a key of one part is added in batches.
                &mut |_, _| {
                    self.spans.push(Span {
                        number: self.spans.len(),
                        at: run.at,
                        row,
                        first,
                        last,
                    });
                },
            );
        }
    }

    /// Returns entries with a duplicate key for each overlap, up to about `max` overlaps. The earlier
    /// place in the file comes first in each pair, so they can be reported like other duplicates.
    pub fn overlaps(mut self, max: usize) -> Entries {
        let others = |span: &Span| self.others.encoded(span.number);
        self.spans.sort_unstable_by_key(|span| (others(span), span.first, span.at));
        let mut entries = Entries::new(self.ty.clone());
        // Of the spans so far that have the same other parts, the one that ends last.
        let mut furthest: Option<Span> = None;
        for span in &self.spans {
            let overlaps =
                |earlier: &Span| others(earlier) == others(span) && earlier.last >= span.first;
            let Some(earlier) = furthest.filter(overlaps) else {
                furthest = Some(*span);
                continue;
            };
            if span.last > earlier.last {
                furthest = Some(*span);
            }
            if self.allows_overlap_in_row && span.row == earlier.row {
                continue;
            } else if entries.len() >= 2 * max {
                break;
            }
            let key = self.first_keys.encoded(span.number);
            // If the last overlap had the same key, that key needs only one more entry.
            let is_known = !entries.is_empty() && entries.keys.encoded(entries.len() - 1) == key;
            let places = [earlier.at.min(span.at), earlier.at.max(span.at)];
            for at in places.into_iter().skip(usize::from(is_known)) {
                entries.keys.push_encoded(key);
                entries.places.push(EntryPlace { at: at as u32, row: 0 });
            }
        }
        entries
    }
}
