//! Reads TOML.

use std::borrow::Cow;
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::tree::{self, MAX_DEPTH, check_size, too_deep};
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::limits::MAX_TOML_BYTES;
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::RowSource;

/// The most tables in a TOML document, counting those that dotted keys make.
const MAX_TOML_TABLES: usize = 3_000_000;

pub(crate) fn open<'a>(
    text: &'a str,
    options: &'a Options,
) -> Result<Box<dyn RowSource + 'a>, Diagnostic> {
    tree::open(Cow::Owned(parse(text)?), options)
}

pub fn parse(text: &str) -> Result<Node<'_>, Diagnostic> {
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
            Err(Diagnostic::new_at(
                span.start,
                message,
                "fix the syntax, or set `format` if it is not TOML",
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

/// The error for a duplicate key. The parser reports only the second occurrence. To find the first,
/// this looks for the nearest line above that has the same key after the same bracket or dotted
/// prefix.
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
        Diagnostic::new_at(repeat.start, message, "TOML allows a key only once; remove one");
    match first {
        Some(first) => error.duplicate_of(first),
        None => error,
    }
}

/// Rejects a document that has more than `limit` tables, before it is parsed.
///
/// The parser uses over a kilobyte for each table, and two bytes of a dotted key are enough to make
/// one. So a file far below the size limit could still exhaust the memory.
fn check_table_count(text: &str, limit: usize) -> Result<(), Diagnostic> {
    // Each table needs one of these characters. Nearly every file has too few of them to reach the
    // limit, and need not be tokenised.
    let marks = || ['.', '[', '{'].map(|mark| text.matches(mark).count()).iter().sum::<usize>();
    if text.len() <= limit || marks() <= limit {
        return Ok(());
    }
    let mut count = TableCount::default();
    for token in Source::new(text).lex() {
        let span = token.span();
        count.take(token.kind(), &text[span.start()..span.end()], span.start());
        if count.tables.len() > limit {
            let message = format!("the document has more than {limit} tables, the limit");
            let help = "each dot of a key makes one: put dotted keys in quotes, or export the file as CSV or JSON Lines";
            return Err(Diagnostic::new_at(span.start(), message, help));
        }
    }
    Ok(())
}

/// Counts tables from tokens. A table is identified by a hash of its path, because many keys may
/// name the same one.
#[derive(Default)]
struct TableCount<'a> {
    hasher: RandomState,
    tables: HashSet<u64>,
    /// The table of the last header.
    section: u64,
    /// The inline tables and arrays that are open.
    scopes: Vec<u64>,
    /// The parts of what may be a dotted key.
    parts: Vec<&'a str>,
    is_in_value: bool,
    header_brackets: usize,
}

impl<'a> TableCount<'a> {
    fn take(&mut self, kind: TokenKind, text: &'a str, at: usize) {
        let unique = || self.hasher.hash_one(at);
        match kind {
            TokenKind::Whitespace | TokenKind::Dot => return,
            TokenKind::Atom | TokenKind::BasicString | TokenKind::LiteralString => {
                self.parts.push(text);
                return;
            }
            TokenKind::Equals => {
                self.parts.pop();
                self.add_path(self.scopes.last().copied().unwrap_or(self.section));
                self.is_in_value = true;
            }
            TokenKind::LeftSquareBracket if !self.is_in_value => self.header_brackets += 1,
            TokenKind::RightSquareBracket if self.header_brackets > 0 => {
                let item = unique();
                self.section = self.add_path(0);
                if std::mem::take(&mut self.header_brackets) > 1 {
                    self.section = item;
                    self.tables.insert(item);
                }
            }
            TokenKind::LeftSquareBracket => self.scopes.push(0),
            TokenKind::LeftCurlyBracket => {
                let table = unique();
                self.scopes.push(table);
                self.tables.insert(table);
            }
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                self.scopes.pop();
            }
            TokenKind::Newline => self.is_in_value = !self.scopes.is_empty(),
            _ => {}
        }
        self.parts.clear();
    }

    /// Counts each table on the path that `parts` names below `parent`, and returns the last.
    fn add_path(&mut self, parent: u64) -> u64 {
        self.parts.iter().take(MAX_DEPTH + 1).fold(parent, |parent, part| {
            let table = self.hasher.hash_one((parent, part));
            self.tables.insert(table);
            table
        })
    }
}

/// Prepares text for [`parse`], so that it gives the same result however it was saved.
///
/// Every line end becomes LF, which matters in a multi-line string. The byte-order marks that
/// joining files leaves at the starts of lines are removed, except in such a string.
pub(crate) fn normalize(text: &mut String) {
    if text.contains('\r') {
        *text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.contains("\n\u{feff}") {
        let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
        for token in Source::new(text).lex() {
            if token.kind() == TokenKind::Newline {
                let end = token.span().end();
                out.push_str(&text[copied..end]);
                copied = text.len() - text[end..].trim_start_matches('\u{feff}').len();
            }
        }
        *text = out + &text[copied..];
    }
}

#[cfg(test)]
mod tests {
    use toml::Value;

    use super::check_table_count;

    fn tables(value: &Value) -> usize {
        match value {
            Value::Table(fields) => 1 + fields.values().map(tables).sum::<usize>(),
            Value::Array(items) => items.iter().map(tables).sum(),
            _ => 0,
        }
    }

    #[test]
    fn the_table_count_agrees_with_the_parser() {
        for text in [
            "a.b.c = 1.5\na.b.d = 'x.y'\n\"q.r\" = 2 # s.t = 1\ne . f = 1979-05-27T07:32:00.5",
            "[a.b]\nc.d = 1\n[a.e]\nc.d = [\n[1.5],\n[2.5]]\n",
            "[[r]]\nx.y = 1\n[[r]]\nx.y = { z.w = {}, v = [{ u = 1.0 }] }\n",
        ] {
            let count = tables(&Value::Table(text.parse().unwrap())) - 1;
            assert!(check_table_count(text, count + 1).is_ok(), "{text}");
            assert!(check_table_count(text, count - 1).is_err(), "{text}");
        }
    }
}
