//! Errors that name the place, show the text at fault and give the fix.

use std::fmt::{self, Write as _};

use super::setting::OPTIONS;

/// How many problems one error reports.
pub(crate) const MAX_PROBLEMS: usize = 20;

/// Why a data file or a manifest did not compile: up to 20 problems, each with its place and fix.
///
/// `Debug` prints what `Display` prints, so `?` and `unwrap` in a build script read well.
///
/// ```
/// let error = fks_build::Table::from_file("missing.csv").write("CODES").unwrap_err();
/// assert!(error.to_string().starts_with("missing.csv: cannot read"));
/// ```
#[derive(Clone)]
pub struct Error {
    problems: Vec<Problem>,
}

/// How the front end in use writes the name of an option.
#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    /// `key_type`
    Rust,
    /// `key-type`
    Manifest,
    /// `--key-type`
    Command,
}

/// One thing that is wrong.
///
/// In `help`, backticks are for the names of options, which are respelled for the front end; a
/// user's text goes through [`quoted`].
#[derive(Clone, Debug, Default)]
pub struct Problem {
    file: Option<String>,
    /// The line at fault comes last.
    lines: Vec<Line>,
    message: String,
    help: Option<String>,
    spelling: Option<Spelling>,
}

/// A line of a file, cut down to what is worth showing.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub number: usize,
    pub excerpt: String,
}

impl Problem {
    /// A problem with no place and no fix yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// Adds the fix.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Names the file at fault.
    #[must_use]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = Some(file.to_string());
        self
    }

    /// What is wrong, with no place and no fix.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Says which option, column or field the message is about.
    pub(crate) fn about(mut self, subject: &str) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    pub(crate) fn at(self, at: usize) -> Fault {
        Fault { at: Some(at), ..self.nowhere() }
    }

    pub(crate) fn nowhere(self) -> Fault {
        Fault { at: None, first: None, problem: Box::new(self) }
    }

    /// Shows the line at fault, and the `first` line if this one repeats it.
    pub(crate) fn showing(mut self, line: Line, first: Option<Line>) -> Self {
        if let Some(first) = first {
            self.message = format!("{}, first on line {}", self.message, first.number);
            self.lines.extend((first.number != line.number).then_some(first));
        }
        self.lines.push(line);
        self
    }

    /// Adds a second thing to try.
    pub(crate) fn add_help(&mut self, more: &str) {
        self.help = Some(self.help.iter().flat_map(|help| [help, "; "]).chain([more]).collect());
    }

    /// The place and the message, on one line.
    pub(crate) fn headline(&self) -> String {
        printable(&match (&self.file, self.lines.last()) {
            (Some(file), Some(line)) => format!("{file}:{}: {}", line.number, self.message),
            (Some(file), None) => format!("{file}: {}", self.message),
            (None, _) => self.message.clone(),
        })
    }

    fn write(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline())?;
        for line in &self.lines {
            write!(out, "\n{:>7} | {}", line.number, printable(&line.excerpt))?;
        }
        let spelling = self.spelling.unwrap_or(Spelling::Rust);
        match &self.help {
            Some(help) => write!(out, "\n   help: {}", printable(&spelling.apply(help))),
            None => Ok(()),
        }
    }
}

impl Spelling {
    /// Makes `error` write the names of options this way, where no front end nearer to the
    /// problem has already chosen.
    pub fn of(self, error: impl Into<Error>) -> Error {
        let mut error = error.into();
        for problem in &mut error.problems {
            problem.spelling.get_or_insert(self);
        }
        error
    }

    fn apply(self, help: &str) -> String {
        OPTIONS.iter().fold(help.to_owned(), |help, option| {
            let spelled = match self {
                Self::Rust => format!("`{}`", option.name.replace('-', "_")),
                Self::Manifest => return help,
                Self::Command => format!("`--{}`", option.name),
            };
            help.replace(&format!("`{}`", option.name), &spelled)
        })
    }
}

impl Error {
    pub(crate) fn of(problems: Vec<Problem>) -> Self {
        Self { problems }
    }
}

/// All the values, or one error with the problems of all that failed.
pub fn gather<T>(results: impl Iterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let mut problems = Vec::new();
    let values = results.filter_map(|r| r.map_err(|e| problems.extend(e.problems)).ok()).collect();
    if problems.is_empty() { Ok(values) } else { Err(Error::of(problems)) }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::of(vec![problem])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().take(MAX_PROBLEMS).enumerate() {
            if index > 0 {
                out.write_char('\n')?;
            }
            problem.write(out)?;
        }
        if self.problems.len() > MAX_PROBLEMS {
            write!(out, "\nstopped after {MAX_PROBLEMS} problems; there are more")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

/// A problem at a byte offset of the text being read. Lines are counted only when one is reported.
#[derive(Debug)]
pub(crate) struct Fault {
    /// `None` for a problem with the file as a whole.
    pub at: Option<usize>,
    /// Where the thing that this one repeats is.
    pub first: Option<usize>,
    pub problem: Box<Problem>,
}

impl Fault {
    pub fn new(at: usize, message: impl Into<String>, help: impl Into<String>) -> Self {
        Problem::new(message).help(help).at(at)
    }

    /// Marks this as a repeat of what is at `first`.
    pub fn after(self, first: usize) -> Self {
        Self { first: Some(first), ..self }
    }

    pub fn about(mut self, subject: &str) -> Self {
        *self.problem = self.problem.about(subject);
        self
    }
}

/// Whether a character is invisible, or can disturb the display of the text around it.
///
/// The list is fixed, not taken from Unicode's tables, so that output is the same on every compiler.
pub(crate) fn is_hidden(c: char) -> bool {
    matches!(c,
        '\0'..='\u{1f}' | '\u{7f}'..='\u{a0}' | '\u{ad}' | '\u{61c}' | '\u{180e}'
        | '\u{2000}'..='\u{200f}' | '\u{2028}'..='\u{202f}' | '\u{205f}'..='\u{206f}'
        | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e007f}')
}

/// Escapes whatever would break a line of output or steer a terminal.
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if c != '\t' && is_hidden(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// A user's text as a message shows it: in double quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let near = |candidate: &'a str| {
        let limit = (name.len() + 1) / 3;
        // Comparing two long texts takes quadratic time.
        let comparable = name.len() <= 200 && candidate.len().abs_diff(name.len()) <= limit;
        let distance = comparable.then(|| strsim::osa_distance(&name, &candidate.to_lowercase()));
        distance.filter(|&distance| distance <= limit).map(|distance| (distance, candidate))
    };
    candidates.iter().copied().filter_map(near).min().map(|(_, candidate)| candidate)
}

/// Help for a `name` that is none of the `candidates`, which are the file's `things`.
pub(crate) fn choose_from(name: &str, things: &str, candidates: &[&str]) -> String {
    match closest(name, candidates) {
        Some(candidate) => format!("did you mean {}?", quoted(candidate)),
        None => listing(things, candidates),
    }
}

/// Says what the file's `things` are.
pub(crate) fn listing(things: &str, names: &[&str]) -> String {
    const SHOWN: usize = 12;
    let list = names.iter().take(SHOWN).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => format!("there are no {things}"),
        1..=SHOWN => format!("the {things} are {list}"),
        count => format!("the {things} are {list} and {} more", count - SHOWN),
    }
}

/// The problem of meeting `what` in a build without the Cargo feature that reads it.
#[cfg(not(all(feature = "encoding", feature = "json", feature = "toml")))]
pub(crate) fn needs_feature(what: &str, feature: &str) -> Problem {
    Problem::new(format!("this build of fks-build cannot read {what}"))
        .help(format!("turn on its feature \"{feature}\" in Cargo.toml"))
}
