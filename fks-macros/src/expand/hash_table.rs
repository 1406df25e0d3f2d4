//! Builds the hash table for keys that the macro can read, and writes the expression that opens it.
//!
//! The source text comes from the same emitter that build scripts use. It is given placeholder
//! names, which are then replaced with the user's tokens.

use fks_codegen::construct::{Built, KeyList};
use fks_codegen::emit::{self, Collection};
use fks_core::__private::Settings;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::error::CompileErrors;

/// The placeholder for the path to `fks`. That path is `$crate`, which cannot be written as text.
const PATH: &str = "__fks_path";
/// The placeholder for the table's bytes, or for the fields of the struct.
const CONTENT: &str = "__fks_content";
/// A table with up to this many keys is not aligned. Aligning takes an extra constant, which
/// doubles the compiler's work for a table so small.
const MAX_UNALIGNED_KEYS: usize = 8;

/// Runs the construction.
pub fn build(keys: &KeyList, settings: &Settings) -> Result<Built, CompileErrors> {
    fks_codegen::construct::build(keys, settings)
        .map_err(|error| CompileErrors::single(&[], error.to_string()))
}

/// The expression that opens a built table in const evaluation.
pub fn typed(fks: &TokenStream, built: &Built) -> TokenStream {
    let mut bytes = Literal::byte_string(built.bytes()).into_token_stream();
    if built.bytes().len() > u16::MAX as usize {
        let arms: TokenStream = emit::TOO_LARGE_FOR_16_BITS.parse().unwrap_or_default();
        bytes = quote!(match () { #arms #bytes });
    }
    if built.order().len() <= MAX_UNALIGNED_KEYS {
        return quote!(#fks::__private::Typed::unaligned(#bytes));
    }
    let mut source = String::new();
    emit::typed(&mut source, PATH, |out| out.push_str(CONTENT));
    fill_in(&source, fks, &bytes)
}

/// The struct literal of the map or set, with the given fields.
pub fn structure(fks: &TokenStream, collection: Collection, fields: &TokenStream) -> TokenStream {
    let mut source = String::new();
    emit::structure(&mut source, collection, PATH, |out| out.push_str(CONTENT));
    fill_in(&source, fks, fields)
}

fn fill_in(source: &str, fks: &TokenStream, content: &TokenStream) -> TokenStream {
    substitute(source.parse().expect("the emitter writes Rust tokens"), fks, content)
}

/// Replaces the two placeholders in `source`, at any depth.
fn substitute(source: TokenStream, fks: &TokenStream, content: &TokenStream) -> TokenStream {
    let mut out = TokenStream::new();
    for token in source {
        match token {
            TokenTree::Ident(name) if name == PATH => fks.to_tokens(&mut out),
            TokenTree::Ident(name) if name == CONTENT => content.to_tokens(&mut out),
            TokenTree::Group(group) => {
                let inner = substitute(group.stream(), fks, content);
                Group::new(group.delimiter(), inner).to_tokens(&mut out);
            }
            token => token.to_tokens(&mut out),
        }
    }
    out
}
