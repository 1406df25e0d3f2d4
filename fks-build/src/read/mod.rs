//! The first stage: bytes to text to rows. Each reader hands its rows to a [`RowSink`](rows::RowSink).

pub(crate) mod data_file;
pub(crate) mod decode;
pub(crate) mod delimited;
pub(crate) mod document;
pub(crate) mod input;
pub(crate) mod lines;
pub(crate) mod node;
#[cfg(feature = "pattern")]
mod pattern;
#[cfg(feature = "properties")]
mod properties;
pub(crate) mod rows;
#[cfg(feature = "ucd")]
mod ucd;
pub(crate) mod wide_text;
