//! Unicode's data files, by the conventions of UAX #44, section 4.2.

// Each module imports only from those above it.

mod names;

mod defaults;

mod reader;

pub(crate) use reader::{UcdRows, explain_error};
