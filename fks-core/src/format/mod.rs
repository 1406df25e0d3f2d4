//! The byte layout of a table, which leads from a key to the one entry that could hold it.
//!
//! ```text
//! header | ends | middles | tags | buckets | functions | index | text
//! ```
//!
//! | Section | Holds |
//! |---|---|
//! | ends | for each slot, all of a key of up to 15 bytes, or where in the text a longer key is |
//! | middles | for each slot, the rest of a key of up to 31 bytes. Only a table with many such keys has them |
//! | tags | for each slot, one byte of its key's hash |
//! | buckets | for each bucket, what is needed to find the slots of its keys |
//! | functions | the constants of the secondary functions, in the universal family |
//! | index | for each slot, the number of its entry |
//! | text | the keys that are too long for their slots |
//!
//! The header says which sections a table has. The entries are not in the table, but in the
//! collection that owns it: a `Map`'s arrays, or a packed table's records. A `Map` of strings has
//! ends and text, so its lookups never read its array of keys. Unless the program reads that array
//! itself, the compiler drops it, with the relocation that each `&str` needs.
//!
//! docs/packed-format.md describes every byte of version 1. Version 2, which only a `Map` of byte keys
//! has, adds the middles, the text and sampled levels. `lookup::reference` shows how both are read.

mod header;

mod raw_header;

mod bucket;

mod sections;

#[cfg(feature = "pack")]
mod stats;

pub(crate) use bucket::{Bucket, UniversalFunction};
pub(crate) use header::{
    FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, KeyLengths, LATEST_VERSION, Levels,
    MAX_KEYS_IN_7_BITS, MAX_KEYS_WITHOUT_TAGS, SlotData, TableHeader, tag_of, text_reference,
};
pub(crate) use raw_header::RawHeader;
pub use sections::TableBytes;
#[cfg(test)]
pub(crate) use stats::two_level_buckets;
#[cfg(feature = "pack")]
pub use stats::{Stats, StatsLayout, TrieLevel};
