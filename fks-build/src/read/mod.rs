//! The first stage: decodes bytes to text, and splits the text into rows.
//!
//! Each format has a reader, which passes its rows to a [`RowSink`](rows::RowSink).

#![cfg_attr(
    not(all(feature = "json", feature = "pattern", feature = "serde", feature = "ucd")),
    allow(dead_code, reason = "parts of the shared types are used by only one optional reader")
)]

// Each module imports only from those above it.

pub(crate) mod input;

pub(crate) mod decode;

pub(crate) mod lines;

pub(crate) mod node;

pub(crate) mod rows;

pub(crate) mod delimited;

#[cfg(any(feature = "json", feature = "serde", feature = "toml"))]
pub(crate) mod document;

#[cfg(feature = "pattern")]
mod pattern;

#[cfg(feature = "properties")]
mod properties;

#[cfg(feature = "ucd")]
pub(crate) mod ucd;

pub(crate) mod data_file;
