//! From the SOURCE argument to the tables that it stands for.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ArgMatches;
use fks_build::__private::{
    Dataset, Diagnostic, Input, ManifestTable, OptionStyle, Options, Warning, is_manifest, load,
    quoted, read_manifest,
};
use fks_build::Error;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::args;
use crate::outcome::report;

/// From this size, an input takes long enough to be worth a progress bar.
const LONG_WORK_BYTES: usize = 8 << 20;

/// A table to be compiled or opened.
pub struct Job {
    pub name: Option<String>,
    /// The index of the table that `--name` chose.
    pub index: Option<String>,
    pub options: Options,
    pub input: Input,
    /// Whether a manifest lists it.
    pub in_manifest: bool,
    /// See [`ManifestTable::repeated_types`].
    pub repeated_types: Vec<Diagnostic>,
}

pub fn source(matches: &ArgMatches) -> &Path {
    matches.get_one::<PathBuf>("source").expect("clap requires a source")
}

/// Whether a path stands for standard input or output.
pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The one table of a data file, or those of a manifest that `--name` allows.
pub fn jobs(matches: &ArgMatches) -> Result<Vec<Job>, Error> {
    let (name, options) = (matches.get_one::<String>("name"), args::options(matches)?);
    let path = source(matches);
    let input = match is_stream(path) {
        true => Input::read(Path::new("<stdin>"), std::io::stdin().lock())?,
        false => Input::open(path, &options)?,
    };
    // Options say that this is data, whatever it looks like.
    if options != Options::default() && !path.ends_with("fks.toml") || !is_manifest(&input) {
        return Ok(vec![Job {
            name: name.cloned(),
            index: None,
            options,
            input,
            in_manifest: false,
            repeated_types: Vec::new(),
        }]);
    } else if options != Options::default() {
        let error = Diagnostic::new("a manifest takes no table options on the command line");
        return Err(error.help("put them in its [[table]]").in_file(path.display()).into());
    }
    let mut tables = read_manifest(input)?;
    if let Some(name) = name {
        let names: Vec<_> = tables.iter().flat_map(names_in).collect();
        let names = names.join(", ");
        tables.retain(|table| names_in(table).any(|known| known == name));
        if tables.is_empty() {
            let error = Diagnostic::new(format!("there is no table {}", quoted(name)));
            return Err(error
                .help(format!("the tables are {names}"))
                .in_file(path.display())
                .into());
        }
    }
    let jobs = tables.into_iter().map(|table| {
        let input = Input::open(&table.source, &table.options)?;
        let index = name.filter(|name| **name != table.name).cloned();
        Ok(Job {
            name: Some(table.name),
            index,
            options: table.options,
            input,
            in_manifest: true,
            repeated_types: table.repeated_types,
        })
    });
    jobs.collect()
}

/// The name of a table, and those of its indexes.
fn names_in(table: &ManifestTable) -> impl Iterator<Item = &str> {
    [table.name.as_str()].into_iter().chain(table.options.index_names())
}

/// The table of a command that works on only one.
pub fn job(matches: &ArgMatches) -> Result<Job, Error> {
    let [job] = jobs(matches)?.try_into().map_err(|jobs: Vec<Job>| {
        let names: Vec<_> = jobs.into_iter().filter_map(|job| job.name).collect();
        Diagnostic::new("the manifest lists several tables")
            .help(format!("choose one with --name: {}", names.join(", ")))
            .in_file(source(matches).display())
    })?;
    Ok(job)
}

impl Job {
    /// How the user wrote this table's options.
    pub fn option_style(&self) -> OptionStyle {
        if self.in_manifest { OptionStyle::Manifest } else { OptionStyle::Command }
    }

    /// Reads the data file and hands what it holds to `work`, showing progress if on a terminal.
    pub fn with_dataset<T>(
        self,
        work: impl FnOnce(Dataset) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.input.is_packed() {
            return Err(not_a_data_file(&self.input).into());
        }
        let size = self.input.bytes.len();
        let bar = if size < LONG_WORK_BYTES {
            ProgressBar::hidden()
        } else {
            ProgressBar::new(size as u64)
        };
        let bar = bar.with_finish(ProgressFinish::AndClear);
        let style =
            |template| ProgressStyle::with_template(template).expect("the template is fixed");
        bar.set_style(style("{spinner} reading {wide_bar} {percent}%"));
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        let progress = |done: usize, all: usize| {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
        };
        let option_style = self.option_style();
        let mut dataset = load(self.input, &self.options, &progress)
            .map_err(|error| option_style.error(error))?;
        bar.suspend(|| warn(dataset.warnings.take(), option_style));
        bar.set_message(dataset.entries.len().to_string());
        bar.set_style(style("{spinner} building the table of {msg} keys, {elapsed}"));
        work(dataset).map_err(|error| option_style.error(error))
    }
}

pub fn not_a_data_file(packed: &Input) -> Diagnostic {
    Diagnostic::new("this is a packed table, not a data file")
        .help("give the data file that it was made from")
        .in_file(packed.path.display())
}

pub fn warn(warnings: Vec<Warning>, option_style: OptionStyle) {
    for warning in warnings {
        report(format_args!("warning: {}", option_style.warning(warning)));
    }
}
