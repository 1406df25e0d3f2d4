//! The `fks` command.

mod args;
mod json;
mod load;
mod query;
mod stats;
mod write;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use fks_build::__private::data::{Problem, Spelling};
use fks_build::Error;

/// How a command that ran to its end came out.
enum Verdict {
    Yes,
    /// A key is missing, or output is stale.
    No,
}

/// Why a command stopped.
enum Failure {
    Input(Error),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Input(problem.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Says something on standard error, which may be closed.
fn tell(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn run() -> Result<Verdict, Failure> {
    let matches = args::command().get_matches();
    let (command, matches) = matches.subcommand().expect("clap requires a subcommand");
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let verdict = match command {
        "generate" => write::generate(matches, out),
        "pack" => write::pack(matches, out),
        "get" => query::get(matches, out),
        "dump" => query::dump(matches, out),
        _ => query::stats(matches, out),
    }?;
    out.flush()?;
    Ok(verdict)
}

fn main() -> ExitCode {
    match run() {
        Ok(Verdict::Yes) => return ExitCode::SUCCESS,
        Ok(Verdict::No) => return ExitCode::from(1),
        // The reader, such as `head`, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => {
            tell(format_args!("error: cannot write the output: {error}"))
        }
        Err(Failure::Input(error)) => tell(format_args!("error: {}", Spelling::Command.of(error))),
    }
    ExitCode::from(2)
}
