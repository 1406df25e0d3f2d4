//! Keeps the traits closed, so that the format can grow.

/// Outside fks-core, only `implement!` names it.
pub trait Sealed {}
