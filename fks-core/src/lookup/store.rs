//! How a lookup reaches the keys, which a table does not hold itself.

use crate::kernel::{LongKey, opaque, prefetch, select};
use crate::key::Limb;

/// Where a lookup ended, and whether the query was there.
///
/// An `Option` would have to be made by a branch, which a processor cannot foresee when hits and
/// misses alternate. This leaves it to the caller to branch or to select.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    /// In the owner's terms. Even for a miss it is nearly always that of some entry.
    pub position: usize,
    /// Zero if the key there is the query. A `bool` would take instructions to make and to test.
    difference: usize,
}

impl Candidate {
    /// A miss that was seen early.
    pub(crate) const NONE: Self = Self { position: 0, difference: 1 };

    /// An entry whose key differs from the query in these bits.
    #[inline(always)]
    pub(crate) fn differing(position: usize, bits: u64) -> Self {
        let folded = if usize::BITS < 64 { bits | bits >> 32 } else { bits };
        // In sight of its parts, the compiler would branch on each, and neither can be foreseen.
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

    #[inline(always)]
    pub(crate) const fn hit(self) -> Option<usize> {
        if self.is_hit() { Some(self.position) } else { None }
    }

    /// The same outcome, at a position of no more than `last`.
    #[inline(always)]
    pub(crate) fn up_to(self, last: usize) -> Self {
        Self { position: self.position.min(last), ..self }
    }

    /// `found` for a hit and `default` for a miss, with no branch.
    #[inline(always)]
    pub(crate) fn select<T>(self, found: T, default: T) -> T {
        select(opaque(self.difference) == 0, found, default)
    }
}

/// A byte key in its owner's memory.
#[derive(Clone, Copy)]
pub(crate) struct StoredKey<'a> {
    pub bytes: &'a [u8],
    /// Where the owner keeps the entry, in its own terms. A lookup that hits gives this back.
    pub position: usize,
}

/// What a long query is compared with.
pub(crate) struct Rival<'a, const LEAST: usize> {
    /// As many bytes as the query has. They are the stored key only if that is as long.
    pub key: LongKey<'a, LEAST>,
    /// The bits in which the two lengths differ.
    pub length_bits: u64,
    pub position: usize,
}

/// The owner of a table's entries.
pub(crate) trait KeyStore {
    /// Whether this owner's tables keep the ends of their byte keys. If not, they keep tags.
    const HAS_ENDS: bool;

    /// The key of an entry, in a table of byte keys.
    fn stored_key(&self, entry: usize) -> Option<StoredKey<'_>>;

    /// An entry's key, with no branch on its length, which for a miss is a matter of chance.
    #[inline(always)]
    fn rival<'a, const LEAST: usize>(
        &'a self,
        entry: usize,
        query: LongKey<'a, LEAST>,
    ) -> Option<Rival<'a, LEAST>> {
        let StoredKey { bytes, position } = self.stored_key(entry)?;
        let length_bits = (bytes.len() ^ query.len()) as u64;
        Some(Rival { key: query.same_length_or_self(bytes), length_bits, position })
    }

    /// Compares an entry's key with the short query that has these ends. A table that keeps ends
    /// has no need to ask.
    #[inline(always)]
    fn confirm_short(
        &self,
        _entry: usize,
        _ends: Limb,
        _len: usize,
        _fold: bool,
    ) -> Option<Candidate> {
        None
    }

    /// Asks for the bytes of an entry's key to be brought into cache.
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
