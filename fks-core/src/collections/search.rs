//! Joins a table to the array of its keys.

use crate::key::Key;
use crate::lookup::{Candidate, KeyStore, StoredKey, Typed, entrance, item_at};

impl<K: Key> KeyStore for &[K] {
    const HAS_ENDS: bool = true;

    #[inline(always)]
    fn stored_key(&self, entry: usize) -> Option<StoredKey<'_>> {
        Some(StoredKey { bytes: item_at(self, entry)?.key_bytes()?, position: entry })
    }
}

/// Looks in `keys` for the key that is `query`. Limb keys are compared by `is_query`.
///
/// `keys` is doubly borrowed so that a call site passes one word, and loads nothing to do so.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn candidate_in<K: Key, Q: Key + ?Sized>(
    table: &Typed<K>,
    keys: &&[K],
    query: &Q,
    slot: Option<usize>,
    is_query: impl FnOnce(&K) -> bool,
) -> Candidate {
    entrance::find_key(
        &table.table,
        query,
        slot,
        keys,
        #[inline(always)]
        |entry| match item_at(keys, entry) {
            Some(key) => Candidate::new(entry, is_query(key)),
            None => Candidate::NONE,
        },
    )
}
