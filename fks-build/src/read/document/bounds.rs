//! Refusals of documents that are too large or too deep to hold.

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_DEPTH;
use crate::read::input::document_too_large;

pub(super) fn too_deep(at: usize) -> Diagnostic {
    let message = format!("the document nests deeper than {MAX_DEPTH}, the limit");
    Diagnostic::placed(at, message, "export the table alone")
}

/// Refuses a document of more than `limit` bytes, which starts `at` this offset.
pub(super) fn check_size(document: &str, at: usize, limit: usize) -> Result<(), Diagnostic> {
    if document.len() <= limit {
        return Ok(());
    }
    Err(document_too_large(limit).at(at))
}
