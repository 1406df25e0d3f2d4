//! `fks sniff`: proposes the options of a file, and tries them before it shows them.
//!
//! The steps choose options in the order in which a build applies them: the encoding, the format,
//! the rows, and then the columns. No step changes an option that the user has given.

mod proposal;

mod encoding;

mod header;

mod dialect;

mod document;

mod profile;

mod columns;

mod entry;

use fks_build::__private::read::{DataFile, advise_packing};
use fks_build::__private::{Dataset, Diagnostic, Input, Lint, gather, load, read_manifest};
use fks_build::{Error, Format};

use columns::ColumnSurvey;
pub use proposal::Proposal;

/// Proposes a manifest that builds `input` with no warning. `explicit` has the user's own options.
///
/// The error says what could not be decided.
pub fn sniff(input: &Input, explicit: Proposal) -> Result<String, Error> {
    let mut proposal = explicit;
    let source = encoding::decoded(input, &mut proposal)?;
    let located = |error| Error::from(source.locate(error));
    let rest_from = dialect::propose(&source, &mut proposal).map_err(located)?;
    let file = DataFile::from_source(&source, &proposal.reading_options())?;
    document::propose(&file, &mut proposal)?;
    let options = proposal.reading_options();
    let rows = file.rows(&options)?;
    let survey = ColumnSurvey::new(&*rows, rest_from).map_err(|error| file.source.locate(error))?;
    entry::propose(&survey, &*rows, file.format(), &mut proposal).map_err(located)?;

    let mut dataset = try_manifest(input, file.format(), &mut proposal)?;
    if advise_packing(&dataset, "").is_some() {
        proposal.set("packed", true);
    }
    // A proposal must build with no warning, so each one that is left is an error.
    gather(dataset.warnings.take().into_iter().map(|it| Err::<(), _>(it.diagnostic.into())))?;
    Ok(proposal.manifest(Some(&dataset)))
}

/// Reads the file as the manifest says, and fixes the problems that only a trial shows.
fn try_manifest(
    input: &Input,
    format: Option<Format>,
    proposal: &mut Proposal,
) -> Result<Dataset, Error> {
    let read = |proposal: &Proposal| {
        let manifest =
            Input { path: "fks.toml".into(), bytes: proposal.manifest(None).into_bytes() };
        load(input.clone(), &read_manifest(manifest)?[0].options, &|_, _| {})
    };
    let settled = |proposal: &Proposal| {
        read(proposal).and_then(|mut dataset| dataset.resolve_duplicates().map(|()| dataset))
    };
    let mut dataset = settled(proposal).or_else(|error| {
        // Ranges may overlap where their texts differ.
        let policy = match format {
            Some(Format::Ucd) if proposal.has("value") => "collect",
            Some(Format::Properties) => "last",
            _ => return Err(error),
        };
        proposal.set("duplicates", policy);
        proposal.note("Some keys come more than once.");
        settled(proposal)
    })?;
    for warning in dataset.warnings.take() {
        match warning.lint {
            Lint::PartialDefault => {
                proposal.set("allow", warning.lint.name());
                proposal.note("The file's @missing lines give defaults, which are not entries.");
            }
            Lint::AmbiguousHeader if proposal.set("skip-rows", proposal.lines_above_header) => {
                return try_manifest(input, format, proposal);
            }
            _ => dataset.warnings.raise([warning]),
        }
    }
    Ok(dataset)
}

/// Says that something cannot be told from the file, and which option to set.
fn cannot_tell(what: &str, help: impl Into<String>) -> Diagnostic {
    Diagnostic::new(format!("cannot tell {what}")).help(help)
}
