//! TOML, JSON and JSON Lines: a parser for each makes nodes, in which `tree` finds the rows.

#[cfg(any(feature = "json", feature = "toml"))]
mod bounds;
#[cfg(feature = "json")]
pub(crate) mod json;
#[cfg(feature = "json")]
pub(crate) mod json_lines;
#[cfg(feature = "toml")]
pub(crate) mod toml;
#[cfg(feature = "toml")]
mod toml_tables;
#[cfg(any(feature = "json", feature = "toml"))]
pub(crate) mod tree;
