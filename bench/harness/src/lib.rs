//! The key sets, queries and timed loops that every contestant shares.

mod contestant;
mod corpus;
mod lists;
mod markdown;
mod prefixes;
mod sets;
pub mod source;
mod work;

pub use contestant::{Contestant, TableKind};
pub use corpus::{RunningText, running_texts};
pub use markdown::{markdown, report};
pub use prefixes::{PrefixSet, prefix_sets};
pub use sets::{KeySet, Keys, QUERIES, key_sets, value_of, words};
pub use work::{MISS, Mix, Query, RawText, Work};
