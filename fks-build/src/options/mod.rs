//! The one set of options behind the builder, the manifest, the macro and the command.

pub(crate) mod choices;
pub(crate) mod column;
pub(crate) mod condition;
pub(crate) mod declaration;
pub(crate) mod format;
pub(crate) mod index;
mod pattern;
pub(crate) mod set;
pub(crate) mod spelling;
mod suitability;
mod unicode;
pub(crate) mod value;
