//! Guesses what a build is always told: a delimiter other than a comma, a tab or a semicolon, the
//! marker of comments, and whether a first row is a header. Start with `layout.rs`.
//!
//! Wherever a build or a lint can judge the file, this takes their result.

// Each module imports only from those above it.

pub(crate) mod sample;

mod delimiter;

mod top;

mod comments;

pub(crate) mod layout;
