//! The tuned lookup of a key of 16 bytes or more.
//!
//! Its ends are hashed as a short key's are. Its middle is hashed too, 16 bytes at a time, unless
//! the construction found that the ends alone tell the keys apart. The whole key is then compared
//! in such windows. There are as many as the table's usual key needs, even for a shorter query,
//! because a mispredicted exit costs more than a spare window.

use super::compare::{Difference, lowered};
use super::header::Rows;
use super::kernel::{LongKey, select};
use super::sections::Table;
use super::steps::{Steps, Windows};
use super::store::KeyStore;
use crate::hash::words::{Middle, WINDOW, WORD, middle_end, with_length};
use crate::key::Limb;

impl Table<'_> {
    /// For a query that has a key's length but not a short one, and so is long or empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_not_short(
        &self,
        steps: Steps,
        store: &impl KeyStore,
        query: &[u8],
    ) -> Option<usize> {
        let Some(key) = LongKey::new(query) else {
            return if self.header().shortest() == 0 { self.find_empty(store) } else { None };
        };
        self.find_long(steps, store, key)
    }

    /// The key must be no longer than the windows of `steps` cover.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_long(
        &self,
        steps: Steps,
        store: &impl KeyStore,
        key: LongKey<'_>,
    ) -> Option<usize> {
        let hash = self.long_hash(steps, key);
        let slot = self.slot(steps.levels, hash);
        // A hash of the ends alone gives near misses the right tag, so a branch on it is a gamble.
        let hashes_middle = match steps.windows {
            Windows::Compared(_) => false,
            Windows::Hashed(_) => true,
            Windows::Looped => self.header().middle().start < key.middle_end(),
        };
        if hashes_middle && self.header().has_rows(Rows::Tags) && !self.has_tag(slot, hash) {
            return None;
        }
        self.confirm_long(steps, store, key, slot)
    }

    #[cold]
    #[inline(never)]
    fn find_empty(&self, store: &impl KeyStore) -> Option<usize> {
        let steps = self.general_steps();
        let entry = self.entry_of_hash(steps.levels, self.short_hash(steps, Limb::ZERO, 0))?;
        let stored = store.stored_key(entry)?;
        stored.bytes.is_empty().then_some(stored.position)
    }

    #[inline(always)]
    pub(super) fn long_hash(&self, steps: Steps, key: LongKey<'_>) -> u64 {
        let mixer = self.mixer(steps);
        let ends = with_length(lowered(key.bare_ends(), steps.fold), key.len());
        let mut sum = mixer.ends(ends, key.len());
        let mut end = key.middle_end();
        let (mut at, usual_end) = match steps.windows {
            Windows::Compared(_) => return sum.hash,
            Windows::Hashed(count) => (WORD, (count - 1) * WINDOW),
            Windows::Looped => {
                let Middle { start, reach } = self.header().middle();
                if steps.is_general && reach > end {
                    end = reach;
                }
                (start, middle_end(self.usual_length(steps)))
            }
        };
        // A window past the query's middle is hashed all the same, and then left out of the sum.
        while at < usual_end {
            let before = sum.hash;
            mixer.add(&mut sum, lowered(Limb::from_bytes(key.window(at)), steps.fold));
            sum.hash = select(at < end, sum.hash, before);
            at += WINDOW;
        }
        while matches!(steps.windows, Windows::Looped) && at < end {
            mixer.add(&mut sum, lowered(Limb::from_bytes(key.window(at)), steps.fold));
            at += WINDOW;
        }
        sum.hash
    }

    /// The length that most keys stay within, or 0 if they are short. A table that has a reach gives it so.
    #[inline(always)]
    fn usual_length(&self, steps: Steps) -> usize {
        match self.header().middle().reach {
            reach @ 1.. if steps.is_general => reach + (WORD - 1),
            _ => self.header().usual_max as usize,
        }
    }

    /// The stored key must be visited for its middle, so its ends are compared there too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn confirm_long(
        &self,
        steps: Steps,
        store: &impl KeyStore,
        key: LongKey<'_>,
        slot: usize,
    ) -> Option<usize> {
        let rival = store.rival(self.entry_at(steps, slot)?, key)?;
        let mut difference = Difference::new();
        let last = key.len() - WINDOW;
        difference.add(rival.key.window(0), key.window(0), steps.fold);
        difference.add(rival.key.window(last), key.window(last), steps.fold);
        let usual_last = match steps.windows {
            Windows::Compared(count) | Windows::Hashed(count) => (count - 1) * WINDOW,
            Windows::Looped => self.usual_length(steps).saturating_sub(WINDOW),
        };
        let mut at = WINDOW;
        while at < usual_last {
            difference.add(rival.key.window(at), key.window(at), steps.fold);
            at += WINDOW;
        }
        while matches!(steps.windows, Windows::Looped) && at < last {
            difference.add(rival.key.window(at), key.window(at), steps.fold);
            at += WINDOW;
        }
        if difference.bits() | rival.length_bits == 0 { Some(rival.position) } else { None }
    }
}
