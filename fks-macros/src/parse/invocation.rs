//! Parses what the `macro_rules!` wrappers in `fks` pass to `expand!`.

use fks_codegen::emit::Collection;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};

/// The macro that the user wrote.
#[derive(Clone, Copy)]
pub enum MacroKind {
    Collection(Collection),
    Match,
    #[cfg(feature = "include")]
    Include,
}

/// `(path to fks) MacroKind (enabled variants)? { the user's tokens }`
pub struct Invocation {
    pub fks: TokenStream,
    pub kind: MacroKind,
    /// Says which entries with `#[cfg]` are enabled, in order. `None` in the first pass, before
    /// `expand::gates` has found out.
    pub enabled_variants: Option<Vec<TokenTree>>,
    pub body: Vec<TokenTree>,
    /// The whole input, unparsed.
    pub tokens: TokenStream,
}

impl Parse for Invocation {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let tokens = input.cursor().token_stream();
        let fks = input.parse::<Group>()?.stream();
        let kind = match input.parse::<Ident>()?.to_string().as_str() {
            "Map" => MacroKind::Collection(Collection::Map),
            "Set" => MacroKind::Collection(Collection::Set),
            "OrderedMap" => MacroKind::Collection(Collection::OrderedMap),
            "OrderedSet" => MacroKind::Collection(Collection::OrderedSet),
            "Match" => MacroKind::Match,
            #[cfg(feature = "include")]
            "Include" => MacroKind::Include,
            _ => return Err(input.error("unknown macro")),
        };
        let enabled_variants = if input.peek(syn::token::Paren) {
            Some(input.parse::<Group>()?.stream().into_iter().collect())
        } else {
            None
        };
        let body = input.parse::<Group>()?.stream().into_iter().collect();
        Ok(Self { fks, kind, enabled_variants, body, tokens })
    }
}
