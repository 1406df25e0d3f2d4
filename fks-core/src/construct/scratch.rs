//! The working memory of a construction, carved from two buffers that the caller owns.

use super::bucket_count::most_buckets;

pub(crate) struct Scratch<'a> {
    /// By key.
    pub(super) hashes: &'a mut [u64],
    /// The keys, grouped by bucket. A key's place here is its *member* number.
    pub(super) members: &'a mut [u32],
    /// By member, so that a bucket's hashes are read in one run.
    pub(super) member_hashes: &'a mut [u64],
    /// By member.
    pub(super) slots: &'a mut [u32],
    /// Bucket i has the members `starts[i]..starts[i + 1]`.
    pub(super) starts: &'a mut [u32],
    /// Encoded buckets.
    pub(super) buckets: &'a mut [u64],
    /// A bit a slot.
    pub(super) taken: &'a mut [u64],
}

/// A run of members.
#[derive(Clone, Copy)]
pub(super) struct MemberRange {
    pub from: usize,
    pub to: usize,
}

/// Laid end to end the secondary tables take at most 4cn slots. The rest is for reads past the last.
const fn taken_words(keys: usize, c: u32) -> usize {
    (keys.div_ceil(16) * c as usize) * 2 + 4
}

impl<'a> Scratch<'a> {
    /// How many `u64`s [`Self::new`] needs.
    pub(crate) const fn words(keys: usize, c: u32) -> usize {
        2 * keys + most_buckets(keys) + taken_words(keys, c)
    }

    /// How many `u32`s [`Self::new`] needs.
    pub(crate) const fn cells(keys: usize) -> usize {
        2 * keys + most_buckets(keys) + 2
    }

    /// Both buffers must be zeroed.
    pub(crate) const fn new(keys: usize, words: &'a mut [u64], cells: &'a mut [u32]) -> Self {
        let (hashes, words) = words.split_at_mut(keys);
        let (member_hashes, words) = words.split_at_mut(keys);
        let (buckets, taken) = words.split_at_mut(most_buckets(keys));
        let (members, cells) = cells.split_at_mut(keys);
        let (slots, starts) = cells.split_at_mut(keys);
        Self { hashes, members, member_hashes, slots, starts, buckets, taken }
    }
}

/// Zeroes the first `len` items.
pub(super) const fn clear<T: Copy>(items: &mut [T], len: usize, zero: T) {
    let mut i = 0;
    while i < len {
        items[i] = zero;
        i += 1;
    }
}
