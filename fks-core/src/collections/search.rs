//! Joins a table to the array of its keys.

use crate::key::Key;
use crate::table::{KeyStore, Place, StoredKey, Typed, item};

impl<K: Key> KeyStore for &[K] {
    const HAS_ENDS: bool = true;

    #[inline(always)]
    fn stored_key(&self, entry: usize) -> Option<StoredKey<'_>> {
        Some(StoredKey { bytes: item(self, entry)?.key_bytes()?, position: entry })
    }
}

impl<K: Key> Typed<K> {
    /// The position in `keys` of the key that is `query`. Limb keys are compared by `is_query`.
    ///
    /// `keys` is doubly borrowed so that a call site passes one word, and loads nothing to do so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<Q: Key + ?Sized>(
        &self,
        keys: &&[K],
        query: &Q,
        place: Option<Place>,
        is_query: impl FnOnce(&K) -> bool,
    ) -> Option<usize> {
        self.table.find(
            query,
            place,
            keys,
            #[inline(always)]
            |entry| if entry < keys.len() && is_query(&keys[entry]) { Some(entry) } else { None },
        )
    }
}
