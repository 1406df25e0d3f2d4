//! Parses the input of each macro into entries, arms and options. After an error, parsing continues
//! with the next entry, so that one build reports them all.

pub mod attributes;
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
