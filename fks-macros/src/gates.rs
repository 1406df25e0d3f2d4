//! Learns which `#[cfg]` entries are switched on.
//!
//! A macro cannot evaluate `#[cfg]`, but a derive sees its input with that already done. So a
//! gated table first expands to an enum with a variant for each gated entry. The derive on the enum
//! defines a macro that invokes the table's macro again, this time with the surviving variants.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::input::Entry;
use crate::tokens::{fill, inside, is_word, punct, single, stream, trees};

/// The input of a table's macro: `(path to fks) kind (surviving variants)? { the user's tokens }`.
pub struct Invocation {
    pub fks: TokenStream,
    pub kind: String,
    pub body: Vec<TokenTree>,
    survivors: Option<HashSet<String>>,
    tokens: Vec<TokenTree>,
}

fn variant(position: usize) -> String {
    format!("_{position}")
}

impl Invocation {
    pub fn read(input: TokenStream) -> Option<Self> {
        let tokens = trees(input);
        let survivors = inside(tokens.get(2), Delimiter::Parenthesis);
        Some(Self {
            fks: stream(&inside(tokens.first(), Delimiter::Parenthesis)?),
            kind: tokens.get(1)?.to_string(),
            body: inside(tokens.last(), Delimiter::Brace)?,
            survivors: survivors.map(|names| names.iter().map(ToString::to_string).collect()),
            tokens,
        })
    }

    /// Drops the entries that are switched off, or gives the expansion that finds out which are.
    pub fn apply_gates(&self, entries: &mut Vec<Entry<'_>>) -> Option<TokenStream> {
        if let Some(survivors) = &self.survivors {
            let mut names = (0..).map(variant);
            entries.retain(|entry| {
                names.next().is_some_and(|name| entry.gates.is_empty() || survivors.contains(&name))
            });
            return None;
        }
        let mut variants = Vec::new();
        for (position, entry) in entries.iter().enumerate().filter(|(_, e)| !e.gates.is_empty()) {
            variants.extend_from_slice(&entry.gates);
            variants.extend([Ident::new(&variant(position), Span::call_site()).into(), punct(',')]);
        }
        if variants.is_empty() {
            return None;
        }
        // A table nested in another must not reuse its macro's name.
        let mut hasher = DefaultHasher::new();
        stream(&self.body).to_string().hash(&mut hasher);
        let name = Ident::new(&format!("__FksGates{}", hasher.finish()), Span::call_site());
        Some(fill(
            "{ #[derive(#fks::__private::Gates)] enum #name { #variants } #name!(#input) }",
            &[
                ("fks", &self.fks),
                ("name", &single(name)),
                ("variants", &stream(&variants)),
                ("input", &stream(&self.tokens)),
            ],
        ))
    }
}

/// Defines the macro that hands the surviving variants back.
pub fn derive(input: TokenStream) -> Option<TokenStream> {
    let tokens = trees(input);
    let name = tokens.iter().skip_while(|token| !is_word(Some(token), "enum")).nth(1)?;
    let mut survivors = inside(tokens.last(), Delimiter::Brace)?;
    survivors.retain(|token| matches!(token, TokenTree::Ident(_)));
    Some(fill(
        "macro_rules! #name {
            (($($fks:tt)*) $kind:tt $body:tt) => {
                $($fks)*::__private::expand!(($($fks)*) $kind (#survivors) $body)
            };
        }",
        &[("name", &single(name.clone())), ("survivors", &stream(&survivors))],
    ))
}
