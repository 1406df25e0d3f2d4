//! The command that proposes a file's options.

use std::io::Write;

use crate::sniff::{Proposal, Report};
use clap::ArgMatches;
use fks_build::__private::{Diagnostic, Input, OptionStyle, Options};

use crate::outcome::{Failure, Outcome, report};
use crate::{args, load};

pub fn sniff(matches: &ArgMatches, out: &mut impl Write) -> Result<Outcome, Failure> {
    let path = load::source(matches);
    if load::is_stream(path) {
        let error = Diagnostic::new("a manifest needs the path of its data file");
        return Err(error.help("save the input as a file first").into());
    }
    let mut explicit = Proposal::new(path, matches.get_one::<String>("name").map(String::as_str))?;
    args::given(matches).try_for_each(|(spec, value)| explicit.set_explicit(spec.name, value))?;
    let input = Input::open(path, &Options::default())?;
    if input.is_packed() {
        return Err(load::not_a_data_file(&input).into());
    }
    let Report { manifest, notes } = crate::sniff::sniff(&input, explicit);
    for note in notes {
        report(format_args!("note: {}", OptionStyle::Command.error(note)));
    }
    match manifest {
        Ok(manifest) => out.write_all(manifest.as_bytes())?,
        Err(undecided) => {
            let undecided = OptionStyle::Command.error(undecided);
            report(format_args!("no manifest is proposed: {undecided}"));
            return Ok(Outcome::Negative);
        }
    }
    Ok(Outcome::Success)
}
