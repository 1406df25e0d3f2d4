//! The working memory of a construction, and how much of it the caller must provide.

use super::spec::TableSpec;

/// The most keys in a one-level table. Its buckets are single bytes, which can name 256 slots.
/// The number of buckets also grows as n², and at this size is already 32 for each key.
pub(super) const MAX_ONE_LEVEL_KEYS: usize = 256;

/// The base-2 logarithm of the number of buckets in a one-level table. There are enough that about
/// four pairs of keys collide in a draw, which means that one draw in 60 has no collision.
pub(super) const fn one_level_bits(keys: usize) -> u32 {
    let for_pairs = keys * keys.saturating_sub(1) / 8;
    (if for_pairs > 2 * keys { for_pairs } else { 2 * keys }).next_power_of_two().ilog2()
}

/// The least that it may be in a sampled table. A miss ends early only if its bucket is empty, so
/// even the smallest table gets 16 buckets for each key.
pub(super) const fn min_sampled_bits(keys: usize) -> u32 {
    (16 * keys).next_power_of_two().ilog2()
}

/// The largest number of buckets that any draw uses.
const fn max_buckets(keys: usize) -> usize {
    if keys > MAX_ONE_LEVEL_KEYS {
        return (keys | 2).next_power_of_two();
    }
    // Two levels need fewer than either of these.
    let (doubled, sampled) = (2 << one_level_bits(keys), 1 << min_sampled_bits(keys));
    if doubled > sampled { doubled } else { sampled }
}

/// The lengths of the two buffers that a construction works in.
#[derive(Clone, Copy)]
pub struct ScratchSize {
    /// The length of the buffer of `u64`s.
    pub u64s: usize,
    /// The length of the buffer of `u32`s.
    pub u32s: usize,
}

impl ScratchSize {
    pub(crate) const fn new(keys: usize, c: u32) -> Self {
        // `taken` has a bit for each slot. Even with no overlap, the secondary tables have at most
        // 4cn slots. The rest lets a search read a little past the last one.
        let taken = (keys.div_ceil(16) * c as usize) * 2 + 4;
        Self { u64s: 2 * keys + max_buckets(keys) + taken, u32s: 2 * keys + max_buckets(keys) + 2 }
    }
}

impl TableSpec<'_> {
    /// How much memory [`Self::solve`] needs.
    pub const fn scratch_size(&self) -> ScratchSize {
        ScratchSize::new(self.keys.len(), self.settings.c)
    }
}

/// The arrays that the steps share, cut from the caller's two buffers.
pub(super) struct Scratch<'a> {
    /// The hash of each key.
    pub(super) hashes: &'a mut [u64],
    /// The positions of the keys, sorted by bucket. A key's index in this array is its *member*
    /// number.
    pub(super) members: &'a mut [u32],
    /// The hash of each member, so that the hashes of one bucket lie together.
    pub(super) member_hashes: &'a mut [u64],
    /// The slot of each member.
    pub(super) slots: &'a mut [u32],
    /// Bucket i has the members `starts[i]..starts[i + 1]`.
    pub(super) starts: &'a mut [u32],
    /// The buckets, as the table will store them.
    pub(super) buckets: &'a mut [u64],
    /// One bit for each slot, set once a key has taken it.
    pub(super) taken: &'a mut [u64],
}

/// The members of one bucket.
#[derive(Clone, Copy)]
pub(super) struct MemberRange {
    pub from: usize,
    pub to: usize,
}

impl<'a> Scratch<'a> {
    /// Both buffers must be zeroed, and at least as long as [`ScratchSize`] says.
    pub(super) const fn new(keys: usize, u64s: &'a mut [u64], u32s: &'a mut [u32]) -> Self {
        let (hashes, u64s) = u64s.split_at_mut(keys);
        let (member_hashes, u64s) = u64s.split_at_mut(keys);
        let (buckets, taken) = u64s.split_at_mut(max_buckets(keys));
        let (members, u32s) = u32s.split_at_mut(keys);
        let (slots, starts) = u32s.split_at_mut(keys);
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
