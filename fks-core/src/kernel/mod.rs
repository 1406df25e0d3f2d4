//! The low-level parts of a lookup: loading a key's words, and comparing them without branches.
//!
//! Nothing here depends on the layout of a table.

mod hints;

mod load;

mod compare;

pub(crate) use compare::{Difference, differing_bits, ends_differ, fast_lowercase_if};
pub(crate) use hints::{barrier, opaque, prefetch, prefetch_address, select};
pub(crate) use load::{LongKey, ShortLengths, sample_bytes, word_at};
