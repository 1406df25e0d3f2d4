//! Writes a user's file whole or not at all, and leaves alone one that would not change.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fks_build::__private::{Diagnostic, OutputFile};

/// Linux follows no more links than this.
const MAX_LINKS: usize = 40;

/// What a path leads to.
enum Destination {
    /// An ordinary file, which need not exist yet.
    File(PathBuf),
    /// A device, a pipe, or a file that is already open, as `/dev/stdout` is under `>>`.
    Stream,
}

pub fn write(file: &OutputFile) -> Result<(), Diagnostic> {
    let written = destination(&file.path).and_then(|destination| match destination {
        Destination::Stream => {
            fs::File::options().append(true).open(&file.path)?.write_all(&file.bytes)
        }
        Destination::File(_) if file.is_current() => Ok(()),
        Destination::File(target) => replace(&target, &file.bytes),
    });
    written.map_err(|error| file.unwritable(&error))
}

/// Follows links one by one, because the last may dangle, or stand for a file descriptor.
fn destination(path: &Path) -> io::Result<Destination> {
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return Ok(Destination::Stream);
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MAX_LINKS {
        let directory = path.parent().unwrap_or(&path).canonicalize()?;
        if directory.starts_with("/proc") || directory == Path::new("/dev/fd") {
            return Ok(Destination::Stream);
        }
        match fs::read_link(&path) {
            Ok(target) => path = directory.join(target),
            Err(_) => return Ok(Destination::File(path)),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn replace(target: &Path, bytes: &[u8]) -> io::Result<()> {
    // Made as any other file is, since a temporary file's own permissions shut other users out.
    let mut temporary = tempfile::Builder::new()
        .prefix(".fks-")
        .make_in(target.parent().unwrap_or(target), |temporary| fs::File::create_new(temporary))?;
    temporary.write_all(bytes)?;
    if let Ok(existing) = fs::metadata(target) {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    temporary.persist(target)?;
    Ok(())
}
