//! Proposes the options that split a file into rows and cells, as fks-build's `detect` finds them.

use fks_build::__private::detect::GuessedLayout;
use fks_build::__private::read::{DataFile, SourceText};
use fks_build::__private::{Diagnostic, OptionValue, Options};
use fks_build::Format;

use super::format;
use super::proposal::Proposal;

pub(super) fn propose(
    source: &SourceText,
    proposal: &mut Proposal,
) -> Result<GuessedLayout, Diagnostic> {
    // Reading the file as lines blanks those that the user's `skip-rows` skips.
    let mut as_lines = Options::default();
    (as_lines.format, as_lines.skip_rows) = (Some(Format::Lines), proposal.options().skip_rows);
    let source = &DataFile::from_source(source, &as_lines)?.source;
    let mut layout = GuessedLayout::default();
    if format::propose(source, proposal) {
        return Ok(layout);
    }
    let options = proposal.options();
    let format = options.format_of(&source.path).unwrap_or(Format::Lines);
    let outcome = layout.guess(&source.text, format, &options);
    proposal.notes.extend(layout.ambiguities.iter().map(|note| source.locate(note.clone())));
    outcome.map_err(|error| source.locate(error))?;
    for (name, value) in [
        ("comment", layout.comment.as_deref().map(OptionValue::from)),
        ("inline-comment", layout.inline_comment.as_deref().map(OptionValue::from)),
        ("skip-rows", layout.skip_rows.map(OptionValue::from)),
        ("pattern", layout.pattern.as_deref().map(OptionValue::from)),
        ("format", layout.format.map(OptionValue::from)),
        ("delimiter", layout.delimiter.as_deref().map(OptionValue::from)),
        ("header", layout.header.map(OptionValue::from)),
    ] {
        if let Some(value) = value {
            proposal.set(name, value);
        }
    }
    Ok(layout)
}
