//! Guesses the options that a build requires the user to give: a delimiter other than a comma, a tab
//! or a semicolon, the comment marker, and whether the first row is a header. Start with `layout.rs`.
//!
//! It reuses what the rest of `detect` finds, so that `fks sniff` agrees with a build.

// Each module imports only from those above it.

pub(crate) mod sample;

mod delimiter;

mod top;

mod comments;

pub(crate) mod layout;
