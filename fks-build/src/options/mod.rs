//! The options of a table. The builder, the manifest, the macro and the command all share them.
//!
//! Those four ways to give options are called the front ends.

// Each module imports only from those above it.

pub(crate) mod choices;

pub(crate) mod column;

pub(crate) mod step;

pub(crate) mod format;

mod pattern;

pub(crate) mod value;

pub(crate) mod declaration;

#[allow(missing_docs, reason = "what is `pub` here is only for the command")]
pub(crate) mod set;

mod by_format;

pub(crate) mod style;
