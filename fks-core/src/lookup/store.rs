//! What a lookup needs from the collection that holds the keys, and what it gives back.
//!
//! A table holds no keys. They belong to its *owner*, such as a `Map`, which implements
//! [`KeyStore`].

use crate::kernel::{LongKey, opaque, prefetch, select};
use crate::key::Limb;

/// The result of a lookup: the entry that it reached, and whether that entry's key equals the
/// query.
///
/// This is not an `Option`, because making one takes a branch, which is mispredicted when hits and
/// misses are mixed. With a `Candidate`, the caller chooses between a branch and a conditional
/// move.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    /// Where the entry is: an index in a `Map`, or a byte offset in a packed table. Even after a
    /// miss it is nearly always the position of some entry.
    pub position: usize,
    /// Zero for a hit. A `bool` would take extra instructions to make and to test.
    difference: usize,
}

impl Candidate {
    /// A miss that was found before any key was compared.
    pub(crate) const NONE: Self = Self { position: 0, difference: 1 };

    /// The entry at `position`, whose key differs from the query in `bits`. Zero means a hit.
    #[inline(always)]
    pub(crate) fn from_difference(position: usize, bits: u64) -> Self {
        let folded = if usize::BITS < 64 { bits | bits >> 32 } else { bits };
        let folded = if usize::BITS < 32 { folded | folded >> 16 } else { folded };
        // Hide the value from the optimiser, which would otherwise branch on each of the
        // differences that were combined into it. None of those branches is predictable.
        Self { position, difference: opaque(folded as usize) }
    }

    #[inline(always)]
    pub(crate) const fn new(position: usize, is_hit: bool) -> Self {
        Self { position, difference: !is_hit as usize }
    }

    #[inline(always)]
    pub(crate) const fn is_hit(self) -> bool {
        self.difference == 0
    }

    /// The position, if this is a hit.
    #[inline(always)]
    pub(crate) const fn hit(self) -> Option<usize> {
        if self.is_hit() { Some(self.position) } else { None }
    }

    /// Limits the position to `last`. A hit stays a hit, and a miss a miss.
    #[inline(always)]
    pub(crate) fn clamp_position(self, last: usize) -> Self {
        Self { position: self.position.min(last), ..self }
    }

    /// `found` for a hit and `default` for a miss, with no branch.
    #[inline(always)]
    pub(crate) fn select<T>(self, found: T, default: T) -> T {
        select(opaque(self.difference) == 0, found, default)
    }
}

/// A string or byte string key, as its owner stores it.
#[derive(Clone, Copy)]
pub(crate) struct StoredKey<'a> {
    pub bytes: &'a [u8],
    /// Where the owner keeps the entry. See [`Candidate::position`].
    pub position: usize,
}

/// A stored key, prepared for a branch-free comparison with a query of at least `MIN_LEN` bytes.
pub(crate) struct StoredLongKey<'a, const MIN_LEN: usize> {
    /// Always as long as the query. If the stored key has that length, these are its bytes. If not,
    /// they are any readable bytes, and `length_difference` makes the comparison fail.
    pub key: LongKey<'a, MIN_LEN>,
    /// The XOR of the two lengths, which is zero if they are equal.
    pub length_difference: u64,
    pub position: usize,
}

/// The collection that holds a table's keys.
pub(crate) trait KeyStore {
    /// Whether this owner's tables keep the *ends* of each byte key in its slot: two words that
    /// hold all of a key of up to 15 bytes. If not, they keep a *tag*: one byte of the key's hash.
    const HAS_ENDS: bool;

    /// The key of an entry, in a table of byte keys.
    fn stored_key(&self, entry: usize) -> Option<StoredKey<'_>>;

    /// An entry's key, prepared for comparison with `query`. This does not branch on whether their
    /// lengths are equal, because for a miss that is unpredictable.
    #[inline(always)]
    fn stored_long_key<'a, const MIN_LEN: usize>(
        &'a self,
        entry: usize,
        query: LongKey<'a, MIN_LEN>,
    ) -> Option<StoredLongKey<'a, MIN_LEN>> {
        let StoredKey { bytes, position } = self.stored_key(entry)?;
        let length_difference = (bytes.len() ^ query.len()) as u64;
        Some(StoredLongKey { key: query.same_length_or_self(bytes), length_difference, position })
    }

    /// Compares an entry's key with a short query, given the query's ends and length.
    ///
    /// It is called only if `HAS_ENDS` is false. Otherwise the lookup compares with the ends in the
    /// slot.
    #[inline(always)]
    fn compare_short(
        &self,
        _entry: usize,
        _ends: Limb,
        _len: usize,
        _ignore_case: bool,
    ) -> Option<Candidate> {
        None
    }

    /// Prefetches the bytes of an entry's key.
    #[inline(always)]
    fn prefetch_key(&self, entry: usize) {
        if let Some(StoredKey { bytes, .. }) = self.stored_key(entry) {
            prefetch(bytes, 0);
            prefetch(bytes, bytes.len().wrapping_sub(1));
        }
    }
}

/// `slice::get`, which is not yet const.
#[inline(always)]
pub(crate) const fn item_at<T>(items: &[T], at: usize) -> Option<&T> {
    if at < items.len() { Some(&items[at]) } else { None }
}
