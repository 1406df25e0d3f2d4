//! The optimised lookup of integers, and of every other key that is not a string or byte string.
//!
//! Such a key is hashed as a sequence of 128-bit *limbs*. There is little to optimise: hashing an
//! integer is one multiplication, and in a dense range it needs no hash at all. What matters is to
//! branch on the table's levels only once, before hashing, and to keep the code for uncommon levels
//! out of the call site.

use super::reference::{self, OUT_OF_RANGE, entry_of_slot};
use crate::format::{Levels, TableBytes};
use crate::hash::KeyHash;
use crate::key::{Key, Limb, Sink};

/// The one entry that could hold a limb key. The caller must check that the number is in range.
///
/// If there is no such entry this returns `usize::MAX`. An `Option` would cost a branch where the
/// arms of the `match` join.
#[inline(always)]
pub(crate) fn candidate<Q: Key + ?Sized>(table: &TableBytes<'_>, query: &Q) -> usize {
    let is_indexed = table.header().is_indexed();
    match table.levels() {
        Levels::Narrow if !is_indexed => limb_slot(table, Levels::Narrow, query),
        Levels::One if !is_indexed => limb_slot(table, Levels::One, query),
        Levels::Range => limb_entry(table, Levels::Range, query),
        levels => {
            // Call through an array, as `dispatch` does. This keeps the call site small, and still
            // becomes a direct call when the compiler can see the table.
            let functions: &[fn(&TableBytes<'_>, &Q) -> usize; 2] =
                &[fast_candidate, universal_candidate];
            functions[matches!(levels, Levels::Universal) as usize](table, query)
        }
    }
}

/// [`candidate`] for an integer or `char`. It calls no trait method, so it can be `const`.
#[inline(always)]
pub(crate) const fn scalar_candidate(table: &TableBytes<'_>, query: Limb) -> Option<usize> {
    let levels = table.levels();
    let hash = table.header().key_hash(levels);
    let hash = match levels {
        Levels::Range => query.low,
        _ => hash.absorb(hash.initial(), query),
    };
    entry_of_slot(table, slot_of_hash(table, levels, hash))
}

#[inline(always)]
fn limb_entry<Q: Key + ?Sized>(table: &TableBytes<'_>, levels: Levels, query: &Q) -> usize {
    entry_or_out_of_range(table, limb_slot(table, levels, query))
}

#[inline(always)]
fn limb_slot<Q: Key + ?Sized>(table: &TableBytes<'_>, levels: Levels, query: &Q) -> usize {
    slot_of_hash(table, levels, limb_hash(table, levels, query))
}

#[inline(always)]
pub(super) fn limb_hash<Q: Key + ?Sized>(table: &TableBytes<'_>, levels: Levels, query: &Q) -> u64 {
    let hash = table.header().key_hash(levels);
    let mut hasher =
        LimbHasher { hash, is_range: matches!(levels, Levels::Range), state: hash.initial() };
    query.feed(&mut hasher);
    hasher.state
}

/// Like [`reference::slot_of_hash`], except that a query outside a `Range` table's range gets the
/// last slot. It then fails the comparison with that slot's key, which saves a branch here.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) const fn slot_of_hash(table: &TableBytes<'_>, levels: Levels, hash: u64) -> usize {
    if !matches!(levels, Levels::Range) {
        return reference::slot_of_hash(table, levels, hash);
    }
    let distance = hash.wrapping_sub(table.header().smallest_key());
    let last = table.header().slot_count().wrapping_sub(1) as u64;
    (if distance < last { distance } else { last }) as usize
}

#[inline(always)]
pub(super) const fn entry_or_out_of_range(table: &TableBytes<'_>, slot: usize) -> usize {
    match entry_of_slot(table, slot) {
        Some(entry) => entry,
        None => OUT_OF_RANGE,
    }
}

/// [`candidate`] for any table of the fast family that is not a range.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fast_candidate<Q: Key + ?Sized>(table: &TableBytes<'_>, query: &Q) -> usize {
    limb_entry(table, table.levels().assume_fast_family(), query)
}

#[inline(never)]
fn universal_candidate<Q: Key + ?Sized>(table: &TableBytes<'_>, query: &Q) -> usize {
    limb_entry(table, Levels::Universal, query)
}

/// Hashes the limbs of a key as they arrive. This is not a closure, because a closure could not be
/// forced to inline when the optimiser is told to save space.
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
