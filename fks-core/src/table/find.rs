//! The tuned lookup. It answers exactly as `Table::candidate` and a comparison would.
//!
//! The textbook lookup hashes the query, reads a bucket, reads a slot, and compares the query with
//! that slot's key. For a string, the two loops over its bytes and the pointer to the stored key
//! cost more than the scheme itself. So this one loads the query once, as two words (its *ends*),
//! and uses them twice: to hash, and to compare with the ends that the slot keeps of its key. For
//! a key of up to 15 bytes that is the whole lookup. A longer one has its middle hashed and
//! compared too, 16 bytes at a time, after a one-byte tag has turned most misses away.

use super::compare::Difference;
use super::header::{KeyLengths, Levels, tag};
use super::kernel::{LengthSpan, LoadedKey};
use super::store::KeyStore;
use super::view::Table;
use crate::hash::words::{KeyText, WINDOW, WORD, folded, middle_end};
use crate::hash::{KeyHash, universal};
use crate::key::{Key, Limb};

/// The steps that a lookup of a byte key takes.
#[derive(Clone, Copy)]
pub(super) struct LookupSteps {
    pub fold: bool,
    /// May be false only for a short key in a table whose windows have no reach.
    pub has_middle: bool,
}

impl LookupSteps {
    const PLAIN: Self = Self { fold: false, has_middle: false };
}

/// Visits the windows from `start` on. The first loop's count is the same for every query.
#[inline(always)]
fn each_window(start: usize, reach: usize, len: usize, mut visit: impl FnMut(usize)) {
    let mut at = start;
    while at < reach {
        visit(at);
        at += WINDOW;
    }
    while at < middle_end(len) {
        visit(at);
        at += WINDOW;
    }
}

/// Where a query's hash leads.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub hash: u64,
    pub slot: usize,
}

impl Table<'_> {
    /// What `found` makes of the entry that holds `query`.
    ///
    /// `is_query` says whether an entry's limb key is the query. A batch passes the `place` that it
    /// has worked out ahead. Each path calls `found` itself: were they to join first, the usual one
    /// would forget what it knows of the entry, and check and address it again.
    #[inline(always)]
    pub(crate) fn find<Q: Key + ?Sized, T>(
        &self,
        query: &Q,
        place: Option<Place>,
        store: impl KeyStore,
        is_query: impl FnOnce(usize) -> bool,
        found: impl FnOnce(usize) -> Option<T>,
    ) -> Option<T> {
        let entry = match (query.key_bytes(), place) {
            (Some(bytes), _) if self.has_byte_keys() => {
                return self.find_bytes(bytes, place, store, found);
            }
            // `[1, 2]` is a limb key to a macro, which cannot tell that its items are bytes.
            (Some(_), _) => self.outlined_candidate(query)?,
            (None, Some(place)) => self.entry(place.slot)?,
            (None, None) => self.candidate_for(query)?,
        };
        if is_query(entry) { found(entry) } else { None }
    }

    /// The one entry that could hold a limb key.
    #[inline(always)]
    pub fn candidate_for<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        let slot = |levels| self.slot(levels, self.limb_hash(levels, query));
        let slot = match self.header.levels {
            Levels::Range => slot(Levels::Range),
            Levels::Universal => self.universal_limb_slot(query),
            _ => self.fast_slot(self.limb_hash(self.fast_levels(), query)),
        };
        self.entry(slot)
    }

    /// [`Self::candidate_for`] an integer or `char`, in a constant table and without traits.
    #[inline(always)]
    pub(crate) const fn scalar_candidate(&self, query: Limb) -> Option<usize> {
        let levels = self.header.levels;
        let hash = self.header.hash_for(levels);
        let hash = match levels {
            Levels::Range => query.low,
            _ => hash.absorb(hash.initial(), query),
        };
        self.entry(self.slot(levels, hash))
    }

    #[cold]
    #[inline(never)]
    fn outlined_candidate<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        self.candidate_for(query)
    }

    #[cold]
    #[inline(never)]
    fn universal_limb_slot<Q: Key + ?Sized>(&self, query: &Q) -> usize {
        self.slot(Levels::Universal, self.limb_hash(Levels::Universal, query))
    }

    #[inline(always)]
    pub(super) fn limb_hash<Q: Key + ?Sized>(&self, levels: Levels, query: &Q) -> u64 {
        let hash = self.header.hash_for(levels);
        let mut state = hash.initial();
        query.feed(&mut |limb: Limb| {
            state = if levels == Levels::Range { limb.low } else { hash.absorb(state, limb) };
        });
        state
    }

    #[inline(always)]
    pub(crate) fn find_bytes<T>(
        &self,
        query: &[u8],
        place: Option<Place>,
        store: impl KeyStore,
        found: impl FnOnce(usize) -> Option<T>,
    ) -> Option<T> {
        if let Some(key) = self.usual.load(query) {
            let shape = self.shape();
            // The commonest shape gets a copy of its own, for tables that the compiler cannot see.
            if !(shape.fold | shape.has_middle) {
                return self.find_loaded(key, LookupSteps::PLAIN, place, store, found);
            }
            return self.find_loaded(key, shape, place, store, found);
        }
        // This also bounds the work that a huge query can cause.
        let KeyLengths { min, max, .. } = self.header.lengths;
        if query.len() < min as usize || query.len() > max as usize {
            return None;
        }
        found(match self.header.levels {
            Levels::Universal => self.find_universal(query, store)?,
            _ => self.find_unusual(query, store)?,
        })
    }

    /// The shape of a usual query's lookup.
    #[inline(always)]
    pub(super) fn shape(&self) -> LookupSteps {
        let KeyHash { ignore_ascii_case, middle, .. } = self.header.hash;
        LookupSteps { fold: ignore_ascii_case, has_middle: middle.reach > 0 }
    }

    #[cold]
    #[inline(never)]
    fn find_unusual(&self, query: &[u8], store: impl KeyStore) -> Option<usize> {
        match LengthSpan::ALL.load(query) {
            Some(key) => self.find_loaded(
                key,
                LookupSteps { has_middle: true, ..self.shape() },
                None,
                store,
                Some,
            ),
            None => {
                let hash = self.header.hash.mixer().empty(self.header.hash.middle);
                let entry = self.entry(self.fast_slot(hash))?;
                store.key_of_len(entry, 0).and(Some(entry))
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn find_universal(&self, query: &[u8], store: impl KeyStore) -> Option<usize> {
        let KeyHash { seeds, ignore_ascii_case, .. } = self.header.hash;
        let hash = universal::text(&seeds, &KeyText::new(query, ignore_ascii_case));
        let entry = self.entry(self.slot(Levels::Universal, hash))?;
        self.same_bytes(store.key_bytes(entry)?, query).then_some(entry)
    }

    /// The header's levels, narrowed for the compiler to those of the fast family that hash.
    #[inline(always)]
    fn fast_levels(&self) -> Levels {
        match self.header.levels {
            levels @ (Levels::One | Levels::Narrow) => levels,
            _ => Levels::Wide,
        }
    }

    #[inline(always)]
    fn fast_slot(&self, hash: u64) -> usize {
        match self.header.levels {
            Levels::One => self.slot(Levels::One, hash),
            Levels::Narrow => self.slot(Levels::Narrow, hash),
            _ => self.slot(Levels::Wide, hash),
        }
    }

    #[inline(always)]
    pub(super) fn bytes_hash(&self, key: LoadedKey<'_>, ends: Limb, shape: LookupSteps) -> u64 {
        let (mixer, middle) = (self.header.hash.mixer(), self.header.hash.middle);
        let mut sum = mixer.ends(ends, key.len());
        if shape.has_middle {
            each_window(middle.start, middle.reach, key.len(), |at| {
                mixer.add(&mut sum, folded(Limb::from_bytes(key.window(at)), shape.fold));
            });
        }
        sum.hash
    }

    #[inline(always)]
    fn find_loaded<S: KeyStore, T>(
        &self,
        key: LoadedKey<'_>,
        shape: LookupSteps,
        place: Option<Place>,
        store: S,
        found: impl FnOnce(usize) -> Option<T>,
    ) -> Option<T> {
        let ends = key.ends(shape.fold);
        let Place { hash, slot } = match place {
            Some(place) => place,
            None => {
                let hash = self.bytes_hash(key, ends, shape);
                Place { hash, slot: self.fast_slot(hash) }
            }
        };
        let has_ends = S::ROWS.has_ends();
        if (!has_ends || self.header.rows.has_tags()) && *self.tags.get(slot)? != tag(hash) {
            return None;
        }
        if has_ends {
            let row = Limb::from_bytes(self.ends.get(slot)?);
            // One 128-bit comparison, since a branch on either word alone is hard to predict.
            let same = if self.usual.is_one_word() {
                row.low == ends.low
            } else {
                row.value() == ends.value()
            };
            if !same {
                return None;
            }
        }
        let entry = self.entry(slot)?;
        if has_ends && !shape.has_middle {
            return found(entry);
        }

        let stored = key.alike(store.key_of_len(entry, key.len())?)?;
        let mut bits = if has_ends { 0 } else { key.ends_differ(stored, shape.fold) };
        if shape.has_middle {
            let mut difference = Difference::new();
            each_window(WORD, self.header.hash.middle.reach, key.len(), |at| {
                difference.add(stored.window(at), key.window(at), shape.fold);
            });
            bits |= difference.bits();
        }
        if bits == 0 { found(entry) } else { None }
    }
}
