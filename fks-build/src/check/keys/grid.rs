//! Expands a row whose key columns hold lists or ranges into its keys.
//!
//! The row has one key for each combination of values. For example, the columns `80-81` and
//! `tcp|udp` give four keys. There can be very many, so they are counted before any is made.

use fks_codegen::construct::KeyList;
use fks_core::__private::KeyKind;

use crate::model::key::ParsedKey;
use crate::model::scalar_type::ScalarValue;

/// A set of keys: every combination of one value for each part of the key.
pub(super) struct KeyGrid<'a> {
    /// For each part of the key, its values.
    pub parts: Vec<Vec<Run<'a>>>,
}

/// `count` consecutive values, starting with `first`. The count can be more than 1 only for numbers,
/// and for strings of one `char`.
#[derive(Clone)]
pub(super) struct Run<'a> {
    /// The offset in the file of the text that gave these values.
    pub at: usize,
    pub first: ScalarValue<'a>,
    pub count: u64,
}

/// A number of keys, and their total encoded size. Both stop at `u64::MAX` and do not overflow.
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
    /// Counts the keys and their bytes, without making them.
    pub fn total(&self, kind: KeyKind) -> KeyTotal {
        self.parts.iter().fold(KeyTotal { keys: 1, bytes: 0 }, |before, runs| {
            let part = runs.iter().fold(KeyTotal::default(), |sum, run| {
                let bytes = run.count.saturating_mul(run.first.encoded_len(kind) as u64);
                sum.plus(KeyTotal { keys: run.count, bytes })
            });
            // Each combination so far is repeated for each value of this part, and each value of this
            // part is repeated for each combination so far.
            let bytes = before
                .bytes
                .saturating_mul(part.keys)
                .saturating_add(part.bytes.saturating_mul(before.keys));
            KeyTotal { keys: before.keys.saturating_mul(part.keys), bytes }
        })
    }

    /// A copy of the grid in which the part at `index` has only the value `only`. That value comes
    /// from no place in the file, so its offset is 0.
    pub fn with_only(&self, index: usize, only: &ScalarValue<'a>) -> Self {
        let mut parts = Vec::new();
        for (part, runs) in self.parts.iter().enumerate() {
            if part == index {
                parts.push(vec![Run { at: 0, first: only.clone(), count: 1 }]);
            } else {
                parts.push(runs.clone());
            }
        }
        Self { parts }
    }

    /// Adds each key to `keys`. Calls `added` with an offset in the file, and the number of keys that
    /// were just added from there.
    pub fn expand(&self, keys: &mut KeyList, added: &mut impl FnMut(usize, usize)) {
        // If a part has no values there are no keys, so do not loop over the ranges of the others.
        if !self.parts.iter().any(Vec::is_empty) {
            self.expand_with_prefix(&mut Vec::new(), None, keys, added);
        }
    }

    /// Adds every key that starts with the parts in `scalar_values`. `at` is the offset of the first part.
    fn expand_with_prefix(
        &self,
        scalar_values: &mut Vec<ScalarValue<'a>>,
        at: Option<usize>,
        keys: &mut KeyList,
        added: &mut dyn FnMut(usize, usize),
    ) {
        let Some(runs) = self.parts.get(scalar_values.len()) else {
            keys.push(&ParsedKey(scalar_values));
            added(at.unwrap_or_default(), 1);
            return;
        };
        for run in runs {
            let mut step = 0;
            // A range of plain numbers may hold millions of keys, so it is added in batches.
            while let (1, ScalarValue::Bits(first)) = (self.parts.len(), &run.first)
                && let count @ 2.. = (run.count - step).min(4096)
            {
                keys.push_numbers(first.wrapping_add(step.into()), count as usize);
                added(run.at, count as usize);
                step += count;
            }
            while step < run.count {
                scalar_values.push(match run.first {
                    // These are the bits of an integer. Wrapping lets a signed range cross zero.
                    ScalarValue::Bits(first) => ScalarValue::Bits(first.wrapping_add(step.into())),
                    // The text is one `char`. A range is split around the surrogates when it is read.
                    ScalarValue::Text(ref first) if step > 0 => ScalarValue::Text(
                        first
                            .chars()
                            .filter_map(|c| char::from_u32(c as u32 + step as u32))
                            .collect(),
                    ),
                    ScalarValue::Text(_) | ScalarValue::Bytes(_) => run.first.clone(),
                });
                self.expand_with_prefix(scalar_values, at.or(Some(run.at)), keys, added);
                scalar_values.pop();
                step += 1;
            }
        }
    }
}
