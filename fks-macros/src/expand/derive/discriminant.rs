//! The integer that stands for an enum's variant.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Meta, Variant};

use super::types::is_integer;
use crate::fragment::restore;
use crate::parse::derive::DerivedKey;

pub struct Discriminant {
    /// Items that the rest needs.
    pub items: TokenStream,
    /// A reference to the integer of `__fks_key`.
    pub borrowed: TokenStream,
}

/// A variant's integer is its discriminant, so the `match` that finds it compiles to nothing.
///
/// An enum with a destructor cannot be cast, so a twin without one gives the discriminants. If they
/// may mention `Self`, which the twin would misread, a variant's position serves instead.
pub fn discriminant(key: &DerivedKey, variants: &[Variant]) -> Discriminant {
    let discriminants = || variants.iter().filter_map(|variant| variant.discriminant.as_ref());
    let has_twin = discriminants().next().is_some()
        && !discriminants().any(|(_, value)| may_mention_self(value.to_token_stream()));
    let (mut arms, mut twins) = (Vec::new(), Vec::new());
    for (position, variant) in variants.iter().enumerate() {
        let twin = format_ident!("V{position}");
        let integer = match has_twin {
            true => quote!(__FksTwin::#twin),
            false => Literal::u64_suffixed(position as u64).into_token_stream(),
        };
        // As the derive's own token, a deprecated variant raises no warning.
        let (name, mut own) = (&key.name, variant.ident.clone());
        own.set_span(Span::call_site());
        arms.push(quote!(#name::#own { .. } => #integer as ::core::primitive::i128,));

        let allowed = allowed_lints(&variant.attrs);
        let value = variant.discriminant.iter().map(|(_, value)| value.to_token_stream());
        let value = value.map(|value| restore(&Vec::from_iter(value)));
        twins.push(quote!(#allowed #twin #(= #value)*,));
    }
    let allowed = allowed_lints(&key.attributes);
    let integer_type = key.representation.iter().filter(|word| is_integer(word));
    let twin = quote!(#allowed #(#[repr(#integer_type)])* enum __FksTwin { #(#twins)* });
    Discriminant {
        items: if has_twin { twin } else { TokenStream::new() },
        borrowed: if arms.is_empty() {
            quote!(&0u8)
        } else {
            quote!(&match __fks_key { #(#arms)* })
        },
    }
}

fn may_mention_self(expression: TokenStream) -> bool {
    let tokens = Vec::from_iter(expression);
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => may_mention_self(group.stream()),
        TokenTree::Ident(name) => name == "Self",
        // After a name, it calls a macro.
        TokenTree::Punct(punct) => {
            punct.as_char() == '!' && matches!(tokens[..at].last(), Some(TokenTree::Ident(_)))
        }
        TokenTree::Literal(_) => false,
    })
}

/// The `#[allow]`s and `#[expect]`s among `attributes`, all as `#[allow]`.
fn allowed_lints(attributes: &[Attribute]) -> TokenStream {
    let lints = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            Some(&list.tokens)
        }
        _ => None,
    });
    quote!(#(#[allow(#lints)])*)
}
