//! Keeps the traits closed, so that the format can grow.

pub trait Sealed {}
