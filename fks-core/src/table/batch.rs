//! Many lookups at once.
//!
//! A lookup in a large table waits for memory two or three times, each read naming the next. A batch
//! takes a group of queries through one read at a time, prefetching the next, so the waits overlap.

use core::hint::select_unpredictable;
use core::iter::Fuse;

use super::find::Place;
use super::header::{Levels, Rows, tag};
use super::kernel::LongKey;
use super::route::Route;
use super::sections::Table;
use super::store::KeyStore;
use crate::key::Key;

/// Enough that a stage's first prefetch has arrived by the time its last is issued.
const GROUP: usize = 64;

struct Batch<'t, 'q, Q: ?Sized, I, S, P, F> {
    table: &'t Table<'t>,
    queries: Fuse<I>,
    store: &'t S,
    prefetch_entry: P,
    finish: F,
    group: [Option<&'q Q>; GROUP],
    /// `None` for a query that takes the ordinary path.
    places: [Option<Place>; GROUP],
    next: usize,
    len: usize,
}

impl Table<'_> {
    /// Gives what `finish` makes of each query and its place, once that place is in cache.
    ///
    /// `prefetch_entry` fetches an entry's value, and its key too if told to.
    #[inline(always)]
    pub(crate) fn batch<'t, 'q, Q: Key + ?Sized + 'q, T>(
        &'t self,
        queries: impl Iterator<Item = &'q Q>,
        store: &'t impl KeyStore,
        prefetch_entry: impl Fn(usize, bool),
        finish: impl Fn(&'q Q, Option<Place>) -> T,
    ) -> impl Iterator<Item = T> {
        let (group, places) = ([None; GROUP], [None; GROUP]);
        Batch {
            table: self,
            queries: queries.fuse(),
            store,
            prefetch_entry,
            finish,
            group,
            places,
            next: 0,
            len: 0,
        }
    }

    /// The hash of a query that the tuned lookup would handle.
    #[inline(always)]
    fn usual_hash<Q: Key + ?Sized>(&self, query: &Q) -> Option<u64> {
        let Some(bytes) = query.key_bytes() else {
            return (self.levels() != Levels::Universal)
                .then(|| self.limb_hash(self.levels(), query));
        };
        if self.route == Route::Plain {
            return None;
        }
        let steps = self.steps();
        match self.short_ends(steps, bytes) {
            Some(ends) => Some(self.short_hash(steps, ends, bytes.len())),
            None if self.has_length(bytes) => Some(self.long_hash(steps, LongKey::new(bytes)?)),
            None => None,
        }
    }
}

impl<'q, Q: Key + ?Sized, I: Iterator<Item = &'q Q>, S: KeyStore, P: Fn(usize, bool), F>
    Batch<'_, 'q, Q, I, S, P, F>
{
    #[inline(always)]
    fn refill(&mut self) {
        let (table, store) = (self.table, self.store);
        let levels = table.levels();
        let (has_tags, is_indexed) =
            (table.header().has_rows(Rows::Tags), table.header().is_indexed());
        let has_ends = S::HAS_ENDS && table.has_byte_keys();
        let mut len = 0;
        while len < GROUP
            && let Some(query) = self.queries.next()
        {
            self.group[len] = Some(query);
            self.places[len] = table.usual_hash(query).map(|hash| {
                table.prefetch_bucket(hash);
                Place { hash, slot: 0 }
            });
            len += 1;
        }
        (self.next, self.len) = (0, len);
        let reads_key = !has_ends || table.steps().has_middle;
        let places = &mut self.places[..len];

        let mut slots = [0; GROUP];
        let slots = &mut slots[..len];
        let prefetch_entry = &self.prefetch_entry;
        let fetch = |slot: usize| {
            if has_ends {
                table.prefetch_ends(slot);
            }
            if is_indexed { table.prefetch_index(slot) } else { prefetch_entry(slot, reads_key) }
        };

        for (place, slot) in places.iter_mut().zip(&mut *slots) {
            let Some(place) = place else { continue };
            place.slot = table.slot(levels, place.hash);
            *slot = place.slot;
            if has_tags { table.prefetch_tag(*slot) } else { fetch(*slot) }
        }
        if has_tags {
            for (place, slot) in places.iter().zip(&mut *slots) {
                let (Some(place), Some(stored)) = (place, table.tag(*slot)) else {
                    continue;
                };
                // A miss fetches slot 0, which costs nothing after the first time and needs no branch.
                *slot = select_unpredictable(stored == tag(place.hash), *slot, 0);
                fetch(*slot);
            }
        }
        let entries = slots.iter().filter_map(|&slot| table.entry(slot));
        if is_indexed {
            entries.clone().for_each(|entry| prefetch_entry(entry, reads_key));
        }
        if table.has_byte_keys() && reads_key {
            entries.for_each(|entry| store.prefetch_key(entry));
        }
    }
}

impl<'q, Q, I, S, P, F, T> Iterator for Batch<'_, 'q, Q, I, S, P, F>
where
    Q: Key + ?Sized,
    I: Iterator<Item = &'q Q>,
    S: KeyStore,
    P: Fn(usize, bool),
    F: Fn(&'q Q, Option<Place>) -> T,
{
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        if self.next == self.len {
            self.refill();
            if self.len == 0 {
                return None;
            }
        }
        let at = self.next % GROUP;
        self.next += 1;
        Some((self.finish)(self.group[at]?, self.places[at]))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (waiting, (least, most)) = (self.len - self.next, self.queries.size_hint());
        (least.saturating_add(waiting), most.and_then(|most| most.checked_add(waiting)))
    }
}
