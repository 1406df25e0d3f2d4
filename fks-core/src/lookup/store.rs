//! How a lookup reaches the keys, which a table does not hold itself.

use crate::kernel::{LongKey, prefetch};
use crate::key::Limb;

/// A byte key in its owner's memory.
#[derive(Clone, Copy)]
pub(crate) struct StoredKey<'a> {
    pub bytes: &'a [u8],
    /// Where the owner keeps the entry, in its own terms. A lookup that hits gives this back.
    pub position: usize,
}

/// What a long query is compared with.
pub(crate) struct Rival<'a> {
    /// As many bytes as the query has. They are the stored key only if that is as long.
    pub key: LongKey<'a>,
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
    fn rival<'a>(&'a self, entry: usize, query: LongKey<'a>) -> Option<Rival<'a>> {
        let StoredKey { bytes, position } = self.stored_key(entry)?;
        let length_bits = (bytes.len() ^ query.len()) as u64;
        Some(Rival { key: query.same_length_or_self(bytes), length_bits, position })
    }

    /// The position of an entry, if its key is the short query that has these ends. A table that
    /// keeps ends has compared them already.
    #[inline(always)]
    fn confirm_short(&self, entry: usize, _ends: Limb, _len: usize, _fold: bool) -> Option<usize> {
        Some(entry)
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
