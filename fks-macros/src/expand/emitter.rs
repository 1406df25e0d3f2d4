//! The one emitter's source as tokens, with the user's own tokens put in.

use fks_codegen::construct::Built;
use fks_codegen::emit::{self, Collection};
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// What the emitter is given for the path to `fks`, since `$crate` has no spelling.
const PATH: &str = "__fks_path";
/// What it is given for the rest.
const CONTENT: &str = "__fks_content";
/// Aligning a table takes a constant of its own, which doubles the compiler's work on a few keys.
const MOST_UNALIGNED: usize = 8;

/// The expression that opens a built table in const evaluation.
pub fn typed(fks: &TokenStream, built: &Built) -> TokenStream {
    let bytes = Literal::byte_string(built.bytes());
    if built.order().len() <= MOST_UNALIGNED {
        return quote!(#fks::__private::Typed::unaligned(#bytes));
    }
    let mut source = String::new();
    emit::typed(&mut source, PATH, |out| out.push_str(CONTENT));
    tokens(&source, fks, &bytes.into_token_stream())
}

/// The struct literal around a map's fields.
pub fn structure(fks: &TokenStream, collection: Collection, fields: &TokenStream) -> TokenStream {
    let mut source = String::new();
    emit::structure(&mut source, collection, PATH, |out| out.push_str(CONTENT));
    tokens(&source, fks, fields)
}

fn tokens(source: &str, fks: &TokenStream, content: &TokenStream) -> TokenStream {
    substitute(source.parse().expect("the emitter writes Rust tokens"), fks, content)
}

fn substitute(source: TokenStream, fks: &TokenStream, content: &TokenStream) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(name) if name == PATH => fks.clone(),
        TokenTree::Ident(name) if name == CONTENT => content.clone(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), substitute(group.stream(), fks, content))
                .into_token_stream()
        }
        token => token.into(),
    };
    source.into_iter().map(replace).collect()
}
