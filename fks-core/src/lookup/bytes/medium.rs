//! The tuned lookup of a key of 8 to 32 bytes: a time zone, a MIME type or a dotted name.
//!
//! Such keys lie on both sides of 16 bytes, so a branch between the short and the long lookup would
//! be a gamble. Four words cover any of them: the ends, and two from the middle.

use super::steps::{Steps, Windows, has_tag};
use crate::format::{Rows, TableBytes};
use crate::hash::words::{SHORT, WORD, with_length};
use crate::kernel::{LongKey, differing_bits, lower_if, select};
use crate::lookup::reference::{entry_of_slot, slot_of_hash};
use crate::lookup::store::{Candidate, KeyStore};

/// The key must be no longer than the two windows of `steps` cover.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::lookup) fn find_medium(
    table: &TableBytes<'_>,
    steps: Steps,
    store: &impl KeyStore,
    key: LongKey<'_, WORD>,
) -> Option<Candidate> {
    let (mixer, fold) = (steps.mixer(table), steps.ignore_case);
    let (ends, middle) = (lower_if(key.bare_ends(), fold), lower_if(key.middle(), fold));
    let mut sum = mixer.ends(with_length(ends, key.len()), key.len());
    let hashes_middle = matches!(steps.windows, Windows::Hashed(_));
    if hashes_middle {
        let of_ends = sum.hash;
        mixer.add(&mut sum, middle);
        sum.hash = select(key.len() > SHORT, sum.hash, of_ends);
    }
    let slot = slot_of_hash(table, steps.levels, sum.hash);
    if hashes_middle && table.header().has_rows(Rows::Tags) && !has_tag(table, slot, sum.hash) {
        return None;
    }
    let rival = store.rival(entry_of_slot(table, slot)?, key)?;
    let difference = differing_bits(lower_if(rival.key.bare_ends(), fold), ends)
        | differing_bits(lower_if(rival.key.middle(), fold), middle);
    Some(Candidate::differing(rival.position, difference | rival.length_bits))
}
