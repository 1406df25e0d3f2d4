//! What users call: `Table`, `Index`, and `compile` for a manifest.

pub(crate) mod argument;

mod setters;

mod build_script;

pub(crate) mod index;

pub(crate) mod table;

#[cfg(feature = "toml")]
pub(crate) mod manifest;
