//! Signs that a file is not laid out as the options say.
//!
//! Each watch sees every row, so that it judges by the whole file. Each warning names an option,
//! and stating that option silences it.

pub(super) mod cells;
pub(super) mod comments;
pub(super) mod nesting;
mod title;
mod totals;
mod widths;
