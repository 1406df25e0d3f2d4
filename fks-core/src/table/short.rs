//! The tuned lookup of a key of up to 15 bytes. It answers as `Table::candidate` and a comparison would.
//!
//! The textbook lookup hashes the query, reads a bucket, reads a slot, and compares the query with
//! that slot's key. For a string, the two loops over its bytes and the pointer to the stored key
//! cost more than the scheme itself. So this one loads the query once, as two words (its *ends*),
//! and uses them twice: to hash, and to compare with the ends that the slot keeps of its key.

use super::compare::lowered;
use super::sections::Table;
use super::steps::Steps;
use super::store::KeyStore;
use crate::key::Limb;

impl Steps {
    /// The ends of a query that has one of the short lengths.
    #[inline(always)]
    pub(super) fn short_ends(self, query: &[u8]) -> Option<Limb> {
        let Limb { low, high } = lowered(self.short.bare_ends(query, self.loads)?, self.fold);
        Some(Limb { low, high: high & !0xff | query.len() as u64 })
    }
}

impl Table<'_> {
    /// The position in `store` of the key that has these ends.
    #[inline(always)]
    pub(super) fn find_short<S: KeyStore>(
        &self,
        steps: Steps,
        store: &S,
        ends: Limb,
        len: usize,
    ) -> Option<usize> {
        let hash = self.short_hash(steps, ends, len);
        let slot = self.slot(steps.levels, hash);
        // Where the ends are in a near cache, a tag would tell nothing sooner.
        if (!S::HAS_ENDS || steps.is_large) && !self.has_tag(slot, hash) {
            return None;
        }
        self.confirm_short(steps, store, ends, len, slot)
    }

    #[inline(always)]
    pub(super) fn short_hash(&self, steps: Steps, ends: Limb, len: usize) -> u64 {
        let mixer = self.mixer(steps);
        if steps.is_general && self.header().middle().reach > 0 {
            mixer.short(self.header().middle(), ends, len)
        } else {
            mixer.ends(ends, len).hash
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn confirm_short<S: KeyStore>(
        &self,
        steps: Steps,
        store: &S,
        ends: Limb,
        len: usize,
        slot: usize,
    ) -> Option<usize> {
        if S::HAS_ENDS {
            let row = self.ends(slot)?;
            // At one length of up to 4 bytes, the first word is the whole key.
            let is_one_word = steps.short.floor() == steps.short.ceiling() && len <= 4;
            // One 128-bit comparison, since a branch on either word alone is hard to predict.
            let same = if is_one_word { row.low == ends.low } else { row.value() == ends.value() };
            if !same {
                return None;
            }
        }
        let entry = self.entry_at(steps, slot)?;
        store.confirm_short(entry, ends, len, steps.fold)
    }
}
