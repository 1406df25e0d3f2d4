//! The last stage: a table to Rust source, and source to files.

pub(crate) mod files;

pub(crate) mod writer;

mod value;

mod named;

mod attributes;

mod definitions;

pub(crate) mod item;
