//! The one place where a file becomes text, and where an offset in it becomes a line.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use fks_core::__private::packed::MAGIC;

use super::error::{Error, Fault, Line, MAX_PROBLEMS, Problem};
use super::limits::MAX_FILE_BYTES;
use super::unpack::is_packed;

/// The bytes of a data file, not yet decoded.
#[derive(Clone, Debug)]
pub struct Input {
    /// What messages call it. Its extension gives the default format.
    pub path: PathBuf,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl Input {
    /// Reads a file.
    pub fn open(path: &Path) -> Result<Self, Problem> {
        let unreadable = |error: io::Error| {
            let problem = unreadable(path, &error);
            match std::env::current_dir() {
                Ok(here) if path.is_relative() && error.kind() == io::ErrorKind::NotFound => {
                    problem.help(format!("a relative path starts from {}", here.display()))
                }
                _ => problem,
            }
        };
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        if size > MAX_FILE_BYTES as u64 {
            // A packed table can be larger than the file that it was made from.
            let mut magic = [0; MAGIC.len()];
            if (&file).read_exact(&mut magic).is_ok() && is_packed(&magic) {
                let bytes = std::fs::read(path).map_err(unreadable)?;
                return Ok(Self { path: path.to_owned(), bytes });
            }
            return Err(too_large().in_file(path.display()));
        }
        Self::fill(path, file, Vec::with_capacity(size as usize))
    }

    /// Reads a stream to its end, calling it `path`.
    pub fn read(path: &Path, stream: impl Read) -> Result<Self, Problem> {
        Self::fill(path, stream, Vec::new())
    }

    fn fill(path: &Path, stream: impl Read, mut bytes: Vec<u8>) -> Result<Self, Problem> {
        let mut stream = stream.take(MAX_FILE_BYTES as u64 + 1);
        stream.read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
        if bytes.len() > MAX_FILE_BYTES {
            return Err(too_large().in_file(path.display()));
        }
        Ok(Self { path: path.to_owned(), bytes })
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Problem {
    Problem::new(format!("cannot read the file: {error}")).in_file(path.display())
}

fn too_large() -> Problem {
    Problem::new("the file reaches the limit of 2 GiB").help("split it into several tables")
}

/// A decoded file.
#[derive(Debug)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub text: String,
    counted: Cell<Counted>,
}

/// How many lines end before an offset.
#[derive(Clone, Copy, Debug, Default)]
struct Counted {
    at: usize,
    line_ends: usize,
}

impl Source {
    /// Decodes as the byte-order mark says, or else as `encoding` says, or else as UTF-8.
    pub fn decode(input: Input, encoding: Option<&str>) -> Result<Self, Problem> {
        let Input { path, mut bytes } = input;
        let named = |problem: Problem| problem.in_file(path.display());
        let encoding = match bytes[..] {
            [0xef, 0xbb, 0xbf, ..] => None,
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(named(Problem::new("the file is UTF-32").help("save it as UTF-8")));
            }
            [0xff, 0xfe, ..] => Some("utf-16le"),
            [0xfe, 0xff, ..] => Some("utf-16be"),
            [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                let problem = Problem::new("the file is an archive or a workbook, not text");
                return Err(named(problem.help("unpack it, or export the sheet as CSV")));
            }
            [1..=255, 0, 1..=255, 0, ..] if encoding.is_none() => {
                return Err(named(unmarked("utf-16le")));
            }
            [0, 1..=255, 0, 1..=255, ..] if encoding.is_none() => {
                return Err(named(unmarked("utf-16be")));
            }
            _ => encoding,
        };
        let encoding = encoding.filter(|label| {
            !label.eq_ignore_ascii_case("utf-8") && !label.eq_ignore_ascii_case("utf8")
        });
        let decoded = match encoding {
            Some(label) => transcode(&std::mem::take(&mut bytes), label).map_err(named)?,
            None => utf8(bytes),
        };
        let mut source = Self { path, text: decoded.text, counted: Cell::default() };
        if let Some(fault) = decoded.fault {
            return Err(source.locate(fault));
        }
        if source.text.len() > MAX_FILE_BYTES {
            return Err(source.name(too_large()));
        }
        if source.text.starts_with('\u{feff}') {
            source.text.remove(0);
        }
        Ok(source)
    }

    /// Makes every line end LF, so that a multi-line TOML string is the same however it was saved.
    pub fn unify_line_ends(&mut self) {
        self.text = self.text.replace("\r\n", "\n").replace('\r', "\n");
    }

    /// Puts a problem in this file, at no line.
    pub fn name(&self, problem: Problem) -> Problem {
        problem.in_file(self.path.display())
    }

    /// Puts a fault at its line of this file.
    pub fn locate(&self, fault: Fault) -> Problem {
        let problem = self.name(*fault.problem);
        match fault.at {
            Some(at) => problem.showing(self.line(at), fault.first.map(|at| self.line(at))),
            None => problem,
        }
    }

    /// The error that reports `faults`.
    pub fn error(&self, faults: Vec<Fault>) -> Error {
        Error::of(
            faults.into_iter().take(MAX_PROBLEMS + 1).map(|fault| self.locate(fault)).collect(),
        )
    }

    /// Whether the line that holds the byte at `at` starts with `mark`.
    pub fn line_starts_with(&self, at: usize, mark: char) -> bool {
        let before = &self.text.as_bytes()[..at.min(self.text.len())];
        let start = before.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        self.text[start.map_or(0, |end| end + 1)..].starts_with(mark)
    }

    /// The line that holds the byte at `at`. LF, CRLF and a lone CR each end one.
    pub fn line(&self, at: usize) -> Line {
        const REACH: usize = 70;
        // A fault at the very end, such as a missing bracket, belongs to the last line of text.
        let text = self.text.trim_end_matches(['\n', '\r']);
        let at = (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (before, after) = text.split_at(at);
        let number = 1 + self.line_ends_before(at);

        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let clip = |chars: &mut dyn Iterator<Item = char>| {
            let mut kept: Vec<char> = chars.take_while(in_line).take(REACH + 1).collect();
            if let Some(over) = kept.get_mut(REACH) {
                *over = '…';
            }
            kept
        };
        let head = clip(&mut before.chars().rev());
        Line { number, excerpt: head.into_iter().rev().chain(clip(&mut after.chars())).collect() }
    }

    /// Counts on from the place last asked for, or back from it, so that twenty problems at the end
    /// of a large file take one pass and not twenty.
    fn line_ends_before(&self, at: usize) -> usize {
        let bytes = self.text.as_bytes();
        let ends_line = |&at: &usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let last = self.counted.get();
        let line_ends = if at >= last.at {
            last.line_ends + (last.at..at).filter(ends_line).count()
        } else if at > last.at / 2 {
            last.line_ends - (at..last.at).filter(ends_line).count()
        } else {
            // The first of a duplicate's lines may be far above; the next problem is not.
            return (0..at).filter(ends_line).count();
        };
        self.counted.set(Counted { at, line_ends });
        line_ends
    }
}

fn unmarked(label: &str) -> Problem {
    Problem::new("the file looks like UTF-16 without a byte-order mark")
        .help(format!("set `encoding` to {label}, or to utf-8 if the NUL bytes are meant"))
}

/// Text, with the first place where the bytes were not valid.
struct Decoded {
    text: String,
    fault: Option<Fault>,
}

fn utf8(bytes: Vec<u8>) -> Decoded {
    match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, fault: None },
        Err(error) => {
            let (bytes, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
            let fault = Fault::new(
                at,
                format!("the byte {:#04x} is not valid UTF-8", bytes[at]),
                "save the file as UTF-8, or set `encoding` to its code page, such as windows-1252",
            );
            let shown = &bytes[..bytes.len().min(at + 400)];
            Decoded { text: String::from_utf8_lossy(shown).into_owned(), fault: Some(fault) }
        }
    }
}

#[cfg(feature = "encoding")]
fn transcode(bytes: &[u8], label: &str) -> Result<Decoded, Problem> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    let encoding = encoding.ok_or_else(|| {
        Problem::new(format!("unknown encoding {}", super::error::quoted(label))).help(
            "set `encoding` to a WHATWG label, such as windows-1252, shift_jis, gbk or utf-16le",
        )
    })?;
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    let fault = malformed.then(|| {
        Fault::new(
            text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0),
            format!("the file is not valid {}", encoding.name()),
            "save the file as UTF-8, or set `encoding` to the one that it is in",
        )
    });
    Ok(Decoded { text: text.into_owned(), fault })
}

#[cfg(not(feature = "encoding"))]
fn transcode(_: &[u8], label: &str) -> Result<Decoded, Problem> {
    Err(super::error::needs_feature(label, "encoding"))
}
