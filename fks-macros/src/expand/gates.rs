//! Learns which `#[cfg]` entries are switched on.
//!
//! A macro cannot evaluate `#[cfg]`, but a derive sees its input with that already done. So a
//! gated table first expands to an enum with a variant for each gated entry. The derive on the enum
//! defines a macro that invokes the table's macro again, this time with the surviving variants.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ItemEnum;

use crate::parse::attributes::Attributes;
use crate::parse::invocation::Invocation;

/// Drops the entries that are switched off, or gives the expansion that finds out which are.
pub fn apply<T>(
    invocation: &Invocation,
    entries: &mut Vec<T>,
    attributes_of: impl Fn(&T) -> &Attributes,
) -> Option<TokenStream> {
    let is_gated = |entry: &T| !attributes_of(entry).gates.is_empty();
    let mut names = (0..).map(|number: usize| format_ident!("_{number}"));
    if let Some(open) = &invocation.open_gates {
        entries.retain(|entry| {
            !is_gated(entry) || names.next().is_some_and(|name| open.contains(&name.to_string()))
        });
        return None;
    }
    let gated = entries.iter().filter(|entry| is_gated(entry));
    let gates: Vec<_> = gated.map(|entry| &attributes_of(entry).gates).collect();
    if gates.is_empty() {
        return None;
    }
    let Invocation { fks, tokens, .. } = invocation;
    // A table nested in another must not reuse its macro's name.
    let mut hasher = DefaultHasher::new();
    tokens.to_string().hash(&mut hasher);
    let name = format_ident!("__FksGates{}", hasher.finish());
    Some(quote!({
        #[derive(#fks::__private::Gates)]
        enum #name { #(#(#gates)* #names,)* }
        #name!(#tokens)
    }))
}

/// Defines the macro that hands the surviving variants back.
pub fn answer(gates: &ItemEnum) -> TokenStream {
    let name = &gates.ident;
    let open = gates.variants.iter().map(|variant| &variant.ident);
    quote! {
        macro_rules! #name {
            (($($fks:tt)*) $front:tt $body:tt) => {
                $($fks)*::__private::expand!(($($fks)*) $front (#(#open)*) $body)
            };
        }
    }
}
