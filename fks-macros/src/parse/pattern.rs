//! Splits the pattern of an `fks_match!` arm into its alternatives, and finds those that are
//! literals.

use proc_macro2::{Delimiter, TokenTree};
use syn::Pat;

use super::key::{KeyValue, WrittenKey};
use super::reader::TokenReader;
use crate::tokens::{
    group_contents, is_group, is_punct, is_word, starts_with_pair, strip_invisible,
};

/// One of the patterns that `|` joins. For example, `n @ (1 | 2)` has the alternatives `n @ 1` and
/// `n @ 2`.
pub struct Alternative {
    /// The tokens of each `name @` before the pattern.
    pub bindings: Vec<TokenTree>,
    pub kind: AlternativeKind,
}

/// How the subject is tested against an alternative.
pub enum AlternativeKind {
    /// A string, byte-string, integer or `char` literal, which the table finds.
    Key(WrittenKey),
    /// Any other pattern, which a plain `match` tests.
    Pattern(Vec<TokenTree>),
}

impl Alternative {
    pub fn key(&self) -> Option<&WrittenKey> {
        match &self.kind {
            AlternativeKind::Key(key) => Some(key),
            AlternativeKind::Pattern(_) => None,
        }
    }

    pub fn pattern(&self) -> Option<&[TokenTree]> {
        match &self.kind {
            AlternativeKind::Key(_) => None,
            AlternativeKind::Pattern(pattern) => Some(pattern),
        }
    }

    /// Whether this is a key or `_`, and binds nothing. The result of the table lookup is then
    /// enough to test it.
    pub fn ignores_subject(&self) -> bool {
        self.bindings.is_empty()
            && self
                .pattern()
                .is_none_or(|pattern| pattern.len() == 1 && is_word(pattern.first(), "_"))
    }

    /// Whether this is `_` or a plain binding. A name with no capital letter is taken to be a
    /// binding, and any other to be a constant.
    pub fn is_catch_all(&self) -> bool {
        let is_lowercase_word =
            |token: &TokenTree| match &strip_invisible(std::slice::from_ref(token))[..] {
                [TokenTree::Ident(word)] => !word.to_string().contains(char::is_uppercase),
                _ => false,
            };
        self.pattern().is_some_and(|pattern| pattern.iter().all(is_lowercase_word))
    }

    /// Whether this is a slice pattern, and not a macro call with square brackets.
    pub fn is_slice(&self) -> bool {
        self.pattern().is_some_and(|pattern| {
            is_group(pattern.last(), Delimiter::Bracket)
                && !pattern.iter().any(|t| is_punct(Some(t), '!'))
        })
    }
}

/// Splits a pattern into its alternatives. Returns `None` if one of them is empty.
pub fn alternatives(pattern: &[TokenTree]) -> Option<Vec<Alternative>> {
    let mut found = Vec::new();
    collect_alternatives(pattern, &[], &mut found).map(|()| found)
}

fn collect_alternatives(
    pattern: &[TokenTree],
    bindings: &[TokenTree],
    found: &mut Vec<Alternative>,
) -> Option<()> {
    // Outside brackets, `|` and `@` have no other meaning in a pattern.
    let pattern = &pattern[usize::from(is_punct(pattern.first(), '|'))..];
    for single in pattern.split(|token| is_punct(Some(token), '|')) {
        let bound =
            single.iter().rposition(|token| is_punct(Some(token), '@')).map_or(0, |at| at + 1);
        let mut bindings = bindings.to_vec();
        bindings.extend_from_slice(&single[..bound]);
        let tokens = &single[bound..];
        if tokens.is_empty() {
            return None;
        }
        match enclosed_pattern(tokens) {
            Some(inner) => collect_alternatives(&inner, &bindings, found)?,
            None => found.push(Alternative { bindings, kind: read_kind(tokens) }),
        }
    }
    Some(())
}

/// Returns the pattern inside a forwarded fragment, or inside parentheses that are not a tuple.
fn enclosed_pattern(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let is_one_pattern = |inner: &Vec<TokenTree>| {
        let is_rest = inner.len() == 2 && starts_with_pair(inner, '.', '.');
        let taken =
            TokenReader::with(inner, |reader| reader.take(Pat::parse_multi_with_leading_vert));
        !is_rest && !inner.is_empty() && taken.len() == inner.len()
    };
    group_contents(tokens, Delimiter::None)
        .or_else(|| group_contents(tokens, Delimiter::Parenthesis).filter(is_one_pattern))
}

fn read_kind(tokens: &[TokenTree]) -> AlternativeKind {
    let unsigned = &tokens[usize::from(is_punct(tokens.first(), '-'))..];
    if let [TokenTree::Literal(_)] = strip_invisible(unsigned)[..] {
        let key = WrittenKey::read(tokens);
        if key.value.is_bytes()
            || key.value.integer().is_some()
            || matches!(key.value, KeyValue::Char(_))
        {
            return AlternativeKind::Key(key);
        }
    }
    AlternativeKind::Pattern(tokens.to_vec())
}

/// Whether a pattern has a `ref`, or a macro that may hide one.
pub fn may_borrow(pattern: &[TokenTree]) -> bool {
    pattern.iter().any(|token| match token {
        TokenTree::Group(group) => may_borrow(&Vec::from_iter(group.stream())),
        TokenTree::Ident(word) => word == "ref",
        TokenTree::Punct(punct) => punct.as_char() == '!',
        TokenTree::Literal(_) => false,
    })
}
