//! Writes the files of one run together: all of them, or none.
//!
//! Each file is first written in full under a temporary name, beside its destination. Only then are
//! they all renamed. So a full disk or a missing directory leaves every old file as it was.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::files::OutputFile;
use crate::diagnostic::Diagnostic;

/// Linux follows no more symbolic links than this.
const MAX_LINKS: usize = 40;

/// What a path leads to.
enum Destination {
    /// An ordinary file, which need not exist yet.
    File(PathBuf),
    /// A device, a pipe, or a file that is already open, as `/dev/stdout` is under `>>`.
    Stream,
}

/// A file's new content, under a temporary name. Dropping this deletes the temporary file.
struct Replacement<'a> {
    file: &'a OutputFile,
    /// `None` once it has been renamed.
    temporary: Option<PathBuf>,
    /// The file's path, after following symbolic links.
    target: PathBuf,
}

/// Writes `files`, and leaves alone those that would not change. None may be one of the `inputs`.
///
/// A rename needs no room, so it seldom fails. If one does, or the process is killed, only some
/// files are new. Generated source then rejects the packed files that are not its own.
pub fn write_files(files: &[OutputFile], inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    reject_overwriting(files, inputs)?;
    let (mut replacements, mut streams, mut serial) = (Vec::new(), Vec::new(), 0);
    for file in files {
        match destination(&file.path).map_err(|error| unwritable(file, &error))? {
            Destination::Stream => streams.push(file),
            Destination::File(_) if file.is_current() => {}
            Destination::File(target) => {
                let replacement = Replacement::write(file, target, &mut serial);
                replacements.push(replacement.map_err(|error| unwritable(file, &error))?);
            }
        }
    }
    for file in streams {
        append(file).map_err(|error| unwritable(file, &error))?;
    }
    for replacement in &mut replacements {
        replacement.rename().map_err(|error| unwritable(replacement.file, &error))?;
    }
    Ok(())
}

/// The name of the file for a packed table's bytes, if its source is written to `source`. That is
/// `words.fks` beside `words.rs`, or `tables.WORDS.fks` if the source may hold several tables.
///
/// Nothing can lie beside a stream such as `/dev/stdout`, so for one this gives `None`.
pub fn packed_file_name(source: &Path, table: &str, is_shared: bool) -> Option<String> {
    if let Ok(Destination::Stream) = destination(source) {
        return None;
    }
    let stem = source.file_stem().unwrap_or_default().to_string_lossy();
    let is_taken = source.extension().is_some_and(|it| it.eq_ignore_ascii_case("fks"));
    Some(if is_shared || is_taken { format!("{stem}.{table}.fks") } else { format!("{stem}.fks") })
}

fn reject_overwriting(files: &[OutputFile], inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    let mut sources = Vec::new();
    for input in inputs {
        if let Ok(source) = input.canonicalize() {
            sources.push(source);
        }
    }
    for file in files {
        if file.path.canonicalize().is_ok_and(|path| sources.contains(&path)) {
            return Err(Diagnostic::new("the output would overwrite its own source")
                .help("give the output another path")
                .in_file(file.path.display()));
        }
    }
    Ok(())
}

/// Follows links one by one, because the last may dangle, or stand for a file descriptor.
fn destination(path: &Path) -> io::Result<Destination> {
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return Ok(Destination::Stream);
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MAX_LINKS {
        let parent = path.parent().unwrap_or(&path);
        // On some Windows drives this fails though the directory exists.
        let directory = parent.canonicalize().unwrap_or_else(|_| parent.to_owned());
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

fn append(file: &OutputFile) -> io::Result<()> {
    match File::options().append(true).open(&file.path)?.write_all(&file.bytes) {
        // The reader, such as `head`, has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}

fn unwritable(file: &OutputFile, error: &io::Error) -> Diagnostic {
    let diagnostic = Diagnostic::new(format!("cannot write the file: {error}"));
    match error.kind() {
        ErrorKind::NotFound => diagnostic.help("create its directory first"),
        _ => diagnostic,
    }
    .in_file(file.path.display())
}

impl<'a> Replacement<'a> {
    /// Writes the temporary file. `serial` counts the temporary names that have been tried.
    ///
    /// The `tempfile` crate could do this, but it would slow down every user's first build.
    fn write(file: &'a OutputFile, target: PathBuf, serial: &mut u64) -> io::Result<Self> {
        let (mut out, temporary) = loop {
            *serial += 1;
            let path = target.with_file_name(format!(".fks-{}-{serial}", std::process::id()));
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                created => break (created?, path),
            }
        };
        let replacement = Self { file, temporary: Some(temporary), target };
        // Some file systems have no permissions to set. That is no reason to fail.
        if let Ok(existing) = fs::metadata(&replacement.target) {
            let _ = out.set_permissions(existing.permissions());
        }
        out.write_all(&file.bytes)?;
        Ok(replacement)
    }

    fn rename(&mut self) -> io::Result<()> {
        if let Some(temporary) = &self.temporary {
            fs::rename(temporary, &self.target)?;
        }
        self.temporary = None;
        Ok(())
    }
}

impl Drop for Replacement<'_> {
    fn drop(&mut self) {
        if let Some(temporary) = &self.temporary {
            let _ = fs::remove_file(temporary);
        }
    }
}
