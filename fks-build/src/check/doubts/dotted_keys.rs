//! A TOML key such as `example.com`, which names a table and a field in it.

use crate::diagnostic::{Diagnostic, SourceText, quoted};
use crate::read::node::Node;

/// A warning for the first entry that a dotted key made, when only the entries' names are read.
pub(in crate::check) fn warning(entries: &[[Node; 2]], source: &SourceText) -> Option<Diagnostic> {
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
