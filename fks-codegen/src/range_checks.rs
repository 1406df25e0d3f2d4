//! Makes sure that no number in a table's keys or values is too large for its type.
//!
//! rustc turns `300` into 44 if its type is `u8`. It has only a lint for that, which Cargo silences
//! in dependencies. So such a literal is written as `const { exact(300, "300") }`, which has the
//! same type and value, and fails the build if the two differ.
//!
//! Only a few literals need that. Those at one *place*, such as the second field of a tuple inside
//! `Some`, have one type. If the greatest and the least of them fit it, so do the others.

use std::fmt::{self, Write};

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

/// Brackets nested deeper than this are not opened, so that a macro cannot overflow its stack.
const MAX_DEPTH: usize = 64;

/// An integer of any type.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Integer {
    // With the fields in this order, the derived `Ord` sorts by value.
    is_non_negative: bool,
    bits: u128,
}

impl From<u128> for Integer {
    fn from(bits: u128) -> Self {
        Self { is_non_negative: true, bits }
    }
}

impl From<i128> for Integer {
    fn from(value: i128) -> Self {
        Self { is_non_negative: value >= 0, bits: value as u128 }
    }
}

impl Integer {
    /// The negation of this integer, or `None` if it is already negative.
    pub fn negated(self) -> Option<Self> {
        self.is_non_negative
            .then(|| Self { is_non_negative: self.bits == 0, bits: self.bits.wrapping_neg() })
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        !self.is_non_negative
    }

    /// Its two's complement.
    pub fn bits(self) -> u128 {
        self.bits
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_non_negative {
            true => write!(out, "{}", self.bits),
            false => write!(out, "-{}", self.bits.wrapping_neg()),
        }
    }
}

/// A literal that some type of its kind cannot hold.
struct Number {
    /// For a float, its bits, which sort as its magnitude does.
    value: Integer,
    /// The literal, if it is a float.
    float: Option<String>,
    /// Such as `u8`, or empty.
    suffix: String,
}

impl Number {
    /// Reads a literal, with a minus sign before it if `is_negated`.
    fn read(literal: &str, is_negated: bool) -> Option<Self> {
        // Another macro can make a literal that includes its sign.
        let (literal, is_negated) = match literal.strip_prefix('-') {
            Some(magnitude) => (magnitude, !is_negated),
            None => (literal, is_negated),
        };
        let (radix, start) = match literal.as_bytes() {
            [b'0', b'x', ..] => (16, 2),
            [b'0', b'o', ..] => (8, 2),
            [b'0', b'b', ..] => (2, 2),
            [b'0'..=b'9', ..] => (10, 0),
            _ => return None,
        };
        let (mut digits, mut suffix) = (String::new(), String::new());
        for c in literal[start..].chars() {
            if !suffix.is_empty() || c == 'u' || c == 'i' || (c == 'f' && radix == 10) {
                suffix.push(c);
            } else if c != '_' {
                digits.push(c);
            }
        }
        match u128::from_str_radix(&digits, radix) {
            Ok(magnitude) if !suffix.starts_with('f') => {
                // Every integer type holds -128 to 127. The exception is a negative number in an
                // unsigned type, which rustc always reports as an error.
                if magnitude <= 127 + u128::from(is_negated) {
                    return None;
                }
                let value = Integer::from(magnitude);
                let value = if is_negated { value.negated()? } else { value };
                Some(Self { value, float: None, suffix })
            }
            _ if digits.parse::<f32>().ok()?.is_finite() => None,
            _ => {
                let value = u128::from(digits.parse::<f64>().ok()?.to_bits()).into();
                Some(Self { value, float: Some(digits), suffix })
            }
        }
    }
}

/// The greatest or the least number at one place.
struct Extreme {
    place: String,
    value: Integer,
    /// The position of its entry.
    position: usize,
    /// How many numbers come before it in that entry.
    ordinal: usize,
}

/// How a front end writes the tokens of a key or value that has a check.
pub struct CheckWriter<'a> {
    /// Gives the call of `exact`, from a literal and the text by which a message names it.
    pub call: &'a dyn Fn(&[TokenTree], &str) -> TokenStream,
    /// Joins the tokens between two brackets.
    pub join: fn(&[TokenTree]) -> TokenStream,
}

/// Chooses the numbers to check, among a table's keys or among its values.
///
/// First `note` every entry. Then `checked` adds the checks to those entries that need one.
#[derive(Default)]
pub struct RangeChecks {
    /// In the order of their places.
    extremes: Vec<Extreme>,
    /// For each position, how many of `extremes` are in its entry.
    counts: Vec<usize>,
}

impl RangeChecks {
    /// Notes the numbers in the expression at `position`.
    pub fn note(&mut self, position: usize, tokens: &[TokenTree]) {
        let mut ordinal = 0;
        let mut visit = |place: &str, number: &Number, _: &[TokenTree]| {
            self.note_number(place, number, position, ordinal);
            ordinal += 1;
            None
        };
        Walk { place: String::new(), visit: &mut visit, join }.list(tokens, Delimiter::None, 0);
    }

    /// Like [`note`](Self::note), for source text.
    pub fn note_source(&mut self, position: usize, source: &str) {
        // Lexing is slow in a build script. Most entries are one number, or have no large one.
        if !may_hold_large_number(source) {
            return;
        }
        if !source.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') {
            self.note(position, &lex(source));
        } else if let Some(number) = Number::read(source, false) {
            self.note_number("", &number, position, 0);
        }
    }

    fn note_number(&mut self, place: &str, number: &Number, position: usize, ordinal: usize) {
        let (place, value) = (full_place(place, number), number.value);
        if self.counts.len() <= position {
            self.counts.resize(position + 1, 0);
        }
        match self.find(&place) {
            Err(at) => self.extremes.insert(at, Extreme { place, value, position, ordinal }),
            Ok(at) => {
                let old = &mut self.extremes[at];
                if value == old.value || (value < old.value) != value.is_negative() {
                    return;
                }
                self.counts[old.position] -= 1;
                *old = Extreme { place, value, position, ordinal };
            }
        }
        self.counts[position] += 1;
    }

    fn find(&self, place: &str) -> Result<usize, usize> {
        self.extremes.binary_search_by(|extreme| extreme.place.as_str().cmp(place))
    }

    fn has_checks(&self, position: usize) -> bool {
        position < self.counts.len() && self.counts[position] > 0
    }

    /// The expression at `position` with its checks, or `None` if it needs none.
    pub fn checked(
        &self,
        position: usize,
        tokens: &[TokenTree],
        writer: &CheckWriter<'_>,
    ) -> Option<Vec<TokenTree>> {
        if !self.has_checks(position) {
            return None;
        }
        let mut count = 0;
        let mut visit = |place: &str, number: &Number, literal: &[TokenTree]| {
            count += 1;
            let extreme = &self.extremes[self.find(&full_place(place, number)).ok()?];
            if extreme.position != position || extreme.ordinal != count - 1 {
                return None;
            }
            let text = number.float.clone().unwrap_or_else(|| number.value.to_string());
            Some((writer.call)(literal, &text))
        };
        let mut walk = Walk { place: String::new(), visit: &mut visit, join: writer.join };
        walk.list(tokens, Delimiter::None, 0)
    }

    /// Appends `source`, the expression at `position`, with its checks. They reach `fks` by `path`.
    pub fn write_checked(&self, position: usize, source: &str, path: &str, out: &mut String) {
        if !self.has_checks(position) {
            return out.push_str(source);
        }
        // Printed tokens are hard to read. So each call is at first a name that occurs nowhere
        // else, and that name is then replaced with text.
        let mut name = String::from("__fks_check");
        while source.contains(&name) {
            name.push('_');
        }
        let calls = std::cell::RefCell::new(Vec::new());
        let call = |literal: &[TokenTree], text: &str| {
            let literal: String = literal.iter().map(TokenTree::to_string).collect();
            calls.borrow_mut().push(exact(path, &literal, text));
            join(&lex(&name))
        };
        let Some(tokens) = self.checked(position, &lex(source), &CheckWriter { call: &call, join })
        else {
            return out.push_str(source);
        };
        let mut calls = calls.into_inner().into_iter();
        for part in join(&tokens).to_string().split(&name) {
            out.push_str(part);
            out.push_str(&calls.next().unwrap_or_default());
        }
    }
}

/// The source of a checked `literal`, which a message names by `text`.
pub fn exact(path: &str, literal: &str, text: &str) -> String {
    format!("const {{ {path}::__private::exact({literal}, \"{text}\") }}")
}

/// Numbers are compared only with those of the same kind, sign and suffix.
fn full_place(place: &str, number: &Number) -> String {
    let kind = match number.float {
        Some(_) => " .",
        None if number.value.is_negative() => " -",
        None => " +",
    };
    [place, kind, &number.suffix].concat()
}

/// Whether some digit has two more characters of a number after it, as in `128` or `1e39`.
fn may_hold_large_number(source: &str) -> bool {
    let mut len = 0;
    for &byte in source.as_bytes() {
        len = match byte {
            b'0'..=b'9' => len + 1,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'+' | b'.' if len > 0 => len + 1,
            _ => 0,
        };
        if len == 3 {
            return true;
        }
    }
    false
}

/// Gives no tokens for what is not Rust. rustc reports that later.
fn lex(source: &str) -> Vec<TokenTree> {
    source.parse::<TokenStream>().unwrap_or_default().into_iter().collect()
}

fn join(tokens: &[TokenTree]) -> TokenStream {
    TokenStream::from_iter(tokens.to_vec())
}

/// Takes a number's place, the number and its tokens. It may return tokens to replace those.
type Visitor<'a> = dyn FnMut(&str, &Number, &[TokenTree]) -> Option<TokenStream> + 'a;

/// Visits the large numbers in an expression.
///
/// It looks into tuples, arrays, structs, calls and operators. It leaves alone whatever may hold a
/// pattern or a type, where a check cannot stand, and casts, whose type a check would hide.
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The texts of the numbers that get a check.
    fn checked(entries: &[&str]) -> Vec<String> {
        let (mut checks, mut out) = (RangeChecks::default(), String::new());
        for (position, entry) in entries.iter().enumerate() {
            checks.note_source(position, entry);
        }
        for (position, entry) in entries.iter().enumerate() {
            checks.write_checked(position, entry, "fks", &mut out);
        }
        out.split("exact(").skip(1).map(|rest| rest.split('"').nth(1).unwrap().into()).collect()
    }

    #[test]
    fn each_place_has_its_greatest_and_least_checked() {
        assert_eq!(checked(&["5", "300", "70_000", "-129", "-200", "0xfff"]), ["70000", "-200"]);
        assert_eq!(checked(&["(1, [200, 300, 300])", "(400, [250])"]), ["300", "400"]);
        assert_eq!(checked(&["A(300)", "B(200)", "A(299)", "a::A(128)"]), ["300", "200", "128"]);
        assert_eq!(
            checked(&["S { a: 200, b: 900 }", "S { b: 300, a:-400 }"]),
            ["200", "900", "-400"]
        );
        assert_eq!(checked(&["f::<u8, 500>(200)", "f::<u16, 500>(300)"]), ["200", "300"]);
        assert_eq!(checked(&["A + 200", "B + 300", "400 << 2", "200u8"]), ["300", "400", "200"]);
        assert_eq!(
            checked(&["-(129)", "X - 128", "0..0x80", "[200; 900]"]),
            ["-129", "128", "128", "200"]
        );
        assert_eq!(checked(&["1e39", "2.5e+40", "3.4e38", "(1 as u8, 300)"]), ["2.5e+40", "300"]);
    }

    #[test]
    fn patterns_types_casts_and_text_are_left_alone() {
        for entry in [
            "(127, -128, -(128), \"300\", x300, t.300, 300u16.pow(2), 300.5)",
            "(300 as u64, (300) as u64, x as F<A, 300>)",
            "(m!(300), m![300], <F<300>>::X, size_of::<[u8; 300]>())",
            "(|x| 300, |a, b: F<300>| 1, move || 300)",
            "(match &x { 300 => 1 }, { let 300 = x else {}; 1 }, #[cfg(a)] 300)",
            "f(300",
        ] {
            assert_eq!(checked(&[entry]), [""; 0], "{entry}");
        }
    }
}
