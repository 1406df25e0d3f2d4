//! The tuned lookup of integers, and of every other key that is not bytes.
//!
//! There is little to tune: an integer is one product, or in a dense range no hash at all. What
//! matters is that the levels are branched on once, before hashing, and that the rare ones stay out
//! of the caller's code.

use super::header::Levels;
use super::sections::Table;
use crate::hash::KeyHash;
use crate::key::{Key, Limb, Sink};

impl Table<'_> {
    /// The one entry that could hold a limb key. The owner checks it against its own count.
    ///
    /// An `Option` would cost a branch where the arms meet, so no entry at all is `usize::MAX`.
    #[inline(always)]
    pub fn candidate_for<Q: Key + ?Sized>(&self, query: &Q) -> usize {
        let is_indexed = self.header().is_indexed();
        match self.levels() {
            Levels::Narrow if !is_indexed => self.limb_slot(Levels::Narrow, query),
            Levels::One if !is_indexed => self.limb_slot(Levels::One, query),
            Levels::Range => self.limb_entry(Levels::Range, query),
            levels => {
                // As in `entrance`, a call through an array still folds when the table is in sight.
                let functions: &[fn(&Table<'_>, &Q) -> usize; 2] =
                    &[fast_candidate, universal_candidate];
                functions[matches!(levels, Levels::Universal) as usize](self, query)
            }
        }
    }

    /// [`Self::candidate_for`] an integer or `char`, in a constant table and without traits.
    #[inline(always)]
    pub(crate) const fn scalar_candidate(&self, query: Limb) -> Option<usize> {
        let levels = self.levels();
        let hash = self.header().key_hash(levels);
        let hash = match levels {
            Levels::Range => query.low,
            _ => hash.absorb(hash.initial(), query),
        };
        self.entry(self.slot(levels, hash))
    }

    #[inline(always)]
    fn limb_entry<Q: Key + ?Sized>(&self, levels: Levels, query: &Q) -> usize {
        self.entry_or_nowhere(self.limb_slot(levels, query))
    }

    #[inline(always)]
    fn limb_slot<Q: Key + ?Sized>(&self, levels: Levels, query: &Q) -> usize {
        self.slot(levels, self.limb_hash(levels, query))
    }

    #[inline(always)]
    pub(super) fn limb_hash<Q: Key + ?Sized>(&self, levels: Levels, query: &Q) -> u64 {
        let hash = self.header().key_hash(levels);
        let mut hasher =
            LimbHasher { hash, is_range: matches!(levels, Levels::Range), state: hash.initial() };
        query.feed(&mut hasher);
        hasher.state
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fast_candidate<Q: Key + ?Sized>(table: &Table<'_>, query: &Q) -> usize {
    table.limb_entry(table.fast_levels(), query)
}

#[inline(never)]
fn universal_candidate<Q: Key + ?Sized>(table: &Table<'_>, query: &Q) -> usize {
    table.limb_entry(Levels::Universal, query)
}

/// A closure would do, but could not be made to inline where the optimiser is told to save space.
struct LimbHasher {
    hash: KeyHash,
    is_range: bool,
    state: u64,
}

impl Sink for LimbHasher {
    #[inline(always)]
    fn limb(&mut self, limb: Limb) {
        self.state = if self.is_range { limb.low } else { self.hash.absorb(self.state, limb) };
    }
}
