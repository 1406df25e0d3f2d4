//! Finds where an expression ends, without parsing it.
//!
//! Brackets arrive as single tokens, so a comma can only hide in generic arguments or in a
//! closure's parameters. Knowing whether an operand has just ended is enough to tell both from
//! the operators `<` and `|`.

use proc_macro::{Delimiter, TokenTree};

use crate::tokens::{is_group, is_pair, is_punct};

/// Words after which an operand starts.
const PREFIXES: [&str; 17] = [
    "as", "async", "break", "const", "dyn", "else", "extern", "for", "if", "in", "let", "match",
    "move", "mut", "return", "static", "while",
];

/// What is being scanned.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Extent {
    Expression,
    /// Also ends at the `|` before another key and at the `if` of a guard.
    Key,
}

pub fn is_arrow(tokens: &[TokenTree], at: usize) -> bool {
    is_pair(tokens, at, '=', '>')
}

/// The position of the first token from `at` on that cannot belong to the expression.
pub fn end(tokens: &[TokenTree], mut at: usize, extent: Extent) -> usize {
    let mut after_operand = false;
    let mut in_type = false;
    while at < tokens.len() {
        // As in the pattern `1..`, which needs no second operand.
        let follows_range = at >= 2 && is_pair(tokens, at - 2, '.', '.');
        match &tokens[at] {
            TokenTree::Literal(_) if after_operand => break,
            TokenTree::Literal(_) => after_operand = true,
            TokenTree::Group(_) => (after_operand, in_type) = (true, in_type && !after_operand),
            TokenTree::Ident(ident) => {
                let word = ident.to_string();
                if word == "if" && (after_operand || follows_range) && extent == Extent::Key {
                    break;
                }
                in_type |= word == "as";
                after_operand = !PREFIXES.contains(&word.as_str());
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' | ';' => break,
                '=' if is_arrow(tokens, at) => break,
                '#' if after_operand => break,
                '#' if is_group(tokens.get(at + 1), Delimiter::Bracket) => at += 1,
                '?' => {}
                '\'' => at += 1,
                '-' if is_pair(tokens, at, '-', '>') => {
                    (after_operand, in_type) = (false, true);
                    at += 1;
                }
                '<' if (!after_operand || in_type) && angle_end(tokens, at).is_some() => {
                    at = angle_end(tokens, at).unwrap_or(at);
                    after_operand = true;
                }
                '|' if !after_operand && !follows_range => {
                    let closing = tokens[at + 1..].iter().position(|t| is_punct(Some(t), '|'));
                    at += closing.map_or(0, |distance| distance + 1);
                }
                symbol @ ('<' | '|') if is_pair(tokens, at, symbol, symbol) => {
                    (after_operand, in_type) = (false, false);
                    at += 1;
                }
                '|' if extent == Extent::Key => break,
                symbol => {
                    in_type &= symbol == ':' || !after_operand;
                    after_operand = false;
                }
            },
        }
        at += 1;
    }
    at.min(tokens.len())
}

/// The position of the `>` that closes the `<` at `open`.
pub fn angle_end(tokens: &[TokenTree], open: usize) -> Option<usize> {
    let mut depth = 0_usize;
    let mut at = open;
    while at < tokens.len() && !is_arrow(tokens, at) {
        if is_pair(tokens, at, '-', '>') {
            at += 1;
        } else if is_punct(tokens.get(at), '<') {
            depth += 1;
        } else if is_punct(tokens.get(at), '>') {
            depth -= 1;
            if depth == 0 {
                return Some(at);
            }
        }
        at += 1;
    }
    None
}

/// The expressions of a list, or `None` unless commas part them.
pub fn list(tokens: &[TokenTree]) -> Option<Vec<&[TokenTree]>> {
    let mut items = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let end = end(tokens, at, Extent::Expression);
        if end == at || (end < tokens.len() && !is_punct(tokens.get(end), ',')) {
            return None;
        }
        items.push(&tokens[at..end]);
        at = end + 1;
    }
    Some(items)
}
