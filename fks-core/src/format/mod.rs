//! What the bytes of a table are. They lead from a key to the one entry that could hold it.
//!
//! ```text
//! header | ends | tags | buckets | functions | index
//! ```
//!
//! The entries themselves live with the owner: a `Map`'s arrays, or a packed table's records.
//! docs/packed-format.md gives every byte, and `lookup::reference` shows how they are read.

mod header;

mod raw_header;

mod bucket;

mod sections;

#[cfg(feature = "pack")]
mod stats;

pub(crate) use bucket::{Bucket, UniversalFunction};
pub(crate) use header::{
    FORMAT_VERSION, FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, KeyLengths, Levels, MOST_UNTAGGED,
    Rows, TableHeader, tag_of,
};
pub(crate) use raw_header::RawHeader;
pub use sections::TableBytes;
#[cfg(test)]
pub(crate) use stats::two_level_buckets;
#[cfg(feature = "pack")]
pub use stats::{BlockPart, Stats, StatsLayout};
