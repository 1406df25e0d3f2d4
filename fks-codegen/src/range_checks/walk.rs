//! Finds the numbers among the tokens of an expression, without parsing it.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::number::Number;

/// Brackets nested deeper than this are not opened, so that a macro cannot overflow its stack.
const MAX_DEPTH: usize = 64;

/// Takes a number's place, the number and its tokens. It may return tokens to replace those.
type Visitor<'a> = dyn FnMut(&str, &Number, &[TokenTree]) -> Option<TokenStream> + 'a;

/// Visits the large numbers in an expression. If `visit` replaces any, it returns the new tokens, in
/// which `join` has joined those between two brackets.
///
/// It looks into tuples, arrays, structs, calls and operators. It leaves alone whatever may hold a
/// pattern or a type, where a check cannot stand, and casts, whose type a check would hide.
pub(super) fn visit_numbers(
    tokens: &[TokenTree],
    visit: &mut Visitor<'_>,
    join: fn(&[TokenTree]) -> TokenStream,
) -> Option<Vec<TokenTree>> {
    Walk { place: String::new(), visit, join }.list(tokens, Delimiter::None, 0)
}

struct Walk<'a> {
    /// The way from the whole expression to the current tokens.
    place: String,
    visit: &'a mut Visitor<'a>,
    join: fn(&[TokenTree]) -> TokenStream,
}

impl Walk<'_> {
    /// Walks the expressions between two brackets. Returns new tokens if a number was replaced.
    fn list(
        &mut self,
        tokens: &[TokenTree],
        delimiter: Delimiter,
        depth: usize,
    ) -> Option<Vec<TokenTree>> {
        let end = tokens.iter().position(|token| symbol(Some(token)) == ';');
        if depth > MAX_DEPTH || (end.is_some() && delimiter != Delimiter::Bracket) {
            return None;
        }
        // In `[item; length]`, the length is part of the type.
        let end = end.unwrap_or(tokens.len());
        let (mut start, mut index, outer) = (0, 0, self.place.len());
        let mut replacements = Vec::new();
        while start < end {
            let rest = &tokens[start..end];
            let is_field = symbol(rest.get(1)) == ':'
                && (symbol(rest.get(2)) != ':' || is_alone(&rest[1], ':'));
            if is_field && rest.len() > 2 {
                let _ = write!(self.place, "{{{}:", rest[0]);
                start += 2;
            } else if delimiter == Delimiter::Bracket {
                // The items of an array have one type.
                self.place.push('[');
            } else if delimiter == Delimiter::Parenthesis {
                let _ = write!(self.place, "({index}:");
            }
            let Item { len, is_plain } = Item::first_of(&tokens[start..end]);
            if is_plain {
                self.item(&tokens[..start + len], start, depth, &mut replacements);
            }
            self.place.truncate(outer);
            (start, index) = (start + len + 1, index + 1);
        }
        if replacements.is_empty() {
            return None;
        }
        let (mut out, mut copied) = (Vec::new(), 0);
        for Replacement { start, end, tokens: new } in replacements {
            out.extend_from_slice(&tokens[copied..start]);
            out.extend(new);
            copied = end;
        }
        out.extend_from_slice(&tokens[copied..]);
        Some(out)
    }

    /// Walks the one expression in `tokens[at..]`.
    fn item(
        &mut self,
        tokens: &[TokenTree],
        mut at: usize,
        depth: usize,
        replacements: &mut Vec<Replacement>,
    ) {
        let (first, mut operand_place) = (at, self.place.len());
        while at < tokens.len() {
            let before = if at > first { tokens.get(at - 1) } else { None };
            let follows_operand = before.is_some() && symbol(before) == ' ';
            let is_negated = symbol(tokens.get(at)) == '-' && !follows_operand;
            let end = at + 1 + usize::from(is_negated);
            // In `-(128)` the sign belongs to the number, since 128 alone would not fit `i8`.
            let may_be_number = is_negated || matches!(tokens[at], TokenTree::Literal(_));
            if may_be_number && let Some(literal) = lone_literal(tokens.get(end - 1), depth) {
                // A number beside a single dot is a tuple's field, or has a method called on it.
                let is_field =
                    symbol(before) == '.' && (at < 2 || symbol(tokens.get(at - 2)) != '.');
                let is_receiver =
                    symbol(tokens.get(end)) == '.' && symbol(tokens.get(end + 1)) != '.';
                if !is_field
                    && !is_receiver
                    && let Some(number) = Number::read(&literal, is_negated)
                    && let Some(mut new) = (self.visit)(&self.place, &number, &tokens[at..end])
                {
                    if end < tokens.len() {
                        // At the start of a block, `const { .. }` would be a statement of its own.
                        new = TokenTree::from(Group::new(Delimiter::Parenthesis, new)).into();
                    }
                    replacements.push(Replacement { start: at, end, tokens: new });
                }
                at = end;
                continue;
            }
            match &tokens[at] {
                TokenTree::Ident(name) => drop(write!(self.place, "{name}")),
                TokenTree::Punct(_) if starts_generics(&tokens[first..], at - first) => {
                    let len = generics_len(&tokens[at..]);
                    let _ = write!(self.place, "{}", join(&tokens[at..at + len]));
                    at += len - 1;
                }
                TokenTree::Punct(mark) if matches!(mark.as_char(), ':' | '.') => {
                    self.place.push(mark.as_char());
                }
                // Only the macro knows what its arguments mean.
                TokenTree::Punct(_) if is_macro_mark(&tokens[first..], at - first) => at += 1,
                // An operator starts a new operand, so the names before it do not matter.
                TokenTree::Punct(mark) => {
                    self.place.truncate(operand_place);
                    self.place.push(mark.as_char());
                    operand_place = self.place.len();
                }
                // A path or a type that another macro has forwarded.
                TokenTree::Group(group) if is_path_fragment(&tokens[at..]) => {
                    let _ = write!(self.place, "{group}");
                }
                TokenTree::Group(group) => {
                    let inner: Vec<_> = group.stream().into_iter().collect();
                    if let Some(inner) = self.list(&inner, group.delimiter(), depth + 1) {
                        let mut new = Group::new(group.delimiter(), (self.join)(&inner));
                        new.set_span(group.span());
                        let tokens = TokenTree::from(new).into();
                        replacements.push(Replacement { start: at, end: at + 1, tokens });
                    }
                }
                TokenTree::Literal(_) => {}
            }
            at += 1;
        }
    }
}

/// New tokens for those from `start` to `end`.
struct Replacement {
    start: usize,
    end: usize,
    tokens: TokenStream,
}

/// One of the expressions in a list.
struct Item {
    /// Its tokens, without the comma.
    len: usize,
    /// Whether it has only operands and operators.
    is_plain: bool,
}

impl Item {
    fn first_of(tokens: &[TokenTree]) -> Self {
        const KEYWORDS: [&str; 8] = ["as", "for", "if", "let", "loop", "match", "move", "while"];
        let (mut at, mut is_plain) = (0, true);
        while at < tokens.len() && symbol(tokens.get(at)) != ',' {
            let before = if at > 0 { symbol(tokens.get(at - 1)) } else { ',' };
            let after = symbol(tokens.get(at + 1));
            match &tokens[at] {
                // Two words in a row start an item or a statement.
                TokenTree::Ident(word) => {
                    is_plain &= before != ' ' && !KEYWORDS.contains(&word.to_string().as_str());
                }
                TokenTree::Punct(mark) => match mark.as_char() {
                    '<' if !is_plain || starts_generics(tokens, at) => {
                        at += generics_len(&tokens[at..]) - 1;
                    }
                    // An attribute, a closure, the type of its parameter, or that of its result.
                    '#' => is_plain = false,
                    '|' if before != ' ' => is_plain = false,
                    ':' if before != ':' && after != ':' => is_plain = false,
                    '>' if before == '-' => is_plain = false,
                    _ => {}
                },
                TokenTree::Group(_) | TokenTree::Literal(_) => {}
            }
            at += 1;
        }
        Self { len: at, is_plain }
    }
}

/// The character of a punctuation mark. Anything else gives a space.
fn symbol(token: Option<&TokenTree>) -> char {
    match token {
        Some(TokenTree::Punct(mark)) => mark.as_char(),
        _ => ' ',
    }
}

fn is_alone(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == symbol && mark.spacing() == Spacing::Alone)
}

/// The text of a literal, which may be in brackets that only group it.
fn lone_literal(token: Option<&TokenTree>, depth: usize) -> Option<String> {
    match token? {
        TokenTree::Literal(literal) => Some(literal.to_string()),
        TokenTree::Group(group)
            if depth < MAX_DEPTH
                && matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
        {
            let mut inner = group.stream().into_iter();
            let first = inner.next();
            if inner.next().is_some() { None } else { lone_literal(first.as_ref(), depth + 1) }
        }
        _ => None,
    }
}

/// Whether the token at `at` is the `!` of a macro call.
fn is_macro_mark(tokens: &[TokenTree], at: usize) -> bool {
    symbol(tokens.get(at)) == '!'
        && at > 0
        && symbol(tokens.get(at - 1)) == ' '
        && matches!(tokens.get(at + 1), Some(TokenTree::Group(_)))
}

fn is_path_fragment(tokens: &[TokenTree]) -> bool {
    matches!(&tokens[0], TokenTree::Group(group) if group.delimiter() == Delimiter::None)
        && (symbol(tokens.get(1)) == ':' || matches!(tokens.get(1), Some(TokenTree::Group(_))))
}

/// Whether the token at `at` is a `<` that opens generic arguments, and is not an operator.
fn starts_generics(tokens: &[TokenTree], at: usize) -> bool {
    let is_second_of_shift =
        || symbol(tokens.get(at - 1)) == '<' && !is_alone(&tokens[at - 1], '<');
    symbol(tokens.get(at)) == '<'
        && (at == 0 || symbol(tokens.get(at - 1)) != ' ' && !is_second_of_shift())
}

/// The number of tokens from a `<` to its `>`, or to the end if it has none.
fn generics_len(tokens: &[TokenTree]) -> usize {
    let mut open = 0;
    for (at, token) in tokens.iter().enumerate() {
        match symbol(Some(token)) {
            '<' => open += 1,
            '>' if symbol(tokens.get(at - 1)) != '-' => open -= 1,
            _ => {}
        }
        if open == 0 {
            return at + 1;
        }
    }
    tokens.len()
}

pub(super) fn join(tokens: &[TokenTree]) -> TokenStream {
    TokenStream::from_iter(tokens.to_vec())
}
