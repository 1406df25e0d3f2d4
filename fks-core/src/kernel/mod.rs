//! Loads and comparisons of a key's words. Nothing here knows of tables.

mod load;

mod compare;

mod opaque;
mod prefetch;

pub(crate) use compare::{Difference, differing_bits, ends_differ, lower_if};
pub(crate) use load::{LongKey, ShortLengths, select, word_at};
pub(crate) use opaque::opaque;
pub(crate) use prefetch::{prefetch, prefetch_address};
