//! The command line. The table's options come from the list that every front end shares.

use std::path::PathBuf;

use crate::sniff::Proposal;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use fks_build::__private::{
    Diagnostic, OPTIONS, OptionKind, OptionSpec, OptionValue, Options, split_at_commas,
};

const EXAMPLES: &str = "\
Examples:
  fks sniff mime.csv > fks.toml && fks dump fks.toml
  fks dump mime.csv --key ext --value type
  fks get colours.json teal navy
  fks generate mime.csv --key ext --value type --name MIME -o src/mime.rs
  fks pack words.txt -o words.fks && fks stats words.fks

Exit status: 0 on success, 1 for a missing key, stale output or a file that sniff cannot tell, 2 for an error.";

const SNIFF_EXAMPLES: &str = "\
Examples:
  fks sniff countries.csv > fks.toml
  fks sniff ports.csv --key port --keep port --duplicates collect
  fks sniff prices.csv --value price --value-type f64

Standard error says what the table leaves out, and which choices are guesses.";

const GENERATE_EXAMPLES: &str = "\
Examples:
  fks generate mime.csv --key ext --value type --name MIME -o src/mime.rs
  fks generate words.txt --packed --name WORDS -o src/words.rs    (and src/words.fks)
  fks generate fks.toml -o src/tables.rs --check";

const PACK_EXAMPLES: &str = "\
Examples:
  fks pack words.txt -o words.fks
  fks pack counts.tsv --header false --key 1 --value 2 --value-type u32 -o counts.fks";

const GET_EXAMPLES: &str = "\
Examples:
  fks get mime.csv --key ext --value type html png
  fks get words.fks < queries.txt";

const DUMP_EXAMPLES: &str = "\
Examples:
  fks dump theme.toml --at colours.base
  cat rows.csv | fks dump - --format csv --header false --value 2..";

const STATS_EXAMPLES: &str = "\
Examples:
  fks stats words.txt --c 2
  fks stats words.fks --json";

/// The command line, unless it is wrong or asks for help, which ends the process.
pub fn parse() -> ArgMatches {
    let words: Vec<_> = std::env::args_os().collect();
    command().try_get_matches_from(&words).unwrap_or_else(|mut error| {
        let words: Vec<_> =
            words.iter().map(|word| word.to_string_lossy()).chain(["".into()]).collect();
        let tips: Vec<_> = words.windows(2).filter_map(|pair| tip(&pair[0], &pair[1])).collect();
        if error.use_stderr() && !tips.is_empty() {
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips));
        }
        error.exit()
    })
}

/// Advice for a `flag` that is used wrongly. `next` is the argument after it.
fn tip(flag: &str, next: &str) -> Option<StyledStr> {
    if flag == "--index" || flag.starts_with("--index=") {
        return Some(
            "list an index in a manifest, as [[table.index]], and choose it with --name".into(),
        );
    }
    let spec = OPTIONS.iter().find(|spec| flag.strip_prefix("--") == Some(spec.name))?;
    match (spec.takes, next) {
        (OptionKind::Switch, "true" | "false") => {
            Some(format!("write {flag} alone, or {flag}={next}").into())
        }
        (OptionKind::Bool, _) if next.parse::<bool>().is_err() => {
            Some(format!("write {flag} true or {flag} false").into())
        }
        _ => None,
    }
}

fn command() -> Command {
    let output = Arg::new("output").short('o').long("output").value_parser(value_parser!(PathBuf));
    let switch = |name, help| Arg::new(name).long(name).action(ArgAction::SetTrue).help(help);
    let generate = [
        output.clone().value_name("OUT.rs").help("Where to write [default: standard output]"),
        switch("check", "Write nothing, and exit 1 if the output is stale").requires("output"),
    ];
    let pack = [output
        .value_name("OUT.fks")
        .required(true)
        .help("Where to write, or - for standard output")];
    let get = [
        Arg::new("keys")
            .value_name("KEY")
            .num_args(0..)
            .allow_negative_numbers(true)
            .help("The keys to look up [default: one on each line of standard input]"),
        switch("json", "Print text values as JSON too, so that each is one line"),
    ];
    let stats = [switch("json", "Print one JSON object")];
    Command::new("fks")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Compiles data files into static perfect-hash tables")
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([
            subcommand("sniff", "Propose a manifest for a data file", [])
                .after_help(SNIFF_EXAMPLES),
            subcommand("generate", "Write a table as Rust source", generate)
                .after_help(GENERATE_EXAMPLES),
            subcommand("pack", "Write a packed table", pack).after_help(PACK_EXAMPLES),
            subcommand("get", "Look keys up in the built table", get).after_help(GET_EXAMPLES),
            subcommand("dump", "Print each entry as a line of JSON", []).after_help(DUMP_EXAMPLES),
            subcommand("stats", "Show the shape of the built table", stats)
                .after_help(STATS_EXAMPLES),
        ])
}

fn subcommand<const N: usize>(name: &'static str, about: &'static str, own: [Arg; N]) -> Command {
    let source = Arg::new("source").value_name("SOURCE").required(true).help(match name {
        "sniff" => "A data file",
        "generate" | "pack" => "A data file, a manifest, or - for standard input",
        _ => "A data file, a packed table, a manifest, or - for standard input",
    });
    let table = Arg::new("name").long("name").value_name("NAME").help(match name {
        "sniff" => "The name of the table [default: from the file's]",
        "generate" => "The name of the static; with a manifest, the one table to write",
        _ => "With a manifest, the table or index to use",
    });
    Command::new(name)
        .about(about)
        .arg(source.value_parser(value_parser!(PathBuf)))
        .args(own)
        .arg(table)
        .args(OPTIONS.iter().filter(|spec| name != "sniff" || Proposal::takes(spec)).map(option))
}

fn option(spec: &OptionSpec) -> Arg {
    let mut help = spec.help.to_owned();
    help.extend(spec.default.map(|default| format!(" [default: {default}]")));
    let arg = Arg::new(spec.name).long(spec.name).help(&help).help_heading(spec.group.heading());
    match spec.takes {
        OptionKind::Switch => arg
            .value_name("BOOL")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true"),
        OptionKind::Bool => arg.value_name("BOOL"),
        OptionKind::Number => arg.value_name("N"),
        OptionKind::Choice(words) => {
            arg.value_name("WORD").help(format!("{help} [one of: {}]", words.join(", ")))
        }
        // A delimiter such as `->` is not a flag. It must reach the error that names `pattern`.
        OptionKind::Delimiter => arg.value_name("CHAR").allow_hyphen_values(true),
        OptionKind::Type => arg.value_name("TYPE").action(ArgAction::Append),
        OptionKind::Texts(word) => arg.value_name(word).action(ArgAction::Append),
        OptionKind::Columns => arg.value_name("COLUMN").action(ArgAction::Append),
        // SQL and Lua start their comments with two hyphens.
        OptionKind::Marker => arg.value_name("TEXT").allow_hyphen_values(true),
        OptionKind::Text(word) | OptionKind::ItemText(word) => arg.value_name(word),
    }
}

/// The table options that were given.
pub fn given(matches: &ArgMatches) -> impl Iterator<Item = (&'static OptionSpec, OptionValue)> {
    OPTIONS.iter().filter_map(|spec| {
        let mut values = matches.try_get_many::<String>(spec.name).ok()??;
        let value = match spec.takes {
            // In an attribute or a comment, a backslash before a comma is the user's text.
            OptionKind::Type if values.clone().any(|ty| ty.contains(['"', '/'])) => {
                OptionValue::List(values.cloned().map(OptionValue::Text).collect())
            }
            OptionKind::Type | OptionKind::Columns => OptionValue::List(
                values.flat_map(|list| split_at_commas(list)).map(OptionValue::Text).collect(),
            ),
            OptionKind::Texts(_) => {
                OptionValue::List(values.cloned().map(OptionValue::Text).collect())
            }
            _ => OptionValue::Text(values.next()?.clone()),
        };
        Some((spec, value))
    })
}

pub fn options(matches: &ArgMatches) -> Result<Options, Diagnostic> {
    let mut options = Options::default();
    given(matches).try_for_each(|(spec, value)| options.set(spec.name, value))?;
    Ok(options)
}
