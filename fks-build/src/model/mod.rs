//! What the stages pass along: types, values and entries. Nothing here knows of files or options.

pub(crate) mod entries;
pub(crate) mod key;
pub(crate) mod limits;
pub(crate) mod retype;
pub(crate) mod scalar;
pub(crate) mod scalar_type;
pub(crate) mod tally;
pub(crate) mod type_parser;
pub(crate) mod types;
pub(crate) mod value;
