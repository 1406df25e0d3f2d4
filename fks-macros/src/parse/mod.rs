//! Parses the input of each macro into entries, arms and options. After an error, parsing continues
//! with the next entry, so that one build reports them all.

pub mod reader;

pub mod folded;

pub mod key;

pub mod options;

pub mod attributes;

pub mod table;

pub mod pattern;

pub mod subject;

pub mod dispatch;

pub mod invocation;

#[cfg(feature = "include")]
pub mod include;

mod derive_options;

pub mod derive;

pub mod names;
