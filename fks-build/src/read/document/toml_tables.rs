//! Counts a TOML document's tables before it is parsed.
//!
//! The parser takes over a kilobyte for each table, and two bytes of a dotted key make one. So a
//! file far below the limit on size could still fill the memory.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_DEPTH;

pub(super) fn check_table_count(text: &str, limit: usize) -> Result<(), Diagnostic> {
    // Each table takes one of these marks, and nearly every file has too few to matter.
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
            return Err(Diagnostic::placed(span.start(), message, help));
        }
    }
    Ok(())
}

/// Tables are told apart by a hash of their path, since many keys may name the same one.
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
                return self.parts.push(text);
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
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => drop(self.scopes.pop()),
            TokenKind::Newline => self.is_in_value = !self.scopes.is_empty(),
            _ => {}
        }
        self.parts.clear();
    }

    /// Counts each table along the parts, starting from `parent`, and gives the last.
    fn add_path(&mut self, parent: u64) -> u64 {
        self.parts.iter().take(MAX_DEPTH + 1).fold(parent, |parent, part| {
            let table = self.hasher.hash_one((parent, part));
            self.tables.insert(table);
            table
        })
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
    fn the_count_is_the_parsers() {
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
