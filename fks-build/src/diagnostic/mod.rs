//! Errors and warnings that name the place, show the text at fault and give the fix.

mod error;
mod lint;
mod message;
mod source;
mod suggest;

pub use error::{Error, gather};
pub use lint::{Lint, Warning, Warnings};
pub use message::Diagnostic;
pub use suggest::quoted;

pub(crate) use error::MAX_DIAGNOSTICS;
pub(crate) use source::SourceText;
pub(crate) use suggest::{choose_from, closest, listing};
