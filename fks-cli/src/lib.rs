//! The code of the `fks` command. It is a library only so that the fuzzers can call it, and may
//! change in any release.

#![doc(hidden)]

// The modules in their order of dependence: each imports only from those above it.

pub mod inspect;

pub mod sniff;

mod json;

mod stats;

mod outcome;

mod args;

mod load;

mod commands;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use fks_build::__private::OptionStyle;

use commands::{query, write};
use outcome::{Failure, Outcome, report};

fn run() -> Result<Outcome, Failure> {
    let matches = args::parse();
    let (command, matches) = matches.subcommand().expect("clap requires a subcommand");
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = match command {
        "sniff" => commands::sniff::sniff(matches, out),
        "generate" => write::generate(matches, out),
        "pack" => write::pack(matches, out),
        "get" => query::get(matches, out),
        "dump" => query::dump(matches, out),
        _ => query::stats(matches, out),
    }?;
    out.flush()?;
    Ok(outcome)
}

/// Runs the command with the arguments of this process.
pub fn main() -> ExitCode {
    match run() {
        Ok(Outcome::Success) => return ExitCode::SUCCESS,
        Ok(Outcome::Negative) => return ExitCode::from(1),
        // The reader, such as `head`, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => {
            report(format_args!("error: cannot write the output: {error}"))
        }
        Err(Failure::Input(error)) => {
            report(format_args!("error: {}", OptionStyle::Command.error(error)))
        }
    }
    ExitCode::from(2)
}
