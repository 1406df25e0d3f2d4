//! The one set of options behind the builder, the manifest, the macro and the command.

pub(crate) mod choices;
pub(crate) mod column;
pub(crate) mod declaration;
pub(crate) mod format;
pub(crate) mod set;
pub(crate) mod spelling;
pub(crate) mod value;
