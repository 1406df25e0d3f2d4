//! The second stage: rows to typed entries.

pub(crate) mod collect;
mod convert;
pub(crate) mod dataset;
pub(crate) mod doubts;
mod duplicates;
mod fields;
mod fill_down;
pub(crate) mod indexes;
mod keep;
mod key_gatherer;
mod key_grid;
mod key_range;
mod keyless;
mod keys;
#[cfg(feature = "inspect")]
pub(crate) mod listing;
mod overlap;
mod plan;
mod select;
pub(crate) mod target_widths;
mod typing;
pub(crate) mod variants;
