//! Writes generated files whole or not at all, and leaves alone those that would not change.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::error::Problem;

/// A file to be written.
#[derive(Clone, Debug)]
pub struct Output {
    /// Where it goes.
    pub path: PathBuf,
    /// What it holds.
    pub bytes: Vec<u8>,
}

impl Output {
    /// Whether the file already holds these bytes.
    pub fn is_current(&self) -> bool {
        let is_source = self.path.extension().is_some_and(|extension| extension == "rs");
        let Ok(true) = fs::metadata(&self.path).map(|file| file.is_file()) else { return false };
        fs::read(&self.path).is_ok_and(|found| {
            // Git on Windows checks source out with CRLF, which rustc reads as LF.
            let crlf =
                is_source && found.iter().find(|b| matches!(b, b'\r' | b'\n')) == Some(&b'\r');
            let with_lf = || String::from_utf8_lossy(&found).replace("\r\n", "\n");
            found == self.bytes || (crlf && with_lf().as_bytes() == self.bytes)
        })
    }

    /// Writes the file, unless it is current.
    pub fn write(&self) -> Result<(), Problem> {
        if self.is_current() {
            return Ok(());
        }
        replace(&self.path, &self.bytes).map_err(|error| {
            let problem = Problem::new(format!("cannot write the file: {error}"));
            match error.kind() {
                io::ErrorKind::NotFound => problem.help("create its directory first"),
                _ => problem,
            }
            .in_file(self.path.display())
        })
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);

    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe is to be written to, not renamed over.
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let count = COUNT.fetch_add(1, Ordering::Relaxed);
    let draft = target.with_file_name(format!(".fks-{}-{count}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let written = file.write_all(bytes).and_then(|()| {
        existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))
    });
    drop(file);
    written.and_then(|()| fs::rename(&draft, &target)).inspect_err(|_| {
        let _ = fs::remove_file(&draft);
    })
}
