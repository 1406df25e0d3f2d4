//! How a command ends, and what it says on the way.

use std::io::{self, Write};

use fks_build::__private::Diagnostic;
use fks_build::Error;

/// How a command that ran to its end came out.
pub enum Outcome {
    Success,
    /// A key is missing, output is stale, or a file's options could not be worked out.
    Negative,
}

/// Why a command stopped.
pub enum Failure {
    Input(Error),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Prints a message on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn report(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
