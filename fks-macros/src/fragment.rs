//! Fragments that a `macro_rules!` forwards, such as `$sum` in `$sum * 2`.
//!
//! A fragment arrives in an invisible group. rustc honours that group as long as it stays inside
//! brackets that a procedural macro passes on unopened, and ignores it otherwise, so `$sum * 2`
//! would silently change its meaning. The macros therefore emit the user's own tokens, never a
//! syntax tree, and [`restore`] marks off the fragments that lie in the open.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;

/// What a fragment holds, as far as that decides how it reads among other tokens.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Fragment {
    /// A lifetime, a literal or something in brackets.
    Atom,
    NegativeLiteral,
    Path,
    /// An `if`, a `match` or the like, which ends an arm without a comma.
    BlockLike,
    /// Any other expression, pattern or type.
    Compound,
}

impl Fragment {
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
            _ if syn::parse2::<syn::TypePath>(quote!(#(#contents)*)).is_ok() => Self::Path,
            _ => Self::Compound,
        }
    }

    /// Whether it could be misread before the tokens `after`.
    pub fn needs_brackets(self, after: &[TokenTree]) -> bool {
        match self {
            Self::Atom => false,
            // Not in a range pattern, which takes no parentheses.
            Self::NegativeLiteral => {
                is_punct(after.first(), '.') && !starts_with_pair(after, '.', '.')
            }
            // In `n as $type < 2`, the `<` would open generic arguments.
            Self::Path => is_punct(after.first(), '<'),
            Self::BlockLike | Self::Compound => true,
        }
    }
}

/// The user's tokens, written so that each fragment among them stays whole.
pub fn restore(tokens: &[TokenTree]) -> TokenStream {
    let mut restored = Vec::with_capacity(tokens.len());
    push_restored(&mut restored, tokens);
    restored.into_iter().collect()
}

/// [`restore`], onto the end of a list. Across a large table that is quicker than joining streams.
pub fn push_restored(out: &mut Vec<TokenTree>, tokens: &[TokenTree]) {
    for (at, token) in tokens.iter().enumerate() {
        let group = match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group,
            _ => {
                out.push(token.clone());
                continue;
            }
        };
        let (contents, after) = (opened(&tokens[at..=at]), &tokens[at + 1..]);
        let fragment = Fragment::of(&contents);
        if fragment.needs_brackets(after) {
            out.push(Group::new(Delimiter::Parenthesis, group.stream()).into());
        } else if fragment == Fragment::Path {
            push_restored(out, &with_turbofish(contents));
        } else {
            out.push(token.clone());
        }
    }
}

/// `Wrapper<u8>` as `Wrapper::<u8>`, which is a path in an expression as well as in a type.
fn with_turbofish(path: Vec<TokenTree>) -> Vec<TokenTree> {
    let (mut out, mut depth) = (Vec::new(), 0);
    for token in path {
        if is_punct(Some(&token), '<') {
            if depth == 0 && !out.is_empty() && !is_punct(out.last(), ':') {
                out.extend(quote!(::));
            }
            depth += 1;
        } else if is_punct(Some(&token), '>') && !is_punct(out.last(), '-') {
            depth -= 1;
        }
        out.push(token);
    }
    out
}

/// The tokens, out of any invisible groups that hold them all.
pub fn opened(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut tokens = tokens.to_vec();
    while let Some(inner) = contents(&tokens, Delimiter::None) {
        tokens = inner;
    }
    tokens
}

/// What `tokens` enclose, if they are one group with this delimiter.
pub fn contents(tokens: &[TokenTree], delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == delimiter => {
            Some(group.stream().into_iter().collect())
        }
        _ => None,
    }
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
