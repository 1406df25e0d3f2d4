//! Errors and warnings. Each gives its location, shows the text at fault and says how to fix it.

// Each module imports only from those above it.

mod message;

mod error;

mod lint;

pub use error::{Error, SourceText, gather};
pub use lint::{Lint, Warning, Warnings};
#[cfg(feature = "sniff")]
pub use message::counted;
pub use message::{Diagnostic, listing, quoted};

pub(crate) use error::MAX_DIAGNOSTICS;
pub(crate) use message::{closest, suggest_from};
