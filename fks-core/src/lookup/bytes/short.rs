//! The tuned lookup of a key of up to 15 bytes.
//!
//! The reference lookup hashes the query, reads a bucket, reads a slot, and compares the query with
//! that slot's key. For a string, the two loops over its bytes and the pointer to the stored key
//! cost more than the scheme itself. So this one loads the query once, as two words (its *ends*),
//! and uses them twice: to hash, and to compare with the ends that the slot keeps of its key.

use super::steps::{Steps, has_tag};
use crate::format::TableBytes;
use crate::kernel::differing_bits;
use crate::key::Limb;
use crate::lookup::reference::{entry_of_slot, slot_of_hash};
use crate::lookup::store::{Candidate, KeyStore};

/// Looks in `store` for the key that has these ends.
#[inline(always)]
pub(in crate::lookup) fn find_short<S: KeyStore>(
    table: &TableBytes<'_>,
    steps: Steps,
    store: &S,
    ends: Limb,
    len: usize,
) -> Option<Candidate> {
    let hash = short_hash(table, steps, ends, len);
    let slot = slot_of_hash(table, steps.levels, hash);
    // Beside the ends, a tag is one more read for each hit, and real queries keep their rows in
    // cache. Only the largest tables, which take the general route, still gain by it.
    if (!S::HAS_ENDS || (steps.is_general && table.header().is_large()))
        && !has_tag(table, slot, hash)
    {
        return None;
    }
    confirm_short(table, steps, store, ends, len, slot)
}

#[inline(always)]
pub(in crate::lookup) fn short_hash(
    table: &TableBytes<'_>,
    steps: Steps,
    ends: Limb,
    len: usize,
) -> u64 {
    let mixer = steps.mixer(table);
    if steps.is_general && table.header().middle().reach > 0 {
        mixer.short(table.header().middle(), ends, len)
    } else {
        mixer.ends(ends, len).hash
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn confirm_short<S: KeyStore>(
    table: &TableBytes<'_>,
    steps: Steps,
    store: &S,
    ends: Limb,
    len: usize,
    slot: usize,
) -> Option<Candidate> {
    if !S::HAS_ENDS {
        return store.confirm_short(entry_of_slot(table, slot)?, ends, len, steps.ignore_case);
    }
    let row = table.stored_ends(slot)?;
    // At one length of up to 4 bytes, the first word is the whole key.
    let is_one_word = steps.short.floor() == steps.short.ceiling() && len <= 4;
    let bits = if is_one_word { row.low ^ ends.low } else { differing_bits(row, ends) };
    Some(Candidate::differing(entry_of_slot(table, slot)?, bits))
}
