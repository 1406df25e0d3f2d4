//! The lookups of short, medium and long byte keys.
//!
//! Each hashes the query, finds its slot, and compares the query with that slot's key. Each returns
//! `None` if it finds early that the query is a miss. They use three terms from `hash::words`: a
//! key's *ends* are its first and last 8 bytes with its length, its *middle* is the rest, and a
//! *window* is 16 bytes of it.
//!
//! | Lookup | Key length | Hashes | Compares |
//! |---|---|---|---|
//! | [`find_short`] | 1 to 15 | the ends | the ends |
//! | [`find_medium`] | 8 to 32 | the ends, and perhaps one window | four words |
//! | [`find_long`] | 16 or more | the ends, and perhaps the middle | windows |
//!
//! The middle is not hashed if the construction found that the ends alone tell all the keys apart.

use super::params::{LookupParams, Windows};
use crate::format::{SlotData, TableBytes, tag_of};
use crate::hash::words::{Middle, SHORT, WINDOW, WORD, middle_end, with_length};
use crate::kernel::{Difference, LongKey, differing_bits, fast_lowercase_if, select};
use crate::key::Limb;
use crate::lookup::reference::{entry_of_slot, slot_of_hash};
use crate::lookup::store::{Candidate, KeyStore};

/// Looks up a key of up to 15 bytes, given its ends.
///
/// In the reference lookup, most of the time for a short string goes on two loops over its bytes
/// and on following the pointer to the stored key. This avoids both. The query is loaded once, as
/// its ends. Those are hashed, and then compared with the ends that the slot keeps of its key.
#[inline(always)]
pub(in crate::lookup) fn find_short<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: &S,
    ends: Limb,
    len: usize,
) -> Option<Candidate> {
    let hash = short_hash(table, params, ends, len);
    let slot = slot_of_hash(table, params.levels, hash);
    // If the slot has the key's ends, checking its tag first is one more read for each hit, and
    // gains little, because real queries keep the ends that they use in cache. It still pays in the
    // largest tables, which take the general route.
    if (!S::HAS_ENDS || (params.is_general && table.header().is_large()))
        && !tag_matches(table, slot, hash)
    {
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
    let hasher = params.fast_hasher(table);
    if params.is_general && table.header().middle().reach > 0 {
        hasher.short(table.header().middle(), ends, len)
    } else {
        hasher.ends(ends, len).hash
    }
}

/// Compares a short query, given by its ends, with the key in `slot`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn compare_short<S: KeyStore>(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: &S,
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

/// Looks up a key of 8 to 32 bytes, such as a time zone, a MIME type or a dotted name.
///
/// Such keys lie on both sides of 16 bytes, so a branch between the short and the long lookup would
/// often be mispredicted. Four words cover any of them: the ends, and two from the middle.
///
/// The key must be short enough for `params.windows`, which must be two windows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_medium(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: &impl KeyStore,
    key: LongKey<'_, WORD>,
) -> Option<Candidate> {
    let (hasher, ignore_case) = (params.fast_hasher(table), params.ignore_case);
    let (ends, middle) = (
        fast_lowercase_if(key.raw_ends(), ignore_case),
        fast_lowercase_if(key.middle(), ignore_case),
    );
    let mut sum = hasher.ends(with_length(ends, key.len()), key.len());
    let hashes_middle = matches!(params.windows, Windows::Hashed(_));
    if hashes_middle {
        let hash_of_ends = sum.hash;
        hasher.add(&mut sum, middle);
        sum.hash = select(key.len() > SHORT, sum.hash, hash_of_ends);
    }
    let slot = slot_of_hash(table, params.levels, sum.hash);
    if hashes_middle
        && table.header().slots_have(SlotData::Tags)
        && !tag_matches(table, slot, sum.hash)
    {
        return None;
    }
    let stored = store.stored_long_key(entry_of_slot(table, slot)?, key)?;
    let difference = differing_bits(fast_lowercase_if(stored.key.raw_ends(), ignore_case), ends)
        | differing_bits(fast_lowercase_if(stored.key.middle(), ignore_case), middle);
    Some(Candidate::from_difference(stored.position, difference | stored.length_difference))
}

/// Looks up a query that is not short, and so is either long or empty. The caller has checked that
/// its length is within the table's range.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_long_or_empty(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: &impl KeyStore,
    query: &[u8],
) -> Option<Candidate> {
    let Some(key) = LongKey::new(query) else {
        return if table.header().shortest_key() == 0 { find_empty(table, store) } else { None };
    };
    find_long(table, params, store, key)
}

/// Looks up a key of 16 bytes or more. It must be short enough for `params.windows`.
///
/// This reads as many windows as the table's usual key needs, even for a shorter query, because a
/// mispredicted loop exit costs more than an extra window.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_long(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: &impl KeyStore,
    key: LongKey<'_>,
) -> Option<Candidate> {
    let hash = long_hash(table, params, key);
    let slot = slot_of_hash(table, params.levels, hash);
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

/// Looks up the empty string.
#[cold]
#[inline(never)]
fn find_empty(table: &TableBytes<'_>, store: &impl KeyStore) -> Option<Candidate> {
    let params = LookupParams::general(table);
    let slot = slot_of_hash(table, params.levels, short_hash(table, params, Limb::ZERO, 0));
    let stored = store.stored_key(entry_of_slot(table, slot)?)?;
    Some(Candidate::new(stored.position, stored.bytes.is_empty()))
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
    let mut end = middle_end(key.len());
    let (mut at, usual_end) = match params.windows {
        Windows::Compared(_) => return sum.hash,
        Windows::Hashed(count) => (WORD, (count - 1) * WINDOW),
        Windows::Looped => {
            let Middle { start, reach } = table.header().middle();
            if params.is_general && reach > end {
                end = reach;
            }
            (start, middle_end(usual_length(table, params)))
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

/// The length that most of the table's keys do not exceed, or 0 if most are short. If the table has
/// a `Middle::reach`, the length is derived from that.
#[inline(always)]
fn usual_length(table: &TableBytes<'_>, params: LookupParams) -> usize {
    match table.header().middle().reach {
        reach @ 1.. if params.is_general => reach + (WORD - 1),
        _ => table.header().usual_max as usize,
    }
}

/// Compares a long query with the key in `slot`.
///
/// The stored key has to be read for its middle anyway, so this compares its first and last bytes
/// there too, and does not read the ends in the slot.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn compare_long(
    table: &TableBytes<'_>,
    params: LookupParams,
    store: &impl KeyStore,
    key: LongKey<'_>,
    slot: usize,
) -> Option<Candidate> {
    let stored = store.stored_long_key(entry_of_slot(table, slot)?, key)?;
    let mut difference = Difference::new();
    let last = key.len() - WINDOW;
    difference.add(stored.key.window(0), key.window(0), params.ignore_case);
    difference.add(stored.key.window(last), key.window(last), params.ignore_case);
    let usual_last = match params.windows {
        Windows::Compared(count) | Windows::Hashed(count) => (count - 1) * WINDOW,
        Windows::Looped => usual_length(table, params).saturating_sub(WINDOW),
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
