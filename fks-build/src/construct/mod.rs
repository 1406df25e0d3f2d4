//! The third stage: entries to a table, plain or packed. The algorithm itself is fks-core's.

pub(crate) mod build;
#[cfg(feature = "inspect")]
pub(crate) mod inspect;
mod packed;
#[cfg(feature = "inspect")]
mod query;
#[cfg(feature = "inspect")]
pub(crate) mod trial;
