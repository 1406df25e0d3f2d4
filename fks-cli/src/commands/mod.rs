//! One function for each subcommand.

pub mod query;
pub mod sniff;
pub mod write;
