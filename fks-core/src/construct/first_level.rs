//! The first level: sort the keys into buckets, and keep the draw if Σ b² ≤ 4n.

use super::scratch::{Scratch, clear};
use super::spec::{DrawRejection, TableSpec};
use crate::format::TableHeader;

/// Which bucket sizes occur. Sizes from [`SizeClasses::HUGE`] up count as one.
#[derive(Clone, Copy)]
pub(super) struct SizeClasses(u32);

impl SizeClasses {
    pub(super) const HUGE: u32 = 16;

    #[inline(always)]
    pub(super) const fn class(size: u32) -> u32 {
        if size < Self::HUGE { size } else { Self::HUGE }
    }

    pub(super) const fn has(self, class: u32) -> bool {
        self.0 >> class & 1 == 1
    }
}

pub(super) const fn group(
    spec: &TableSpec<'_>,
    header: &TableHeader,
    scratch: &mut Scratch<'_>,
) -> Result<SizeClasses, DrawRejection> {
    let mut key = 0;
    while key < spec.keys.len() {
        scratch.hashes[key] = spec.keys.hash(key, &header.hash);
        // No key has a slot yet, so `slots` is free to hold each key's bucket.
        scratch.slots[key] =
            header.hash.bucket(scratch.hashes[key], header.bucket_bits as u32) as u32;
        key += 1;
    }
    match sort(scratch, 1 << header.bucket_bits) {
        Some(sizes) => Ok(sizes),
        None => Err(look_for_duplicate(spec, scratch)),
    }
}

/// A counting sort by the buckets in `scratch.slots`. Gives `None` if Σ b² > 4n.
pub(super) const fn sort(scratch: &mut Scratch<'_>, buckets: usize) -> Option<SizeClasses> {
    let count = scratch.hashes.len();
    // Bucket i is counted in `starts[i + 2]`. After the running sum, `starts[i + 1]` is then where
    // the bucket starts. Placing its keys moves that forward to where bucket i + 1 starts.
    clear(scratch.starts, buckets + 2, 0);
    let mut key = 0;
    while key < count {
        scratch.starts[scratch.slots[key] as usize + 2] += 1;
        key += 1;
    }
    let mut sum_squares = 0;
    let mut sizes = 0;
    let mut bucket = 0;
    while bucket < buckets {
        let size = scratch.starts[bucket + 2];
        sum_squares += size as u64 * size as u64;
        sizes |= 1 << SizeClasses::class(size);
        scratch.starts[bucket + 2] += scratch.starts[bucket + 1];
        bucket += 1;
    }
    key = 0;
    while key < count {
        let cursor = &mut scratch.starts[scratch.slots[key] as usize + 1];
        scratch.members[*cursor as usize] = key as u32;
        scratch.member_hashes[*cursor as usize] = scratch.hashes[key];
        *cursor += 1;
        key += 1;
    }
    if sum_squares <= 4 * count as u64 { Some(SizeClasses(sizes)) } else { None }
}

/// Checks whether a draw failed because of a duplicate key. A key that is repeated many times makes
/// every draw fail, and some of its copies are then next to each other in their bucket.
const fn look_for_duplicate(spec: &TableSpec<'_>, scratch: &Scratch<'_>) -> DrawRejection {
    let mut member = 1;
    while member < scratch.members.len() {
        if scratch.member_hashes[member - 1] == scratch.member_hashes[member] {
            let (a, b) = (scratch.members[member - 1], scratch.members[member]);
            return spec.same_hash(a as usize, b as usize);
        }
        member += 1;
    }
    DrawRejection::Redraw
}
