//! Recognises the formats that have a syntax of their own, whatever the file is called.

use fks_build::__private::Options;
use fks_build::__private::read::{DataFile, SourceText, non_blank_lines};
use fks_build::Format;

use super::proposal::Proposal;

/// Sets the format and returns true, unless the file is made of plain lines or cells.
pub(super) fn propose(source: &SourceText, proposal: &mut Proposal) -> bool {
    let has_cells = |format: &Format| matches!(format, Format::Lines | Format::Csv | Format::Tsv);
    let named = proposal.options().format_of(&source.path).ok();
    let is_settled = ["format", "delimiter", "pattern"].iter().any(|option| proposal.has(option));
    let format = match named.filter(|format| !has_cells(format)) {
        None if !is_settled => from_content(source),
        named => named,
    };
    let Some(format) = format else { return false };
    proposal.set("format", format);
    if format == Format::Json && source.text.contains("//") && !parses_as(source, format) {
        proposal.set("inline-comment", "//");
    }
    true
}

fn parses_as(source: &SourceText, format: Format) -> bool {
    let mut options = Options::default();
    options.format = Some(format);
    DataFile::from_source(source, &options).is_ok_and(|file| file.rows(&options).is_ok())
}

fn from_content(source: &SourceText) -> Option<Format> {
    let lines = non_blank_lines(&source.text).map(|line| line.text.trim());
    let lines: Vec<_> = lines.filter(|line| !line.starts_with('#')).take(1000).collect();
    let is_json = |line: &&str| serde_json::from_str::<serde_json::Value>(line).is_ok();
    let first_fields = || lines.iter().map(|line| Some(line.split_once([';', '#'])?.0.trim_end()));
    let is_code_point = |word: &str| {
        (4..=6).contains(&word.len())
            && word.bytes().all(|it| matches!(it, b'0'..=b'9' | b'A'..=b'F'))
    };
    let has_code_points =
        |field: &str| field.split("..").flat_map(|end| end.split(' ')).all(is_code_point);
    if lines.iter().any(|line| line.starts_with('['))
        && lines.iter().any(|line| line.contains('='))
        && parses_as(source, Format::Toml)
    {
        Some(Format::Toml)
    } else if !lines.first()?.starts_with(['{', '[']) {
        // Postcodes have four digits too.
        let is_unicode = source.text.contains("Unicode")
            || first_fields()
                .flatten()
                .any(|field| field.contains(|c| matches!(c, 'A'..='F' | '.')));
        (is_unicode && first_fields().all(|field| field.is_some_and(has_code_points)))
            .then_some(Format::Ucd)
    } else if parses_as(source, Format::Json) {
        Some(Format::Json)
    } else {
        lines.iter().all(is_json).then_some(Format::Jsonl)
    }
}
