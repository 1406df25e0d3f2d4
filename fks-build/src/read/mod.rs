//! The first stage: bytes to text to rows. Each reader hands its rows to a [`RowSink`](rows::RowSink).

pub(crate) mod data_file;
pub(crate) mod decode;
pub(crate) mod delimited;
pub(crate) mod document;
pub(crate) mod input;
pub(crate) mod lines;
#[cfg(feature = "pattern")]
mod matches;
pub(crate) mod node;
pub(crate) mod rows;
mod wide_text;
