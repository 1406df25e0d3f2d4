//! Turns entries into the bytes of a packed table.
//!
//! This code often runs in a build script, which is not optimised. There every step of an iterator
//! is a function call, so the loops over all keys are written with `while` and indexing.

// The modules in their order of dependence: each imports only from those above it.

pub(super) mod heap;

pub(super) mod value;

mod trie;

pub(super) mod block;

#[cfg(feature = "alloc")]
pub(super) mod builder;
