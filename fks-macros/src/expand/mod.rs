//! From checked input to Rust.

mod constant;
pub mod derive;
pub mod dispatch;
mod emitter;
pub mod gates;
#[cfg(feature = "include")]
pub mod include;
pub mod names;
mod nesting;
mod range_checks;
mod rows;
pub mod table;
