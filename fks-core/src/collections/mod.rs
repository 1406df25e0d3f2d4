//! The four table types that macros and build scripts fill.
//!
//! Their fields are public but hidden, because only a struct literal lets a `static` borrow values
//! that have destructors or interior mutability. No safety rests on them.
//!
//! Keys and values are two arrays, so that a hit on a short string never brings its `&str` into cache.

mod iter;
mod maps;
mod search;
#[cfg(feature = "serde")]
mod serialize;
mod sets;

// Last, because rustdoc lists methods in this order, and a page should open with `get`.
mod constant;

pub use iter::{Entries, Iter, Keys, Values};
pub use maps::{Map, OrderedMap};
pub use sets::{OrderedSet, Set};
