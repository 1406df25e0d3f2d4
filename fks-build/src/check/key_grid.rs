//! The keys of a row that has several values for some part of its key.
//!
//! There is a key for each way of taking one value for every part. They are counted before any is made.

use fks_codegen::construct::KeyList;
use fks_core::__private::KeyKind;

use crate::model::key::ParsedKey;
use crate::model::scalar_type::Atom;

/// For each part of the key, the runs of values that it takes.
pub(super) struct KeyGrid<'a>(pub Vec<Vec<Run<'a>>>);

/// `count` values from `first` on. Only numbers, and texts of one `char`, come several at a time.
#[derive(Clone)]
pub(super) struct Run<'a> {
    pub at: usize,
    pub first: Atom<'a>,
    pub count: u64,
}

/// How many keys there are, and their encoded size. Both saturate.
#[derive(Clone, Copy, Default)]
pub(super) struct KeyTotal {
    pub keys: u64,
    pub bytes: u64,
}

impl KeyTotal {
    pub fn plus(self, other: Self) -> Self {
        Self {
            keys: self.keys.saturating_add(other.keys),
            bytes: self.bytes.saturating_add(other.bytes),
        }
    }
}

impl<'a> KeyGrid<'a> {
    pub fn total(&self, kind: KeyKind) -> KeyTotal {
        self.0.iter().fold(KeyTotal { keys: 1, bytes: 0 }, |before, runs| {
            let part = runs.iter().fold(KeyTotal::default(), |sum, run| {
                let bytes = run.count.saturating_mul(run.first.encoded_len(kind) as u64);
                sum.plus(KeyTotal { keys: run.count, bytes })
            });
            let bytes = before
                .bytes
                .saturating_mul(part.keys)
                .saturating_add(part.bytes.saturating_mul(before.keys));
            KeyTotal { keys: before.keys.saturating_mul(part.keys), bytes }
        })
    }

    /// The same keys, with only this one value for the part at `index`.
    pub fn with_only(&self, index: usize, only: &Atom<'a>) -> Self {
        let kept = |(part, runs): (usize, &Vec<Run<'a>>)| match part == index {
            true => vec![Run { at: 0, first: only.clone(), count: 1 }],
            false => runs.clone(),
        };
        Self(self.0.iter().enumerate().map(kept).collect())
    }

    /// Adds each key to `keys`, and tells `added` the offset that it came from.
    pub fn expand(&self, keys: &mut KeyList, added: &mut impl FnMut(usize)) {
        // An empty part makes no key, however long the ranges before it are.
        if !self.0.iter().any(Vec::is_empty) {
            self.expand_after(&mut Vec::new(), None, keys, added);
        }
    }

    fn expand_after(
        &self,
        atoms: &mut Vec<Atom<'a>>,
        at: Option<usize>,
        keys: &mut KeyList,
        added: &mut impl FnMut(usize),
    ) {
        let Some(runs) = self.0.get(atoms.len()) else {
            keys.push(&ParsedKey(atoms));
            return added(at.unwrap_or_default());
        };
        for run in runs {
            let mut step = 0;
            while step < run.count {
                atoms.push(match run.first {
                    Atom::Bits(first) => Atom::Bits(first.wrapping_add(step.into())),
                    Atom::Text(ref first) if step > 0 => Atom::Text(
                        first
                            .chars()
                            .filter_map(|c| char::from_u32(c as u32 + step as u32))
                            .collect(),
                    ),
                    Atom::Text(_) | Atom::Bytes(_) => run.first.clone(),
                });
                self.expand_after(atoms, at.or(Some(run.at)), keys, added);
                atoms.pop();
                step += 1;
            }
        }
    }
}
