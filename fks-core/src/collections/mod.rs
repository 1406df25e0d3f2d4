//! The four table types that macros and build scripts fill.
//!
//! Their fields are public but hidden, because generated code must build them with struct literals.
//! Only a struct literal lets a `static` borrow values that have destructors or interior
//! mutability. Memory safety does not depend on what the fields hold.
//!
//! Keys and values are in separate arrays. A lookup of a short string never reads the key's `&str`,
//! so this keeps those out of the cache.

mod iter;
mod maps;
mod sets;

mod byte_keys;

// Last, because rustdoc lists methods in this order, and a page should open with `get`.
mod const_lookup;

pub(crate) use const_lookup::find_text;
pub use iter::{Entries, Iter, Keys, Values};
pub use maps::{Map, OrderedMap};
pub use sets::{OrderedSet, Set};
