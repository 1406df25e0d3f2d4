//! TOML, JSON, JSON Lines and serialized data: each becomes nodes, in which `tree` finds the rows.

#[cfg(any(feature = "json", feature = "toml"))]
mod bounds;
#[cfg(any(feature = "json", feature = "serde", feature = "toml"))]
mod flatten;
#[cfg(feature = "json")]
pub(crate) mod json;
pub(crate) mod json_comments;
#[cfg(feature = "json")]
pub(crate) mod json_lines;
#[cfg(feature = "serde")]
pub(crate) mod serialize;
#[cfg(feature = "toml")]
pub(crate) mod toml;
#[cfg(feature = "toml")]
mod toml_tables;
#[cfg(any(feature = "json", feature = "serde", feature = "toml"))]
pub(crate) mod tree;
