//! The four table types that macros and build scripts fill.
//!
//! Their fields are public but hidden, because only a struct literal lets a `static` borrow values
//! that have destructors or interior mutability. No safety rests on them.
//!
//! Keys and values are two arrays, so that a hit on a short string never brings its `&str` into cache.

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
use crate::table::{Place, Rows, Store, Typed};

impl<K: Key> Store for &[K] {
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
    fn find<Q: Key + ?Sized, T>(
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
