//! Output of each released format, which every later release must still compile and read whole.
//!
//! Never generate a released file again. A new format version gets a folder of its own.

#![cfg(test)]
#![forbid(unsafe_code)]

mod v1;
mod v2;
