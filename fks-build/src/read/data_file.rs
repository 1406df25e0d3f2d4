//! Prepares a table's source for reading, and chooses the reader for its format.

use std::path::PathBuf;

use super::decode::{decode, remove_inner_marks};
use super::delimited::reader::DelimitedRows;
use super::input::{Input, too_large};
use super::lines::{blank_first_lines, blank_json_comments};
use super::rows::RowSource;
use crate::diagnostic::{Diagnostic, SourceText};
use crate::model::limits::MAX_FILE_BYTES;
use crate::model::row_counts::{RowCounts, SkipReason};
use crate::options::choices::Choice;
use crate::options::format::{Arrangement, Format};
use crate::options::set::Options;

/// The text of a table's source. The lines that `skip-rows` skips and the comments in JSON have
/// been blanked out.
pub struct DataFile {
    pub source: SourceText,
    /// The counts of the lines that were blanked out.
    pub row_counts: RowCounts,
    reader: Reader,
}

enum Reader {
    Text(Format),
    #[cfg(feature = "serde")]
    Data(std::sync::Arc<super::document::serialize::SerializedData>),
}

impl DataFile {
    pub fn from_bytes(input: Input, options: &Options) -> Result<Self, Diagnostic> {
        let format = options.format_of(&input.path).map_err(|e| e.in_file(input.path.display()))?;
        Ok(Self::prepare(decode(input, options.encoding.as_deref())?, format, options))
    }

    pub fn from_text(name: PathBuf, text: &str, options: &Options) -> Result<Self, Diagnostic> {
        let named = |error: Diagnostic| error.in_file(name.display());
        let format = options.format_of(&name).map_err(named)?;
        if options.encoding.is_some() {
            return Err(named(
                Diagnostic::new("text is already decoded").help("remove `encoding`"),
            ));
        } else if text.len() > MAX_FILE_BYTES {
            return Err(named(too_large()));
        }
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).to_owned();
        Ok(Self::prepare(SourceText::new(name, text), format, options))
    }

    #[cfg(feature = "sniff")]
    pub fn from_source(source: &SourceText, options: &Options) -> Result<Self, Diagnostic> {
        let format = options.format_of(&source.path).map_err(|error| source.locate(error))?;
        Ok(Self::prepare(
            SourceText::new(source.path.clone(), source.text.clone()),
            format,
            options,
        ))
    }

    #[cfg(feature = "serde")]
    pub fn from_data(
        name: PathBuf,
        data: std::sync::Arc<super::document::serialize::SerializedData>,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        options.check_for_serialized_data().map_err(|error| error.in_file(name.display()))?;
        let source = SourceText::new(name, data.outline.clone());
        Ok(Self { source, row_counts: RowCounts::default(), reader: Reader::Data(data) })
    }

    fn prepare(mut source: SourceText, format: Format, options: &Options) -> Self {
        let (text, mut row_counts) = (&mut source.text, RowCounts::default());
        if let Some(count) = options.skip_rows {
            row_counts.count_skipped(SkipReason::SkipRows, blank_first_lines(text, count));
        }
        match format {
            #[cfg(feature = "toml")]
            Format::Toml => super::document::toml::normalize(text),
            Format::Properties | Format::Ucd => remove_inner_marks(text),
            // The other readers skip such a mark themselves, as it may be data in quotes.
            _ => {}
        }
        if let Some(marker) = options.inline_comment_marker()
            && matches!(
                format.spec().arrangement,
                Arrangement::Tree { .. } | Arrangement::TreePerLine
            )
        {
            row_counts.count_skipped(SkipReason::InlineComment, blank_json_comments(text, marker));
        }
        Self { source, row_counts, reader: Reader::Text(format) }
    }

    /// The file's format, or `None` for serialized data.
    pub fn format(&self) -> Option<Format> {
        match self.reader {
            Reader::Text(format) => Some(format),
            #[cfg(feature = "serde")]
            Reader::Data(_) => None,
        }
    }

    /// Opens the reader, which works out where the rows are and how they are laid out.
    pub fn rows<'a>(&'a self, options: &'a Options) -> Result<Box<dyn RowSource + 'a>, Diagnostic> {
        let rows = match &self.reader {
            Reader::Text(format) => text_rows(&self.source.text, *format, options),
            #[cfg(feature = "serde")]
            Reader::Data(data) => data.open(options),
        };
        rows.map_err(|error| self.source.locate(error))
    }
}

fn text_rows<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Box<dyn RowSource + 'a>, Diagnostic> {
    #[cfg(feature = "pattern")]
    if let Some(pattern) = &options.pattern {
        return Ok(Box::new(super::pattern::MatchedLines::new(text, &pattern.regex, options)));
    }
    if !matches!(format, Format::Lines | Format::Properties) && text.starts_with("```") {
        let message = "the file is inside a Markdown code fence";
        return Err(Diagnostic::new_at(0, message, "remove the ``` lines"));
    }
    match format {
        Format::Lines | Format::Csv | Format::Tsv => {
            Ok(Box::new(DelimitedRows::open(text, format, options)?))
        }
        #[cfg(feature = "toml")]
        Format::Toml => super::document::toml::open(text, options),
        #[cfg(feature = "json")]
        Format::Json => super::document::json::open(text, options),
        #[cfg(feature = "json")]
        Format::Jsonl => Ok(Box::new(super::document::json::JsonLines::open(text, options)?)),
        #[cfg(feature = "ucd")]
        Format::Ucd => Ok(Box::new(super::ucd::UcdRows::open(text, options)?)),
        #[cfg(feature = "properties")]
        Format::Properties => Ok(Box::new(super::properties::PropertyRows::new(text))),
        #[allow(unreachable_patterns, reason = "this is reached only when a feature is off")]
        _ => Err(Diagnostic::needs_feature(format.name(), format.spec().feature)),
    }
}
