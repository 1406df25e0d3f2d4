//! The tuned lookup of integers, and of every other key that is not bytes.
//!
//! There is little to tune: an integer is one product, or in a dense range no hash at all. What
//! matters is that the levels are branched on once, before hashing, and that the rare ones stay out
//! of the caller's code.

use super::reference::{self, NOWHERE, entry_of_slot};
use crate::format::{Levels, TableBytes};
use crate::hash::KeyHash;
use crate::key::{Key, Limb, Sink};

/// The one entry that could hold a limb key. The owner checks it against its own count.
///
/// An `Option` would cost a branch where the arms meet, so no entry at all is `usize::MAX`.
#[inline(always)]
pub(crate) fn candidate<Q: Key + ?Sized>(table: &TableBytes<'_>, query: &Q) -> usize {
    let is_indexed = table.header().is_indexed();
    match table.levels() {
        Levels::Narrow if !is_indexed => limb_slot(table, Levels::Narrow, query),
        Levels::One if !is_indexed => limb_slot(table, Levels::One, query),
        Levels::Range => limb_entry(table, Levels::Range, query),
        levels => {
            // As in `entrance`, a call through an array is still made direct when the table is in sight.
            let functions: &[fn(&TableBytes<'_>, &Q) -> usize; 2] =
                &[fast_candidate, universal_candidate];
            functions[matches!(levels, Levels::Universal) as usize](table, query)
        }
    }
}

/// [`candidate`] for an integer or `char`, in a constant table and without traits.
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
    entry_or_nowhere(table, limb_slot(table, levels, query))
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

/// As the reference has it, but a query outside a range is sent to the last slot. It fails the
/// comparison there, with no branch here.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) const fn slot_of_hash(table: &TableBytes<'_>, levels: Levels, hash: u64) -> usize {
    if !matches!(levels, Levels::Range) {
        return reference::slot_of_hash(table, levels, hash);
    }
    let distance = hash.wrapping_sub(table.header().least_key());
    let last = table.header().slot_count().wrapping_sub(1) as u64;
    (if distance < last { distance } else { last }) as usize
}

#[inline(always)]
pub(super) const fn entry_or_nowhere(table: &TableBytes<'_>, slot: usize) -> usize {
    match entry_of_slot(table, slot) {
        Some(entry) => entry,
        None => NOWHERE,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fast_candidate<Q: Key + ?Sized>(table: &TableBytes<'_>, query: &Q) -> usize {
    limb_entry(table, table.levels().among_fast(), query)
}

#[inline(never)]
fn universal_candidate<Q: Key + ?Sized>(table: &TableBytes<'_>, query: &Q) -> usize {
    limb_entry(table, Levels::Universal, query)
}

/// A closure would do, but could not be made to inline where the optimiser is told to save space.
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
