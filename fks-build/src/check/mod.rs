//! The second stage: rows to typed entries.

#[cfg(feature = "csv")]
pub(crate) mod collect;
#[cfg(feature = "csv")]
mod convert;
#[cfg(feature = "csv")]
pub(crate) mod dataset;
#[cfg(feature = "csv")]
pub(crate) mod doubts;
#[cfg(feature = "csv")]
mod duplicates;
#[cfg(feature = "csv")]
mod fields;
#[cfg(feature = "csv")]
mod fill_down;
#[cfg(feature = "csv")]
pub(crate) mod indexes;
#[cfg(feature = "csv")]
mod keep;
#[cfg(feature = "csv")]
mod key_gatherer;
#[cfg(feature = "csv")]
mod key_grid;
#[cfg(feature = "csv")]
mod key_range;
#[cfg(feature = "csv")]
mod keyless;
#[cfg(feature = "csv")]
mod keys;
#[cfg(feature = "inspect")]
pub(crate) mod listing;
#[cfg(feature = "csv")]
mod overlap;
#[cfg(feature = "csv")]
mod plan;
pub(crate) mod range_checks;
#[cfg(feature = "csv")]
mod select;
#[cfg(feature = "csv")]
pub(crate) mod target_widths;
#[cfg(feature = "csv")]
mod typing;
#[cfg(feature = "csv")]
pub(crate) mod variants;
