//! What the `macro_rules!` fronts in `fks` hand to `expand!`.

use std::collections::HashSet;

use fks_codegen::emit::Collection;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};

/// The macro that the user wrote.
#[derive(Clone, Copy)]
pub enum Front {
    Collection(Collection),
    Match,
    #[cfg(feature = "include")]
    Include,
}

/// `(path to fks) Front (gates that are open)? { the user's tokens }`
pub struct Invocation {
    pub fks: TokenStream,
    pub front: Front,
    /// The variants that came back from `expand::gates`, once it has asked.
    pub open_gates: Option<HashSet<String>>,
    pub body: Vec<TokenTree>,
    /// All of the above, as it arrived.
    pub tokens: TokenStream,
}

impl Parse for Invocation {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let tokens = input.cursor().token_stream();
        let fks = input.parse::<Group>()?.stream();
        let front = match input.parse::<Ident>()?.to_string().as_str() {
            "Map" => Front::Collection(Collection::Map),
            "Set" => Front::Collection(Collection::Set),
            "OrderedMap" => Front::Collection(Collection::OrderedMap),
            "OrderedSet" => Front::Collection(Collection::OrderedSet),
            "Match" => Front::Match,
            #[cfg(feature = "include")]
            "Include" => Front::Include,
            _ => return Err(input.error("unknown macro")),
        };
        let open_gates = match input.peek(syn::token::Paren) {
            true => {
                Some(input.parse::<Group>()?.stream().into_iter().map(|t| t.to_string()).collect())
            }
            false => None,
        };
        let body = input.parse::<Group>()?.stream().into_iter().collect();
        Ok(Self { fks, front, open_gates, body, tokens })
    }
}
