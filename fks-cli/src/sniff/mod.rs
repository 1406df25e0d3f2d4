//! `fks sniff`: proposes the options of a file, and proves the proposal before it shows it.
//!
//! The steps choose options in the order in which a build applies them: the encoding, the format,
//! the rows, and then the columns. No step changes an option that the user has given. A step that
//! guesses leaves a note. Last, `audit` compares the table with the file, and notes what is missing.

// Each module imports only from those above it.

mod proposal;

mod manifest;

mod encoding;

mod numbers;

mod profile;

mod format;

mod layout;

mod document;

mod rows;

mod columns;

mod stray;

mod key;

mod value;

mod audit;

use fks_build::__private::model::SkipReason;
use fks_build::__private::read::{DataFile, advise_packing};
use fks_build::__private::{Dataset, Diagnostic, Input, Lint, gather, load, read_manifest};
use fks_build::{Error, Format};

use columns::ColumnSurvey;
pub use proposal::Proposal;
use rows::KeptRows;
use stray::UsualRow;

/// How many kinds of stray row are described. All such rows are in the table, so nothing is lost.
const MAX_STRAY_NOTES: usize = 5;

/// What `fks sniff` has to say about a file.
pub struct Report {
    /// A manifest that builds with no warning, or what could not be decided.
    pub manifest: Result<String, Error>,
    /// Each part of the file that is not in the table, and each guess that could be wrong.
    pub notes: Vec<Diagnostic>,
}

/// Proposes a manifest for `input`. `explicit` has the user's own options.
pub fn sniff(input: &Input, mut explicit: Proposal) -> Report {
    Report { manifest: propose(input, &mut explicit), notes: explicit.notes }
}

fn propose(input: &Input, proposal: &mut Proposal) -> Result<String, Error> {
    let source = encoding::decoded(input, proposal)?;
    let layout = layout::propose(&source, proposal)?;
    let file = DataFile::from_source(&source, &proposal.reading_options())?;
    document::propose(&file, proposal)?;

    let options = proposal.reading_options();
    let all_rows = file.rows(&options)?;
    let located = |error| file.source.locate(error);
    let rows = KeptRows::new(&*all_rows, &proposal.options());
    let survey = ColumnSurvey::new(&rows, layout.rest_from).map_err(located)?;
    let columns = survey.columns();
    let usual_row = UsualRow::new(&survey, &columns, proposal);
    let strays = usual_row.as_ref().map(|usual| usual.strays(&rows)).unwrap_or_default();
    proposal.notes.extend(strays.iter().take(MAX_STRAY_NOTES).map(|it| it.note(&file.source)));
    let keys = key::propose(&survey, &columns, &rows, &file, &strays, proposal).map_err(located)?;
    let left_out = value::propose(&survey, &columns, &keys, &file, proposal);
    stray::drop_header_copies(&columns, &rows, &file.source, proposal);
    let mut dataset = try_manifest(input, file.format(), layout.lines_above, proposal)?;
    let has_defaults = file.format() == Some(Format::Ucd) && file.source.text.contains("@missing");
    if has_defaults && proposal.has("value") && !proposal.has("defaults") {
        let tip =
            "Add defaults = true to give the code points that are not listed their @missing value.";
        proposal.tips.push(tip.into());
    }
    audit::comment_lines(&dataset, proposal);
    audit::trimmed_cells(&dataset, &file, survey.layout, proposal);
    audit::cells(&dataset, &file, &left_out, proposal)?;
    dataset.resolve_duplicates()?;
    audit::repeated_keys(&dataset, &keys, proposal);
    if advise_packing(&dataset, "").is_some() {
        proposal.set("packed", true);
    }
    Ok(manifest::annotated(proposal, &dataset, input))
}

/// Reads the file as the manifest says, and settles what only a trial shows. The keys of the result
/// may still repeat. `lines_above` is the number of lines above the table.
fn try_manifest(
    input: &Input,
    format: Option<Format>,
    lines_above: usize,
    proposal: &mut Proposal,
) -> Result<Dataset, Error> {
    let read = |proposal: &Proposal| {
        let manifest = Input { path: "fks.toml".into(), bytes: manifest::table(proposal).into() };
        load(input.clone(), &read_manifest(manifest)?[0].options, &|_, _| {})
    };
    // Ranges of code points can overlap although their texts differ, so the survey cannot see that.
    if format == Some(Format::Ucd)
        && read(proposal).and_then(|mut dataset| dataset.resolve_duplicates()).is_err()
    {
        proposal.set("duplicates", if proposal.has("value") { "collect" } else { "first" });
    }
    let mut dataset = read(proposal)?;
    // The reader searches for the header again, unless `skip-rows` says where it is.
    let mut is_unsure_of_top = dataset.row_counts.skipped(SkipReason::Title) > 0;
    let mut problems = Vec::new();
    for warning in dataset.warnings.take() {
        match warning.lint {
            Lint::PartialDefault => {
                // With the defaults, a set would hold every code point.
                if proposal.has("value") && proposal.set("defaults", true) {
                    match try_manifest(input, format, lines_above, proposal) {
                        Ok(dataset) => return Ok(dataset),
                        Err(_) => proposal.unset("defaults"),
                    }
                }
                proposal.add("allow", warning.lint.name());
                proposal.notes.push(warning.diagnostic);
            }
            Lint::AmbiguousHeader if !proposal.has("skip-rows") => is_unsure_of_top = true,
            Lint::TitleAsData if proposal.set("skip-rows", 0) => {
                proposal.notes.push(warning.diagnostic);
                return try_manifest(input, format, lines_above, proposal);
            }
            _ => problems.push(Err::<(), _>(warning.diagnostic.into())),
        }
    }
    if is_unsure_of_top && proposal.set("skip-rows", lines_above) {
        return try_manifest(input, format, lines_above, proposal);
    }
    // A proposal must build with no warning, so each one that is left is an error.
    gather(problems.into_iter())?;
    Ok(dataset)
}
