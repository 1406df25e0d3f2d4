//! Reads a file or a stream into memory, within the size limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use fks_core::__private::packed::MAGIC;

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_FILE_BYTES;
use crate::options::format::Arrangement;
use crate::options::set::Options;

/// The bytes of a data file, not yet decoded.
#[derive(Clone, Debug)]
pub struct Input {
    /// The name to use in messages. Its extension gives the default format.
    pub path: PathBuf,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl Input {
    /// Reads a file. One that is too large for its format is rejected without being read.
    pub fn open(path: &Path, options: &Options) -> Result<Self, Diagnostic> {
        let unreadable = |error: io::Error| {
            let diagnostic = unreadable(path, &error);
            match std::env::current_dir() {
                Ok(here) if path.is_relative() && error.kind() == io::ErrorKind::NotFound => {
                    diagnostic.help(format!("a relative path starts from {}", here.display()))
                }
                _ => diagnostic,
            }
        };
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        let size_error = match options.format_of(path).map(|format| format.spec().arrangement) {
            // The limit applies to the decoded text. Decoding UTF-16 can halve the size, and
            // turning CRLF into LF can halve it again.
            Ok(Arrangement::Tree { max_bytes }) if size / 4 > max_bytes as u64 => {
                Some(document_too_large(max_bytes))
            }
            _ => (size > MAX_FILE_BYTES as u64).then(too_large),
        };
        if let Some(size_error) = size_error {
            // The limits do not apply to a packed table, which can be larger than the file that it
            // was made from.
            let mut magic = [0; MAGIC.len()];
            if (&file).read_exact(&mut magic).is_ok() && magic == MAGIC {
                let bytes = std::fs::read(path).map_err(unreadable)?;
                return Ok(Self { path: path.to_owned(), bytes });
            }
            return Err(size_error.in_file(path.display()));
        }
        Self::fill(path, file, Vec::with_capacity(size as usize))
    }

    /// Reads a stream to its end. `path` is the name to use in messages.
    pub fn read(path: &Path, stream: impl Read) -> Result<Self, Diagnostic> {
        Self::fill(path, stream, Vec::new())
    }

    /// Whether the bytes start with the magic number of a packed table.
    pub fn is_packed(&self) -> bool {
        self.bytes.starts_with(&MAGIC)
    }

    fn fill(path: &Path, stream: impl Read, mut bytes: Vec<u8>) -> Result<Self, Diagnostic> {
        let mut stream = stream.take(MAX_FILE_BYTES as u64 + 1);
        stream.read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
        if bytes.len() > MAX_FILE_BYTES {
            return Err(too_large().in_file(path.display()));
        }
        Ok(Self { path: path.to_owned(), bytes })
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot read the file: {error}")).in_file(path.display())
}

pub(super) fn too_large() -> Diagnostic {
    Diagnostic::new("the file reaches the limit of 2 GiB").help("split it into several tables")
}

pub(super) fn document_too_large(limit: usize) -> Diagnostic {
    Diagnostic::new(format!("the document is larger than {} MiB, the limit", limit >> 20))
        .help("export it as CSV or JSON Lines, which are read a row at a time")
}
