//! The lines that match `pattern`, and what it leaves out or cuts.

mod cuts;
pub(super) mod reader;
mod unmatched;
