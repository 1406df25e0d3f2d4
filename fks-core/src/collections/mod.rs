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
    /// The position in `keys` of the key that `is_query` accepts.
    #[inline(always)]
    fn position<Q: Key + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        place: Option<Place>,
        is_query: impl FnOnce(&K) -> bool,
    ) -> Option<usize> {
        self.table.find(query, place, keys, |entry| keys.get(entry).is_some_and(is_query))
    }
}
