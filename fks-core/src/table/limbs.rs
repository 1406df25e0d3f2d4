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
    /// The one entry that could hold a limb key.
    #[inline(always)]
    pub fn candidate_for<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        let slot = match self.levels() {
            Levels::Range => return self.entry(self.limb_slot(Levels::Range, query)),
            Levels::Universal => self.universal_limb_slot(query),
            // One arm for the three: five would be a jump table, which is slower to predict.
            Levels::One | Levels::Narrow | Levels::Wide => {
                self.limb_slot(self.fast_levels(), query)
            }
        };
        self.entry(slot)
    }

    #[cold]
    #[inline(never)]
    fn universal_limb_slot<Q: Key + ?Sized>(&self, query: &Q) -> usize {
        self.limb_slot(Levels::Universal, query)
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
