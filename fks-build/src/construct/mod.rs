//! The third stage: entries to a table, plain or packed. The algorithm itself is fks-core's.

#[cfg(feature = "csv")]
pub(crate) mod build;
#[cfg(feature = "inspect")]
pub(crate) mod inspect;
#[cfg(feature = "csv")]
mod packed;
#[cfg(feature = "inspect")]
mod query;
pub(crate) mod seeded;
#[cfg(feature = "inspect")]
pub(crate) mod trial;
