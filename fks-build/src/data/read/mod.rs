//! The readers. Each turns its format into rows and says where in a row the key and value are.

mod collect;
mod convert;
mod delimited;
mod dialect;
#[cfg(any(feature = "json", feature = "toml"))]
mod document;
mod header;
#[cfg(feature = "json")]
mod json;
pub(crate) mod node;
mod scan;
mod select;
#[cfg(test)]
mod tests;
#[cfg(feature = "toml")]
pub(crate) mod toml;

use super::entries::Entries;
use super::error::{Error, Fault};
use super::options::{Format, Options};
use super::source::{Input, Source};
use collect::Collected;
use select::Request;

/// Told now and then how many bytes of how many have been read.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// Reads the entries of a data file, repeated keys included.
pub fn read(input: Input, options: &Options, progress: Progress) -> Result<Entries, Error> {
    let named = |problem: super::error::Problem| problem.in_file(input.path.display());
    let format = options.format_of(&input.path).map_err(named)?;
    let request = Request::new(options).map_err(named)?;
    let mut source = Source::decode(input, options.encoding.as_deref())?;
    if format == Format::Toml {
        source.unify_line_ends();
    }
    let collected = collect(&source.text, format, request, progress);
    collected.map_err(|fault| source.locate(fault))?.into_entries(source, options)
}

fn collect(
    text: &str,
    format: Format,
    request: Request,
    progress: Progress,
) -> Result<Collected, Fault> {
    if format != Format::Lines && text.starts_with("```") {
        return Err(Fault::new(
            0,
            "the file is inside a Markdown code fence",
            "remove the ``` lines",
        ));
    }
    match format {
        Format::Lines | Format::Csv | Format::Tsv => {
            delimited::read(text, format, request, progress)
        }
        #[cfg(feature = "toml")]
        Format::Toml => document::read(&toml::parse(text)?, request),
        #[cfg(feature = "json")]
        Format::Json => document::read(&json::parse(text, 0)?, request),
        #[cfg(feature = "json")]
        Format::Jsonl => document::read_lines(text, request, progress),
        #[cfg(not(feature = "toml"))]
        Format::Toml => Err(super::error::needs_feature("TOML", "toml").nowhere()),
        #[cfg(not(feature = "json"))]
        Format::Json | Format::Jsonl => Err(super::error::needs_feature("JSON", "json").nowhere()),
    }
}

#[cfg(any(feature = "json", feature = "toml"))]
fn too_deep(at: usize) -> Fault {
    let message = format!("the document nests deeper than {}, the limit", super::limits::MAX_DEPTH);
    Fault::new(at, message, "export the table alone")
}

/// Refuses a document of more than `limit` bytes, which starts `at` this offset.
#[cfg(any(feature = "json", feature = "toml"))]
fn check_size(document: &str, at: usize, limit: usize) -> Result<(), Fault> {
    if document.len() <= limit {
        return Ok(());
    }
    let message = format!("the document is larger than {} MiB, the limit", limit >> 20);
    Err(Fault::new(at, message, "export it as CSV or JSON Lines, which are read a row at a time"))
}
