//! The tuned lookup of a key of 16 bytes or more.
//!
//! Its ends are hashed as a short key's are. Its middle is hashed too, 16 bytes at a time, unless
//! the construction found that the ends alone tell the keys apart. The whole key is then compared
//! in such windows. There are as many as the table's usual key needs, even for a shorter query,
//! because a mispredicted exit costs more than a spare window.

use super::short::short_hash;
use super::steps::{Steps, Windows, has_tag};
use crate::format::{Rows, TableBytes};
use crate::hash::words::{Middle, WINDOW, WORD, middle_end, with_length};
use crate::kernel::{Difference, LongKey, lower_if, select};
use crate::key::Limb;
use crate::lookup::reference::{entry_of_slot, slot_of_hash};
use crate::lookup::store::{Candidate, KeyStore};

/// For a query that has a key's length but not a short one, and so is long or empty.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_not_short(
    table: &TableBytes<'_>,
    steps: Steps,
    store: &impl KeyStore,
    query: &[u8],
) -> Option<Candidate> {
    let Some(key) = LongKey::new(query) else {
        return if table.header().shortest_key() == 0 { find_empty(table, store) } else { None };
    };
    find_long(table, steps, store, key)
}

/// The key must be no longer than the windows of `steps` cover.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_long(
    table: &TableBytes<'_>,
    steps: Steps,
    store: &impl KeyStore,
    key: LongKey<'_>,
) -> Option<Candidate> {
    let hash = long_hash(table, steps, key);
    let slot = slot_of_hash(table, steps.levels, hash);
    // A hash of the ends alone gives near misses the right tag, so a branch on it is a gamble.
    let hashes_middle = match steps.windows {
        Windows::Compared(_) => false,
        Windows::Hashed(_) => true,
        Windows::Looped => table.header().middle().start < middle_end(key.len()),
    };
    if hashes_middle && table.header().has_rows(Rows::Tags) && !has_tag(table, slot, hash) {
        return None;
    }
    confirm_long(table, steps, store, key, slot)
}

#[cold]
#[inline(never)]
fn find_empty(table: &TableBytes<'_>, store: &impl KeyStore) -> Option<Candidate> {
    let steps = Steps::general(table);
    let slot = slot_of_hash(table, steps.levels, short_hash(table, steps, Limb::ZERO, 0));
    let stored = store.stored_key(entry_of_slot(table, slot)?)?;
    Some(Candidate::new(stored.position, stored.bytes.is_empty()))
}

#[inline(always)]
pub(in crate::lookup) fn long_hash(table: &TableBytes<'_>, steps: Steps, key: LongKey<'_>) -> u64 {
    let mixer = steps.mixer(table);
    let ends = with_length(lower_if(key.bare_ends(), steps.ignore_case), key.len());
    let mut sum = mixer.ends(ends, key.len());
    let mut end = middle_end(key.len());
    let (mut at, usual_end) = match steps.windows {
        Windows::Compared(_) => return sum.hash,
        Windows::Hashed(count) => (WORD, (count - 1) * WINDOW),
        Windows::Looped => {
            let Middle { start, reach } = table.header().middle();
            if steps.is_general && reach > end {
                end = reach;
            }
            (start, middle_end(usual_length(table, steps)))
        }
    };
    // A window past the query's middle is hashed all the same, and then left out of the sum.
    while at < usual_end {
        let before = sum.hash;
        mixer.add(&mut sum, lower_if(Limb::from_bytes(key.window(at)), steps.ignore_case));
        sum.hash = select(at < end, sum.hash, before);
        at += WINDOW;
    }
    while matches!(steps.windows, Windows::Looped) && at < end {
        mixer.add(&mut sum, lower_if(Limb::from_bytes(key.window(at)), steps.ignore_case));
        at += WINDOW;
    }
    sum.hash
}

/// The length that most keys stay within, or 0 if they are short. A table that has a reach gives it so.
#[inline(always)]
fn usual_length(table: &TableBytes<'_>, steps: Steps) -> usize {
    match table.header().middle().reach {
        reach @ 1.. if steps.is_general => reach + (WORD - 1),
        _ => table.header().usual_max as usize,
    }
}

/// The stored key must be visited for its middle, so its ends are compared there too.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn confirm_long(
    table: &TableBytes<'_>,
    steps: Steps,
    store: &impl KeyStore,
    key: LongKey<'_>,
    slot: usize,
) -> Option<Candidate> {
    let rival = store.rival(entry_of_slot(table, slot)?, key)?;
    let mut difference = Difference::new();
    let last = key.len() - WINDOW;
    difference.add(rival.key.window(0), key.window(0), steps.ignore_case);
    difference.add(rival.key.window(last), key.window(last), steps.ignore_case);
    let usual_last = match steps.windows {
        Windows::Compared(count) | Windows::Hashed(count) => (count - 1) * WINDOW,
        Windows::Looped => usual_length(table, steps).saturating_sub(WINDOW),
    };
    let mut at = WINDOW;
    while at < usual_last {
        difference.add(rival.key.window(at), key.window(at), steps.ignore_case);
        at += WINDOW;
    }
    while matches!(steps.windows, Windows::Looped) && at < last {
        difference.add(rival.key.window(at), key.window(at), steps.ignore_case);
        at += WINDOW;
    }
    Some(Candidate::differing(rival.position, difference.bits() | rival.length_bits))
}
