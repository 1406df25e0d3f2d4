//! Which format the options imply, and which options it has no use for.

use std::path::Path;

use super::choices::{Choice, Delimiter};
use super::format::{Arrangement, Format};
use super::index::IndexOptions;
use super::set::Options;
use crate::diagnostic::{Diagnostic, quoted};

impl Options {
    /// The format to read `path` in, once the options are seen to suit it.
    pub(crate) fn format_of(&self, path: &Path) -> Result<Format, Diagnostic> {
        let format = self.format.map_or_else(|| self.implied_format(path), Ok)?;
        let arrangement = format.spec().arrangement;
        let (cells, tree) =
            (arrangement == Arrangement::Cells, matches!(arrangement, Arrangement::Tree { .. }));
        if self.pattern.is_some() {
            let misfits = [
                ("format", format != Format::Lines),
                ("delimiter", self.delimiter.is_some()),
                ("header", self.header == Some(true)),
                ("at", self.at.is_some()),
                ("flatten", self.flatten.is_some()),
            ];
            return refuse_misfit(&misfits, "a pattern", "remove `pattern`").map(|()| format);
        }
        // An option may repeat what the format says.
        let (delimiters, comments) = match arrangement {
            Arrangement::Specified { delimiters, comments } => (delimiters, Some(comments)),
            _ => ("", None),
        };
        let is_fixed =
            |delimiter| matches!(delimiter, Delimiter::Char(c) if delimiters.contains(c));
        let is_other = |marker: &str| comments.is_some_and(|fixed| !fixed.contains(&marker));
        let has_no_inline = matches!(format, Format::Toml | Format::Properties);
        let misfits = [
            ("at", self.at.is_some() && !tree),
            ("flatten", self.flatten.is_some() && !tree),
            ("delimiter", self.delimiter.is_some_and(|delimiter| !cells && !is_fixed(delimiter))),
            ("header", self.header == Some(true) && !cells),
            ("comment", self.comment.as_deref().is_some_and(|marker| tree || is_other(marker))),
            (
                "inline-comment",
                self.inline_comment
                    .as_deref()
                    .is_some_and(|marker| has_no_inline || is_other(marker)),
            ),
            ("trim", !self.trim && comments.is_some()),
        ];
        refuse_misfit(&misfits, &format!("the {} format", format.name()), "set `format`")
            .map(|()| format)
    }

    /// These options, with what `format` says in the place of those that are not given.
    /// Those of each index are made whole.
    pub(crate) fn completed_by(&self, format: Option<Format>) -> Self {
        let completed = |index: &IndexOptions| IndexOptions {
            name: index.name.clone(),
            options: self.with_keys_of(&index.options).with_defaults_of(format),
        };
        Self {
            indexes: self.indexes.iter().map(completed).collect(),
            ..self.with_defaults_of(format)
        }
    }

    fn with_defaults_of(&self, format: Option<Format>) -> Self {
        match format {
            Some(Format::Ucd) => self.keyed_by_code_points(),
            Some(Format::Properties)
                if self.value.is_empty() && self.key_columns(&|_| false)[0].spelled() == "1" =>
            {
                Self { value: vec![2.into()], ..self.clone() }
            }
            _ => self.clone(),
        }
    }

    /// Refuses the options that are about text, which serialized data is not.
    #[cfg(feature = "serde")]
    pub(crate) fn check_suit_data(&self) -> Result<(), Diagnostic> {
        let misfits = [
            ("format", self.format.is_some()),
            ("encoding", self.encoding.is_some()),
            ("skip-rows", self.skip_rows.is_some()),
            ("comment", self.comment.is_some()),
            ("inline-comment", self.inline_comment.is_some()),
            ("pattern", self.pattern.is_some()),
            ("delimiter", self.delimiter.is_some()),
            ("header", self.header == Some(true)),
        ];
        refuse_misfit(&misfits, "serialized data", "give text to Table::from_text")
    }

    fn implied_format(&self, path: &Path) -> Result<Format, Diagnostic> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match (Format::from_extension(&extension), self.delimiter) {
            _ if self.pattern.is_some() => Ok(Format::Lines),
            (None | Some(Format::Lines | Format::Properties), Some(Delimiter::Whitespace)) => {
                Ok(Format::Lines)
            }
            (None | Some(Format::Lines | Format::Properties), Some(Delimiter::Char(_))) => {
                Ok(Format::Csv)
            }
            (Some(format), _) => Ok(format),
            (None, None) => {
                let message = format!("the extension {} names no format", quoted(&extension));
                let formats = Format::NAMES.join(", ");
                let help = format!(
                    "set `format` to one of {formats}, or give its `delimiter` or a `pattern`"
                );
                Err(Diagnostic::new(message).help(help))
            }
        }
    }
}

/// Refuses the first option that is marked as being of no use to the `reader`.
fn refuse_misfit(
    misfits: &[(&str, bool)],
    reader: &str,
    other_fix: &str,
) -> Result<(), Diagnostic> {
    let Some((option, _)) = misfits.iter().find(|(_, is_misfit)| *is_misfit) else { return Ok(()) };
    Err(Diagnostic::new(format!("{reader} has no use for the option {option}"))
        .help(format!("remove `{option}`, or {other_fix}")))
}
