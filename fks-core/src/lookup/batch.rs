//! Many lookups at once.
//!
//! A lookup in a large table waits for memory two or three times, each read naming the next. A batch
//! takes a group of queries through one read at a time, prefetching the next, so the waits overlap.

use core::hint::select_unpredictable;
use core::iter::Fuse;

use super::bytes::long::long_hash;
use super::bytes::route::Route;
use super::bytes::short::short_hash;
use super::bytes::steps::{Steps, has_tag};
use super::limbs::{limb_hash, slot_of_hash};
use super::reference::{NOWHERE, entry_of_slot};
use super::routed::RoutedTable;
use super::store::KeyStore;
use crate::format::{Levels, Rows};
use crate::kernel::{LongKey, prefetch_address};
use crate::key::Key;

/// Enough that a stage's first prefetch has arrived by the time its last is issued.
const GROUP: usize = 64;

struct Batch<'t, 'q, Q: ?Sized, I, S, P, F> {
    table: &'t RoutedTable<'t>,
    queries: Fuse<I>,
    store: &'t S,
    prefetch_entry: P,
    finish: F,
    group: [Option<&'q Q>; GROUP],
    /// False for a query that takes the ordinary path, whose slot here means nothing.
    is_ahead: [bool; GROUP],
    /// [`NOWHERE`] for a query that its tag has turned away.
    slots: [usize; GROUP],
    next: usize,
    len: usize,
}

/// Gives what `finish` makes of each query and its slot, once that slot is in cache.
///
/// `prefetch_entry` fetches an entry's value, and its key too if told to.
#[inline(always)]
pub(crate) fn find_many<'t, 'q, Q: Key + ?Sized + 'q, T>(
    table: &'t RoutedTable<'t>,
    queries: impl Iterator<Item = &'q Q>,
    store: &'t impl KeyStore,
    prefetch_entry: impl Fn(usize, bool),
    finish: impl Fn(&'q Q, Option<usize>) -> T,
) -> impl Iterator<Item = T> {
    Batch {
        table,
        queries: queries.fuse(),
        store,
        prefetch_entry,
        finish,
        group: [None; GROUP],
        is_ahead: [false; GROUP],
        slots: [0; GROUP],
        next: 0,
        len: 0,
    }
}

/// The hash of a query that the tuned lookup would handle.
#[inline(always)]
fn tuned_hash<S: KeyStore, Q: Key + ?Sized>(
    routed: &RoutedTable<'_>,
    steps: Steps,
    query: &Q,
) -> Option<u64> {
    let table = routed.bytes();
    let Some(bytes) = query.key_bytes() else {
        return match table.levels() {
            Levels::Range => Some(limb_hash(table, Levels::Range, query)),
            Levels::Universal => None,
            Levels::One | Levels::Narrow | Levels::Wide => {
                Some(limb_hash(table, steps.levels, query))
            }
        };
    };
    if routed.first_route(S::HAS_ENDS) == Route::Reference {
        return None;
    }
    match steps.short_ends(bytes) {
        Some(ends) => Some(short_hash(table, steps, ends, bytes.len())),
        None if table.header().allows_length(bytes.len()) => {
            Some(long_hash(table, steps, LongKey::new(bytes)?))
        }
        None => None,
    }
}

impl<'q, Q: Key + ?Sized, I: Iterator<Item = &'q Q>, S: KeyStore, P: Fn(usize, bool), F>
    Batch<'_, 'q, Q, I, S, P, F>
{
    #[inline(always)]
    fn refill(&mut self) {
        // A copy, whose fields the compiler need not load again after each store.
        let (routed, store) = (*self.table, self.store);
        let table = routed.bytes();
        let steps = Steps::general(table);
        let mut hashes = [0; GROUP];
        let mut len = 0;
        while len < GROUP
            && let Some(query) = self.queries.next()
        {
            let hash = tuned_hash::<S, Q>(&routed, steps, query);
            (self.group[len], self.is_ahead[len]) = (Some(query), hash.is_some());
            hashes[len] = hash.unwrap_or(0);
            prefetch_address(table.bucket_address(hashes[len]));
            len += 1;
        }
        (self.next, self.len) = (0, len);

        let (has_tags, is_indexed) =
            (table.header().has_rows(Rows::Tags), table.header().is_indexed());
        let has_ends = S::HAS_ENDS && table.header().has_byte_keys();
        let reads_key = !has_ends || table.header().has_many_long_keys();
        let prefetch_entry = &self.prefetch_entry;
        let fetch = |slot: usize| {
            if has_ends {
                prefetch_address(table.ends_address(slot));
            }
            if is_indexed {
                prefetch_address(table.index_address(slot))
            } else {
                prefetch_entry(slot, reads_key)
            }
        };
        // A miss fetches slot 0, which costs nothing after the first time and needs no branch.
        let or_first = |slot: usize| select_unpredictable(slot == NOWHERE, 0, slot);

        let slots = &mut self.slots[..len];
        let levels = if table.levels() == Levels::Range { Levels::Range } else { steps.levels };
        for (slot, &hash) in slots.iter_mut().zip(&hashes) {
            *slot = slot_of_hash(table, levels, hash);
            if has_tags { prefetch_address(table.tag_address(*slot)) } else { fetch(*slot) }
        }
        if has_tags {
            for (slot, &hash) in slots.iter_mut().zip(&hashes) {
                *slot = select_unpredictable(has_tag(table, *slot, hash), *slot, NOWHERE);
                fetch(or_first(*slot));
            }
        }
        let entries = slots.iter().filter_map(|&slot| entry_of_slot(table, or_first(slot)));
        if is_indexed {
            entries.clone().for_each(|entry| prefetch_entry(entry, reads_key));
        }
        if table.header().has_byte_keys() && reads_key {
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
    F: Fn(&'q Q, Option<usize>) -> T,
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
        Some((self.finish)(self.group[at]?, self.is_ahead[at].then_some(self.slots[at])))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (waiting, (least, most)) = (self.len - self.next, self.queries.size_hint());
        (least.saturating_add(waiting), most.and_then(|most| most.checked_add(waiting)))
    }
}
