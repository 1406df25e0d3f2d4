//! The `fks` command.

mod args;
mod json;
mod load;
mod outcome;
mod output;
mod query;
mod sniff;
mod stats;
mod write;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use fks_build::__private::data::Spelling;

use outcome::{Failure, Verdict, tell};

fn run() -> Result<Verdict, Failure> {
    let matches = args::parse();
    let (command, matches) = matches.subcommand().expect("clap requires a subcommand");
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let verdict = match command {
        "sniff" => sniff::sniff(matches, out),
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
        Err(Failure::Input(error)) => {
            tell(format_args!("error: {}", Spelling::Command.error(error)))
        }
    }
    ExitCode::from(2)
}
