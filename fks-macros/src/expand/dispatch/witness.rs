//! Code that never runs, and shows rustc the literals that the table has taken out of the arms.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

use crate::fragment::{is_punct, opened, restore};
use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::key::KeyValue;
use crate::parse::pattern::Alternative;

/// A pattern for the keys of the unguarded arms, unless rustc has no use for it.
///
/// rustc cannot tell that a key always has its number, so to it `0 => .., 1.. => ..` leaves out 0,
/// and `0..5, 5, 6..9` has a gap. A last arm puts that right. Its literals are the macro's own, so
/// that no lint calls it unreachable.
pub fn covered_keys(input: &MatchInput) -> Option<TokenStream> {
    let is_tested = |one: &Alternative| one.native().is_some() && !one.is_catch_all();
    if input.unguarded().any(Alternative::is_catch_all) && !input.alternatives().any(is_tested) {
        return None;
    }
    let has_slices = input.alternatives().any(Alternative::is_slice);
    let keys = input.unguarded().filter_map(Alternative::key).filter_map(|key| match &key.value {
        KeyValue::Char(char) => Some(quote!(#char)),
        KeyValue::Bytes(bytes) => has_slices.then(|| quote!([#(#bytes),*])),
        other => {
            let literal = other.integer().map(|integer| match integer.is_negative() {
                true => Literal::i128_unsuffixed(integer.bits() as i128),
                false => Literal::u128_unsuffixed(integer.bits()),
            })?;
            Some(quote!(#literal))
        }
    });
    Some(quote!(#(#keys)|*)).filter(|pattern| !pattern.is_empty())
}

/// A literal that says as much of the subject's type as any of the integers or `char`s does.
pub fn typed_literal(input: &MatchInput) -> TokenStream {
    let typed = input.alternatives().filter_map(Alternative::key).find_map(|key| {
        let TokenTree::Literal(literal) = opened(&key.tokens).pop()? else { return None };
        match Lit::new(literal) {
            Lit::Char(_) => Some("'a'".to_owned()),
            Lit::Byte(_) => Some("0u8".to_owned()),
            Lit::Int(integer) if !integer.suffix().is_empty() => {
                Some(format!("0{}", integer.suffix()))
            }
            _ => None,
        }
    });
    typed.and_then(|literal| literal.parse().ok()).unwrap_or_else(|| quote!(0))
}

/// The arms of a `match` in which each literal follows the patterns that could hide it, for the
/// lint `unreachable_patterns`. `None` if no literal follows one.
pub fn hidden_keys(input: &MatchInput) -> Option<TokenStream> {
    let has_bytes = input
        .alternatives()
        .filter_map(Alternative::key)
        .any(|key| matches!(key.value, KeyValue::Bytes(_)));
    let (mut arms, mut may_be_hidden) = (TokenStream::new(), false);
    for arm in &input.arms {
        let keys = Vec::from_iter(
            arm.alternatives.iter().filter_map(Alternative::key).map(|key| restore(&key.tokens)),
        );
        if !keys.is_empty() && (!arms.is_empty() || expects_unreachable(arm)) {
            let is_silent = !has_word(&arm.attributes.lints, "expect") || expects_unreachable(arm);
            let lints = arm.attributes.lints.iter().filter(|_| is_silent);
            arms.extend(quote!(#(#lints)* #(#keys)|* if false => {}));
            may_be_hidden = true;
        }
        for one in arm.alternatives.iter().filter(|_| arm.guard.is_none()) {
            // A constant among byte strings may be an array, which a slice cannot be matched with.
            let pattern = one.native().filter(|_| !has_bytes || one.is_catch_all());
            arms.extend(pattern.and_then(own_copy).map(|pattern| quote!((#pattern) => {})));
        }
    }
    may_be_hidden.then(|| quote!(#arms _ => {}))
}

/// Whether the arm has literals and expects that lint, which only its witness can then raise.
pub fn expects_unreachable(arm: &Arm) -> bool {
    arm.alternatives.iter().all(|one| one.key().is_some())
        && ["expect", "unreachable_patterns"]
            .iter()
            .all(|word| has_word(&arm.attributes.lints, word))
}

fn has_word(tokens: &[TokenTree], word: &str) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => has_word(&Vec::from_iter(group.stream()), word),
        TokenTree::Ident(name) => name == word,
        _ => false,
    })
}

/// A name, a path or a range in the macro's own tokens, which no lint is raised on. Any other
/// pattern may not fit the subject once its references are gone.
fn own_copy(pattern: &[TokenTree]) -> Option<TokenStream> {
    let copy = |token: &TokenTree| {
        let mut token = token.clone();
        let is_plain = match &token {
            TokenTree::Group(_) => false,
            TokenTree::Ident(name) => name != "$crate",
            _ => !is_punct(Some(&token), '&'),
        };
        token.set_span(Span::call_site());
        is_plain.then_some(token)
    };
    opened(pattern).iter().map(copy).collect()
}
