//! Maps for the benchmark to query from another crate, where the compiler cannot see inside them.

#![allow(missing_docs)]

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
