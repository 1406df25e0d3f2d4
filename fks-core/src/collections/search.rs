//! Joins a table to the array of its keys.

use crate::key::Key;
use crate::table::{KeyStore, Place, Rows, Typed};

impl<K: Key> KeyStore for &[K] {
    const ROWS: Rows = Rows::Ends;

    #[inline(always)]
    fn key_bytes(&self, entry: usize) -> Option<&[u8]> {
        self.get(entry)?.key_bytes()
    }
}

impl<K: Key> Typed<K> {
    /// What `found` makes of the position in `keys` of the key that `is_query` accepts.
    // Inlining is what lets a constant table's facts fold into the lookup. An unoptimised build
    // folds nothing, and would only grow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<Q: Key + ?Sized, T>(
        &self,
        keys: &[K],
        query: &Q,
        place: Option<Place>,
        is_query: impl FnOnce(&K) -> bool,
        found: impl FnOnce(usize) -> Option<T>,
    ) -> Option<T> {
        self.table.find(query, place, keys, |entry| keys.get(entry).is_some_and(is_query), found)
    }
}
