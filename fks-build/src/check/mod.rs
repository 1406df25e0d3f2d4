//! The second stage: rows to typed entries.

#[cfg(feature = "csv")]
pub(crate) mod collect;
#[cfg(feature = "csv")]
mod convert;
#[cfg(feature = "csv")]
pub(crate) mod dataset;
#[cfg(feature = "csv")]
mod duplicates;
#[cfg(feature = "csv")]
mod plan;
pub(crate) mod range_checks;
#[cfg(feature = "csv")]
mod row_shape;
#[cfg(feature = "csv")]
mod select;
#[cfg(feature = "csv")]
mod typing;
