//! How a query finds its entry.
//!
//! The entries belong to a table's *owner*, such as a `Map` or a `PackedMap`. The table says which
//! one entry to look at. Every lookup has the same steps:
//!
//! 1. Hash the query.
//! 2. The hash selects a *bucket*, and the bucket selects a *slot*. No two keys have the same slot.
//! 3. The slot gives the number of an entry.
//! 4. Compare the query with that entry's key. If they differ, the query is not in the table.
//!
//! Read `reference` first: it is these steps with no optimisation. The modules after it give the
//! same answers faster, and each imports only from those declared before it.
//!
//! Keys are of two kinds. *Byte keys* are strings and byte strings, and [`bytes`] looks them up.
//! Any other key is hashed as a sequence of 128-bit values called *limbs*, in [`limbs`].
//!
//! The lookup of byte keys is compiled several times, each time for one kind of table, such as "one
//! level, keys of 4 to 15 bytes, case-sensitive". Each compiled copy is a *route*.
//! [`RoutedTable::open`] chooses the route for a table once, and [`dispatch`] calls it for each
//! query. The route affects only the speed of a lookup, never its result.

pub(crate) mod reference;

// How a lookup reads the stored keys, and what it returns.
mod store;

// Strings and byte strings.
mod bytes;

// Integers, and every other key.
pub(crate) mod limbs;

// A table's bytes, with the routes chosen for them.
mod routed;

// Where `get` starts: calls the right lookup for a table and a query.
pub(crate) mod dispatch;

// `get_many`.
pub(crate) mod batch;

// `longest_prefix`.
pub(crate) mod prefix;

// A table as generated code holds it.
mod typed;

pub use routed::RoutedTable;
pub(crate) use store::{
    Candidate, EARLY_EXIT, KeyStore, MapKeys, NO_BRANCH, StoredLongKey, item_at,
};
pub use typed::{Aligned, Typed};
