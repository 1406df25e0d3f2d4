//! Inspects the user's tokens, and copies them into an expansion without changing their meaning.
//!
//! The hard case is a *fragment*: tokens that a `macro_rules!` has matched and forwards, such as
//! `$sum` in `$sum * 2`. A fragment arrives in an invisible group (`Delimiter::None`). rustc treats
//! that group as one unit only while it stays inside brackets that a procedural macro passes on
//! unopened. Otherwise it ignores the group, and `$sum * 2` would silently change its meaning.
//!
//! So the macros emit the user's own tokens, never a syntax tree. [`user_tokens`] puts parentheses
//! around each top-level fragment that needs them.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// What a fragment holds. This decides how it is parsed next to other tokens.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum FragmentKind {
    /// A lifetime, a literal or something in brackets.
    Atom,
    NegativeLiteral,
    Path,
    /// An `if`, a `match` or the like, which ends an arm without a comma.
    BlockLike,
    /// Any other expression, pattern or type.
    Compound,
}

impl FragmentKind {
    pub fn of(contents: &[TokenTree]) -> Self {
        const BLOCK_WORDS: [&str; 7] = ["const", "for", "if", "loop", "match", "unsafe", "while"];
        match contents {
            [] | [TokenTree::Literal(_) | TokenTree::Group(_)] => Self::Atom,
            [TokenTree::Ident(word)] if word == "true" || word == "false" => Self::Atom,
            [mark, TokenTree::Ident(_)] if is_punct(Some(mark), '\'') => Self::Atom,
            [sign, TokenTree::Literal(_)] if is_punct(Some(sign), '-') => Self::NegativeLiteral,
            [first, .., last]
                if is_group(Some(last), Delimiter::Brace)
                    && (is_punct(Some(first), '\'')
                        || BLOCK_WORDS.iter().any(|word| is_word(Some(first), word))) =>
            {
                Self::BlockLike
            }
            _ if syn::parse2::<syn::TypePath>(to_stream(contents)).is_ok() => Self::Path,
            _ => Self::Compound,
        }
    }

    /// Whether the fragment could be parsed wrongly without parentheses, when `after` follows it.
    pub fn needs_parentheses(self, after: &[TokenTree]) -> bool {
        match self {
            Self::Atom => false,
            // `-1` needs them before a method call. It must not get them before `..`, because a
            // range pattern allows no parentheses.
            Self::NegativeLiteral => {
                is_punct(after.first(), '.') && !starts_with_pair(after, '.', '.')
            }
            // In `n as $type < 2`, the `<` would open generic arguments.
            Self::Path => is_punct(after.first(), '<'),
            Self::BlockLike | Self::Compound => true,
        }
    }
}

/// Returns the user's tokens for use in an expansion, with each fragment kept as one unit.
pub fn user_tokens(tokens: &[TokenTree]) -> TokenStream {
    let mut out = Vec::with_capacity(tokens.len());
    push_user_tokens(&mut out, tokens);
    TokenStream::from_iter(out)
}

/// Like [`user_tokens`], but appends to `out`. For a large table, that is faster than joining
/// streams.
pub fn push_user_tokens(out: &mut Vec<TokenTree>, tokens: &[TokenTree]) {
    for (at, token) in tokens.iter().enumerate() {
        let group = match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group,
            _ => {
                out.push(token.clone());
                continue;
            }
        };
        let (contents, after) = (strip_invisible(&tokens[at..=at]), &tokens[at + 1..]);
        let fragment = FragmentKind::of(&contents);
        if fragment.needs_parentheses(after) {
            out.push(Group::new(Delimiter::Parenthesis, group.stream()).into());
        } else if fragment == FragmentKind::Path {
            push_user_tokens(out, &with_turbofish(contents));
        } else {
            out.push(token.clone());
        }
    }
}

/// Rewrites `Wrapper<u8>` as `Wrapper::<u8>`, which is valid in an expression as well as in a type.
fn with_turbofish(path: Vec<TokenTree>) -> Vec<TokenTree> {
    let (mut out, mut depth) = (Vec::new(), 0);
    for token in path {
        if is_punct(Some(&token), '<') {
            if depth == 0 && !out.is_empty() && !is_punct(out.last(), ':') {
                out.append(&mut to_trees(&quote!(::)));
            }
            depth += 1;
        } else if is_punct(Some(&token), '>') && !is_punct(out.last(), '-') {
            depth -= 1;
        }
        out.push(token);
    }
    out
}

/// Removes any invisible groups that enclose all of `tokens`.
pub fn strip_invisible(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut tokens = tokens.to_vec();
    while let Some(inner) = group_contents(&tokens, Delimiter::None) {
        tokens = inner;
    }
    tokens
}

/// Returns the tokens inside the group, if `tokens` is exactly one group with this delimiter.
pub fn group_contents(tokens: &[TokenTree], delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == delimiter => {
            Some(group.stream().into_iter().collect())
        }
        _ => None,
    }
}

/// Copies `tokens` into a stream as they are. For an expression or a pattern that goes into an
/// expansion, use [`user_tokens`].
pub fn to_stream(tokens: &[TokenTree]) -> TokenStream {
    TokenStream::from_iter(tokens.to_vec())
}

pub fn to_trees(syntax: &dyn ToTokens) -> Vec<TokenTree> {
    syntax.to_token_stream().into_iter().collect()
}

pub fn is_punct(token: Option<&TokenTree>, symbol: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

pub fn is_group(token: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

/// Whether the tokens start with the two symbols, as one operator.
pub fn starts_with_pair(tokens: &[TokenTree], first: char, second: char) -> bool {
    matches!(tokens, [TokenTree::Punct(a), TokenTree::Punct(b), ..]
        if a.as_char() == first && a.spacing() == Spacing::Joint && b.as_char() == second)
}
