//! A document whose entries lie deeper than the names that are read.

use crate::diagnostic::{Diagnostic, SourceText, quoted};
use crate::read::node::Node;

/// A warning for a table of which only the names at the top are read.
pub(in crate::check) fn warning(entries: &[[Node; 2]], source: &SourceText) -> Option<Diagnostic> {
    dotted_key(entries, source).or_else(|| lone_root(entries))
}

/// One name above nested records, as at the top of many translation files.
fn lone_root(entries: &[[Node; 2]]) -> Option<Diagnostic> {
    let [[name, value]] = entries else { return None };
    value.fields().iter().find_map(|[_, inner]| inner.as_record())?;
    let message = format!("the table is a set of the one key {}", quoted(name.text()?));
    let help =
        "set `at` to go deeper, or `flatten` to take each leaf; if this is meant, set `key` to 1";
    Some(Diagnostic::placed(name.at, message, help))
}

/// A TOML key such as `example.com`, which names a table and a field in it.
fn dotted_key(entries: &[[Node; 2]], source: &SourceText) -> Option<Diagnostic> {
    entries.iter().find_map(|[name, value]| {
        let [field, _] = value.fields().first()?;
        let is_dotted = source.text.get(..field.at)?.trim_end_matches([' ', '\t']).ends_with('.');
        if !is_dotted || source.text_from_line_of(field.at).trim_start().starts_with('[') {
            return None;
        }
        let message = format!("a dot in a key starts a table, so this key is only {}", quoted(name.text()?));
        let help = "put the whole key in quotes, or set `flatten` to \".\"; if only the first part is meant, set `key` to 1";
        Some(Diagnostic::placed(field.at, message, help))
    })
}
