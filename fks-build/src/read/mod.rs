//! The first stage: bytes to text to rows. Each reader hands its rows to a [`RowSink`](rows::RowSink).

pub(crate) mod decode;
pub(crate) mod delimited;
pub(crate) mod document;
pub(crate) mod input;
pub(crate) mod node;
pub(crate) mod rows;
mod wide_text;

use crate::diagnostic::{Diagnostic, SourceText};
use crate::options::choices::Choice;
use crate::options::format::Format;
use crate::options::set::Options;
use input::Input;
use rows::Rows;

/// A decoded file whose format is known.
pub(crate) struct DataFile {
    pub source: SourceText,
    format: Format,
}

impl DataFile {
    pub fn decode(input: Input, options: &Options) -> Result<Self, Diagnostic> {
        let format = options.format_of(&input.path).map_err(|e| e.in_file(input.path.display()))?;
        let mut source = decode::decode(input, options.encoding.as_deref())?;
        if format == Format::Toml {
            decode::unify_line_ends(&mut source.text);
        }
        Ok(Self { source, format })
    }

    /// Finds where the rows are, and how they are laid out.
    pub fn rows<'a>(&'a self, options: &'a Options) -> Result<Box<dyn Rows + 'a>, Diagnostic> {
        let Self { source: SourceText { text, .. }, format } = self;
        if *format != Format::Lines && text.starts_with("```") {
            let message = "the file is inside a Markdown code fence";
            return Err(Diagnostic::placed(0, message, "remove the ``` lines"));
        }
        Ok(match format {
            Format::Lines | Format::Csv | Format::Tsv => {
                Box::new(delimited::reader::DelimitedRows::open(text, *format, options)?)
            }
            #[cfg(feature = "toml")]
            Format::Toml => {
                Box::new(document::tree::TreeRows::open(document::toml::parse(text)?, options)?)
            }
            #[cfg(feature = "json")]
            Format::Json => {
                Box::new(document::tree::TreeRows::open(document::json::parse(text, 0)?, options)?)
            }
            #[cfg(feature = "json")]
            Format::Jsonl => Box::new(document::json_lines::JsonLines::open(text, options)?),
            #[allow(unreachable_patterns, reason = "this is reached only when a feature is off")]
            _ => return Err(Diagnostic::needs_feature(format.name(), format.spec().feature)),
        })
    }
}
