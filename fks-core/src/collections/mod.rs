//! The four table types that macros and build scripts fill.
//!
//! Their fields are public but hidden, because only a struct literal lets a `static` borrow values
//! that have destructors or interior mutability. No safety rests on them.

mod constant;
mod iter;
mod maps;
#[cfg(feature = "serde")]
mod serialize;
mod sets;

pub use iter::{Entries, Iter, Keys, Values};
pub use maps::{Map, OrderedMap};
pub use sets::{OrderedSet, Set};

use crate::key::Key;
use crate::table::{Place, Rows, Store, Typed, prefetch};

impl<K: Key, V> Store for &[(K, V)] {
    const ROWS: Rows = Rows::Ends;

    #[inline(always)]
    fn key_bytes(&self, entry: usize) -> Option<&[u8]> {
        self.get(entry)?.0.key_bytes()
    }

    #[inline(always)]
    fn prefetch(&self, entry: usize) {
        prefetch(self, entry);
    }
}

impl<K: Key> Typed<K> {
    /// The position in `entries` of the key that `is_query` accepts.
    #[inline(always)]
    fn position<Q: Key + ?Sized, V>(
        &self,
        entries: &[(K, V)],
        query: &Q,
        is_query: impl FnOnce(&K) -> bool,
    ) -> Option<usize> {
        self.position_at(entries, query, None, is_query)
    }

    #[inline(always)]
    fn position_at<Q: Key + ?Sized, V>(
        &self,
        entries: &[(K, V)],
        query: &Q,
        place: Option<Place>,
        is_query: impl FnOnce(&K) -> bool,
    ) -> Option<usize> {
        self.table.find(query, place, entries, |entry| {
            entries.get(entry).is_some_and(|(key, _)| is_query(key))
        })
    }
}
