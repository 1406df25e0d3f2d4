//! How the options and the file's format affect each other.
//!
//! The options can imply the format. The format in turn rejects the options that do not apply to
//! it, and supplies defaults for others.

use std::path::Path;

use super::choices::{Choice, Delimiter};
use super::column::Position;
use super::format::{Arrangement, Format};
use super::set::{IndexOptions, Options};
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::key::{KeyPart, KeyType};
use crate::model::scalar_type::ScalarType;

impl Options {
    /// Chooses the format of the file at `path`, and checks that every option applies to it.
    pub fn format_of(&self, path: &Path) -> Result<Format, Diagnostic> {
        let format = self.format.map_or_else(|| self.implied_format(path), Ok)?;
        let arrangement = format.spec().arrangement;
        let (cells, tree) =
            (arrangement == Arrangement::Cells, matches!(arrangement, Arrangement::Tree { .. }));
        if self.pattern.is_some() {
            let unsupported = [
                ("format", format != Format::Lines),
                ("delimiter", self.delimiter.is_some()),
                ("header", self.header == Some(true)),
                ("at", self.at.is_some()),
                ("flatten", self.flatten.is_some()),
                ("defaults", self.defaults),
            ];
            reject_unsupported(&unsupported, "a pattern", "remove `pattern`")?;
            return Ok(format);
        }
        // An option is allowed if it only repeats what the format's specification says.
        let (delimiters, comments) = match arrangement {
            Arrangement::Specified { delimiters, comments } => (delimiters, Some(comments)),
            _ => ("", None),
        };
        let is_fixed =
            |delimiter| matches!(delimiter, Delimiter::Char(c) if delimiters.contains(c));
        let is_other = |marker: &str| comments.is_some_and(|fixed| !fixed.contains(&marker));
        let has_no_inline = matches!(format, Format::Toml | Format::Properties);
        let unsupported = [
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
            ("defaults", self.defaults && format != Format::Ucd),
        ];
        reject_unsupported(&unsupported, &format!("the {} format", format.name()), "set `format`")?;
        Ok(format)
    }

    /// These options, with the format's defaults for those that are not set. The options of each
    /// index are also completed, from the table's.
    pub(crate) fn with_format_defaults(&self, format: Option<Format>) -> Self {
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
                if self.value.is_empty()
                    && self.key_columns(&|_| false)[0].to_option_text() == "1" =>
            {
                Self { value: vec![2.into()], ..self.clone() }
            }
            _ => self.clone(),
        }
    }

    /// Applies the defaults of the format `ucd`, whose first field is a code point or a range of
    /// them, in hexadecimal.
    fn keyed_by_code_points(&self) -> Self {
        let columns = self.key_columns(&|_| false);
        let explicit = self.key_type.as_ref();
        if explicit.is_some_and(|ty| ty.is_tuple && ty.parts.len() != columns.len()) {
            return self.clone();
        }
        let mut has_code_points = false;
        let parts = columns.iter().enumerate().map(|(index, column)| {
            let is_first = column.position == Some(Position::At(1));
            let part = match explicit {
                Some(ty) => ty.parts[if ty.is_tuple { index } else { 0 }].clone(),
                None => KeyPart::of(if is_first { ScalarType::Char } else { ScalarType::Str }),
            };
            let is_code_point = is_first && part.can_be_range();
            has_code_points |= is_code_point;
            KeyPart { is_hex: part.is_hex || is_code_point, ..part }
        });
        let is_tuple = columns.len() > 1 || explicit.is_some_and(|ty| ty.is_tuple);
        let key_type = Some(KeyType { parts: parts.collect(), is_tuple });
        let key_range = self.key_range.clone().or(has_code_points.then(|| "..".into()));
        Self { key_type, key_range, ..self.clone() }
    }

    /// Rejects the options that apply only to text, for a table that is made from serialized data.
    #[cfg(feature = "serde")]
    pub(crate) fn check_for_serialized_data(&self) -> Result<(), Diagnostic> {
        let unsupported = [
            ("format", self.format.is_some()),
            ("encoding", self.encoding.is_some()),
            ("skip-rows", self.skip_rows.is_some()),
            ("comment", self.comment.is_some()),
            ("inline-comment", self.inline_comment.is_some()),
            ("pattern", self.pattern.is_some()),
            ("defaults", self.defaults),
            ("delimiter", self.delimiter.is_some()),
            ("header", self.header == Some(true)),
        ];
        reject_unsupported(&unsupported, "serialized data", "give text to Table::from_text")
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

/// Returns an error for the first option whose flag is true, saying that it does not apply to
/// `reader`.
fn reject_unsupported(
    unsupported: &[(&str, bool)],
    reader: &str,
    other_fix: &str,
) -> Result<(), Diagnostic> {
    let Some((option, _)) = unsupported.iter().find(|(_, is_set)| *is_set) else { return Ok(()) };
    Err(Diagnostic::new(format!("{reader} has no use for the option {option}"))
        .help(format!("remove `{option}`, or {other_fix}")))
}
