//! The last stage: a table to Rust source, and source to files.

#[cfg(feature = "csv")]
mod definitions;
#[cfg(feature = "csv")]
pub(crate) mod files;
#[cfg(feature = "csv")]
pub(crate) mod item;
#[cfg(feature = "builders")]
pub(crate) mod key;
#[cfg(feature = "csv")]
mod named;
pub(crate) mod names;
#[cfg(any(feature = "builders", feature = "csv"))]
pub(crate) mod pasted;
pub(crate) mod table;
#[cfg(feature = "csv")]
mod value;
