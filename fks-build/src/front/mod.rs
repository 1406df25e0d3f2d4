//! What users call: `Table`, the manifest, and the builders for computed entries.

#[cfg(feature = "csv")]
pub(crate) mod argument;
#[cfg(feature = "csv")]
mod build_script;
#[cfg(feature = "builders")]
pub(crate) mod builders;
#[cfg(feature = "csv")]
pub(crate) mod index;
#[cfg(feature = "toml")]
pub(crate) mod manifest;
#[cfg(feature = "csv")]
mod stated;
#[cfg(feature = "csv")]
pub(crate) mod table;
