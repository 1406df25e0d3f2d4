//! Builds fks perfect-hash tables and writes them as Rust source.
//!
//! This crate is the part that the macros and build scripts share. Do not depend on it directly:
//! use `fks` for the macros, and `fks-build` in a build script, which re-exports the builders.

#![cfg_attr(docsrs, feature(doc_cfg))]

// The modules in their order of dependence: each imports only from those above it.
// The hidden ones are for the other fks crates, and may change in any release.

#[doc(hidden)]
pub mod escape;

#[doc(hidden)]
pub mod range_checks;

#[doc(hidden)]
pub mod construct;

#[doc(hidden)]
pub mod emit;

#[cfg(feature = "builders")]
mod builders;

#[cfg(feature = "builders")]
pub use builders::{BuildError, Expression, KeyLiteral, Map, OrderedMap, OrderedSet, Set};
