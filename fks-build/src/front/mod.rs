//! What users call: `Table`, `Index`, and `compile` for a manifest.

pub(crate) mod argument;
mod build_script;
pub(crate) mod index;
#[cfg(feature = "toml")]
pub(crate) mod manifest;
mod setters;
pub(crate) mod table;
