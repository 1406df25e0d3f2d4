//! What the bytes of a packed table mean. Both the reader and the writer build on this.
//!
//! The bytes of one table are called a *block*. docs/packed-format.md describes every byte of it.
//!
//! ```text
//! header | types | table | offsets | records | heap | checksum
//! ```

// The modules in their order of dependence: each imports only from those above it.

pub(super) mod error;

pub(super) mod types;

pub(super) mod cell;

pub(super) mod frame;

pub(super) mod body;
