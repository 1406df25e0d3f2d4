//! The first step: measures the keys' lengths, and decides which of their bytes must be hashed.
//!
//! A string's *ends* are its first and last 8 bytes, with its length. The rest is its *middle*.

use super::draws::Draws;

use super::scratch::{Scratch, clear};
use super::spec::{EncodedKeys, TableSpec};
use crate::format::{KeyLengths, MAX_KEYS_WITHOUT_TAGS, SlotData, TableHeader};
use crate::hash::fast::{self, FastHasher};
use crate::hash::words::{MEDIUM, SHORT, WINDOW, WORD, middle_end};
use crate::key::KeyKind;

/// Longer keys are counted as if they had this length. The usual length only serves to avoid a
/// mispredicted branch, which hardly matters beside the cost of so long a key.
const LONGEST: usize = 255;

/// The header of a table with these keys. The fields that depend on a draw are not filled in.
pub(super) const fn header(
    spec: &TableSpec<'_>,
    draws: &Draws,
    scratch: &mut Scratch<'_>,
) -> TableHeader {
    let mut header = TableHeader::EMPTY;
    header.keys = spec.keys.len() as u32;
    header.c = spec.settings.c as u8;
    if header.keys == 0 || matches!(spec.keys.kind, KeyKind::Limbs) {
        return header;
    }
    let ignore_case = spec.settings.ignore_ascii_case;
    let count = spec.keys.len();
    let mut histogram = [0; LONGEST + 1];
    let mut lengths = KeyLengths { min: u32::MAX, max: 0, usual_min: 0, usual_max: 0 };
    let mut key = 0;
    while key < count {
        let len = spec.keys.bounds[key + 1] - spec.keys.bounds[key];
        if len < lengths.min {
            lengths.min = len;
        }
        if len > lengths.max {
            lengths.max = len;
        }
        histogram[if (len as usize) < LONGEST { len as usize } else { LONGEST }] += 1;
        key += 1;
    }
    lengths.usual_min = length_at_rank(&histogram, count / 32) as u8;
    // A query longer than `usual_max` costs a mispredicted branch, but a larger `usual_max` costs
    // every query a little. Covering 7 keys in 8 is about where the two costs balance.
    let usual_max = length_at_rank(&histogram, count - 1 - count / 8);

    lengths.usual_max = if usual_max > SHORT { usual_max as u8 } else { 0 };
    header.lengths = lengths;
    header.hash.ignore_ascii_case = ignore_case;
    if spec.byte_slot_data.has_ends() {
        // With keys on both sides of 16 bytes, a branch on which side a query is would often be
        // mispredicted. Larger slots make the branch needless.
        header.has_middles = matches!(lengths.usual_min as usize, WORD..=SHORT)
            && matches!(usual_max, WINDOW..=MEDIUM);
        header.text_bytes = bytes_in_longer_keys(&spec.keys, header.longest_in_slot());
    }

    // `middle.reach` stays 0, so that the hash of a short key is that of its ends alone.
    let last_middle = middle_end(lengths.max as usize);
    let skips_middles = usual_max > SHORT
        && last_middle <= u16::MAX as usize
        && ends_are_distinct(spec, draws, scratch);
    header.hash.middle.start =
        if skips_middles { last_middle } else { shared_prefix(&spec.keys, ignore_case) };
    let hashes_middles = usual_max > SHORT && !skips_middles;
    header.slot_data = match spec.byte_slot_data {
        SlotData::Ends if hashes_middles || count > MAX_KEYS_WITHOUT_TAGS => SlotData::Both,
        other => other,
    };
    header
}

/// The total length of the keys that have more than `limit` bytes.
const fn bytes_in_longer_keys(keys: &EncodedKeys<'_>, limit: usize) -> u32 {
    let (mut key, mut total) = (0, 0);
    while key < keys.len() {
        let len = keys.bounds[key + 1] - keys.bounds[key];
        total += if len as usize > limit { len } else { 0 };
        key += 1;
    }
    total
}

/// The length of the key at position `rank`, if the keys were sorted by length.
const fn length_at_rank(histogram: &[usize; LONGEST + 1], rank: usize) -> usize {
    let mut len = 0;
    let mut seen = histogram[0];
    while seen <= rank {
        len += 1;
        seen += histogram[len];
    }
    len
}

/// Whether no two long keys have the same ends, so that a lookup need not hash their middles.
///
/// This is a chained hash set that stops at the first repeat, or once it has spent linear time.
const fn ends_are_distinct(spec: &TableSpec<'_>, draws: &Draws, scratch: &mut Scratch<'_>) -> bool {
    let count = spec.keys.len();
    let (hasher, bits) = (FastHasher::new(draws.two_level(0), true), (count | 2).ilog2());
    let mut steps_left = 4 * count;
    let mut key = 0;
    'keys: while key < count {
        let text = spec.keys.text(key, spec.settings.ignore_ascii_case);
        if text.len > SHORT {
            let hash = hasher.ends(text.ends(), text.len).hash;
            // A link is a key's number plus 1, so that 0 can end a chain.
            let head = &mut scratch.starts[fast::bucket(hash, bits)];
            let mut link = *head as usize;
            while link != 0 {
                if steps_left == 0 || scratch.hashes[link - 1] == hash {
                    break 'keys;
                }
                link = scratch.members[link - 1] as usize;
                steps_left -= 1;
            }
            (scratch.hashes[key], scratch.members[key], *head) = (hash, *head, key as u32 + 1);
        }
        key += 1;
    }
    clear(scratch.starts, 1 << bits, 0);
    key == count
}

/// The length of the prefix that all keys share, which need not be hashed. It is at least 8, because
/// the first 8 bytes are hashed as part of the ends.
const fn shared_prefix(keys: &EncodedKeys<'_>, ignore_case: bool) -> usize {
    let first = keys.text(0, ignore_case);
    // The ends record every length from 255 up as 255. The whole length enters the hash only with a
    // window of the middle, so such keys must be left at least one window to hash.
    let mut shared = LONGEST - WINDOW;
    let mut key = 0;
    while key < keys.len() && shared > WORD {
        shared = first.common_prefix(&keys.text(key, ignore_case), shared);
        key += 1;
    }
    if shared > WORD { shared } else { WORD }
}
