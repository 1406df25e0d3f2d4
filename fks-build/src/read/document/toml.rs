//! TOML to nodes.

use std::borrow::Cow;
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::bounds::{check_size, too_deep};
use super::toml_tables::check_table_count;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::limits::{MAX_DEPTH, MAX_TOML_BYTES, MAX_TOML_TABLES};
use crate::read::node::{Content, Node};

pub(crate) fn parse(text: &str) -> Result<Node<'_>, Diagnostic> {
    check_size(text, 0, MAX_TOML_BYTES)?;
    check_table_count(text, MAX_TOML_TABLES)?;
    match DeTable::parse(text) {
        Ok(root) => Ok(Node { at: 0, content: table(text, root.into_inner(), 0)? }),
        Err(error) => {
            let span = error.span().unwrap_or_default();
            if error.message() == "duplicate key" {
                return Err(duplicate(text, span));
            } else if error.message().contains("recursion") {
                return Err(too_deep(span.start));
            }
            let message = format!("invalid TOML: {}", error.message());
            Err(Diagnostic::placed(
                span.start,
                message,
                "mend the syntax, or set `format` if it is not TOML",
            ))
        }
    }
}

fn table<'a>(text: &'a str, table: DeTable<'a>, depth: usize) -> Result<Content<'a>, Diagnostic> {
    let mut fields = Vec::with_capacity(table.len());
    for (name, value) in table {
        let name = Node { at: name.span().start, content: Content::Text(name.into_inner()) };
        fields.push([name, node(text, value, depth + 1)?]);
    }
    fields.sort_by_key(|[name, _]| name.at);
    Ok(Content::Record(fields))
}

fn node<'a>(
    text: &'a str,
    value: Spanned<DeValue<'a>>,
    depth: usize,
) -> Result<Node<'a>, Diagnostic> {
    let span = value.span();
    let at = span.start;
    let content = match value.into_inner() {
        DeValue::Array(_) | DeValue::Table(_) if depth == MAX_DEPTH => return Err(too_deep(at)),
        DeValue::String(string) => Content::Text(string),
        DeValue::Integer(_) | DeValue::Float(_) => Content::Number(text[span].into()),
        DeValue::Boolean(_) | DeValue::Datetime(_) => Content::Text(Cow::Borrowed(&text[span])),
        DeValue::Array(items) => {
            let items = items.into_iter().map(|item| node(text, item, depth + 1));
            Content::List(items.collect::<Result<_, _>>()?)
        }
        DeValue::Table(fields) => table(text, fields, depth)?,
    };
    Ok(Node { at, content })
}

/// The parser points only at the repeat. The first is on the nearest line above that spells the same
/// key after the same bracket or dotted prefix.
fn duplicate(text: &str, repeat: Range<usize>) -> Diagnostic {
    const QUOTES: [char; 2] = ['"', '\''];
    let name = text.get(repeat.clone()).unwrap_or_default().trim_matches(QUOTES);
    let before = text.get(..repeat.start).unwrap_or_default();
    let (above, lead) = before.split_at(before.rfind('\n').map_or(0, |end| end + 1));
    let has_key = |line: &str| {
        let key = line.trim_start().strip_prefix(lead.trim())?.trim_start();
        let after = key.trim_start_matches(QUOTES).strip_prefix(name)?;
        Some(after.trim_start_matches(QUOTES).trim_start().starts_with(['=', '.', ']']))
    };
    let mut at = above.len();
    let first = above.split_inclusive('\n').rev().find_map(|line| {
        at -= line.len();
        has_key(line)?.then_some(at)
    });
    let message = format!("duplicate key {}", quoted(name));
    let error =
        Diagnostic::placed(repeat.start, message, "TOML allows a key only once; remove one");
    first.into_iter().fold(error, Diagnostic::repeating)
}
