//! The second stage: converts the rows of a data file to typed entries, and reports what is wrong
//! with them. Start reading at `collect.rs`, which calls the rest.

// The modules in their order of dependence: each imports only from those above it.

pub(crate) mod target_widths;

pub(crate) mod plan;

pub(crate) mod values;

mod keys;

mod lints;

pub(crate) mod collect;

pub(crate) mod dataset;
