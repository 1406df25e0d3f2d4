//! Finds ranges of keys that overlap, without expanding them.

use fks_codegen::construct::KeyList;

use super::key_grid::KeyGrid;
use crate::model::entries::{Entries, EntryPlace};
use crate::model::key::KeyType;
use crate::model::scalar_type::{Atom, ScalarType};

/// The keys of a file, with one of their parts left as ranges.
pub(super) struct KeyRanges<'a> {
    ty: &'a KeyType,
    /// The part that is not expanded.
    part: usize,
    /// The first key of each span.
    firsts: KeyList,
    spans: Vec<Span>,
    /// For each span, its first key with nothing in that part.
    others: KeyList,
}

#[derive(Clone, Copy)]
struct Span {
    number: usize,
    at: usize,
    /// Shifted for a signed type, so that it sorts by value.
    first: u128,
    last: u128,
}

impl<'a> KeyRanges<'a> {
    pub fn new(ty: &'a KeyType, part: usize) -> Self {
        let list = || KeyList::new(ty.kind());
        Self { ty, part, firsts: list(), spans: Vec::new(), others: list() }
    }

    pub fn add(&mut self, grid: &KeyGrid) {
        let is_signed =
            matches!(self.ty.parts[self.part].scalar, ScalarType::Int(int) if int.signed);
        for run in grid.0[self.part].iter().filter(|run| run.count > 0) {
            let bits = match &run.first {
                Atom::Bits(bits) => *bits,
                Atom::Text(text) if run.count > 1 => text.chars().map(u128::from).sum(),
                Atom::Text(_) | Atom::Bytes(_) => continue,
            };
            let first = bits ^ u128::from(is_signed) << 127;
            let last = first + u128::from(run.count - 1);
            grid.with_only(self.part, &run.first).expand(&mut self.firsts, &mut |_| {});
            grid.with_only(self.part, &Atom::Bytes(Default::default())).expand(
                &mut self.others,
                &mut |_| {
                    self.spans.push(Span { number: self.spans.len(), at: run.at, first, last });
                },
            );
        }
    }

    /// Entries with a repeated key for each overlap, up to `most`, in the file's order.
    pub fn overlaps(mut self, most: usize) -> Entries {
        let others = |span: &Span| self.others.encoded(span.number);
        self.spans.sort_unstable_by_key(|span| (others(span), span.first, span.at));
        let (mut entries, mut reach) = (Entries::new(self.ty.clone()), None::<Span>);
        for span in &self.spans {
            match reach
                .filter(|earlier| others(earlier) == others(span) && earlier.last >= span.first)
            {
                Some(earlier) if entries.len() < 2 * most => {
                    let key = self.firsts.encoded(span.number);
                    let is_known =
                        !entries.is_empty() && entries.keys.encoded(entries.len() - 1) == key;
                    let places = [earlier.at.min(span.at), earlier.at.max(span.at)];
                    for at in places.into_iter().skip(usize::from(is_known)) {
                        entries.keys.push_encoded(key);
                        entries.places.push(EntryPlace { at: at as u32, row: 0 });
                    }
                    reach = Some(if span.last > earlier.last { *span } else { earlier });
                }
                Some(_) => break,
                None => reach = Some(*span),
            }
        }
        entries
    }
}
