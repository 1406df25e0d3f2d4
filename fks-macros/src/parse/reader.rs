//! Splits tokens into expressions and patterns, using syn to find where each one ends.
//!
//! syn does not see the real tokens. It parses a *skeleton*: a copy in which the contents of all
//! brackets, and all fragments forwarded by a `macro_rules!`, are replaced by placeholders. What is
//! inside brackets never affects where an expression ends.
//!
//! This has two benefits. Only rustc parses the inside of a block, so the user gets its messages
//! and its newest syntax. And syn never takes a fragment apart.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Expr;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};

use crate::error::CompileErrors;
use crate::tokens::{FragmentKind, is_punct, is_word, starts_with_pair, strip_invisible};

/// A position in the user's tokens, and the same position in their skeleton.
pub struct TokenReader<'t, 'o> {
    tokens: &'t [TokenTree],
    at: usize,
    skeleton: ParseStream<'o>,
}

impl<'t> TokenReader<'t, '_> {
    /// Calls `read` with a reader at the start of `tokens`.
    pub fn with<T>(tokens: &'t [TokenTree], read: impl FnOnce(&mut TokenReader<'t, '_>) -> T) -> T {
        let mut result = None;
        let parser = |skeleton: ParseStream<'_>| {
            result = Some(read(&mut TokenReader { tokens, at: 0, skeleton }));
            Ok(())
        };
        // The only possible error is that tokens were left unread. `read` decides whether that is
        // wrong.
        let _ = parser.parse2(skeleton(tokens));
        result.expect("syn runs the parser")
    }

    /// The tokens not yet read.
    pub fn rest(&self) -> &'t [TokenTree] {
        &self.tokens[self.at..]
    }

    /// The last `count` tokens read.
    pub fn previous(&self, count: usize) -> &'t [TokenTree] {
        &self.tokens[self.at.saturating_sub(count)..self.at]
    }

    /// The next `count` tokens for an error to point at, or the last token if the input ends first.
    pub fn upcoming(&self, count: usize) -> &'t [TokenTree] {
        self.rest().get(..count).unwrap_or(&self.tokens[self.tokens.len().saturating_sub(1)..])
    }

    pub fn is_empty(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub fn peek(&self, symbol: char) -> bool {
        is_punct(self.rest().first(), symbol)
    }

    pub fn peek_arrow(&self) -> bool {
        starts_with_pair(self.rest(), '=', '>')
    }

    /// Consumes `symbol` if it is next, and returns whether it was.
    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek(symbol);
        self.take_count(usize::from(found));
        found
    }

    /// Consumes `word` if it is next, and returns whether it was.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = is_word(self.rest().first(), word);
        self.take_count(usize::from(found));
        found
    }

    pub fn take_count(&mut self, count: usize) -> &'t [TokenTree] {
        let taken = &self.rest()[..count];
        for _ in taken {
            let _ = self.skeleton.parse::<TokenTree>();
        }
        self.at += count;
        taken
    }

    pub fn take_expression(&mut self) -> &'t [TokenTree] {
        self.take(Expr::parse)
    }

    /// Consumes the tokens that `parser` accepts, and returns them.
    ///
    /// If `parser` fails, this takes everything before the next `,`, `;` or `=>`. rustc then either
    /// accepts those tokens or explains what is wrong with them.
    pub fn take<T>(&mut self, parser: fn(ParseStream<'_>) -> syn::Result<T>) -> &'t [TokenTree] {
        let rest = self.rest();
        let ends_at = |at: usize| {
            at == rest.len()
                || is_punct(rest.get(at), ',')
                || is_punct(rest.get(at), ';')
                || starts_with_pair(&rest[at..], '=', '>')
        };
        // Most keys and values are a single token. Skip syn for those, since it is slow in a macro,
        // which is built without optimisation.
        let parsed = if ends_at(0) || ends_at(1) { None } else { self.try_take(parser) };
        parsed.unwrap_or_else(|| {
            self.take_count((0..rest.len()).find(|&at| ends_at(at)).unwrap_or(rest.len()))
        })
    }

    /// Consumes the tokens that `parser` accepts. If it fails, consumes nothing.
    pub fn try_take<T>(
        &mut self,
        parser: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<&'t [TokenTree]> {
        let fork = self.skeleton.fork();
        parser(&fork).ok()?;
        let (start, mut cursor) = (self.at, self.skeleton.cursor());
        while let Some((_, next)) = cursor.token_tree().filter(|_| cursor < fork.cursor()) {
            (cursor, self.at) = (next, self.at + 1);
        }
        self.skeleton.advance_to(&fork);
        Some(&self.tokens[start..self.at])
    }

    /// Skips the rest of a malformed entry.
    pub fn skip_to_comma(&mut self) {
        while !self.is_empty() && !self.peek(',') {
            if self.take_expression().is_empty() {
                self.take_count(1);
            }
        }
    }

    /// Reads the `=>` after `head`, and the value that `parser` finds after it.
    pub fn take_value(
        &mut self,
        head: &[TokenTree],
        parser: fn(ParseStream<'_>) -> syn::Result<Expr>,
        errors: &mut CompileErrors,
    ) -> Option<&'t [TokenTree]> {
        if !self.peek_arrow() {
            errors.add(head, "expected `=>` and a value after this key");
            return None;
        }
        let arrow = self.take_count(2);
        let value = self.take(parser);
        if value.is_empty() {
            errors.add(arrow, "expected a value after `=>`");
            return None;
        }
        Some(value)
    }

    /// Reads the `,` after an entry. Returns `None` if a missing comma has joined the entry to the
    /// next one.
    pub fn end_entry(&mut self, errors: &mut CompileErrors) -> Option<()> {
        if self.peek_arrow() {
            errors.add(self.previous(1), "expected `,` before this key");
            return None;
        }
        if self.eat(';') {
            errors.add(self.previous(1), "entries end with `,`, not `;`");
        } else if !self.eat(',') && !self.is_empty() {
            errors.add(self.upcoming(1), "expected `,` before this");
        }
        Some(())
    }

    /// Reads entries until the input ends. An entry for which `read_entry` returns `None` is
    /// skipped.
    pub fn entries<T>(&mut self, mut read_entry: impl FnMut(&mut Self) -> Option<T>) -> Vec<T> {
        let mut entries = Vec::new();
        while !self.is_empty() {
            match read_entry(self) {
                Some(entry) => entries.push(entry),
                None => {
                    self.skip_to_comma();
                    self.eat(',');
                }
            }
        }
        entries
    }
}

/// Parses the skeleton of `tokens` as one expression.
pub fn skeleton_expression(tokens: &[TokenTree]) -> Option<Expr> {
    syn::parse2(skeleton(tokens)).ok()
}

/// Returns the skeleton, which has exactly one token for each of `tokens`.
fn skeleton(tokens: &[TokenTree]) -> TokenStream {
    let mut skeleton = Vec::with_capacity(tokens.len());
    for (at, token) in tokens.iter().enumerate() {
        skeleton.push(placeholder(token, &tokens[at + 1..]));
    }
    TokenStream::from_iter(skeleton)
}

/// Returns the token that stands for `token` in the skeleton.
fn placeholder(token: &TokenTree, after: &[TokenTree]) -> TokenTree {
    // A plain name is valid as an expression, a pattern, a type and an attribute.
    let named = |delimiter| Group::new(delimiter, quote!(x)).into();
    let block = || Group::new(Delimiter::Brace, TokenStream::new()).into();
    let TokenTree::Group(group) = token else { return token.clone() };
    match group.delimiter() {
        Delimiter::Brace => block(),
        delimiter @ (Delimiter::Parenthesis | Delimiter::Bracket) => named(delimiter),
        Delimiter::None => {
            let contents = strip_invisible(std::slice::from_ref(token));
            match (FragmentKind::of(&contents), &contents[..]) {
                (FragmentKind::BlockLike, _) => block(),
                (fragment, _) if fragment.needs_parentheses(after) => named(Delimiter::Parenthesis),
                (FragmentKind::Path, _) => Ident::new("x", Span::call_site()).into(),
                (FragmentKind::NegativeLiteral, _) => Literal::u8_unsuffixed(0).into(),
                (_, [only]) => placeholder(only, after),
                _ => token.clone(),
            }
        }
    }
}
