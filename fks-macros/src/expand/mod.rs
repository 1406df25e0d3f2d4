//! Writes the Rust code that each macro expands to, from input that has been parsed and checked.

mod array;

mod nesting;

mod hash_table;

mod constant;

pub mod table;

pub mod dispatch;

pub mod derive;

pub mod names;

pub mod gates;

#[cfg(feature = "include")]
pub mod include;
