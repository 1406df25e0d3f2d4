//! Parses the attributes of a table entry or of an `fks_match!` arm.

use proc_macro2::{Delimiter, TokenTree};
use quote::quote;

use super::options;
use super::reader::TokenReader;
use crate::error::CompileErrors;
use crate::tokens::{group_contents, is_punct, strip_invisible, to_stream, to_trees};

#[derive(Default)]
pub struct Attributes {
    /// The *gates*: `#[cfg]` and `#[cfg_attr]`, which may remove the entry.
    pub gates: Vec<TokenTree>,
    /// The attributes that may set a lint's level. They are copied into the expansion.
    pub lints: Vec<TokenTree>,
}

/// How often an entry's attributes appear in the expansion.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum AttributeCopies {
    One,
    /// Once on the key and once on the value. An expected lint may fire on only one of them, so
    /// `#[expect]` becomes `#[allow]`.
    Several,
}

impl Attributes {
    /// Reads the attributes before an entry. Returns `None` after an error that leaves no entry to
    /// read.
    pub fn read(
        reader: &mut TokenReader<'_, '_>,
        copies: AttributeCopies,
        errors: &mut CompileErrors,
    ) -> Option<Self> {
        let mut attributes = Self::default();
        while reader.peek('#') {
            if options::peek_inner_attribute(reader.rest()).is_some() {
                errors.add(reader.take_count(3), "options come first; move this above the entries");
                reader.eat(',');
                if reader.is_empty() {
                    return None;
                }
                continue;
            }
            let Some(meta) = meta(reader.rest()) else {
                errors.add(reader.upcoming(1), "expected an attribute in brackets after `#`");
                return None;
            };
            let attribute = reader.take_count(2);
            match name(&meta).as_str() {
                "cfg" => attributes.gates.extend_from_slice(attribute),
                "cfg_attr" => {
                    attributes.gates.extend_from_slice(attribute);
                    attributes.lints.extend_from_slice(attribute);
                }
                "expect" if copies == AttributeCopies::Several => {
                    let lints = to_stream(&meta[1..]);
                    attributes.lints.append(&mut to_trees(&quote!(#[allow #lints])));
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

/// Reports a `#[cfg]` on a key or a value alone. Keys and values go into two separate arrays, so
/// removing only one would pair every later key with the wrong value.
pub fn reject_cfg(item: &[TokenTree], errors: &mut CompileErrors) {
    if matches!(item, [TokenTree::Literal(_)]) {
        return;
    }
    let mut rest = strip_invisible(item);
    while let Some(first) = rest.first() {
        match meta(&rest) {
            Some(meta) if matches!(name(&meta).as_str(), "cfg" | "cfg_attr") => {
                errors.add(
                    &rest[..2],
                    "this attribute must apply to a whole entry; move it to the start of the entry",
                );
            }
            Some(_) => {}
            // A fragment may bring attributes of its own.
            None => match group_contents(std::slice::from_ref(first), Delimiter::None) {
                Some(fragment) => return reject_cfg(&fragment, errors),
                None => return,
            },
        }
        rest = rest[2..].to_vec();
    }
}

/// Whether an inner attribute is built into Rust, and so is not meant as an fks option.
pub fn is_built_in(meta: &[TokenTree]) -> bool {
    const NAMES: [&str; 10] = [
        "allow", "cfg", "cfg_attr", "clippy", "deny", "doc", "expect", "forbid", "rustfmt", "warn",
    ];
    NAMES.contains(&name(meta).as_str())
}

/// The contents of the `#[..]` that `tokens` start with.
fn meta(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let brackets = tokens.get(1..2).filter(|_| is_punct(tokens.first(), '#'))?;
    group_contents(brackets, Delimiter::Bracket).map(|meta| strip_invisible(&meta))
}

fn name(meta: &[TokenTree]) -> String {
    strip_invisible(&meta[..meta.len().min(1)]).first().map(ToString::to_string).unwrap_or_default()
}
