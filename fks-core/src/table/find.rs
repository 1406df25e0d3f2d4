//! The tuned lookup. It answers exactly as `Table::candidate` and a comparison would.
//!
//! The textbook lookup hashes the query, reads a bucket, reads a slot, and compares the query with
//! that slot's key. For a string, the two loops over its bytes and the pointer to the stored key
//! cost more than the scheme itself. So this one loads the query once, as two words (its *ends*),
//! and uses them twice: to hash, and to compare with the ends that the slot keeps of its key. For
//! a key of up to 15 bytes that is the whole lookup. A longer one has its middle hashed and
//! compared too, 16 bytes at a time, after a one-byte tag has turned most misses away.

use super::compare::{Difference, lowered};
use super::header::{Levels, Rows, tag};
use super::kernel::{Loads, LongKey};
use super::route::{KeyClass, Specialty, Steps, is_large};
use super::sections::Table;
use super::store::KeyStore;
use crate::hash::fast::Mixer;
use crate::hash::universal;
use crate::hash::words::{KeyText, Middle, WINDOW, WORD, middle_end, with_length};
use crate::key::Limb;

/// Where a query's hash leads.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub hash: u64,
    pub slot: usize,
}

impl Table<'_> {
    /// The table's steps, if its route is not the plain one.
    #[inline(always)]
    pub(super) fn steps(&self) -> Steps {
        Steps {
            levels: self.fast_levels(),
            short: None,
            fold: self.header().ignores_case(),
            has_middle: self.header().has_middle(),
            is_large: is_large(self.header()),
            indexed: true,
        }
    }

    /// The position in `store` of the key that is `query`. Short and long keys part at once. That
    /// risks one mispredicted branch, but spares a short key the windows and the stored key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_mixed(
        &self,
        steps: Steps,
        store: &impl KeyStore,
        query: &[u8],
    ) -> Option<usize> {
        match self.short_ends(steps, query) {
            Some(ends) => self.find_short(steps, store, ends, query.len()),
            None if self.has_length(query) => self.find_not_short(steps, store, query),
            None => None,
        }
    }

    /// The same for a route on which long keys are rare, and so are left to `find_rare`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_mostly_short<S: KeyStore>(
        &self,
        steps: Steps,
        store: &S,
        query: &[u8],
    ) -> Option<usize> {
        if let Some(ends) = self.short_ends(steps, query) {
            return self.find_short(steps, store, ends, query.len());
        }
        if !self.has_length(query) {
            return None;
        }
        let found = match steps.levels {
            Levels::One => self.find_rare::<true>(store, query),
            _ => self.find_rare::<false>(store, query),
        };
        match found {
            // This never fails, but with it the compiler can drop the owner's own bounds check.
            Some(entry) if S::HAS_ENDS && entry >= self.len() => None,
            found => found,
        }
    }

    #[cold]
    #[inline(never)]
    fn find_rare<const ONE_LEVEL: bool>(
        &self,
        store: &impl KeyStore,
        query: &[u8],
    ) -> Option<usize> {
        let levels = if ONE_LEVEL { Levels::One } else { Levels::Narrow };
        self.find_not_short(Specialty { levels, keys: KeyClass::Short }.steps(), store, query)
    }

    #[inline(always)]
    fn find_short(
        &self,
        steps: Steps,
        store: &impl KeyStore,
        ends: Limb,
        len: usize,
    ) -> Option<usize> {
        self.confirm_short(
            steps,
            store,
            ends,
            len,
            self.place(steps, self.short_hash(steps, ends, len)),
        )
    }

    /// For a query that has a key's length but not a short one, and so is long or empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_not_short(&self, steps: Steps, store: &impl KeyStore, query: &[u8]) -> Option<usize> {
        match LongKey::new(query) {
            Some(key) => {
                self.confirm_long(steps, store, key, self.place(steps, self.long_hash(steps, key)))
            }
            None if self.header().shortest() == 0 => self.find_empty(store),
            None => None,
        }
    }

    /// The ends of a query that has one of the table's short lengths.
    #[inline(always)]
    pub(super) fn short_ends(&self, steps: Steps, query: &[u8]) -> Option<Limb> {
        let bare = match steps.short {
            Some(short) => short.bare_ends(query, Loads::Fitted),
            None if steps.is_large => self.short.bare_ends(query, Loads::TinyApart),
            None => self.short.bare_ends(query, Loads::Uniform),
        };
        let Limb { low, high } = lowered(bare?, steps.fold);
        Some(Limb { low, high: high & !0xff | query.len() as u64 })
    }

    /// Whether the query is neither shorter nor longer than every key. This also bounds the work
    /// that a huge query can cause.
    #[inline(always)]
    pub(super) fn has_length(&self, query: &[u8]) -> bool {
        // One comparison, as a branch on each bound could be mispredicted twice.
        let (shortest, longest) = (self.header().shortest(), self.header().longest());
        query.len().wrapping_sub(shortest) <= longest.saturating_sub(shortest)
    }

    #[cold]
    #[inline(never)]
    fn find_empty(&self, store: &impl KeyStore) -> Option<usize> {
        let steps = self.steps();
        let entry = self.entry_of_hash(steps.levels, self.short_hash(steps, Limb::ZERO, 0))?;
        Some(store.key_of_len(entry, 0)?.position)
    }

    /// The lookup of the universal family, and of byte strings that a macro took for lists.
    #[inline(never)]
    pub(super) fn find_plain(&self, store: &impl KeyStore, query: &[u8]) -> Option<usize> {
        let entry = if !self.has_byte_keys() {
            self.list_candidate(query)?
        } else if self.has_length(query) {
            let text = KeyText::new(query, self.header().ignores_case());
            self.entry_of_hash(self.levels(), universal::text(&self.header().seeds(), &text))?
        } else {
            return None;
        };
        let stored = store.stored_key(entry)?;
        self.same_bytes(stored.bytes, query).then_some(stored.position)
    }

    #[inline(always)]
    fn mixer(&self, steps: Steps) -> Mixer {
        Mixer::new(self.header().seeds(), steps.levels.folds())
    }

    #[inline(always)]
    fn place(&self, steps: Steps, hash: u64) -> Place {
        Place { hash, slot: self.slot(steps.levels, hash) }
    }

    #[inline(always)]
    fn has_tag(&self, place: Place) -> bool {
        matches!(self.tag(place.slot), Some(stored) if stored == tag(place.hash))
    }

    #[inline(always)]
    fn entry_at(&self, steps: Steps, place: Place) -> Option<usize> {
        if steps.indexed { self.entry(place.slot) } else { Some(place.slot) }
    }

    #[inline(always)]
    pub(super) fn short_hash(&self, steps: Steps, ends: Limb, len: usize) -> u64 {
        let mixer = self.mixer(steps);
        if steps.has_middle {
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
        place: Place,
    ) -> Option<usize> {
        if (!S::HAS_ENDS || steps.is_large) && !self.has_tag(place) {
            return None;
        }
        if S::HAS_ENDS {
            let row = self.ends(place.slot)?;
            // At one length of up to 4 bytes, the first word is the whole key.
            let is_one_word =
                matches!(steps.short, Some(short) if short.floor() == short.ceiling() && len <= 4);
            // One 128-bit comparison, since a branch on either word alone is hard to predict.
            let same = if is_one_word { row.low == ends.low } else { row.value() == ends.value() };
            if !same {
                return None;
            }
        }
        let entry = self.entry_at(steps, place)?;
        store.confirm_short(entry, ends, len, steps.fold)
    }

    #[inline(always)]
    pub(super) fn long_hash(&self, steps: Steps, key: LongKey<'_>) -> u64 {
        let (mixer, Middle { start, reach }) = (self.mixer(steps), self.header().middle());
        let reach = if steps.has_middle { reach } else { 0 };
        let ends = with_length(lowered(key.bare_ends(), steps.fold), key.len());
        let mut sum = mixer.ends(ends, key.len());
        each_window(
            start,
            reach,
            middle_end(key.len()),
            #[inline(always)]
            |at| mixer.add(&mut sum, lowered(Limb::from_bytes(key.window(at)), steps.fold)),
        );
        sum.hash
    }

    /// The stored key must be visited for its middle, so its ends are compared there too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn confirm_long(
        &self,
        steps: Steps,
        store: &impl KeyStore,
        key: LongKey<'_>,
        place: Place,
    ) -> Option<usize> {
        if self.header().has_rows(Rows::Tags) && !self.has_tag(place) {
            return None;
        }
        let entry = self.entry_at(steps, place)?;
        let stored = store.key_of_len(entry, key.len())?;
        let other = LongKey::new(stored.bytes)?;

        let mut difference = Difference::new();
        let last = key.len() - WINDOW;
        difference.add(other.window(0), key.window(0), steps.fold);
        difference.add(other.window(last), key.window(last), steps.fold);
        // Where the last window starts in a key whose middle just fills the reach.
        let reach = if steps.has_middle { self.header().middle().reach } else { 0 };
        let usual_last = reach.saturating_sub(WINDOW - (WORD - 1));
        each_window(
            WINDOW,
            usual_last,
            last,
            #[inline(always)]
            |at| difference.add(other.window(at), key.window(at), steps.fold),
        );
        if difference.bits() == 0 { Some(stored.position) } else { None }
    }
}

/// Visits windows from `start` up to `reach`, and then up to `end`. The first loop's count is the
/// same for every query, and most queries never enter the second, so neither is mispredicted.
#[inline(always)]
fn each_window(start: usize, reach: usize, end: usize, mut visit: impl FnMut(usize)) {
    let mut at = start;
    while at < reach {
        visit(at);
        at += WINDOW;
    }
    while at < end {
        visit(at);
        at += WINDOW;
    }
}
