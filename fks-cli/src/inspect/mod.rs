//! Looks inside a table whose types are known only at run time, for `get`, `dump` and `stats`.

mod query;

mod packed;

mod data_file;

pub use data_file::{Listing, Measures, TrialTable, measure};
pub use packed::PackedInspector;
