//! The pieces that every form of `fks_match!` is made of.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::witness::expects_unreachable;
use crate::fragment::restore;
use crate::parse::dispatch::{Arm, MatchInput, has_let};
use crate::parse::pattern::Alternative;

/// In parentheses, which leave a place a place.
pub fn subject(input: &MatchInput) -> TokenStream {
    let subject = restore(&input.subject);
    quote!((#subject))
}

/// The outermost `match`, which bears the user's inner attributes.
pub fn match_on(scrutinee: &TokenStream, input: &MatchInput, arms: &TokenStream) -> TokenStream {
    let attributes = &input.inner_attributes;
    let matching = quote!(match #scrutinee { #(#attributes)* #arms });
    // Only a statement, or the end of a block, may have attributes.
    if attributes.is_empty() { matching } else { quote!({ #matching }) }
}

pub fn as_written(arm: &Arm) -> TokenStream {
    with_pattern(arm, &restore(&arm.pattern))
}

/// The arm, with `pattern` in place of its own.
pub fn with_pattern(arm: &Arm, pattern: &TokenStream) -> TokenStream {
    let guard = arm.guard.iter().map(|guard| restore(guard));
    with_head(arm, &quote!(#pattern #(if #guard)*))
}

/// An arm's guard, as an operand of `&&`.
pub fn chained_guard(arm: &Arm) -> Option<TokenStream> {
    let (guard, is_let) = arm.guard.as_ref().map(|tokens| (restore(tokens), has_let(tokens)))?;
    Some(if is_let { guard } else { quote!((#guard)) })
}

/// An arm's guard, made to keep a `reference` to the subject alive. As under `match`, the guard
/// then cannot change the subject.
pub fn holding_guard(arm: &Arm, reference: impl ToTokens) -> Option<TokenStream> {
    chained_guard(arm).map(|guard| quote!(#guard && { let _ = &#reference; true }))
}

/// The arm, with `head` in place of its pattern and its guard.
pub fn with_head(arm: &Arm, head: &TokenStream) -> TokenStream {
    let attributes = if expects_unreachable(arm) { &[] } else { &arm.attributes.lints[..] };
    let body = restore(&arm.body);
    quote!(#(#attributes)* #head => #body,)
}

/// What the subject must still match once the table has had its say.
pub fn remaining_pattern(alternative: &Alternative) -> TokenStream {
    match (alternative.native(), &alternative.binders[..]) {
        (Some(test), binders) => TokenStream::from_iter([restore(binders), restore(test)]),
        (None, []) => quote!(_),
        // Without its last `@`. A token of the macro's own would keep lints off the bindings.
        (None, [binders @ .., _]) => restore(binders),
    }
}
