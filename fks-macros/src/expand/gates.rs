//! Finds out which entries with a *gate*, that is a `#[cfg]` or a `#[cfg_attr]`, are enabled.
//!
//! A macro cannot evaluate `#[cfg]`, but rustc evaluates it on the input of a derive. So a table
//! with gates expands in two passes:
//!
//! - The first pass gives an enum with `#[derive(Gates)]`. It has one variant for each gated entry,
//!   under the same gates. rustc removes the disabled variants.
//! - The derive defines a macro that invokes `expand!` again, with the names of the remaining
//!   variants. This second pass drops the disabled entries and builds the table.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ItemEnum;

use crate::parse::attributes::Attributes;
use crate::parse::invocation::Invocation;
use crate::tokens::{is_word, to_stream};

/// In the first pass, returns the expansion that leads to the second, or `None` if there are no
/// gates. In the second pass, removes the disabled entries and returns `None`.
pub fn apply<T>(
    invocation: &Invocation,
    entries: &mut Vec<T>,
    attributes_of: fn(&T) -> &Attributes,
) -> Option<TokenStream> {
    let Some(enabled) = &invocation.enabled_variants else {
        let mut gates = Vec::new();
        for entry in entries.iter().map(attributes_of) {
            if !entry.gates.is_empty() {
                gates.push(to_stream(&entry.gates));
            }
        }
        return if gates.is_empty() { None } else { Some(first_pass(invocation, &gates)) };
    };
    let mut variants = EnabledVariants { remaining: enabled, position: 0 };
    entries.retain(|entry| attributes_of(entry).gates.is_empty() || variants.next_is_enabled());
    None
}

/// Steps through the variants of the first pass, beside the list of those that are enabled. The
/// two are in the same order.
struct EnabledVariants<'a> {
    remaining: &'a [TokenTree],
    position: usize,
}

impl EnabledVariants<'_> {
    fn next_is_enabled(&mut self) -> bool {
        let is_enabled = is_word(self.remaining.first(), &variant_name(self.position).to_string());
        if is_enabled {
            self.remaining = &self.remaining[1..];
        }
        self.position += 1;
        is_enabled
    }
}

fn variant_name(position: usize) -> Ident {
    format_ident!("_{position}")
}

/// `gates` holds the attributes of each gated entry.
fn first_pass(invocation: &Invocation, gates: &[TokenStream]) -> TokenStream {
    let Invocation { fks, tokens, .. } = invocation;
    let mut variants = TokenStream::new();
    for (position, gates) in gates.iter().enumerate() {
        let variant = variant_name(position);
        variants.extend(quote!(#gates #variant,));
    }
    // The name includes a hash, because a table nested in another must not reuse its macro's name.
    let mut hasher = DefaultHasher::new();
    tokens.to_string().hash(&mut hasher);
    let name = format_ident!("__FksGates{}", hasher.finish());
    quote!({
        #[derive(#fks::__private::Gates)]
        enum #name { #variants }
        #name!(#tokens)
    })
}

/// Expands `#[derive(Gates)]`: defines the macro that starts the second pass.
pub fn callback_macro(gates: &ItemEnum) -> TokenStream {
    let name = &gates.ident;
    let enabled = gates.variants.iter().map(|variant| &variant.ident);
    quote! {
        macro_rules! #name {
            (($($fks:tt)*) $kind:tt $body:tt) => {
                $($fks)*::__private::expand!(($($fks)*) $kind (#(#enabled)*) $body)
            };
        }
    }
}
