//! Lints: checks that warn when a file does not seem to be laid out as the options say.
//!
//! A lint never changes the table. Most implement [`RowLint`](row_lint::RowLint) and see the rows
//! one by one, so that they can judge by the whole file. Those in `options` and `whole_file` need no
//! rows from the collector, and run first. `runner` chooses the lints for a file, and runs them.

// The modules in their order of dependence: each imports only from those above it.

mod row_lint;

mod options;

mod whole_file;

mod keep;

pub(super) mod comments;

mod header;

pub(crate) mod widths;

pub(super) mod runner;
