//! Loads and comparisons of a key's words. Nothing here knows of tables.

mod load;

mod compare;

mod prefetch;

pub(crate) use compare::{Difference, ends_differ, lower_if};
pub(crate) use load::{Loads, LongKey, ShortLengths, select, word_at};
pub(crate) use prefetch::{prefetch, prefetch_address};
