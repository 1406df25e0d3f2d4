//! Opens a block of bytes, and reads keys and values from it.
//!
//! Every read checks its bounds, so it is safe to use even bytes that were never validated.

// The modules in their order of dependence: each imports only from those above it.

pub(super) mod records;

mod trie;

mod census;

pub(super) mod block;

pub(super) mod positions;

pub(super) mod value;

pub(super) mod variant;

pub(super) mod key;

pub(super) mod typed;

#[cfg(feature = "pack")]
pub(super) mod inspect;
