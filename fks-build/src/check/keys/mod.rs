//! Converts the key columns of each row to keys, for a table and for its indexes, and deals with
//! duplicate keys.

// The modules in their order of dependence: each imports only from those above it.

mod written;

mod grid;

mod range;

mod overlap;

mod reader;

pub(super) mod gatherer;

pub(super) mod duplicates;

pub(super) mod indexes;
