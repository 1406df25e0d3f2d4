//! The commands that read a table: `get`, `dump` and `stats`.

use std::io::{self, BufRead, BufReader, Write};

use crate::inspect::{Listing, Measures, PackedInspector, TrialTable, measure};
use clap::ArgMatches;
use fks_build::__private::model::Value;
use fks_build::__private::{Diagnostic, quoted};
use fks_codegen::escape::printable;

use crate::json;
use crate::load::{self, Job};
use crate::outcome::{Failure, Outcome, report};

/// The job's packed table, unless its source is a data file.
fn unpack(job: &Job) -> Result<Option<PackedInspector<'_>>, Diagnostic> {
    let input = &job.input;
    if !input.is_packed() && input.path.extension().is_none_or(|extension| extension != "fks") {
        return Ok(None);
    }
    if job.options.affect_the_table() {
        report("warning: a packed table is already built, so only --key-radix has any effect");
    }
    if job.name.is_some() && !job.in_manifest {
        report(
            "warning: a .fks file holds one table and no index, so --name has no effect; to reach an index, give the manifest",
        );
    }
    PackedInspector::open(&input.path, &input.bytes).map(Some)
}

pub fn get(matches: &ArgMatches, out: &mut impl Write) -> Result<Outcome, Failure> {
    if !matches.contains_id("keys") && load::is_stream(load::source(matches)) {
        let error = Diagnostic::new("standard input cannot hold both the table and the keys");
        return Err(error.help("give the keys as arguments").into());
    }
    let job = load::job(matches)?;
    if let Some(table) = unpack(&job)? {
        let shown = |at| table.value(at)?.map_or_else(|| table.key(at), Ok);
        return answer(matches, |key| table.find(key, &job.options), shown, out);
    }
    let index = job.index.clone();
    let table = job.with_dataset(|dataset| TrialTable::new(dataset, index.as_deref()))?;
    let entries = &table.listing;
    let shown = |at| Ok(entries.value(at).unwrap_or_else(|| entries.key(at)));
    answer(matches, |key| table.find(key), shown, out)
}

/// Prints what is `shown` for each key that `find` finds: its value, or for a set, the key as it is
/// stored.
fn answer<'a>(
    matches: &ArgMatches,
    find: impl Fn(&str) -> Result<Option<usize>, Diagnostic>,
    shown: impl Fn(usize) -> Result<Value<'a>, Diagnostic>,
    out: &mut impl Write,
) -> Result<Outcome, Failure> {
    let print = if matches.get_flag("json") { json::write } else { json::write_plain };
    let mut outcome = Outcome::Success;
    let mut look_up = |key: &str, out: &mut _| -> Result<(), Failure> {
        match find(key) {
            Ok(Some(position)) => {
                print(&shown(position)?, out)?;
                Write::write_all(out, b"\n")?;
            }
            miss => {
                outcome = Outcome::Negative;
                Write::flush(out)?;
                let why = miss.map_or_else(|why| why.message().to_owned(), |_| quoted(key));
                report(printable(&format!("not found: {why}")));
            }
        }
        Ok(())
    };
    if let Some(mut keys) = matches.get_many::<String>("keys") {
        keys.try_for_each(|key| look_up(key, out))?;
    } else {
        let (mut stdin, mut line) = (BufReader::new(io::stdin().lock()), String::new());
        for number in 1_u64.. {
            let unreadable = |error| {
                Diagnostic::new(format!("cannot read the key: {error}"))
                    .in_file(format_args!("<stdin>:{number}"))
            };
            if stdin.read_line(&mut line).map_err(unreadable)? == 0 {
                break;
            }
            let unmarked = line.strip_prefix('\u{feff}').filter(|_| number == 1).unwrap_or(&line);
            look_up(unmarked.trim_end_matches(['\n', '\r']), out)?;
            line.clear();
            // Whoever types the keys, or feeds them one by one, is waiting for this answer.
            if stdin.buffer().is_empty() {
                out.flush()?;
            }
        }
    }
    Ok(outcome)
}

pub fn dump(matches: &ArgMatches, out: &mut impl Write) -> Result<Outcome, Failure> {
    let mut print = |key: Value, value: Option<Value>| {
        json::array(std::iter::once(&key).chain(&value), out, json::write)?;
        out.write_all(b"\n")
    };
    let job = load::job(matches)?;
    if let Some(table) = unpack(&job)? {
        for position in table.positions() {
            print(table.key(position)?, table.value(position)?)?;
        }
    } else {
        let index = job.index.clone();
        let entries = job.with_dataset(|dataset| Listing::new(dataset, index.as_deref()))?;
        entries.positions().try_for_each(|at| print(entries.key(at), entries.value(at)))?;
    }
    Ok(Outcome::Success)
}

pub fn stats(matches: &ArgMatches, out: &mut impl Write) -> Result<Outcome, Failure> {
    let job = load::job(matches)?;
    let (stats, row_counts) = match unpack(&job)? {
        Some(table) => (table.stats(), None),
        None => {
            let index = job.index.clone();
            let Measures { stats, row_counts } =
                job.with_dataset(|dataset| measure(dataset, index.as_deref()))?;
            (stats, Some(row_counts))
        }
    };
    let print =
        if matches.get_flag("json") { crate::stats::write_json } else { crate::stats::write_text };
    print(&stats, row_counts.as_ref(), out)?;
    Ok(Outcome::Success)
}
