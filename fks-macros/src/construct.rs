//! Runs the construction on keys that the macro can read.

use fks_codegen::construct::{Built, KeyList};
use fks_core::__private::Settings;

use crate::error::CompileErrors;

pub fn build(keys: &KeyList, settings: &Settings) -> Result<Built, CompileErrors> {
    fks_codegen::construct::build(keys, settings)
        .map_err(|error| CompileErrors::one(&[], error.to_string()))
}
