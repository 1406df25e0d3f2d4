//! Writes the Rust code that each macro expands to, from input that has been parsed and checked.

mod array;
mod constant;
pub mod derive;
pub mod dispatch;
pub mod gates;
mod hash_table;
#[cfg(feature = "include")]
pub mod include;
pub mod names;
mod nesting;
pub mod table;
