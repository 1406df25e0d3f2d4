//! Where a lookup finds the stored keys, and what it gives back.
//!
//! There are two *stores*. [`MapKeys`] serves `Map`, `Set`, `fks_match!` and enums' names, whose keys
//! are in the table's own bytes. The other is the records of a packed table.

use super::reference::{bytes_candidate, entry_of_slot, find_in_table, same_bytes};
use crate::format::{TableBytes, text_reference};
use crate::kernel::{LongKey, opaque, prefetch, select};
use crate::key::{Key, Limb};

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

/// A stored key, prepared for a branch-free comparison with a query of at least `MIN_LEN` bytes.
pub(crate) struct StoredLongKey<'a, const MIN_LEN: usize> {
    /// Always as long as the query. If the stored key has that length, these are its bytes. If not,
    /// they are any readable bytes, and `length_difference` makes the comparison fail.
    pub key: LongKey<'a, MIN_LEN>,
    /// Zero if the two lengths are equal.
    pub length_difference: u64,
    /// See [`Candidate::position`].
    pub position: usize,
}

/// Reads a table's byte keys. It is a single reference, and is passed by value.
pub(crate) trait KeyStore: Copy {
    /// Whether this store's tables keep the *ends* of each key in its slot: two words that hold all
    /// of a key of up to 15 bytes. If not, they keep a *tag*: one byte of the key's hash.
    const HAS_ENDS: bool;

    /// Whether a lookup should stop as soon as it knows of a miss. See [`EARLY_EXIT`].
    const EXITS_EARLY: bool = true;

    /// The position of the key that equals `query`, by the reference lookup.
    fn find_by_reference(self, table: &TableBytes<'_>, query: &[u8]) -> Option<usize>;

    /// The key in `slot`, prepared for comparison with `query`. This does not branch on whether their
    /// lengths are equal, because for a miss that is unpredictable.
    fn stored_long_key<'a, const MIN_LEN: usize>(
        self,
        table: &TableBytes<'a>,
        slot: usize,
        query: LongKey<'_, MIN_LEN>,
    ) -> Option<StoredLongKey<'a, MIN_LEN>>
    where
        Self: 'a;

    /// Compares an entry's key with a short query, given the query's ends and length.
    ///
    /// It is called only if `HAS_ENDS` is false. Otherwise the lookup compares with the ends in the
    /// slot.
    #[inline(always)]
    fn compare_short(
        self,
        _entry: usize,
        _ends: Limb,
        _len: usize,
        _ignore_case: bool,
    ) -> Option<Candidate> {
        None
    }

    /// Prefetches the bytes of the key in `slot`, if they are not in the slot itself.
    fn prefetch_key(self, table: &TableBytes<'_>, slot: usize);

    /// The store to pass to a function that is not inlined. The compiler must keep in the program
    /// whatever such a function is given a pointer to, so this leaves out what it will not read.
    #[inline(always)]
    fn for_outlined_call(self, _table: &TableBytes<'_>) -> Self {
        self
    }
}

/// For a caller that branches on the result, as the caller of `get` does. That branch is often
/// mispredicted, and the sooner it is settled the less that costs. So the lookup stops at an empty
/// bucket or a wrong tag.
pub(crate) const EARLY_EXIT: bool = true;

/// For a caller that need not branch on the result, such as `get_or`. The lookup then takes the same
/// steps for a miss as for a hit.
pub(crate) const NO_BRANCH: bool = false;

/// The store of a table that holds its own keys.
///
/// It also points to the owner's array of keys, which only the reference lookup reads, and only if
/// the table turns out not to hold them. The double reference lets a call site pass one word, without
/// loading the slice first.
pub(crate) struct MapKeys<'a, K, const EXITS_EARLY: bool>(pub &'a &'a [K]);

impl<K, const EXITS_EARLY: bool> Clone for MapKeys<'_, K, EXITS_EARLY> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, const EXITS_EARLY: bool> Copy for MapKeys<'_, K, EXITS_EARLY> {}

impl<K, const EXITS_EARLY: bool> MapKeys<'_, K, EXITS_EARLY> {
    /// The store without the array.
    pub(crate) const NONE: Self = Self(&(&[] as &[K]));
}

impl<K: Key, const EXITS_EARLY: bool> KeyStore for MapKeys<'_, K, EXITS_EARLY> {
    const HAS_ENDS: bool = true;
    const EXITS_EARLY: bool = EXITS_EARLY;

    #[inline(always)]
    fn find_by_reference(self, table: &TableBytes<'_>, query: &[u8]) -> Option<usize> {
        if table.header().holds_its_keys() {
            return find_in_table(table, query);
        }
        let entry = bytes_candidate(table, query)?;
        same_bytes(table, item_at(self.0, entry)?.key_bytes()?, query).then_some(entry)
    }

    #[inline(always)]
    fn stored_long_key<'a, const MIN_LEN: usize>(
        self,
        table: &TableBytes<'a>,
        slot: usize,
        query: LongKey<'_, MIN_LEN>,
    ) -> Option<StoredLongKey<'a, MIN_LEN>>
    where
        Self: 'a,
    {
        let stored = table.stored_ends(slot)?;
        let length_difference = stored.high ^ text_reference(0, query.len()).high;
        // For a miss, the slot may hold the ends of a short key, so that the offset is any number.
        // Read the start of the table instead, or the bounds check would be an unpredictable branch.
        let offset = select(length_difference == 0, stored.low as u32, 0);
        Some(StoredLongKey {
            key: LongKey::new(table.text(offset, query.len())?)?,
            length_difference,
            position: entry_of_slot(table, slot)?,
        })
    }

    #[inline(always)]
    fn prefetch_key(self, table: &TableBytes<'_>, slot: usize) {
        let Some(stored) = table.stored_ends(slot) else { return };
        if let Some(text) = table.text(stored.low as u32, 0) {
            prefetch(text, 0);
            prefetch(text, (stored.high >> 8) as u8 as usize);
        }
    }

    #[inline(always)]
    fn for_outlined_call(self, table: &TableBytes<'_>) -> Self {
        if table.header().holds_its_keys() { Self::NONE } else { self }
    }
}

/// `slice::get`, which is not yet const.
#[inline(always)]
pub(crate) const fn item_at<T>(items: &[T], at: usize) -> Option<&T> {
    if at < items.len() { Some(&items[at]) } else { None }
}
