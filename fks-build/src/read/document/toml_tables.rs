//! Counts a TOML document's tables before it is parsed.
//!
//! The parser takes over a kilobyte for each table, and two bytes of a dotted key make one. So a
//! file far below the limit on size could still fill the memory.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_TOML_TABLES;

pub(super) fn check_table_count(text: &str) -> Result<(), Diagnostic> {
    // Each table takes one of these marks, and nearly every file has too few to matter.
    let marks = || ['.', '[', '{'].map(|mark| text.matches(mark).count()).iter().sum::<usize>();
    if text.len() <= MAX_TOML_TABLES || marks() <= MAX_TOML_TABLES {
        return Ok(());
    }
    let mut count = TableCount::default();
    for token in Source::new(text).lex() {
        let span = token.span();
        count.take(token.kind(), &text[span.start()..span.end()], span.start());
        if count.tables.len() > MAX_TOML_TABLES {
            let message = format!("the document has more than {MAX_TOML_TABLES} tables, the limit");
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
        self.parts.iter().take(MAX_TOML_TABLES + 1).fold(parent, |parent, part| {
            let table = self.hasher.hash_one((parent, part));
            self.tables.insert(table);
            table
        })
    }
}
