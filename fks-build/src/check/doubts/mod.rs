//! Signs that a file is not laid out as the options say.
//!
//! Each watch sees every row, so that it judges by the whole file.

pub(super) mod cells;
pub(crate) mod comments;
pub(super) mod formats;
pub(super) mod nesting;
pub(super) mod stated;
mod title;
pub(crate) mod widths;
