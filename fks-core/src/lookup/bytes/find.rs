//! The lookups of short, medium and long byte keys.
//!
//! Each hashes the query, finds its slot, and compares the query with that slot's key. Each returns
//! `None` if it finds early that the query is a miss. They use three terms from `hash::words`: a
//! key's *ends* are its first and last 8 bytes with its length, its *middle* is the rest, and a
//! *window* is 16 bytes of it.
//!
//! | Lookup | Key length | Hashes | Compares |
//! |---|---|---|---|
//! | [`find_sampled`] | any | three bytes and the length | the ends, or windows |
//! | [`find_short`] | 1 to 15 | the ends | the ends |
//! | [`find_medium`] | 8 to 31 | the ends, and perhaps one window | four words |
//! | [`find_long`] | 16 or more | the ends, and perhaps the middle | windows |
//!
//! The middle is not hashed if the construction found that the ends alone tell all the keys apart.

use super::params::{LookupParams, Windows};
use crate::format::{Levels, MAX_KEYS_IN_7_BITS, SlotData, TableBytes, tag_of};
use crate::hash::fast::sampled;
use crate::hash::words::{MEDIUM, SHORT, WINDOW, WORD, middle_end, with_length};
use crate::kernel::{
    Difference, LongKey, barrier, differing_bits, fast_lowercase_if, opaque, sample_bytes, select,
};
use crate::key::Limb;
use crate::lookup::reference::{entry_of_slot, slot_of_hash};
use crate::lookup::store::{Candidate, KeyStore};

/// Looks up a query of any length in a sampled table.
///
/// Most misses fall in an empty bucket. They end after three byte loads, one product and one read,
/// and before any branch on the query's length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_sampled<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: S,
    query: &[u8],
) -> Option<Candidate> {
    let header = table.header();
    // A sampled table never has the empty key.
    let hash = sampled(header.seeds()[0], sample_bytes(query)?, query.len(), params.ignore_case);
    let mut slot = slot_of_hash(table, Levels::Sampled, hash);
    if S::EXITS_EARLY {
        if slot >= header.slot_count() {
            return None;
        }
        // The optimiser would otherwise combine that test with the next, which takes longer.
        barrier();
    } else if header.slot_count() <= MAX_KEYS_IN_7_BITS {
        // An empty bucket leads to slot 0 instead, where the comparison fails.
        slot %= MAX_KEYS_IN_7_BITS;
    } else {
        // The same. The optimiser would make a branch of an `if`, or of a mask that it understood.
        slot &= opaque(usize::from(slot < header.slot_count()).wrapping_neg());
    }
    if let Some(ends) = params.short_ends(query) {
        // A sampled table has no index, so a slot's number is its entry's.
        return Some(Candidate::from_difference(
            slot,
            differing_bits(table.stored_ends(slot)?, ends),
        ));
    } else if header.longest_key() <= SHORT || query.len() > header.longest_key() {
        return None;
    }
    let key = LongKey::new(query)?;
    let stored = store.stored_long_key(table, slot, key)?;
    let found = stored.length_difference == 0 && same_long_key(stored.key, key, params.ignore_case);
    Some(Candidate::new(slot, found))
}

/// Compares two keys of one length. A sampled table has few long keys, so this is not worth code at
/// the call site.
#[inline(never)]
fn same_long_key(stored: LongKey<'_>, key: LongKey<'_>, ignore_case: bool) -> bool {
    let (mut difference, mut at) = (Difference::new(), 0);
    while at < key.len() {
        difference.add(stored.window(at), key.window(at), ignore_case);
        at += WINDOW;
    }
    difference.bits() == 0
}

/// Looks up a key of up to 15 bytes, given its ends.
///
/// In the reference lookup, most of the time for a short string goes on two loops over its bytes
/// and on following the pointer to the stored key. This avoids both. The query is loaded once, as
/// its ends. Those are hashed, and then compared with the ends that the slot keeps of its key.
#[inline(always)]
pub(in crate::lookup) fn find_short<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: S,
    ends: Limb,
    len: usize,
) -> Option<Candidate> {
    let hash = short_hash(table, params, ends, len);
    let slot = find_slot::<S>(table, params, hash);
    // If the slot has the key's ends, checking its tag first is one more read for each hit. That pays
    // only if the ends are too many to stay in cache.
    if (!S::HAS_ENDS || (S::EXITS_EARLY && params.is_large)) && !tag_matches(table, slot, hash) {
        return None;
    }
    compare_short(table, params, store, ends, len, slot)
}

/// The hash of a key of up to 15 bytes.
#[inline(always)]
pub(in crate::lookup) fn short_hash(
    table: &TableBytes<'_>,
    params: LookupParams,
    ends: Limb,
    len: usize,
) -> u64 {
    params.fast_hasher(table).ends(ends, len).hash
}

/// The slot that a hash leads to.
///
/// In a `Map` of up to 128 keys, an empty bucket holds 128. That slot is out of range, so the bounds
/// check that follows is an early exit. A lookup that must not branch goes on to slot 0 instead, and
/// fails the comparison there.
#[inline(always)]
fn find_slot<S: KeyStore>(table: &TableBytes<'_>, params: LookupParams, hash: u64) -> usize {
    let slot = slot_of_hash(table, params.levels, hash);
    let has_marks =
        matches!(params.levels, Levels::One) && table.header().slot_count() <= MAX_KEYS_IN_7_BITS;
    if has_marks && !S::EXITS_EARLY { slot % MAX_KEYS_IN_7_BITS } else { slot }
}

/// Compares a short query, given by its ends, with the key in `slot`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn compare_short<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: S,
    ends: Limb,
    len: usize,
    slot: usize,
) -> Option<Candidate> {
    if !S::HAS_ENDS {
        return store.compare_short(entry_of_slot(table, slot)?, ends, len, params.ignore_case);
    }
    let stored = table.stored_ends(slot)?;
    // If the route takes only one length, and it is at most 4 bytes, the first word is the whole
    // key.
    let is_one_word = params.short.min_len() == params.short.max_len() && len <= 4;
    let bits = if is_one_word { stored.low ^ ends.low } else { differing_bits(stored, ends) };
    Some(Candidate::from_difference(entry_of_slot(table, slot)?, bits))
}

/// Looks up a key of 8 to 31 bytes, such as a time zone, a MIME type or a dotted name.
///
/// Many such keys are shorter than 16 bytes and many are longer, so a branch between the short and the long lookup would
/// often be mispredicted. Four words cover any of them: the ends, and two from the middle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_medium<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: S,
    key: LongKey<'_, WORD>,
) -> Option<Candidate> {
    let (hasher, ignore_case) = (params.fast_hasher(table), params.ignore_case);
    let (ends, middle) = (
        fast_lowercase_if(key.raw_ends(), ignore_case),
        fast_lowercase_if(key.middle(), ignore_case),
    );
    let ends_with_length = with_length(ends, key.len());
    let mut sum = hasher.ends(ends_with_length, key.len());
    let hashes_middle = matches!(params.windows, Windows::Hashed(_));
    if hashes_middle {
        let hash_of_ends = sum.hash;
        hasher.add(&mut sum, middle);
        sum.hash = select(key.len() > SHORT, sum.hash, hash_of_ends);
    }
    let hash = sum.hash;
    let slot = find_slot::<S>(table, params, hash);
    if hashes_middle && table.header().slots_have(SlotData::Tags) && !tag_matches(table, slot, hash)
    {
        return None;
    }
    if S::HAS_ENDS {
        return compare_medium(table, ends_with_length, middle, slot);
    }
    let stored = store.stored_long_key(table, slot, key)?;
    let difference = differing_bits(fast_lowercase_if(stored.key.raw_ends(), ignore_case), ends)
        | differing_bits(fast_lowercase_if(stored.key.middle(), ignore_case), middle);
    Some(Candidate::from_difference(stored.position, difference | stored.length_difference))
}

/// Compares a query of 8 to 31 bytes with the key in `slot`, in a table that has middles. Both
/// arguments are in lower case if the table ignores case.
#[inline(always)]
fn compare_medium(
    table: &TableBytes<'_>,
    ends: Limb,
    middle: Limb,
    slot: usize,
) -> Option<Candidate> {
    let difference = differing_bits(table.stored_ends(slot)?, ends)
        | differing_bits(table.stored_middle(slot)?, middle);
    Some(Candidate::from_difference(entry_of_slot(table, slot)?, difference))
}

/// Looks up a key of 16 bytes or more. It must be short enough for `params.windows`.
///
/// This reads as many windows as the table's usual key needs, even for a shorter query, because a
/// mispredicted loop exit costs more than an extra window.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_long<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: S,
    key: LongKey<'_>,
) -> Option<Candidate> {
    let hash = long_hash(table, params, key);
    let slot = find_slot::<S>(table, params, hash);
    // Check the tag only if the middle is hashed. Otherwise a query that differs from a key only in
    // the middle has the right tag, which makes the branch hard to predict.
    let hashes_middle = match params.windows {
        Windows::Compared(_) => false,
        Windows::Hashed(_) => true,
        Windows::Looped => table.header().middle().start < middle_end(key.len()),
    };
    if hashes_middle && table.header().slots_have(SlotData::Tags) && !tag_matches(table, slot, hash)
    {
        return None;
    }
    compare_long(table, params, store, key, slot)
}

/// The hash of a key of 16 bytes or more.
#[inline(always)]
pub(in crate::lookup) fn long_hash(
    table: &TableBytes<'_>,
    params: LookupParams,
    key: LongKey<'_>,
) -> u64 {
    let hasher = params.fast_hasher(table);
    let ends = with_length(fast_lowercase_if(key.raw_ends(), params.ignore_case), key.len());
    let mut sum = hasher.ends(ends, key.len());
    let end = middle_end(key.len());
    let (mut at, usual_end) = match params.windows {
        Windows::Compared(_) => return sum.hash,
        Windows::Hashed(count) => (WORD, (count - 1) * WINDOW),
        Windows::Looped => {
            (table.header().middle().start, middle_end(table.header().usual_max as usize))
        }
    };
    // Hash up to the usual length whatever the query's length, so that the loop is predictable. A
    // window past the query's middle is then left out of the sum.
    while at < usual_end {
        let before = sum.hash;
        hasher
            .add(&mut sum, fast_lowercase_if(Limb::from_bytes(key.window(at)), params.ignore_case));
        sum.hash = select(at < end, sum.hash, before);
        at += WINDOW;
    }
    // The rest of a query that is longer than usual.
    while matches!(params.windows, Windows::Looped) && at < end {
        hasher
            .add(&mut sum, fast_lowercase_if(Limb::from_bytes(key.window(at)), params.ignore_case));
        at += WINDOW;
    }
    sum.hash
}

/// Compares a long query with the key in `slot`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn compare_long<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: S,
    key: LongKey<'_>,
    slot: usize,
) -> Option<Candidate> {
    if S::HAS_ENDS && params.has_middles && key.len() <= MEDIUM {
        let ends = with_length(fast_lowercase_if(key.raw_ends(), params.ignore_case), key.len());
        return compare_medium(
            table,
            ends,
            fast_lowercase_if(key.middle(), params.ignore_case),
            slot,
        );
    }
    let stored = store.stored_long_key(table, slot, key)?;
    let mut difference = Difference::new();
    let last = key.len() - WINDOW;
    difference.add(stored.key.window(0), key.window(0), params.ignore_case);
    difference.add(stored.key.window(last), key.window(last), params.ignore_case);
    let usual_last = match params.windows {
        Windows::Compared(count) | Windows::Hashed(count) => (count - 1) * WINDOW,
        Windows::Looped => (table.header().usual_max as usize).saturating_sub(WINDOW),
    };
    let mut at = WINDOW;
    while at < usual_last {
        difference.add(stored.key.window(at), key.window(at), params.ignore_case);
        at += WINDOW;
    }
    while matches!(params.windows, Windows::Looped) && at < last {
        difference.add(stored.key.window(at), key.window(at), params.ignore_case);
        at += WINDOW;
    }
    Some(Candidate::from_difference(stored.position, difference.bits() | stored.length_difference))
}

/// Whether the slot's *tag*, which is one byte of its key's hash, matches `hash`. If not, the query
/// is a miss.
#[inline(always)]
pub(in crate::lookup) const fn tag_matches(table: &TableBytes<'_>, slot: usize, hash: u64) -> bool {
    matches!(table.stored_tag(slot), Some(stored) if stored == tag_of(hash))
}
