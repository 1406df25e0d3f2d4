//! Many lookups at once.
//!
//! A lookup in a large table waits for memory two or three times, each read naming the next. A batch
//! takes a group of queries through one read at a time, prefetching the next, so the waits overlap.

use core::hint::select_unpredictable;
use core::iter::Fuse;

use super::find::Place;
use super::header::{Levels, tag};
use super::kernel::prefetch;
use super::store::KeyStore;
use super::view::Table;
use crate::key::Key;

/// Enough that a stage's first prefetch has arrived by the time its last is issued.
const GROUP: usize = 64;

struct Batch<'t, 'q, Q: ?Sized, I, S, P, F> {
    table: &'t Table<'t>,
    queries: Fuse<I>,
    store: S,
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
    pub(crate) fn batch<'q, Q: Key + ?Sized + 'q, T>(
        &self,
        queries: impl Iterator<Item = &'q Q>,
        store: impl KeyStore,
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

    /// The hash of a query that the inlined lookup would handle.
    #[inline(always)]
    fn usual_hash<Q: Key + ?Sized>(&self, query: &Q) -> Option<u64> {
        match query.key_bytes() {
            Some(bytes) => {
                let (key, shape) = (self.usual.load(bytes)?, self.shape());
                Some(self.bytes_hash(key, key.ends(shape.fold), shape))
            }
            None if self.header.levels == Levels::Universal => None,
            None => Some(self.limb_hash(self.header.levels, query)),
        }
    }
}

impl<'q, Q: Key + ?Sized, I: Iterator<Item = &'q Q>, S: KeyStore, P: Fn(usize, bool), F>
    Batch<'_, 'q, Q, I, S, P, F>
{
    #[inline(always)]
    fn refill(&mut self) {
        let (table, store) = (self.table, self.store);
        let header = &table.header;
        let mut len = 0;
        while len < GROUP
            && let Some(query) = self.queries.next()
        {
            self.group[len] = Some(query);
            self.places[len] = table.usual_hash(query).map(|hash| {
                prefetch(
                    table.buckets,
                    table.bucket_of(Levels::Narrow, hash) * header.levels.bucket_bytes(),
                );
                Place { hash, slot: 0 }
            });
            len += 1;
        }
        (self.next, self.len) = (0, len);
        let reads_key = !table.has_byte_keys() || !S::ROWS.has_ends() || table.shape().has_middle;
        let places = &mut self.places[..len];

        let mut slots = [0; GROUP];
        let slots = &mut slots[..len];
        let prefetch_entry = &self.prefetch_entry;
        let fetch = |slot| {
            if header.rows.has_ends() {
                prefetch(table.ends, slot);
            }
            if header.indexed {
                prefetch(table.index, slot)
            } else {
                prefetch_entry(slot, reads_key)
            }
        };

        for (place, slot) in places.iter_mut().zip(&mut *slots) {
            let Some(place) = place else { continue };
            place.slot = table.slot(header.levels, place.hash);
            *slot = place.slot;
            if header.rows.has_tags() { prefetch(table.tags, *slot) } else { fetch(*slot) }
        }
        if header.rows.has_tags() {
            for (place, slot) in places.iter().zip(&mut *slots) {
                let (Some(place), Some(&stored)) = (place, table.tags.get(*slot)) else { continue };
                // A miss fetches slot 0, which costs nothing after the first time and needs no branch.
                *slot = select_unpredictable(stored == tag(place.hash), *slot, 0);
                fetch(*slot);
            }
        }
        let entries = slots.iter().filter_map(|&slot| table.entry(slot));
        if header.indexed {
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
