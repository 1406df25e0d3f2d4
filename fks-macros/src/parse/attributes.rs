//! The attributes of an entry or an arm.

use proc_macro2::{Delimiter, TokenTree};
use quote::quote;

use super::options;
use super::reader::TokenReader;
use crate::error::CompileErrors;
use crate::fragment::{contents, is_punct, opened};

#[derive(Default)]
pub struct Attributes {
    /// `#[cfg]` and `#[cfg_attr]`.
    pub gates: Vec<TokenTree>,
    /// Those that may set a lint's level.
    pub lints: Vec<TokenTree>,
}

/// How often an entry's attributes appear in the expansion.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Copies {
    One,
    /// On the key and on the value. A lint that the user expects may fire on only one of them.
    Several,
}

impl Attributes {
    /// Gives `None` if no entry can follow.
    pub fn read(
        reader: &mut TokenReader<'_, '_>,
        copies: Copies,
        errors: &mut CompileErrors,
    ) -> Option<Self> {
        let mut attributes = Self::default();
        while reader.sees('#') {
            if options::leading(reader.rest()).is_some() {
                errors.add(reader.take_count(3), "options come first; move this above the entries");
                reader.eat(',');
                reader.rest().first()?;
                continue;
            }
            let Some(meta) = meta(reader.rest()) else {
                errors.add(reader.ahead(1), "expected an attribute in brackets after `#`");
                return None;
            };
            let attribute = reader.take_count(2);
            match name(&meta).as_str() {
                "cfg" => attributes.gates.extend_from_slice(attribute),
                "cfg_attr" => {
                    attributes.gates.extend_from_slice(attribute);
                    attributes.lints.extend_from_slice(attribute);
                }
                "expect" if copies == Copies::Several => {
                    let lints = &meta[1..];
                    attributes.lints.extend(quote!(#[allow #(#lints)*]));
                }
                "doc" | "rustfmt" => {}
                name if options::NAMES.contains(&name) => {
                    errors.add(attribute, "an option starts with `#![`; add the `!`");
                }
                _ => attributes.lints.extend_from_slice(attribute),
            }
        }
        Some(attributes)
    }
}

/// Keys and values are two arrays, so one that vanished alone would shift all after it.
pub fn refuse_gates(item: &[TokenTree], errors: &mut CompileErrors) {
    if matches!(item, [TokenTree::Literal(_)]) {
        return;
    }
    let mut rest = opened(item);
    while let Some(first) = rest.first() {
        match meta(&rest) {
            Some(meta) if matches!(name(&meta).as_str(), "cfg" | "cfg_attr") => {
                errors.add(&rest[..2], "this applies to a whole entry; move it to the start");
            }
            Some(_) => {}
            // A fragment may bring attributes of its own.
            None => match contents(std::slice::from_ref(first), Delimiter::None) {
                Some(fragment) => return refuse_gates(&fragment, errors),
                None => return,
            },
        }
        rest.drain(..2);
    }
}

/// Whether an inner attribute is one of Rust's own, and so not meant as an option.
pub fn is_built_in(meta: &[TokenTree]) -> bool {
    const NAMES: [&str; 10] = [
        "allow", "cfg", "cfg_attr", "clippy", "deny", "doc", "expect", "forbid", "rustfmt", "warn",
    ];
    NAMES.contains(&name(meta).as_str())
}

/// The contents of the `#[..]` that `tokens` start with.
fn meta(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let brackets = tokens.get(1..2).filter(|_| is_punct(tokens.first(), '#'))?;
    contents(brackets, Delimiter::Bracket).map(|meta| opened(&meta))
}

fn name(meta: &[TokenTree]) -> String {
    opened(&meta[..meta.len().min(1)]).first().map(ToString::to_string).unwrap_or_default()
}
