//! Takes the pattern of an arm apart, as far as its literals.

use proc_macro2::{Delimiter, TokenTree};
use syn::Pat;

use super::key::{KeyValue, WrittenKey};
use super::reader::TokenReader;
use crate::fragment::{contents, is_group, is_punct, is_word, opened, starts_with_pair};

/// One of the patterns that `|` joins. Those of `n @ (1 | 2)` are `n @ 1` and `n @ 2`.
pub struct Alternative {
    /// Each `name @` before it.
    pub binders: Vec<TokenTree>,
    pub test: SubjectTest,
}

/// What an alternative asks of the subject.
pub enum SubjectTest {
    /// To be a string, byte string, integer or `char` that a table can find.
    Key(WrittenKey),
    /// To match a pattern that is left to the language.
    Native(Vec<TokenTree>),
}

impl Alternative {
    pub fn key(&self) -> Option<&WrittenKey> {
        match &self.test {
            SubjectTest::Key(key) => Some(key),
            SubjectTest::Native(_) => None,
        }
    }

    pub fn native(&self) -> Option<&[TokenTree]> {
        match &self.test {
            SubjectTest::Key(_) => None,
            SubjectTest::Native(pattern) => Some(pattern),
        }
    }

    /// Whether the key's number decides it, and it binds nothing.
    pub fn ignores_subject(&self) -> bool {
        self.binders.is_empty()
            && self
                .native()
                .is_none_or(|pattern| pattern.len() == 1 && is_word(pattern.first(), "_"))
    }

    /// Whether this is `_` or, by the convention on names, a binding and not a constant.
    pub fn is_catch_all(&self) -> bool {
        let is_lowercase_word = |token: &TokenTree| match &opened(std::slice::from_ref(token))[..] {
            [TokenTree::Ident(word)] => !word.to_string().contains(char::is_uppercase),
            _ => false,
        };
        self.native().is_some_and(|pattern| pattern.iter().all(is_lowercase_word))
    }

    pub fn is_slice(&self) -> bool {
        self.native().is_some_and(|pattern| {
            is_group(pattern.last(), Delimiter::Bracket)
                && !pattern.iter().any(|t| is_punct(Some(t), '!'))
        })
    }
}

/// Gives `None` if a `|` has no pattern beside it.
pub fn alternatives(pattern: &[TokenTree]) -> Option<Vec<Alternative>> {
    let mut found = Vec::new();
    gather(pattern, &[], &mut found).map(|()| found)
}

fn gather(
    pattern: &[TokenTree],
    binders: &[TokenTree],
    found: &mut Vec<Alternative>,
) -> Option<()> {
    // Outside brackets, `|` and `@` have no other meaning in a pattern.
    let pattern = &pattern[usize::from(is_punct(pattern.first(), '|'))..];
    for single in pattern.split(|token| is_punct(Some(token), '|')) {
        let bound =
            single.iter().rposition(|token| is_punct(Some(token), '@')).map_or(0, |at| at + 1);
        let (binders, test) = ([binders, &single[..bound]].concat(), &single[bound..]);
        test.first()?;
        match enclosed_pattern(test) {
            Some(inner) => gather(&inner, &binders, found)?,
            None => found.push(Alternative { binders, test: read_test(test) }),
        }
    }
    Some(())
}

/// The pattern in a fragment, or in parentheses that are no tuple.
fn enclosed_pattern(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let is_one_pattern = |inner: &Vec<TokenTree>| {
        let is_rest = inner.len() == 2 && starts_with_pair(inner, '.', '.');
        let taken =
            TokenReader::over(inner, |reader| reader.take(Pat::parse_multi_with_leading_vert));
        !is_rest && !inner.is_empty() && taken.len() == inner.len()
    };
    contents(tokens, Delimiter::None)
        .or_else(|| contents(tokens, Delimiter::Parenthesis).filter(is_one_pattern))
}

fn read_test(tokens: &[TokenTree]) -> SubjectTest {
    let unsigned = &tokens[usize::from(is_punct(tokens.first(), '-'))..];
    if let [TokenTree::Literal(_)] = opened(unsigned)[..] {
        let key = WrittenKey::read(tokens);
        if key.value.is_bytes()
            || key.value.integer().is_some()
            || matches!(key.value, KeyValue::Char(_))
        {
            return SubjectTest::Key(key);
        }
    }
    SubjectTest::Native(tokens.to_vec())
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
