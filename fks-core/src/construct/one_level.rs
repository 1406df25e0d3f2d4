//! First levels that give every key a bucket of its own, so that Σ b² = n and no lookup needs a
//! secondary function.
//!
//! The textbook gives b keys b² slots only inside a bucket, because n² is too much room for a whole
//! table. For a few keys it is not, and it saves each lookup a step. Integers that lie close
//! together need no hash at all.
//!
//! For the strings of a `Map`, a hash of only three bytes and the length is tried first. It is ready
//! sooner than a hash of the whole key, so a lookup finds out sooner that its bucket is empty.

use super::draws::Draws;
use super::scratch::{MAX_ONE_LEVEL_KEYS, Scratch, clear, min_sampled_bits, one_level_bits};
use super::spec::{DrawRejection, TableSpec};
use crate::format::{Levels, SlotData, TableHeader};
use crate::key::{KeyKind, Limb};

/// The most keys in a packed one-level table. Users pack a table to make it small, so it gets at
/// most 16 buckets for each key.
const MAX_PACKED_KEYS: usize = 128;
/// Integers are dense when their range is at most this many times their count.
const MAX_SPREAD: usize = 4;

pub(super) const fn search(
    spec: &TableSpec<'_>,
    draws: &Draws,
    scratch: &mut Scratch<'_>,
    header: &mut TableHeader,
) -> Result<(), DrawRejection> {
    let max_keys = if matches!(spec.byte_slot_data, SlotData::Tags) {
        MAX_PACKED_KEYS
    } else {
        MAX_ONE_LEVEL_KEYS
    };
    match try_range(spec, scratch, header) {
        Err(DrawRejection::Redraw) if spec.keys.len() <= max_keys => {}
        outcome => return outcome,
    }
    header.slots = header.keys;
    if suits_sampling(header) {
        header.set_levels(Levels::Sampled);
        match try_draws(spec, draws, min_sampled_bits(spec.keys.len()), scratch, header) {
            Err(DrawRejection::Redraw) => {}
            outcome => return outcome,
        }
    }
    header.set_levels(Levels::One);
    try_draws(spec, draws, 0, scratch, header)
}

/// Whether a hash of three bytes and the length is worth trying.
const fn suits_sampling(header: &TableHeader) -> bool {
    let lengths = header.lengths;
    // The empty key has no bytes to sample. If no key has over three, the sample saves nothing. If
    // many keys are long, it leaves out so much that a query which is only similar to a key is no
    // longer rejected at its bucket.
    header.slot_data.has_ends() && lengths.min > 0 && lengths.max > 3 && lengths.usual_max == 0
}

/// Two keys that a draw puts in the same bucket.
struct SharedBucket {
    keys: [usize; 2],
    has_same_hash: bool,
}

/// Draws functions for a table of at least `1 << min_bits` buckets, until one has no collision.
const fn try_draws(
    spec: &TableSpec<'_>,
    draws: &Draws,
    min_bits: u32,
    scratch: &mut Scratch<'_>,
    header: &mut TableHeader,
) -> Result<(), DrawRejection> {
    let mut draw = 0;
    while draw < Draws::ONE_LEVEL {
        // If three quarters of the draws have failed, the rest get twice as many buckets.
        let doubles_buckets = draw >= Draws::ONE_LEVEL * 3 / 4;
        let bits = one_level_bits(spec.keys.len()) + doubles_buckets as u32;
        header.bucket_bits = if bits > min_bits { bits } else { min_bits } as u8;
        if header.sections().end > spec.max_bytes {
            break;
        }
        header.hash.seeds = draws.one_level(draw);
        if header.hash.is_sampled {
            // The multiplier is odd, so that different samples have different hashes.
            header.hash.seeds[0] = (header.hash.seeds[0] | 1) << 32;
        }
        header.attempts += 1;
        let Err(SharedBucket { keys: [a, b], has_same_hash }) = try_draw(spec, scratch, header)
        else {
            return Ok(());
        };
        if has_same_hash {
            let rejection = spec.same_hash(a, b);
            // Two samples have the same hash only if they are equal, and then every draw would fail.
            if header.hash.is_sampled || matches!(rejection, DrawRejection::Fatal(_)) {
                return Err(rejection);
            }
        }
        draw += 1;
    }
    Err(DrawRejection::Redraw)
}

/// Tries one draw. Key i takes slot i, so a small table keeps its order without an index.
const fn try_draw(
    spec: &TableSpec<'_>,
    scratch: &mut Scratch<'_>,
    header: &TableHeader,
) -> Result<(), SharedBucket> {
    let bits = header.bucket_bits as u32;
    let mut key = 0;
    while key < spec.keys.len() {
        let hash = spec.keys.hash(key, &header.hash);
        let bucket = header.hash.bucket(hash, bits);
        // A full bucket is marked with the number of the draw, so the buckets need not be cleared
        // between draws.
        if scratch.starts[bucket] == header.attempts as u32 {
            let other = scratch.buckets[bucket] as usize;
            let has_same_hash = scratch.member_hashes[other] == hash;
            return Err(SharedBucket { keys: [other, key], has_same_hash });
        }
        scratch.starts[bucket] = header.attempts as u32;
        scratch.buckets[bucket] = key as u64;
        scratch.members[key] = key as u32;
        scratch.member_hashes[key] = hash;
        scratch.slots[key] = key as u32;
        key += 1;
    }
    Ok(())
}

/// Uses the distance from the least key as the first level, if the keys are dense integers.
const fn try_range(
    spec: &TableSpec<'_>,
    scratch: &mut Scratch<'_>,
    header: &mut TableHeader,
) -> Result<(), DrawRejection> {
    let keys = &spec.keys;
    let count = keys.len();
    if matches!(keys.kind, KeyKind::Bytes) {
        return Err(DrawRejection::Redraw);
    }
    let (mut least, mut greatest) = (i128::MAX, i128::MIN);
    let mut key = 0;
    while key < count {
        if (keys.bounds[key + 1] - keys.bounds[key]) as usize != Limb::BYTES {
            return Err(DrawRejection::Redraw);
        }
        let limb = Limb::read(keys.bytes, keys.bounds[key] as usize);
        let value = limb.value() as i128;
        least = if value < least { value } else { least };
        greatest = if value > greatest { value } else { greatest };
        if greatest.abs_diff(least) >= (MAX_SPREAD * count) as u128 {
            return Err(DrawRejection::Redraw);
        }
        scratch.hashes[key] = limb.low;
        key += 1;
    }

    let mut ranged = *header;
    ranged.set_levels(Levels::Range);
    ranged.hash.seeds[0] = least as u64;
    ranged.slots = (greatest - least) as u32 + 1;
    ranged.attempts = 1;
    let mut in_order = true;
    key = 0;
    while key < count {
        let slot = scratch.hashes[key].wrapping_sub(least as u64) as usize;
        if scratch.taken[slot / 64] >> (slot % 64) & 1 == 1 {
            let mut other = 0;
            while scratch.hashes[other] != scratch.hashes[key] {
                other += 1;
            }
            return Err(spec.same_hash(other, key));
        }
        scratch.taken[slot / 64] |= 1 << (slot % 64);
        scratch.members[key] = key as u32;
        scratch.slots[key] = slot as u32;
        in_order &= slot == key;
        key += 1;
    }
    clear(scratch.taken, ranged.slots as usize / 64 + 1, 0);
    ranged.indexed = ranged.slots != ranged.keys || (spec.settings.ordered && !in_order);
    if ranged.sections().end > spec.max_bytes {
        return Err(DrawRejection::Redraw);
    }
    *header = ranged;
    Ok(())
}
