//! Writes a user's file whole or not at all, and leaves alone one that would not change.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use fks_build::__private::data::{Diagnostic, OutputFile};

pub fn write(file: &OutputFile) -> Result<(), Diagnostic> {
    if file.is_current() {
        return Ok(());
    }
    replace(&file.path, &file.bytes).map_err(|error| file.unwritable(&error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe is to be written to, not renamed over.
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Made as any other file is, since a temporary file's own permissions shut other users out.
    let mut draft = tempfile::Builder::new()
        .prefix(".fks-")
        .make_in(target.parent().unwrap_or(&target), |draft| fs::File::create_new(draft))?;
    draft.write_all(bytes)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&target)?;
    Ok(())
}
