//! The commands that write files: `generate` and `pack`.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use clap::ArgMatches;
use fks_build::__private::{
    self as data, Diagnostic, GeneratedSource, OutputFile, Target, gather, packed_file_name,
    write_files,
};
use fks_codegen::escape::printable;

use crate::load::{self, is_stream};
use crate::outcome::{Failure, Outcome, report};

fn destination(matches: &ArgMatches) -> Option<&PathBuf> {
    matches.get_one::<PathBuf>("output").filter(|path| !is_stream(path))
}

pub fn generate(matches: &ArgMatches, out: &mut impl Write) -> Result<Outcome, Failure> {
    let (path, check) = (destination(matches), matches.get_flag("check"));
    if check && path.is_none() {
        return Err(Diagnostic::new("--check needs a file to compare")
            .help("give -o OUT.rs")
            .into());
    }
    let jobs = load::jobs(matches)?;
    if jobs.len() > 1 {
        let repeated = jobs.iter().flat_map(|job| job.repeated_types.iter().cloned());
        gather(repeated.map(|error| Err::<(), _>(error.into())))?;
    }
    let mut inputs: Vec<_> = jobs.iter().map(|job| job.input.path.clone()).collect();
    inputs.push(load::source(matches).to_owned());
    let tables = gather(jobs.into_iter().map(|job| {
        let name = job.name.clone().ok_or_else(|| {
            Diagnostic::new("the table needs a name").help("give --name, such as --name MIME")
        })?;
        if let Some(index) = &job.index {
            let error =
                Diagnostic::new(format!("{index} is an index, and is written with its table"));
            return Err(error.help(format!("give --name {name}")).into());
        }
        let packed_file = path.and_then(|path| packed_file_name(path, &name, job.in_manifest));
        let (target, option_style) = (
            Target::Static { name: &name, packed_file: packed_file.as_deref() },
            job.option_style(),
        );
        let mut table = job.with_dataset(|dataset| data::generate(dataset, target))?;
        load::warn(std::mem::take(&mut table.warnings), option_style);
        Ok(table)
    }))?;

    let files = GeneratedSource::files(tables, path.cloned().unwrap_or_default());
    if path.is_none() {
        files.iter().try_for_each(|file| out.write_all(&file.bytes))?;
    } else if check {
        let stale = files.iter().filter(|file| !file.is_current()).inspect(|file| {
            let path = printable(&file.path.display().to_string());
            let state = if file.path.exists() { "stale" } else { "missing" };
            report(format_args!("{path} is {state}; run this command without --check"));
        });
        return Ok(if stale.count() == 0 { Outcome::Success } else { Outcome::Negative });
    } else {
        write_files(&files, &inputs)?;
    }
    Ok(Outcome::Success)
}

pub fn pack(matches: &ArgMatches, out: &mut impl Write) -> Result<Outcome, Failure> {
    let path = destination(matches);
    if path.is_none() && std::io::stdout().is_terminal() {
        let error =
            Diagnostic::new("a packed table is not text, so it is not written to a terminal");
        return Err(error.help("give -o a file, or redirect the output").into());
    }
    let job = load::job(matches)?;
    let inputs = [job.input.path.clone(), load::source(matches).to_owned()];
    let bytes = job.with_dataset(data::pack)?;
    match path {
        Some(path) => write_files(&[OutputFile { path: path.clone(), bytes }], &inputs)?,
        None => out.write_all(&bytes)?,
    }
    Ok(Outcome::Success)
}
