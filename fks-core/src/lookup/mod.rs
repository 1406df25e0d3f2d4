//! How a query finds its entry.
//!
//! Read [`reference`] first: it is the whole FKS lookup. Each module after it is a faster way to
//! the same answer, and imports only from those before it.

// How a lookup reaches the keys, which a table does not hold itself.
mod store;

pub(crate) mod reference;

// Strings and byte strings.
mod bytes;

// Integers, and every other key.
pub(crate) mod limbs;

// A table's bytes, with the routes chosen for them.
mod routed;

// What a call of `get` compiles to.
pub(crate) mod entrance;

pub(crate) mod batch;

// A table as generated code holds it.
mod typed;

pub use routed::RoutedTable;
pub(crate) use store::{Candidate, KeyStore, Rival, StoredKey, item_at};
pub use typed::{Aligned, Typed};
