//! TOML, JSON, JSON Lines and serialized data. Each is parsed to nodes, in which `tree` finds the
//! rows.

// Each module imports only from those above it.

mod tree;

#[cfg(feature = "json")]
pub(crate) mod json;

#[cfg(feature = "toml")]
pub(crate) mod toml;

#[cfg(feature = "serde")]
pub(crate) mod serialize;
