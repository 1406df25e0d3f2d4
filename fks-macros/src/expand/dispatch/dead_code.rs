//! Writes code that never runs, to show rustc the literals that key numbers have replaced. rustc
//! needs them to infer types, to check that the match is exhaustive, and to lint.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::key::{KeyValue, WrittenKey};
use crate::tokens::{is_punct, strip_invisible, to_stream, user_tokens};

/// A last arm that lists the keys of the unguarded arms, or `None` if rustc does not need one.
///
/// rustc cannot know that a key always gets its own number. So it would find that the patterns `0`
/// and `1..` do not cover 0, and that `0..5`, `5` and `6..9` leave a gap. This arm covers those
/// values. Its literals are the macro's own tokens, so no lint reports it as unreachable.
pub fn exhaustiveness_arm(input: &MatchInput) -> Option<TokenStream> {
    exhaustiveness_pattern(input).map(|keys| quote!(#keys => ::core::unreachable!(),))
}

/// The pattern of [`exhaustiveness_arm`].
pub fn exhaustiveness_pattern(input: &MatchInput) -> Option<TokenStream> {
    let alternatives = input.alternatives();
    let has_tested_pattern =
        alternatives.iter().any(|one| one.pattern().is_some() && !one.is_catch_all());
    if input.has_catch_all() && !has_tested_pattern {
        return None;
    }
    let has_slices = alternatives.iter().any(|one| one.is_slice());
    let mut keys = Vec::new();
    for arm in &input.arms {
        if arm.guard.is_some() {
            continue;
        }
        for key in arm.keys() {
            if let Some(pattern) = key_pattern(&key.value, has_slices) {
                keys.push(pattern);
            }
        }
    }
    if keys.is_empty() { None } else { Some(quote!(#(#keys)|*)) }
}

/// The pattern for a key, if it can affect whether the match is exhaustive. A string never does,
/// and a byte string only does beside slice patterns.
fn key_pattern(key: &KeyValue, has_slices: bool) -> Option<TokenStream> {
    let literal = match key {
        KeyValue::Bytes(bytes) if has_slices => return Some(quote!([#(#bytes),*])),
        KeyValue::Char(char) => Literal::character(*char),
        _ => match key.integer()? {
            integer if integer.is_negative() => Literal::i128_unsuffixed(integer.bits() as i128),
            integer => Literal::u128_unsuffixed(integer.bits()),
        },
    };
    Some(quote!(#literal))
}

/// A literal with the type of the keys, if a suffix or a `char` shows that type. Otherwise a plain
/// `0`.
pub fn typed_literal(input: &MatchInput) -> TokenStream {
    for alternative in input.alternatives() {
        let Some(key) = alternative.key() else { continue };
        let Some(TokenTree::Literal(literal)) = strip_invisible(&key.tokens).pop() else {
            continue;
        };
        let text = match Lit::new(literal) {
            Lit::Char(_) => "'a'".to_owned(),
            Lit::Byte(_) => "0u8".to_owned(),
            Lit::Int(integer) if !integer.suffix().is_empty() => format!("0{}", integer.suffix()),
            _ => continue,
        };
        return text.parse().unwrap_or_else(|_| quote!(0));
    }
    quote!(0)
}

/// The arms of a `match` that exists only for the lint `unreachable_patterns`. In it, each literal
/// comes after the earlier patterns that could already match it. Returns `None` if no literal
/// comes after such a pattern.
pub fn lint_arms(input: &MatchInput) -> Option<TokenStream> {
    let is_bytes = |key: &WrittenKey| matches!(key.value, KeyValue::Bytes(_));
    let has_bytes = input.alternatives().iter().any(|one| one.key().is_some_and(is_bytes));
    let (mut arms, mut may_be_unreachable) = (TokenStream::new(), false);
    for arm in &input.arms {
        let keys = arm.keys();
        if !keys.is_empty() && (!arms.is_empty() || expects_unreachable(arm)) {
            // An `#[expect]` of another lint would not be fulfilled here, and so would warn.
            if !has_word(&arm.attributes.lints, "expect") || expects_unreachable(arm) {
                arms.extend(to_stream(&arm.attributes.lints));
            }
            let keys = keys.iter().map(|key| user_tokens(&key.tokens));
            arms.extend(quote!(#(#keys)|* if false => {}));
            may_be_unreachable = true;
        }
        if arm.guard.is_some() {
            continue;
        }
        for one in &arm.alternatives {
            // A constant among byte strings may be an array, which cannot match the slice used
            // here.
            if has_bytes && !one.is_catch_all() {
                continue;
            }
            if let Some(pattern) = one.pattern().and_then(copy_at_call_site) {
                arms.extend(quote!((#pattern) => {}));
            }
        }
    }
    may_be_unreachable.then(|| quote!(#arms _ => {}))
}

/// Whether the arm has only keys, and has `#[expect(unreachable_patterns)]`. Only its copy in
/// [`lint_arms`] can raise that lint, so the attribute belongs there.
pub fn expects_unreachable(arm: &Arm) -> bool {
    let lints = &arm.attributes.lints;
    arm.has_only_keys() && has_word(lints, "expect") && has_word(lints, "unreachable_patterns")
}

fn has_word(tokens: &[TokenTree], word: &str) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => has_word(&Vec::from_iter(group.stream()), word),
        TokenTree::Ident(name) => name == word,
        _ => false,
    })
}

/// Copies a name, a path or a range with the macro's own span, so that no lint fires on the copy.
///
/// Returns `None` for any other pattern. [`lint_arms`] matches on the subject with its references
/// removed, and such a pattern may not fit that type.
fn copy_at_call_site(pattern: &[TokenTree]) -> Option<TokenStream> {
    let mut copy = strip_invisible(pattern);
    for token in &mut copy {
        let is_plain = match &*token {
            TokenTree::Group(_) => false,
            TokenTree::Ident(name) => name != "$crate",
            other => !is_punct(Some(other), '&'),
        };
        if !is_plain {
            return None;
        }
        token.set_span(Span::call_site());
    }
    Some(TokenStream::from_iter(copy))
}
