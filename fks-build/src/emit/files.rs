//! Generated source as files.

use std::fs;
use std::path::PathBuf;

use crate::diagnostic::Warning;

/// The source of one table.
#[derive(Debug)]
pub struct GeneratedSource {
    /// Its items, or its expression.
    pub source: String,
    /// The warnings to show the user.
    pub warnings: Vec<Warning>,
    /// The packed tables that the source includes, at paths from the source's directory.
    pub(super) packed_files: Vec<OutputFile>,
}

impl GeneratedSource {
    /// The files of `tables` when their source is all written to `path`, which comes last.
    pub fn files(tables: Vec<Self>, path: PathBuf) -> Vec<OutputFile> {
        let (mut files, mut source) = (Vec::new(), String::new());
        for table in tables {
            source.push_str(if source.is_empty() { "" } else { "\n" });
            source.push_str(&table.source);
            let beside =
                |block: OutputFile| OutputFile { path: path.with_file_name(block.path), ..block };
            files.extend(table.packed_files.into_iter().map(beside));
        }
        files.push(OutputFile { path, bytes: source.into_bytes() });
        files
    }
}

/// A file to be written.
#[derive(Clone, Debug)]
pub struct OutputFile {
    /// Where it goes.
    pub path: PathBuf,
    /// What it holds.
    pub bytes: Vec<u8>,
}

impl OutputFile {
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
}
