//! Lints that search the file by themselves, before any row is converted: for data that is nested
//! deeper than the options read, and for a file that seems to be in another format.

use std::ops::ControlFlow;

use crate::check::plan::select::Selector;
use crate::diagnostic::{Lint, SourceText, Warning, quoted};
use crate::options::column::Position;
use crate::read::lines::non_blank_lines;
use crate::read::node::Node;
use crate::read::rows::{CellOrigin, Row, RowLayout, RowSource};

/// Warns if most of a document's data is not read. It is called for a JSON or TOML document that
/// becomes a set by default, with no option to choose its keys.
pub(super) fn unread_data_warning(
    rows: &dyn RowSource,
    key: &Selector,
    source: &SourceText,
) -> Option<Warning> {
    match rows.layout() {
        RowLayout::NamedValues(entries) => {
            dotted_key(entries, source).or_else(|| single_root(entries))
        }
        _ => list_of_lists(rows).filter(|_| key.position == Some(Position::At(1))),
    }
}

/// Finds a list of lists. Only the first item of each inner list would be read.
fn list_of_lists(rows: &dyn RowSource) -> Option<Warning> {
    let mut first = None;
    rows.feed(&mut |row: &Row| {
        first = (row.cells.len() > 1).then_some(row.at);
        if first.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let help = "set `key` to 1.. to make a key of each item, or `value` to 2.. to keep the rest as a value";
    Some(Lint::UnreadData.at(
        first?,
        "only the first item of each list is read, and the rest are left unread",
        help,
    ))
}

/// Finds a document with one top-level name above nested records, as in many translation files.
fn single_root(entries: &[[Node; 2]]) -> Option<Warning> {
    let [[name, value]] = entries else { return None };
    value.fields().iter().find_map(|[_, inner]| inner.as_record())?;
    let message = format!("the table is a set of the one key {}", quoted(name.text()?));
    let help = "set `at` to go deeper, or `flatten` to make an entry of each nested value";
    Some(Lint::UnreadData.at(name.at, message, help))
}

/// Finds a TOML key such as `example.com`. TOML reads that as the field `com` of a table `example`.
fn dotted_key(entries: &[[Node; 2]], source: &SourceText) -> Option<Warning> {
    entries.iter().find_map(|[name, value]| {
        let [field, _] = value.fields().first()?;
        let is_dotted = source.text.get(..field.at)?.trim_end_matches([' ', '\t']).ends_with('.');
        if !is_dotted || source.text_from_line_of(field.at).trim_start().starts_with('[') {
            return None;
        }
        let message =
            format!("a dot in a key starts a table, so this key is only {}", quoted(name.text()?));
        let help = "put the whole key in quotes, or set `flatten` to \".\"";
        Some(Lint::UnreadData.at(field.at, message, help))
    })
}

/// Warns if the file is split with `delimiter` or `pattern`, but uses features of a format that fks
/// has a reader for.
pub(super) fn other_format_warning(source: &SourceText, origin: CellOrigin) -> Option<Warning> {
    let is_properties =
        source.path.extension().is_some_and(|e| e.eq_ignore_ascii_case("properties"));
    match origin {
        CellOrigin::Specified => None,
        _ if is_properties => java_escape(&source.text, |line| line.contains('\\')),
        CellOrigin::Delimiter(b'=') => {
            java_escape(&source.text, |line| line.contains("\\u") || line.ends_with('\\'))
        }
        CellOrigin::Delimiter(b';') | CellOrigin::Groups => unicode_range(&source.text),
        CellOrigin::WholeLine | CellOrigin::Delimiter(_) | CellOrigin::Whitespace => None,
    }
}

/// Finds a backslash escape or a continued line, as in Java's properties files.
fn java_escape(text: &str, has_escape: fn(&str) -> bool) -> Option<Warning> {
    let mut lines =
        non_blank_lines(text).filter(|line| !line.text.trim_start().starts_with(['#', '!']));
    let line = lines.find(|line| has_escape(line.text))?;
    let message =
        format!("the backslash in {} is read as an ordinary character", quoted(line.text));
    let help = "to read escapes and continued lines as Java does, set `format` to properties, with no `delimiter` or `pattern`";
    Some(Lint::OtherFormat.at(line.at, message, help))
}

/// Finds the pair of rows with which UnicodeData.txt writes a range of code points.
fn unicode_range(text: &str) -> Option<Warning> {
    let at = text.find(", First>;").filter(|_| text.contains(", Last>;"))?;
    let message = "this row starts a range, of which only the two ends are read";
    let help = "to read every code point in it, set `format` to ucd, with no `pattern`";
    Some(Lint::OtherFormat.at(at, message, help))
}
