//! How a command ends, and what it says on the way.

use std::io::{self, Write};

use fks_build::__private::data::Diagnostic;
use fks_build::Error;

/// How a command that ran to its end came out.
pub enum Verdict {
    Yes,
    /// A key is missing, output is stale, or a file's options could not be told.
    No,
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

/// Says something on standard error, which may be closed.
pub fn tell(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
