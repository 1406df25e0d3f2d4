//! Many lookups at once, for `get_many`.
//!
//! A lookup in a large table waits for memory two or three times, because each read gives the
//! address of the next. A batch does the first read for a whole group of queries, then the second
//! for all of them, and so on. Each pass prefetches what the next will read, so the waits overlap.

use core::hint::select_unpredictable;
use core::iter::Fuse;

use super::bytes::find::{long_hash, short_hash, tag_matches};
use super::bytes::params::LookupParams;
use super::bytes::route::Route;
use super::limbs::{limb_hash, slot_of_hash};
use super::reference::{OUT_OF_RANGE, entry_of_slot};
use super::routed::RoutedTable;
use super::store::KeyStore;
use crate::format::{Levels, SlotData};
use crate::kernel::{LongKey, prefetch_address};
use crate::key::Key;

/// The number of queries in a group. It is large enough that a pass's first prefetch has finished
/// by the time its last one starts.
const GROUP_LEN: usize = 64;

/// The iterator that [`find_many`] returns.
struct Batch<'t, 'q, Q: ?Sized, I, S, P, F> {
    table: RoutedTable<'t>,
    queries: Fuse<I>,
    store: S,
    prefetch_entry: P,
    finish: F,
    group: [Option<&'q Q>; GROUP_LEN],
    /// Whether each query's slot is in `slots`. If not, the query gets an ordinary lookup.
    has_slot: [bool; GROUP_LEN],
    /// Each query's slot, or [`OUT_OF_RANGE`] if the slot's tag has shown that the query is a miss.
    slots: [usize; GROUP_LEN],
    next: usize,
    len: usize,
}

/// Yields `finish(query, slot)` for each query, after prefetching what that call will read. The
/// slot is `None` if the query needs an ordinary lookup.
///
/// `prefetch_entry` must prefetch what the owner will read of an entry.
#[inline(always)]
pub(crate) fn find_many<'t, 'q, Q: Key + ?Sized + 'q, T>(
    table: RoutedTable<'t>,
    queries: impl Iterator<Item = &'q Q>,
    store: impl KeyStore,
    prefetch_entry: impl Fn(usize),
    finish: impl Fn(&'q Q, Option<usize>) -> T,
) -> impl Iterator<Item = T> {
    Batch {
        table,
        queries: queries.fuse(),
        store,
        prefetch_entry,
        finish,
        group: [None; GROUP_LEN],
        has_slot: [false; GROUP_LEN],
        slots: [0; GROUP_LEN],
        next: 0,
        len: 0,
    }
}

/// The hash of a query, or `None` if it needs an ordinary lookup: either the table is sampled or
/// has no optimised lookup, or the query is empty or has an impossible length.
#[inline(always)]
fn batch_hash<S: KeyStore, Q: Key + ?Sized>(
    routed: &RoutedTable<'_>,
    params: LookupParams,
    query: &Q,
) -> Option<u64> {
    let table = routed.bytes();
    let Some(bytes) = query.key_bytes() else {
        return match table.levels() {
            Levels::Range => Some(limb_hash(table, Levels::Range, query)),
            Levels::Universal | Levels::Sampled => None,
            Levels::One | Levels::Narrow | Levels::Wide => {
                Some(limb_hash(table, params.levels, query))
            }
        };
    };
    if routed.first_route(S::HAS_ENDS) == Route::Reference || table.levels() == Levels::Sampled {
        return None;
    }
    match params.short_ends(bytes) {
        Some(ends) => Some(short_hash(table, params, ends, bytes.len())),
        None if table.header().allows_length(bytes.len()) => {
            Some(long_hash(table, params, LongKey::new(bytes)?))
        }
        None => None,
    }
}

impl<'q, Q: Key + ?Sized, I: Iterator<Item = &'q Q>, S: KeyStore, P: Fn(usize), F>
    Batch<'_, 'q, Q, I, S, P, F>
{
    /// Takes the next group of queries, finds their slots, and prefetches their entries.
    #[inline(always)]
    fn refill(&mut self) {
        // Copy the table, so that the compiler need not reload its fields after each write to
        // `self`.
        let (routed, store) = (self.table, self.store);
        let table = routed.bytes();
        let params = LookupParams::general(table);
        // Hash each query, and prefetch its bucket.
        let mut hashes = [0; GROUP_LEN];
        let mut len = 0;
        while len < GROUP_LEN
            && let Some(query) = self.queries.next()
        {
            let hash = batch_hash::<S, Q>(&routed, params, query);
            (self.group[len], self.has_slot[len]) = (Some(query), hash.is_some());
            hashes[len] = hash.unwrap_or(0);
            prefetch_address(table.bucket_address(hashes[len]));
            len += 1;
        }
        (self.next, self.len) = (0, len);

        let (has_tags, is_indexed) =
            (table.header().slots_have(SlotData::Tags), table.header().is_indexed());
        let has_ends = S::HAS_ENDS && table.header().has_byte_keys();
        let prefetch_entry = &self.prefetch_entry;
        let fetch = |slot: usize| {
            if has_ends {
                prefetch_address(table.ends_address(slot));
            }
            if is_indexed {
                prefetch_address(table.index_address(slot))
            } else {
                prefetch_entry(slot)
            }
        };
        // A miss prefetches slot 0. That needs no branch, and is free once slot 0 is in cache.
        let slot_or_zero = |slot: usize| select_unpredictable(slot == OUT_OF_RANGE, 0, slot);

        // Read each bucket to find the slot. Then check the tags, if there are any, and follow the
        // index, if there is one.
        let slots = &mut self.slots[..len];
        let levels = if table.levels() == Levels::Range { Levels::Range } else { params.levels };
        for (slot, &hash) in slots.iter_mut().zip(&hashes) {
            *slot = slot_of_hash(table, levels, hash);
            if has_tags { prefetch_address(table.tag_address(*slot)) } else { fetch(*slot) }
        }
        if has_tags {
            for (slot, &hash) in slots.iter_mut().zip(&hashes) {
                *slot = select_unpredictable(tag_matches(table, *slot, hash), *slot, OUT_OF_RANGE);
                fetch(slot_or_zero(*slot));
            }
        }
        if is_indexed {
            let entries = slots.iter().filter_map(|&slot| entry_of_slot(table, slot_or_zero(slot)));
            entries.for_each(prefetch_entry);
        }
        if table.header().has_byte_keys() && (!has_ends || table.header().has_many_long_keys()) {
            slots.iter().for_each(|&slot| store.prefetch_key(table, slot_or_zero(slot)));
        }
    }
}

impl<'q, Q, I, S, P, F, T> Iterator for Batch<'_, 'q, Q, I, S, P, F>
where
    Q: Key + ?Sized,
    I: Iterator<Item = &'q Q>,
    S: KeyStore,
    P: Fn(usize),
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
        let at = self.next % GROUP_LEN;
        self.next += 1;
        Some((self.finish)(self.group[at]?, self.has_slot[at].then_some(self.slots[at])))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (waiting, (lower, upper)) = (self.len - self.next, self.queries.size_hint());
        (lower.saturating_add(waiting), upper.and_then(|upper| upper.checked_add(waiting)))
    }
}
