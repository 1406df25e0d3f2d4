//! Converts the value columns of each row to the type that `value-type` gives.

// The modules in their order of dependence: each imports only from those above it.

mod unicode;

pub(crate) mod identifiers;

pub(super) mod enums;

mod optional_fields;

pub(super) mod convert;

pub(super) mod gatherer;
