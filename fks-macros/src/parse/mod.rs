//! From tokens to entries, arms and options. After a mistake it carries on with the next one.

pub mod attributes;
pub mod derive;
pub mod dispatch;
pub mod folded;
#[cfg(feature = "include")]
pub mod include;
pub mod invocation;
pub mod key;
pub mod options;
pub mod pattern;
pub mod reader;
pub mod table;
