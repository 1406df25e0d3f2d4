//! Errors and warnings. Each gives its location, shows the text at fault and says how to fix it.

// Each module imports only from those above it.

mod message;

mod error;

mod lint;

pub use error::{Error, gather};
pub use lint::{Lint, Warning, Warnings};
pub use message::{Diagnostic, quoted};

pub(crate) use error::{MAX_DIAGNOSTICS, SourceText};
pub(crate) use message::{closest, listing, suggest_from};
