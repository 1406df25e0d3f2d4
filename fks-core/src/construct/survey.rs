//! What is worth knowing about the keys before any draw.

use super::keys::EncodedKeys;
use super::spec::TableSpec;
use crate::hash::Middle;
use crate::hash::words::{SHORT, WINDOW, WORD, middle_end};
use crate::key::KeyKind;
use crate::table::{KeyLengths, MOST_UNTAGGED, Rows, TableHeader};

/// Longer keys are counted as this long. Past it, one mispredicted loop exit hardly matters.
const LONGEST: usize = 255;

/// The header of a table with these keys, less all that a draw decides.
pub(super) const fn header(spec: &TableSpec<'_>) -> TableHeader {
    let mut header = TableHeader::EMPTY;
    header.keys = spec.keys.len() as u32;
    header.c = spec.settings.c as u8;
    if header.keys == 0 || matches!(spec.keys.kind, KeyKind::Limbs) {
        return header;
    }
    let fold = spec.settings.ignore_ascii_case;
    let count = spec.keys.len();
    let mut histogram = [0; LONGEST + 1];
    let mut lengths = KeyLengths { min: u32::MAX, max: 0, usual_min: 0 };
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
    // A key beyond the usual length costs a mispredicted branch, and raising it costs every query a
    // little. This share is about where the two break even.
    let usual_max = length_at_rank(&histogram, count - 1 - count / 8);

    header.rows = match spec.byte_rows {
        Rows::Ends if usual_max > SHORT || count > MOST_UNTAGGED => Rows::Both,
        rows => rows,
    };
    header.lengths = lengths;
    header.hash.ignore_ascii_case = fold;
    header.hash.middle = Middle {
        start: shared_prefix(&spec.keys, fold),
        reach: if usual_max > SHORT { middle_end(usual_max) } else { 0 },
    };
    header
}

/// The length of the key that `rank` others come before.
const fn length_at_rank(histogram: &[usize; LONGEST + 1], rank: usize) -> usize {
    let mut len = 0;
    let mut seen = histogram[0];
    while seen <= rank {
        len += 1;
        seen += histogram[len];
    }
    len
}

/// How far all keys agree, but at least the first word, which the ends cover.
const fn shared_prefix(keys: &EncodedKeys<'_>, fold: bool) -> usize {
    let first = keys.text(0, fold);
    // The ends cannot tell lengths from 255 up apart, so such keys must still hash a window.
    let mut shared = LONGEST - WINDOW;
    let mut key = 0;
    while key < keys.len() && shared > WORD {
        shared = first.common_prefix(&keys.text(key, fold), shared);
        key += 1;
    }
    if shared > WORD { shared } else { WORD }
}
