//! A finished table: the bytes that lead from a key to the one entry that could hold it.
//!
//! ```text
//! header | ends | tags | buckets | functions | index
//!
//! hash   = h(key)
//! bucket = buckets[first level of hash]                 offset, width, function
//! slot   = bucket.offset + function(hash, width)        secondary tables overlap
//! entry  = index[slot], or slot when there is no index
//! ```
//!
//! The entries themselves live with the owner: a `Map`'s arrays, or a packed table's records. A query
//! that is no key lands on some other key's slot, or past the last, and fails the one comparison.
//! A slot that no key took repeats another slot, whose key never lands there.
//!
//! Every read is held to its section, so damaged bytes give wrong answers but nothing worse. A
//! lookup starts in `entrance`, which sends byte keys down a `route` into `short` or `long`, and
//! others to `limbs`. `plain` is the reference for all three.

mod batch;
mod bucket;
mod compare;
mod entrance;
mod header;
mod kernel;
mod limbs;
mod long;
mod plain;
mod raw_header;
mod route;
mod sections;
mod short;
#[cfg(feature = "construct")]
mod stats;
mod steps;
mod store;
mod typed;

pub(crate) use bucket::{Bucket, UniversalFunction};
pub(crate) use compare::ends_differ;
pub(crate) use header::{
    FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, KeyLengths, Levels, MOST_UNTAGGED, Rows,
    TableHeader, tag,
};
pub(crate) use kernel::{LongKey, prefetch, word_at};
pub(crate) use plain::item;
pub use sections::Table;
#[cfg(feature = "construct")]
pub use stats::{Stats, StatsLayout};
pub(crate) use store::{KeyStore, Rival, StoredKey};
pub use typed::{Aligned, Typed};
