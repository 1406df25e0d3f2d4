//! The tuned lookup. It answers exactly as `Table::candidate` and a comparison would.

use super::kernel::Loaded;
use super::{Header, Lengths, Levels, Rows, Table, tag};
use crate::hash::words::{SHORT, Text, WINDOW, WORD, middle_end};
use crate::hash::{KeyHash, fast, universal};
use crate::key::{Key, Limb};

/// The owner of a table's entries.
pub(crate) trait Store: Copy {
    /// What this owner's tables of byte keys keep in their rows.
    const ROWS: Rows;

    /// The key of an entry, in a table of byte keys.
    fn key_bytes(&self, entry: usize) -> Option<&[u8]>;

    /// Asks for an entry's value, and perhaps its key, to be brought into cache.
    #[inline(always)]
    fn prefetch(&self, _entry: usize, _with_key: bool) {}
}

/// The query lengths that the inlined lookup handles. Others take a call, or miss at once.
#[derive(Clone, Copy)]
pub(super) struct Span {
    floor: usize,
    ceiling: usize,
}

impl Span {
    pub(super) const NONE: Self = Self { floor: usize::MAX, ceiling: 0 };

    /// Rounds the keys' lengths outwards to where the loads change. A query just outside the keys'
    /// own range then misses at the comparison, which is cheaper than a mispredicted exit.
    pub(super) const fn usual(header: &Header) -> Self {
        let (min, max) = (header.lengths.min as usize, header.lengths.max as usize);
        if !matches!(header.levels, Levels::One | Levels::Narrow | Levels::Wide) {
            return Self::NONE;
        }
        let has_middle = header.hash.middle.reach > 0;
        if min == max && (has_middle || max <= SHORT) {
            return Self { floor: min, ceiling: max };
        }
        let floor = match header.lengths.usual_min as usize {
            WINDOW.. => WINDOW,
            WORD.. => WORD,
            4.. => 4,
            _ => 1,
        };
        let ceiling = match max {
            _ if has_middle => max,
            ..4 => 3,
            4..WORD => WORD - 1,
            _ => SHORT,
        };
        Self { floor, ceiling }
    }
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
    /// The entry that holds `query`. `is_query` says whether an entry's limb key is the query.
    ///
    /// A batch passes the `place` that it has worked out ahead.
    #[inline(always)]
    pub(crate) fn find<Q: Key + ?Sized>(
        &self,
        query: &Q,
        place: Option<Place>,
        store: impl Store,
        is_query: impl FnOnce(usize) -> bool,
    ) -> Option<usize> {
        let candidate = match (query.key_bytes(), place) {
            (Some(bytes), _) if self.has_byte_keys() => {
                return self.find_bytes_at(bytes, place, store);
            }
            // `[1, 2]` is a limb key to a macro, which cannot tell that its items are bytes.
            (Some(_), _) => self.outlined_candidate(query),
            (None, Some(place)) => self.entry(place.slot),
            (None, None) => self.candidate_for(query),
        };
        candidate.filter(|&entry| is_query(entry))
    }

    #[inline(always)]
    pub(super) fn has_byte_keys(&self) -> bool {
        self.header.rows != Rows::None
    }

    /// The one entry that could hold a limb key.
    #[inline(always)]
    pub fn candidate_for<Q: Key + ?Sized>(&self, query: &Q) -> Option<usize> {
        let slot = match self.header.levels {
            Levels::Range => self.slot(Levels::Range, self.limb_hash(Levels::Range, query)),
            Levels::Universal => self.universal_limb_slot(query),
            _ => self.fast_slot(self.limb_hash(Levels::Narrow, query)),
        };
        self.entry(slot)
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
        let hash = KeyHash { family: levels.family(), ..self.header.hash };
        let mut state = hash.initial();
        query.feed(&mut |limb: Limb| {
            state = if levels == Levels::Range { limb.low } else { hash.absorb(state, limb) };
        });
        state
    }

    #[inline(always)]
    pub(crate) fn find_bytes(&self, query: &[u8], store: impl Store) -> Option<usize> {
        self.find_bytes_at(query, None, store)
    }

    #[inline(always)]
    fn find_bytes_at(
        &self,
        query: &[u8],
        place: Option<Place>,
        store: impl Store,
    ) -> Option<usize> {
        if let Some(key) = self.usual_key(query) {
            return self.find_loaded(key, self.has_reach(), place, store);
        }
        // This also bounds the work that a huge query can cause.
        let Lengths { min, max, .. } = self.header.lengths;
        if query.len() < min as usize || query.len() > max as usize {
            return None;
        }
        if self.header.levels == Levels::Universal {
            self.find_universal(query, store)
        } else {
            self.find_unusual(query, store)
        }
    }

    #[inline(always)]
    pub(super) fn usual_key<'q>(&self, query: &'q [u8]) -> Option<Loaded<'q>> {
        if query.len() > self.usual.ceiling {
            return None;
        }
        Loaded::new(query, self.usual.floor, self.header.hash.ignore_ascii_case)
    }

    /// Whether even usual queries have a middle to hash and compare.
    #[inline(always)]
    pub(super) fn has_reach(&self) -> bool {
        self.header.hash.middle.reach > 0
    }

    #[cold]
    #[inline(never)]
    fn find_unusual(&self, query: &[u8], store: impl Store) -> Option<usize> {
        match Loaded::new(query, 1, self.header.hash.ignore_ascii_case) {
            Some(key) => self.find_loaded(key, true, None, store),
            None => {
                let hash = fast::empty(&self.header.hash.seeds, self.header.hash.middle);
                let entry = self.entry(self.fast_slot(hash))?;
                store.key_bytes(entry)?.is_empty().then_some(entry)
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn find_universal(&self, query: &[u8], store: impl Store) -> Option<usize> {
        let KeyHash { seeds, ignore_ascii_case, .. } = self.header.hash;
        let hash = universal::text(&seeds, &Text::new(query, ignore_ascii_case));
        let entry = self.entry(self.slot(Levels::Universal, hash))?;
        self.same_bytes(store.key_bytes(entry)?, query).then_some(entry)
    }

    #[inline(always)]
    pub(super) fn fast_slot(&self, hash: u64) -> usize {
        match self.header.levels {
            Levels::One => self.slot(Levels::One, hash),
            Levels::Narrow => self.slot(Levels::Narrow, hash),
            _ => self.slot(Levels::Wide, hash),
        }
    }

    /// `has_middle` may be false only for a short key in a table whose windows have no reach.
    #[inline(always)]
    pub(super) fn bytes_hash(&self, key: Loaded<'_>, ends: Limb, has_middle: bool) -> u64 {
        let KeyHash { seeds, middle, .. } = self.header.hash;
        let mut sum = fast::WindowSum::new(&seeds, ends, key.len());
        if has_middle {
            each_window(middle.start, middle.reach, key.len(), |at| {
                sum.add(&seeds, key.window(at))
            });
        }
        sum.hash
    }

    #[inline(always)]
    fn find_loaded<S: Store>(
        &self,
        key: Loaded<'_>,
        has_middle: bool,
        place: Option<Place>,
        store: S,
    ) -> Option<usize> {
        let ends = key.ends();
        let Place { hash, slot } = match place {
            Some(place) => place,
            None => {
                let hash = self.bytes_hash(key, ends, has_middle);
                Place { hash, slot: self.fast_slot(hash) }
            }
        };

        // Differences are gathered with `|`, so that a miss is decided by one branch.
        let mut difference = match S::ROWS {
            Rows::Ends => differ(Limb::from_bytes(self.rows.as_chunks().0.get(slot)?), ends),
            _ => u64::from(self.rows.get(slot)? ^ tag(hash)),
        };
        if difference != 0 {
            return None;
        }
        let entry = self.entry(slot)?;
        if S::ROWS == Rows::Ends && !has_middle {
            return Some(entry);
        }
        let stored = key.alike(store.key_bytes(entry)?)?;
        if S::ROWS != Rows::Ends {
            difference = differ(stored.ends(), ends);
        }
        if has_middle {
            each_window(WORD, self.header.hash.middle.reach, key.len(), |at| {
                difference |= differ(stored.window(at), key.window(at));
            });
        }
        (difference == 0).then_some(entry)
    }
}

#[inline(always)]
fn differ(a: Limb, b: Limb) -> u64 {
    (a.low ^ b.low) | (a.high ^ b.high)
}
