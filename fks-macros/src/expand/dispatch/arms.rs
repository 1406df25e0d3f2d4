//! Writes the subject, the arms and the guards, for every form of `fks_match!`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::dead_code::expects_unreachable;
use crate::parse::dispatch::{Arm, MatchInput, has_let};
use crate::parse::pattern::Alternative;
use crate::tokens::{to_stream, user_tokens};

/// The subject in parentheses. Unlike a block, parentheses keep a place expression a place.
pub fn subject(input: &MatchInput) -> TokenStream {
    let subject = user_tokens(&input.subject);
    quote!((#subject))
}

/// The outermost `match`, which gets the user's inner attributes.
pub fn match_on(scrutinee: &TokenStream, input: &MatchInput, arms: &TokenStream) -> TokenStream {
    let attributes = to_stream(&input.inner_attributes);
    let matching = quote!(match #scrutinee { #attributes #arms });
    // A `match` may have attributes only as a statement or at the end of a block.
    if attributes.is_empty() { matching } else { quote!({ #matching }) }
}

pub fn as_written(arm: &Arm) -> TokenStream {
    with_pattern(arm, &user_tokens(&arm.pattern))
}

pub fn all_as_written(arms: &[Arm]) -> TokenStream {
    let mut all = TokenStream::new();
    for arm in arms {
        all.extend(as_written(arm));
    }
    all
}

/// Joins patterns with `|`.
pub fn any_of(patterns: &[TokenStream]) -> TokenStream {
    quote!(#(#patterns)|*)
}

/// The arm, with `pattern` in place of its own.
pub fn with_pattern(arm: &Arm, pattern: &TokenStream) -> TokenStream {
    match arm.guard.as_deref().map(user_tokens) {
        Some(guard) => with_head(arm, &quote!(#pattern if #guard)),
        None => with_head(arm, pattern),
    }
}

/// An arm's guard, as an operand of `&&`.
pub fn chained_guard(arm: &Arm) -> Option<TokenStream> {
    let (guard, is_let) =
        arm.guard.as_ref().map(|tokens| (user_tokens(tokens), has_let(tokens)))?;
    Some(if is_let { guard } else { quote!((#guard)) })
}

/// An arm's guard, extended to use a `reference` to the subject. That keeps the subject borrowed,
/// so the guard cannot change it, just as in a plain `match`.
pub fn borrowing_guard(arm: &Arm, reference: &dyn ToTokens) -> Option<TokenStream> {
    chained_guard(arm).map(|guard| quote!(#guard && { let _ = &#reference; true }))
}

/// The arm, with `head` in place of its pattern and its guard.
pub fn with_head(arm: &Arm, head: &TokenStream) -> TokenStream {
    let attributes = if expects_unreachable(arm) { &[] } else { &arm.attributes.lints[..] };
    let (attributes, body) = (to_stream(attributes), user_tokens(&arm.body));
    quote!(#attributes #head => #body,)
}

/// The pattern that the subject must still match after its number has been tested.
pub fn remaining_pattern(alternative: &Alternative) -> TokenStream {
    match (alternative.pattern(), &alternative.bindings[..]) {
        (Some(pattern), bindings) => {
            let (bindings, pattern) = (user_tokens(bindings), user_tokens(pattern));
            quote!(#bindings #pattern)
        }
        (None, []) => quote!(_),
        // Drop the last `@` instead of adding `_`. A token from the macro would stop rustc from
        // linting the user's bindings.
        (None, [bindings @ .., _]) => user_tokens(bindings),
    }
}
