//! The third stage: entries to a table, plain or packed. The algorithm itself is fks-core's.

pub(crate) mod packed;

pub(crate) mod build;
