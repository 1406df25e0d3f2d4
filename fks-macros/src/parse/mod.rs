//! From tokens to entries, arms and options. After a mistake it carries on with the next one.

pub mod attributes;
mod case_rule;
pub mod derive;
mod derive_options;
pub mod dispatch;
pub mod folded;
#[cfg(feature = "include")]
pub mod include;
pub mod invocation;
pub mod key;
pub mod names;
pub mod options;
pub mod pattern;
pub mod reader;
pub mod subject;
pub mod table;
