//! The pieces that every form of `fks_match!` is made of.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::fragment::restore;
use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::key::KeyValue;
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

/// The arm, with `head` in place of its pattern and its guard.
pub fn with_head(arm: &Arm, head: &TokenStream) -> TokenStream {
    let (attributes, body) = (&arm.attributes.lints, restore(&arm.body));
    quote!(#(#attributes)* #head => #body,)
}

/// What the subject must still match once the table has had its say.
pub fn remaining_pattern(alternative: &Alternative) -> TokenStream {
    let binders = restore(&alternative.binders);
    let test = alternative.native().map_or_else(|| quote!(_), restore);
    quote!(#binders #test)
}

/// A pattern for the keys of the unguarded arms, unless they are surely covered.
///
/// rustc cannot tell that a key always has its number, so to it `0 => .., 1.. => ..` leaves out 0.
/// An arm that never runs puts that right. Its literals are the macro's own, so that no lint calls
/// it unreachable.
pub fn uncovered_keys(input: &MatchInput) -> Option<TokenStream> {
    if input.unguarded().any(Alternative::is_catch_all) {
        return None;
    }
    let has_slices = input.alternatives().any(Alternative::is_slice);
    let keys = input.unguarded().filter_map(Alternative::key).filter_map(|key| {
        if let KeyValue::Char(char) = key.value {
            return Some(quote!(#char));
        }
        if let KeyValue::Bytes(bytes) = &key.value {
            return has_slices.then(|| quote!([#(#bytes),*]));
        }
        let integer = key.value.integer()?;
        let literal = match integer.is_negative() {
            true => Literal::i128_unsuffixed(integer.bits() as i128),
            false => Literal::u128_unsuffixed(integer.bits()),
        };
        Some(quote!(#literal))
    });
    Some(quote!(#(#keys)|*)).filter(|pattern| !pattern.is_empty())
}
