//! Expands `fks_match!`: a table turns the subject into a number, and a `match` takes it from there.
//!
//! Where an arm binds the subject or has a pattern that is no literal, the `match` is on the pair
//! `(number, subject)`. Order, guards and exhaustiveness are then the language's own.

use fks_build::__private::emit::Collection;
use fks_core::__private::{Built, KeyKind, KeyList};
use proc_macro::{Delimiter, Literal, TokenStream, TokenTree};

use crate::check::{self, Key};
use crate::error::Errors;
use crate::gates::Invocation;
use crate::input::{self, Entry, Grammar};
use crate::key::Value;
use crate::options::Options;
use crate::scan::{self, Extent};
use crate::table::{self, Rows};
use crate::tokens::{
    expression, fill, group, inside, is_punct, is_word, located, opened, punct, push_expression,
    single, stream, trees,
};

/// One alternative of an arm.
struct Pattern<'a> {
    arm: usize,
    /// The position of its key, if it has one.
    key: Option<usize>,
    /// What the subject itself must match. Empty for `_`.
    native: &'a [TokenTree],
}

/// How the pair holds the subject.
#[derive(Clone, Copy)]
enum Hold {
    Value,
    /// For `ref` patterns, which must bind the subject itself and not a copy.
    Shared,
    Mutable,
}

impl Hold {
    fn of(patterns: &[Pattern<'_>]) -> Self {
        let natives = || patterns.iter().map(|pattern| pattern.native).filter(|p| !p.is_empty());
        let is_ref = |native: &[TokenTree]| is_word(native.first(), "ref");
        if natives().any(borrows_mutably) {
            Self::Mutable
        } else if natives().any(is_ref) && natives().all(|p| is_ref(p) || !is_catch_all(p)) {
            Self::Shared
        } else {
            Self::Value
        }
    }

    /// The pattern of the pair's second field, given that of the subject.
    fn pattern(self, subject: &[TokenTree]) -> Vec<TokenTree> {
        let template = match self {
            Self::Value => return subject.to_vec(),
            Self::Shared => "&(#subject)",
            Self::Mutable => "&mut (#subject)",
        };
        trees(fill(template, &[("subject", &stream(subject))]))
    }
}

/// Whether a pattern has a `ref mut` that is not behind a reference.
fn borrows_mutably(pattern: &[TokenTree]) -> bool {
    !is_punct(pattern.first(), '&')
        && pattern.iter().enumerate().any(|(at, token)| match token {
            TokenTree::Group(group) => borrows_mutably(&trees(group.stream())),
            _ => is_word(Some(token), "ref") && is_word(pattern.get(at + 1), "mut"),
        })
}

pub fn expand(invocation: &Invocation) -> Result<TokenStream, Errors> {
    let mut errors = Errors::default();
    let mut options = Options::default();
    let input = options.read(&invocation.body, &mut errors);
    let Some((subject, block)) = split(input) else {
        errors.add(input, "write `fks_match!(subject, { key => result, _ => otherwise })`");
        return Err(errors);
    };
    let body = options.read(&block, &mut errors);
    let mut arms = input::entries(body, Grammar::Match, &mut errors);
    if let Some(detour) = invocation.apply_gates(&mut arms) {
        return Ok(detour);
    }
    for arm in &mut arms {
        arm.keys = arm.keys.iter().flat_map(|pattern| alternatives(pattern)).collect();
    }

    // A malformed arm may have been the one for other values.
    let has_every_arm = errors.is_empty();
    let (keys, patterns) = classify(&arms, &options, &mut errors);
    let checked = check::check(&keys, &options, &mut errors);
    // A key may come again only while every arm that had it is guarded.
    let mut settled_by = vec![None; keys.len()];
    for (position, key) in keys.iter().enumerate() {
        let settled = &mut settled_by[checked.firsts[position]];
        match *settled {
            Some(earlier) => check::report_duplicate(earlier, key, &options, &mut errors),
            None => *settled = arms[key.entry].guard.is_empty().then_some(key),
        }
    }
    if has_every_arm && patterns.iter().all(|pattern| pattern.key.is_some()) {
        errors.add(&input[input.len() - 1..], "no arm takes the other values; end with `_ => ..`");
    }
    errors.or(())?;

    let distinct: Vec<usize> = (0..keys.len()).filter(|&at| checked.firsts[at] == at).collect();
    let mut list = KeyList::new(checked.list.kind());
    distinct.iter().for_each(|&at| list.push_encoded(checked.list.encoded(at)));
    let built = check::construct(&list, &options.settings)?;
    let mut numbers = vec![0; keys.len()];
    let mut rows = Rows::default();
    for (number, &position) in built.order().iter().enumerate() {
        let at = distinct[position as usize];
        numbers[at] = number;
        if list.kind() == KeyKind::Limbs {
            rows.push(&[], &keys[at], checked.range_checked[at], &[]);
        }
    }
    let numbers: Vec<usize> = checked.firsts.iter().map(|&first| numbers[first]).collect();

    let is_paired = patterns.iter().any(|pattern| !pattern.native.is_empty());
    let fks = &invocation.fks;
    let subject = expression(subject);
    let hold = Hold::of(&patterns);
    let (binding, place) = match hold {
        Hold::Value => ("__fks_subject", "__fks_subject"),
        Hold::Shared => ("ref __fks_subject", "*__fks_subject"),
        Hold::Mutable => ("ref mut __fks_subject", "*__fks_subject"),
    };
    let place = if is_paired { fill(place, &[]) } else { subject.clone() };
    let number = match list.kind() {
        _ if keys.is_empty() => fill("{ let _ = &(#place); 0 }", &[("place", &place)]),
        KeyKind::Bytes => byte_number(fks, &list, &built, &place),
        KeyKind::Limbs => limb_number(fks, rows, &built, &place),
    };
    let template = if is_paired {
        format!("match #subject {{ {binding} => match (#number, __fks_subject) {{ #arms }} }}")
    } else {
        "match #number { #arms }".to_owned()
    };
    let mut numbered = numbered_arms(&arms, &patterns, &numbers, is_paired.then_some(hold));
    if is_paired && list.kind() == KeyKind::Limbs {
        numbered.extend([closing_arm(&arms, &patterns, &keys, hold)]);
    }
    let subject = fill("(#subject)", &[("subject", &subject)]);
    Ok(fill(&template, &[("subject", &subject), ("number", &number), ("arms", &numbered)]))
}

/// Parts `subject, { arms }`.
fn split(input: &[TokenTree]) -> Option<(&[TokenTree], Vec<TokenTree>)> {
    let (subject, rest) = input.split_at(scan::end(input, 0, Extent::Expression));
    let ends_well = rest.len() == 2 || (rest.len() == 3 && is_punct(rest.last(), ','));
    if subject.is_empty() || !is_punct(rest.first(), ',') || !ends_well {
        return None;
    }
    Some((subject, inside(opened(&rest[1..2]).first(), Delimiter::Brace)?))
}

/// Parts `name @ pattern` after the `@`.
fn binding(pattern: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    pattern.split_at(pattern.iter().position(|t| is_punct(Some(t), '@')).map_or(0, |at| at + 1))
}

/// Turns `name @ ("a" | "b")` into `name @ "a"` and `name @ "b"`.
fn alternatives(pattern: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let (name, rest) = binding(pattern);
    let forwarded = || inside(rest.first(), Delimiter::None).filter(|_| !name.is_empty());
    match inside(rest.first(), Delimiter::Parenthesis).or_else(forwarded) {
        Some(inner) if rest.len() == 1 && !inner.iter().any(|t| is_punct(Some(t), ',')) => {
            inner.split(|t| is_punct(Some(t), '|')).map(|one| [name, one].concat()).collect()
        }
        _ => vec![pattern.to_vec()],
    }
}

fn classify<'a>(
    arms: &'a [Entry<'_>],
    options: &Options,
    errors: &mut Errors,
) -> (Vec<Key<'a>>, Vec<Pattern<'a>>) {
    let (mut keys, mut patterns) = (Vec::new(), Vec::new());
    for (arm, written) in arms.iter().enumerate() {
        for pattern in &written.keys {
            let (name, tokens) = binding(pattern);
            let value = Value::read(tokens);
            let is_key = matches!(value, Value::Text(_) | Value::Bytes(_) | Value::Char(_));
            if (is_key || value.integer().is_some()) && !is_punct(tokens.first(), '&') {
                let native = &name[..name.len().saturating_sub(1)];
                patterns.push(Pattern { arm, key: Some(keys.len()), native });
                keys.push(Key { tokens, value, entry: arm });
                continue;
            }
            if options.settings.ignore_ascii_case && !is_catch_all(tokens) {
                errors.add(tokens, "only a literal can ignore case here; write the string out");
            }
            let is_wildcard = pattern.len() == 1 && is_word(pattern.first(), "_");
            patterns.push(Pattern {
                arm,
                key: None,
                native: if is_wildcard { &[] } else { pattern },
            });
        }
    }
    (keys, patterns)
}

/// Whether this is `_` or, by the convention on names, a binding and not a constant.
fn is_catch_all(pattern: &[TokenTree]) -> bool {
    pattern.iter().all(|token| {
        matches!(token, TokenTree::Ident(name) if !name.to_string().contains(char::is_uppercase))
    })
}

/// The compiler cannot tell that a key always has its number, so to it `0 => .., 1.. => ..` leaves
/// out 0. This arm, which never runs, covers the keys.
fn closing_arm(
    arms: &[Entry<'_>],
    patterns: &[Pattern<'_>],
    keys: &[Key<'_>],
    hold: Hold,
) -> TokenStream {
    let mut literals = Vec::new();
    for pattern in patterns.iter().filter(|pattern| arms[pattern.arm].guard.is_empty()) {
        match pattern.key {
            Some(key) => literals.extend([&[punct('|')], keys[key].tokens].concat()),
            None if is_catch_all(pattern.native) => return TokenStream::new(),
            None => {}
        }
    }
    if literals.is_empty() {
        return TokenStream::new();
    }
    fill(
        "#[allow(unreachable_patterns)] (_, #keys) => ::core::unreachable!(),",
        &[("keys", &stream(&hold.pattern(&literals)))],
    )
}

/// `hold` is `None` where the `match` is on the number alone.
fn numbered_arms(
    arms: &[Entry<'_>],
    patterns: &[Pattern<'_>],
    numbers: &[usize],
    hold: Option<Hold>,
) -> TokenStream {
    let (wildcard, arrow) = (trees(fill("_", &[])), trees(fill("=>", &[])));
    let mut out = Vec::new();
    for alternatives in patterns.chunk_by(|a, b| a.arm == b.arm) {
        let arm = &arms[alternatives[0].arm];
        out.extend_from_slice(&arm.attributes);
        // The alternatives with keys share one pair, and the rest another.
        let (mut keyed, mut others, mut name) = (Vec::new(), Vec::new(), &wildcard[..]);
        for (pattern, written) in alternatives.iter().zip(&arm.keys) {
            let native = if pattern.native.is_empty() { &wildcard } else { pattern.native };
            if let Some(key) = pattern.key {
                let number = Literal::usize_unsuffixed(numbers[key]).into();
                keyed.extend([punct('|'), located(number, written.first())]);
                name = native;
            } else {
                others.push(punct('|'));
                others.extend_from_slice(native);
            }
        }
        if let Some(hold) = hold {
            let mut pair = |number: &[TokenTree], subject: &[TokenTree]| {
                let fields = [number, &[punct(',')], &hold.pattern(subject)].concat();
                out.extend([punct('|'), group(Delimiter::Parenthesis, fields)]);
            };
            if !keyed.is_empty() {
                pair(&keyed, name);
            }
            if !others.is_empty() {
                pair(&wildcard, &others);
            }
        } else {
            out.extend(keyed.into_iter().chain(others));
        }
        push_expression(&mut out, arm.guard);
        out.extend_from_slice(&arrow);
        push_expression(&mut out, arm.value);
        out.push(punct(','));
    }
    stream(&out)
}

/// Keys go in one byte string, so the program holds no `&str` and needs no relocation for them.
fn byte_number(
    fks: &TokenStream,
    list: &KeyList,
    built: &Built,
    place: &TokenStream,
) -> TokenStream {
    let (mut keys, mut bounds) = (Vec::new(), vec![0; 4]);
    for &position in built.order() {
        keys.extend_from_slice(list.encoded(position as usize));
        bounds.extend((keys.len() as u32).to_le_bytes());
    }
    fill(
        "({
            use #fks::__private::Subject as _;
            const { &#fks::__private::Dispatch::new(#table, #keys, #bounds) }
                .number((#place).as_string_or_bytes())
        })",
        &[
            ("fks", fks),
            ("table", &table::typed(fks, built)),
            ("keys", &single(Literal::byte_string(&keys))),
            ("bounds", &single(Literal::byte_string(&bounds))),
            ("place", place),
        ],
    )
}

fn limb_number(fks: &TokenStream, rows: Rows, built: &Built, place: &TokenStream) -> TokenStream {
    let set = rows.into_collection(fks, Collection::OrderedSet, &table::typed(fks, built));
    fill(
        "#fks::__private::number_in(const { &#set }, &(#place))",
        &[("fks", fks), ("set", &set), ("place", place)],
    )
}
