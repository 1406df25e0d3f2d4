//! Cuts tokens into expressions and patterns, with syn to say where each ends.
//!
//! syn reads an *outline* of the tokens: the same ones, but with brackets emptied and a stand-in
//! for each fragment. Nothing in brackets bears on where an expression ends. So rustc alone judges
//! the inside of a block, with its own messages and its newest syntax, and syn never looks into a
//! fragment and takes it apart.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Expr;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};

use crate::error::CompileErrors;
use crate::fragment::{Fragment, is_punct, is_word, opened, starts_with_pair};

/// A position in the user's tokens, and the same position in their outline.
pub struct TokenReader<'t, 'o> {
    tokens: &'t [TokenTree],
    at: usize,
    outline: ParseStream<'o>,
}

impl<'t> TokenReader<'t, '_> {
    pub fn over<T>(tokens: &'t [TokenTree], read: impl FnOnce(&mut TokenReader<'t, '_>) -> T) -> T {
        let mut result = None;
        let parser = |outline: ParseStream<'_>| {
            result = Some(read(&mut TokenReader { tokens, at: 0, outline }));
            Ok(())
        };
        // Its only complaint is of tokens left unread, which is for `read` to judge.
        let _ = parser.parse2(outline(tokens));
        result.expect("syn runs the parser")
    }

    /// The tokens not yet read.
    pub fn rest(&self) -> &'t [TokenTree] {
        &self.tokens[self.at..]
    }

    /// The last `count` tokens read.
    pub fn behind(&self, count: usize) -> &'t [TokenTree] {
        &self.tokens[self.at.saturating_sub(count)..self.at]
    }

    /// The next `count` tokens for an error to point at, or the last token if the input ends first.
    pub fn ahead(&self, count: usize) -> &'t [TokenTree] {
        self.rest().get(..count).unwrap_or(&self.tokens[self.tokens.len().saturating_sub(1)..])
    }

    pub fn is_empty(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub fn sees(&self, symbol: char) -> bool {
        is_punct(self.rest().first(), symbol)
    }

    pub fn sees_arrow(&self) -> bool {
        starts_with_pair(self.rest(), '=', '>')
    }

    /// Passes `symbol`, if it is next.
    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.sees(symbol);
        self.take_count(usize::from(found));
        found
    }

    /// Passes `word`, if it is next.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = is_word(self.rest().first(), word);
        self.take_count(usize::from(found));
        found
    }

    pub fn take_count(&mut self, count: usize) -> &'t [TokenTree] {
        let taken = &self.rest()[..count];
        for _ in taken {
            let _ = self.outline.parse::<TokenTree>();
        }
        self.at += count;
        taken
    }

    pub fn take_expression(&mut self) -> &'t [TokenTree] {
        self.take(Expr::parse)
    }

    /// Takes what `parser` reads. If it fails, takes all before the next `,`, `;` or `=>`, and
    /// leaves it to rustc to accept that or to say why not.
    pub fn take<T>(&mut self, parser: fn(ParseStream<'_>) -> syn::Result<T>) -> &'t [TokenTree] {
        let rest = self.rest();
        let ends_at = |at: usize| {
            at == rest.len()
                || is_punct(rest.get(at), ',')
                || is_punct(rest.get(at), ';')
                || starts_with_pair(&rest[at..], '=', '>')
        };
        // Most keys and values are one token, and a macro is built without optimisation.
        let parsed = if ends_at(0) || ends_at(1) { None } else { self.try_take(parser) };
        parsed.unwrap_or_else(|| {
            self.take_count((0..rest.len()).find(|&at| ends_at(at)).unwrap_or(rest.len()))
        })
    }

    /// Takes what `parser` reads, or nothing.
    pub fn try_take<T>(
        &mut self,
        parser: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<&'t [TokenTree]> {
        let fork = self.outline.fork();
        parser(&fork).ok()?;
        let (start, mut cursor) = (self.at, self.outline.cursor());
        while let Some((_, next)) = cursor.token_tree().filter(|_| cursor < fork.cursor()) {
            (cursor, self.at) = (next, self.at + 1);
        }
        self.outline.advance_to(&fork);
        Some(&self.tokens[start..self.at])
    }

    /// Passes what is left of a malformed entry.
    pub fn skip_to_comma(&mut self) {
        while !self.is_empty() && !self.sees(',') {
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
        if !self.sees_arrow() {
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

    /// Reads the `,` after an entry. Gives `None` if the entry ran into the next one.
    pub fn end_entry(&mut self, errors: &mut CompileErrors) -> Option<()> {
        if self.sees_arrow() {
            errors.add(self.behind(1), "expected `,` before this key");
            return None;
        }
        if self.eat(';') {
            errors.add(self.behind(1), "entries end with `,`, not `;`");
        } else if !self.eat(',') && !self.is_empty() {
            errors.add(self.ahead(1), "expected `,` before this");
        }
        Some(())
    }

    /// Reads entries to the end. One that `read_entry` gives up on is passed over.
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

/// The outline of `tokens` as one expression, if it is one.
pub fn outline_expression(tokens: &[TokenTree]) -> Option<Expr> {
    syn::parse2(outline(tokens)).ok()
}

/// One token for each of `tokens`.
fn outline(tokens: &[TokenTree]) -> TokenStream {
    (0..tokens.len()).map(|at| stand_in(&tokens[at], &tokens[at + 1..])).collect()
}

fn stand_in(token: &TokenTree, after: &[TokenTree]) -> TokenTree {
    // A name is an expression, a pattern, a type and an attribute.
    let named = |delimiter| Group::new(delimiter, quote!(x)).into();
    let block = || Group::new(Delimiter::Brace, TokenStream::new()).into();
    let TokenTree::Group(group) = token else { return token.clone() };
    match group.delimiter() {
        Delimiter::Brace => block(),
        delimiter @ (Delimiter::Parenthesis | Delimiter::Bracket) => named(delimiter),
        Delimiter::None => {
            let contents = opened(std::slice::from_ref(token));
            match (Fragment::of(&contents), &contents[..]) {
                (Fragment::BlockLike, _) => block(),
                (fragment, _) if fragment.needs_brackets(after) => named(Delimiter::Parenthesis),
                (Fragment::Path, _) => Ident::new("x", Span::call_site()).into(),
                (Fragment::NegativeLiteral, _) => Literal::u8_unsuffixed(0).into(),
                (_, [only]) => stand_in(only, after),
                _ => token.clone(),
            }
        }
    }
}
