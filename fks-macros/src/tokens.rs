//! Small tools over the compiler's tokens. They stand in for syn and quote, which would lengthen
//! every user's first build.

use proc_macro::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};

use crate::scan::angle_end;

pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub fn group(delimiter: Delimiter, tokens: Vec<TokenTree>) -> TokenTree {
    Group::new(delimiter, tokens.into_iter().collect()).into()
}

pub fn punct(symbol: char) -> TokenTree {
    Punct::new(symbol, Spacing::Alone).into()
}

pub fn single(token: impl Into<TokenTree>) -> TokenStream {
    token.into().into()
}

/// Makes a generated token show in errors where the user's `place` is. It keeps its hygiene.
pub fn located(mut token: TokenTree, place: Option<&TokenTree>) -> TokenTree {
    if let Some(place) = place {
        token.set_span(token.span().located_at(place.span()));
    }
    token
}

pub fn is_punct(token: Option<&TokenTree>, symbol: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident.to_string() == word)
}

pub fn is_group(token: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

/// Whether the two symbols stand at `at` as one operator.
pub fn is_pair(tokens: &[TokenTree], at: usize, first: char, second: char) -> bool {
    matches!(tokens.get(at), Some(TokenTree::Punct(punct))
        if punct.as_char() == first && punct.spacing() == Spacing::Joint)
        && is_punct(tokens.get(at + 1), second)
}

/// The contents of a group, if it has this delimiter.
pub fn inside(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => {
            Some(trees(group.stream()))
        }
        _ => None,
    }
}

/// Opens the invisible groups that `macro_rules!` puts around a fragment that it forwards.
pub fn opened(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut tokens = tokens.to_vec();
    while tokens.len() == 1
        && let Some(inner) = inside(tokens.first(), Delimiter::None)
    {
        tokens = inner;
    }
    tokens
}

/// Appends a user's expression.
///
/// rustc ignores invisible groups in a macro's output, so `$sum * 2` would silently change its
/// meaning. Those that are operands become parentheses.
pub fn push_expression(out: &mut Vec<TokenTree>, tokens: &[TokenTree]) {
    if let [token] = tokens {
        return out.push(token.clone());
    }
    for (at, token) in tokens.iter().enumerate() {
        let inner = inside(Some(token), Delimiter::None).map(|inner| opened(&inner));
        let is_operand = |inner: &Vec<TokenTree>| {
            let (before, after) = (tokens[..at].last(), tokens.get(at + 1));
            let is_path = is_pair(tokens, at + 1, ':', ':')
                || is_word(before, "as")
                || (is_group(after, Delimiter::Brace) && names_a_type(inner))
                || (is_punct(after, '!') && !is_pair(tokens, at + 1, '!', '='));
            inner.len() > 1 && !is_path
        };
        out.push(match inner.filter(is_operand) {
            Some(inner) => Group::new(Delimiter::Parenthesis, expression(&inner)).into(),
            None => token.clone(),
        });
    }
}

/// Whether these are a path, which braces make a struct literal. Before the braces of an `if` or a
/// `match` they may be any expression.
fn names_a_type(tokens: &[TokenTree]) -> bool {
    let mut at = 0;
    while at < tokens.len() {
        match &tokens[at] {
            TokenTree::Punct(punct) if punct.as_char() == ':' => {}
            TokenTree::Punct(punct) if punct.as_char() == '<' => match angle_end(tokens, at) {
                Some(end) => at = end,
                None => return false,
            },
            TokenTree::Ident(_) if at == 0 || is_punct(tokens.get(at - 1), ':') => {}
            TokenTree::Group(_) if at == 0 && is_punct(tokens.get(1), ':') => {}
            _ => return false,
        }
        at += 1;
    }
    true
}

/// A user's expression as a stream.
pub fn expression(tokens: &[TokenTree]) -> TokenStream {
    let mut out = Vec::new();
    push_expression(&mut out, tokens);
    out.into_iter().collect()
}

/// Tokens as a message quotes them.
pub fn quoted(tokens: &[TokenTree]) -> String {
    const MOST: usize = 60;
    let mut text = String::new();
    let mut end = None;
    for token in opened(tokens) {
        let span = token.span();
        if end.is_some_and(|end| end != span.column()) {
            text.push(' ');
        }
        text.push_str(&token.to_string().replace('\n', " "));
        end = Some(span.end().column());
    }
    match text.char_indices().nth(MOST) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// Parses a template of this crate's own, and puts each hole's tokens in place of its `#name`.
pub fn fill(template: &str, holes: &[(&str, &TokenStream)]) -> TokenStream {
    substitute(template.parse().expect("templates are balanced Rust tokens"), holes)
}

fn substitute(template: TokenStream, holes: &[(&str, &TokenStream)]) -> TokenStream {
    let mut parts: Vec<TokenStream> = Vec::new();
    let mut run = Vec::new();
    for token in template {
        match token {
            TokenTree::Group(group) => {
                run.push(Group::new(group.delimiter(), substitute(group.stream(), holes)).into());
            }
            TokenTree::Ident(name) if is_punct(run.last(), '#') => {
                run.pop();
                let name = name.to_string();
                let hole = holes.iter().find(|hole| hole.0 == name).expect("every hole is filled");
                parts.extend([run.drain(..).collect(), hole.1.clone()]);
            }
            token => run.push(token),
        }
    }
    parts.push(run.into_iter().collect());
    parts.into_iter().collect()
}
