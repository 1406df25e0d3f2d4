//! The public error: the diagnostics that stopped a table.

use std::fmt;

use super::message::Diagnostic;

/// How many diagnostics one error shows.
pub(crate) const MAX_DIAGNOSTICS: usize = 20;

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
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn from_diagnostics(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }
}

/// All the values, or one error with the diagnostics of all that failed.
pub fn gather<T>(results: impl Iterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let (mut values, mut diagnostics) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(value) => values.push(value),
            Err(mut error) => diagnostics.append(&mut error.diagnostics),
        }
    }
    if diagnostics.is_empty() { Ok(values) } else { Err(Error { diagnostics }) }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().take(MAX_DIAGNOSTICS).enumerate() {
            write!(out, "{}{diagnostic}", if index == 0 { "" } else { "\n" })?;
        }
        if self.diagnostics.len() > MAX_DIAGNOSTICS {
            write!(out, "\nstopped after {MAX_DIAGNOSTICS} problems; there are more")?;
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
