//! The data that the stages pass to each other: types, values and entries.
//!
//! Nothing here depends on files or options.

// Each module imports only from those above it.

pub(crate) mod limits;

pub(crate) mod row_counts;

pub(crate) mod scalar_type;

pub(crate) mod attributes;

mod attribute_parser;

pub(crate) mod types;

pub(crate) mod type_parser;

pub(crate) mod mismatch;

pub(crate) mod scalar;

pub(crate) mod value;

pub(crate) mod key;

pub(crate) mod entries;
