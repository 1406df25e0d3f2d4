//! Cuts a macro's input into entries. After a mistake it carries on with the next entry.

use proc_macro::{Delimiter, TokenTree};

use crate::error::Errors;
use crate::options;
use crate::scan::{self, Extent, is_arrow};
use crate::tokens::{fill, inside, is_group, is_punct, is_word, opened, stream};

/// What an entry looks like.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Grammar {
    /// `key`
    Set,
    /// `key => value`
    Map,
    /// `pattern if guard => body`
    Match,
}

#[derive(Default)]
pub struct Entry<'a> {
    /// The `#[cfg]` and `#[cfg_attr]` attributes.
    pub gates: Vec<TokenTree>,
    /// Those that may set a lint's level.
    pub attributes: Vec<TokenTree>,
    /// The alternatives of `"a" | "b"`.
    pub keys: Vec<Vec<TokenTree>>,
    /// From the `if` on.
    pub guard: &'a [TokenTree],
    pub value: &'a [TokenTree],
}

pub fn entries<'a>(
    tokens: &'a [TokenTree],
    grammar: Grammar,
    errors: &mut Errors,
) -> Vec<Entry<'a>> {
    let mut reader = Reader { tokens, at: 0, grammar, errors };
    let mut entries = Vec::new();
    while reader.at < tokens.len() {
        match reader.entry() {
            Some(entry) => entries.push(entry),
            None => reader.skip_entry(),
        }
    }
    entries
}

struct Reader<'a, 'e> {
    tokens: &'a [TokenTree],
    at: usize,
    grammar: Grammar,
    errors: &'e mut Errors,
}

impl<'a> Reader<'a, '_> {
    fn entry(&mut self) -> Option<Entry<'a>> {
        let mut entry = Entry::default();
        self.attributes(&mut entry)?;
        let start = self.at;
        self.keys(&mut entry.keys)?;
        if self.grammar == Grammar::Match && is_word(self.peek(), "if") {
            entry.guard = self.take(Extent::Expression);
        }
        let head = &self.tokens[start..self.at];
        match (self.grammar, is_arrow(self.tokens, self.at)) {
            (Grammar::Set, false) => {}
            (Grammar::Set, true) => {
                return self.fail(self.at, 2, "a set has no values; remove this one, or use a map");
            }
            (_, false) => {
                self.errors.add(head, "expected `=>` and a value after this key");
                return None;
            }
            (_, true) => {
                self.at += 2;
                entry.value = self.value();
                if entry.value.is_empty() {
                    return self.fail(self.at - 2, 2, "expected a value after `=>`");
                }
            }
        }
        entry.keys.iter().for_each(|key| self.refuse_gates(key));
        self.refuse_gates(entry.value);
        self.separator(&entry)?;
        Some(entry)
    }

    fn attributes(&mut self, entry: &mut Entry<'a>) -> Option<()> {
        while is_punct(self.peek(), '#') {
            if options::leading(&self.tokens[self.at..]).is_some() {
                self.fail::<()>(self.at, 3, "options come first; move this above the entries");
                self.at += 3;
                self.eat(',');
                self.peek()?;
                continue;
            }
            let Some(meta) = inside(self.tokens.get(self.at + 1), Delimiter::Bracket) else {
                return self.fail(self.at, 1, "expected an attribute in brackets after `#`");
            };
            let attribute = &self.tokens[self.at..self.at + 2];
            match attribute_name(&meta).as_str() {
                "cfg" => entry.gates.extend_from_slice(attribute),
                "cfg_attr" => {
                    entry.gates.extend_from_slice(attribute);
                    entry.attributes.extend_from_slice(attribute);
                }
                // It is copied to the key and the value, and the lint may fire on only one.
                "expect" if self.grammar != Grammar::Match => {
                    let lints = stream(&opened(&meta)[1..]);
                    entry.attributes.extend(fill("#[allow #lints]", &[("lints", &lints)]));
                }
                "doc" | "rustfmt" => {}
                name if options::NAMES.contains(&name) => {
                    self.errors.add(attribute, "an option starts with `#![`; add the `!`");
                }
                _ => entry.attributes.extend_from_slice(attribute),
            }
            self.at += 2;
        }
        Some(())
    }

    /// Keys and values are two arrays, so one that vanished alone would shift all after it.
    fn refuse_gates(&mut self, item: &[TokenTree]) {
        for attribute in opened(item).chunks(2).take_while(|pair| is_punct(pair.first(), '#')) {
            let meta = inside(attribute.get(1), Delimiter::Bracket).unwrap_or_default();
            if matches!(attribute_name(&meta).as_str(), "cfg" | "cfg_attr") {
                self.errors.add(attribute, "this applies to a whole entry; move it to the start");
            }
        }
    }

    fn keys(&mut self, keys: &mut Vec<Vec<TokenTree>>) -> Option<()> {
        self.eat('|');
        loop {
            match self.take(Extent::Key) {
                [] => return self.fail(self.at, 1, "expected a key here"),
                // A forwarded `$key:pat` or `$key:expr` may hold several.
                key @ [only] if is_group(Some(only), Delimiter::None) => {
                    let tokens = opened(key);
                    let mut inner = Reader { tokens: &tokens, at: 0, errors: self.errors, ..*self };
                    inner.keys(keys)?;
                    if inner.at < tokens.len() {
                        return inner.fail(inner.at, 1, "expected the key to end before this");
                    }
                }
                key => keys.push(key.to_vec()),
            }
            if !self.eat('|') {
                return Some(());
            }
        }
    }

    fn value(&mut self) -> &'a [TokenTree] {
        let start = self.at;
        let value = self.take(Extent::Expression);
        // An arm that ends in a block needs no comma, so the scan ran into the next pattern.
        if self.grammar == Grammar::Match
            && self.peek().is_some_and(|next| !is_punct(Some(next), ','))
            && let Some(last) = value.iter().rposition(is_block)
        {
            self.at = start + last + 1;
        }
        &self.tokens[start..self.at]
    }

    fn separator(&mut self, entry: &Entry<'a>) -> Option<()> {
        let ends_itself =
            self.grammar == Grammar::Match && entry.value.last().is_some_and(is_block);
        if self.eat(',') || self.peek().is_none() || ends_itself {
            Some(())
        } else if is_arrow(self.tokens, self.at) {
            self.fail(self.at - 1, 1, "expected `,` before this key")
        } else if is_punct(self.peek(), ';') {
            self.fail::<()>(self.at, 1, "entries end with `,`, not `;`");
            self.at += 1;
            Some(())
        } else {
            self.fail::<()>(self.at, 1, "expected `,` before this");
            Some(())
        }
    }

    fn skip_entry(&mut self) {
        while self.at < self.tokens.len() && !self.eat(',') {
            self.at = scan::end(self.tokens, self.at, Extent::Expression).max(self.at + 1);
        }
    }

    fn peek(&self) -> Option<&'a TokenTree> {
        self.tokens.get(self.at)
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = is_punct(self.peek(), symbol);
        self.at += usize::from(found);
        found
    }

    fn take(&mut self, extent: Extent) -> &'a [TokenTree] {
        let start = self.at;
        self.at = scan::end(self.tokens, start, extent);
        &self.tokens[start..self.at]
    }

    /// Reports a mistake at `len` tokens, or at the last token if the input has ended.
    fn fail<T>(&mut self, at: usize, len: usize, message: &str) -> Option<T> {
        let last = &self.tokens[self.tokens.len().saturating_sub(1)..];
        self.errors.add(self.tokens.get(at..at + len).unwrap_or(last), message);
        None
    }
}

fn attribute_name(meta: &[TokenTree]) -> String {
    opened(meta).first().map(ToString::to_string).unwrap_or_default()
}

fn is_block(token: &TokenTree) -> bool {
    is_group(opened(std::slice::from_ref(token)).last(), Delimiter::Brace)
}
