//! Checks the keys of a table, an `fks_match!` or a `Names` enum against each other, and encodes
//! them for the construction.

use std::collections::HashMap;

use fks_codegen::construct::KeyList;
use fks_core::__private::constant::MAX_KEYS;
use fks_core::__private::{ConstructionError, KeyKind};
use proc_macro2::TokenTree;

use crate::error::{CompileErrors, SpanEnds, quoted};
use crate::parse::dispatch::MatchInput;
use crate::parse::key::{KeyValue, WrittenKey};
use crate::parse::names::NamedEnum;
use crate::parse::options::TableOptions;
use crate::parse::table::TableInput;

pub struct CheckedKey<'a> {
    pub written: &'a WrittenKey,
    /// The position of its entry or arm.
    pub entry: usize,
    /// The position of the first key that is equal to this one. That is its own position, unless it
    /// is a repeat.
    pub first: usize,
    /// Whether it is in an arm with an `if` guard.
    has_guard: bool,
}

/// Every key, in the order written.
pub struct CheckedKeys<'a> {
    pub keys: Vec<CheckedKey<'a>>,
    /// The encoding of each key. For a key that is not a literal, this is only a placeholder.
    pub encoded: KeyList,
}

/// Checks the keys of a map or a set. `errors` holds the errors from parsing, which are reported
/// together with any found here.
pub fn table<'a>(
    input: &'a TableInput<'_>,
    mut errors: CompileErrors,
) -> Result<CheckedKeys<'a>, CompileErrors> {
    let mut keys = Vec::new();
    for (position, entry) in input.entries.iter().enumerate() {
        for written in &entry.keys {
            keys.push(CheckedKey { written, entry: position, first: keys.len(), has_guard: false });
        }
    }
    let checked = check_keys(keys, &input.options, &mut errors);
    if errors.is_empty() {
        check_constants(&checked, &mut errors);
    }
    errors.into_result(checked)
}

/// Like [`table`], for the literal patterns of an `fks_match!`.
pub fn dispatch(
    input: &MatchInput,
    mut errors: CompileErrors,
) -> Result<CheckedKeys<'_>, CompileErrors> {
    // An arm that failed to parse may have been the catch-all, so do not report that as missing
    // too.
    let has_every_arm = errors.is_empty();
    if input.options.settings.ignore_ascii_case {
        for alternative in input.alternatives() {
            if let Some(pattern) = alternative.pattern().filter(|_| !alternative.is_catch_all()) {
                errors.add(
                    pattern,
                    "only a literal pattern can ignore case; write the string as a literal",
                );
            }
        }
    }
    let mut keys = Vec::new();
    for (position, arm) in input.arms.iter().enumerate() {
        let has_guard = arm.guard.is_some();
        for written in arm.keys() {
            keys.push(CheckedKey { written, entry: position, first: keys.len(), has_guard });
        }
    }
    let checked = check_keys(keys, &input.options, &mut errors);
    // Strings always need a catch-all arm. Integers may cover their whole type, which rustc checks.
    if has_every_arm
        && checked.encoded.kind() == KeyKind::Bytes
        && input.arms.iter().all(|arm| arm.has_only_keys())
    {
        errors.add(&input.braces, "no arm matches the remaining values; add `_ => ..` at the end");
    }
    errors.into_result(checked)
}

/// Reports each name or alias that is already in use.
pub fn names(input: &NamedEnum, errors: &mut CompileErrors) {
    let mut earlier = Vec::new();
    let mut seen = FirstPositions::new();
    for variant in input.listed() {
        for name in &variant.names {
            let identity =
                Identity::of_bytes(name.text.as_bytes(), input.options.ignore_ascii_case);
            let position = earlier.len();
            earlier.push((&variant.identifier, name));
            let first_position = *seen.entry(identity).or_insert(position);
            if first_position != position {
                let (owner, first) = earlier[first_position];
                let case = if first.text == name.text { "" } else { ", ignoring ASCII case" };
                let message = format!(
                    "duplicate name {:?}: `{owner}` already has it{case}; rename or remove one",
                    name.text
                );
                errors.add_duplicate(&first.tokens, &name.tokens, &message);
            }
        }
    }
}

/// Encodes the keys, sets the `first` field of each, and reports invalid and duplicate keys.
fn check_keys<'a>(
    mut keys: Vec<CheckedKey<'a>>,
    options: &TableOptions,
    errors: &mut CompileErrors,
) -> CheckedKeys<'a> {
    let first_typed = keys.iter().find(|key| key.written.value.description().is_some());
    let first_typed = first_typed.map(|key| key.written);
    let is_bytes = keys.iter().any(|key| key.written.value.is_bytes());
    let ignores_case = options.settings.ignore_ascii_case && is_bytes;
    let mut encoded = KeyList::new(if is_bytes { KeyKind::Bytes } else { KeyKind::Limbs });
    let mut seen = FirstPositions::with_capacity(keys.len());
    for (position, key) in keys.iter_mut().enumerate() {
        let encoding_error = encode(key.written, &mut encoded).err();
        if let Some(message) = find_error(key.written, first_typed).or(encoding_error) {
            errors.add(&key.written.tokens, message);
        } else if let Some(identity) =
            identity(key.written, encoded.encoded(position), ignores_case)
        {
            key.first = *seen.entry(identity).or_insert(position);
        }
    }
    // An array that contains a constant may still turn out to be a byte string.
    let is_never_bytes = |first: &WrittenKey| {
        !matches!(first.value, KeyValue::List(_)) || keys.iter().all(|key| key.written.is_literal())
    };
    if options.settings.ignore_ascii_case && !is_bytes && first_typed.is_some_and(is_never_bytes) {
        errors.add(&options.ignore_ascii_case, ConstructionError::CaseOfNonText.to_string());
    }
    report_duplicates(&keys, options, errors);
    CheckedKeys { keys, encoded }
}

/// A table with a key that is not a literal is built in const evaluation. This reports what cannot
/// be done there: case folding, and very large tables.
fn check_constants(checked: &CheckedKeys<'_>, errors: &mut CompileErrors) {
    let is_folded = |leaf: &KeyValue| matches!(leaf, KeyValue::Folded(_));
    let has_folded_key = checked.keys.iter().any(|key| key.written.value.any_leaf(is_folded));
    let count = checked.keys.len();
    for CheckedKey { written, .. } in &checked.keys {
        if written.is_literal() {
            continue;
        }
        if has_folded_key {
            let message = "a table with case-insensitive keys cannot have non-literal keys; \
                 write this one with literals";
            errors.add(&written.tokens, message);
        } else if count > MAX_KEYS {
            let message = format!(
                "a table with a non-literal key holds at most {MAX_KEYS} keys, and this has \
                 {count}; write literals, or use `fks_build` in a build script",
            );
            errors.add(&written.tokens, message);
            break;
        }
    }
}

/// Returns a message if `key` is invalid, or is of another kind than `first_typed`, the first key
/// whose kind is known.
fn find_error(key: &WrittenKey, first_typed: Option<&WrittenKey>) -> Option<String> {
    if let (Some(own), Some(first_typed)) = (key.value.description(), first_typed) {
        if let Some(expected) = first_typed.value.description().filter(|&expected| expected != own)
        {
            let first_typed = quoted(&first_typed.tokens);
            return Some(format!(
                "this key is {own}, but {first_typed} is {expected}; give all keys one type"
            ));
        }
    }
    let mut error = None;
    key.value.for_each_leaf(&mut |leaf| {
        if let KeyValue::Invalid(reason) = leaf {
            error = Some((*reason).to_owned());
        }
    });
    error
}

/// Adds exactly one key to `list`, even on an error, so that positions stay in step.
fn encode(key: &WrittenKey, list: &mut KeyList) -> Result<(), String> {
    match &key.value {
        KeyValue::List(items) if list.kind() == KeyKind::Bytes && key.is_literal() => {
            let mut bytes = Vec::new();
            for item in items {
                let Some(byte) = item.to_unsigned() else {
                    list.push_encoded(&[]);
                    return Err("this table's keys are bytes; use items from 0 to 255".into());
                };
                bytes.push(byte);
            }
            list.push_encoded(&bytes);
        }
        value => list.push(value),
    }
    Ok(())
}

/// What the macro compares to find duplicates. Const evaluation finds any that this misses.
#[derive(Eq, Hash, PartialEq)]
enum Identity {
    /// The encoding of a literal key.
    Encoding(Vec<u8>),
    /// The path of a constant, such as `u8::MAX`.
    Path(String),
}

impl Identity {
    fn of_bytes(bytes: &[u8], ignores_case: bool) -> Self {
        Self::Encoding(if ignores_case { bytes.to_ascii_lowercase() } else { bytes.to_vec() })
    }
}

/// The position at which each distinct key first occurs.
type FirstPositions = HashMap<Identity, usize>;

/// Returns `None` for a key that is neither a literal nor a plain path.
fn identity(key: &WrittenKey, encoded: &[u8], ignores_case: bool) -> Option<Identity> {
    if key.is_literal() {
        return Some(Identity::of_bytes(encoded, ignores_case));
    }
    let mut path = String::new();
    for token in &key.tokens {
        match token {
            TokenTree::Ident(name) if name != "$crate" => path += &format!("{name} "),
            TokenTree::Punct(punct) if punct.as_char() == ':' => path.push(':'),
            _ => return None,
        }
    }
    Some(Identity::Path(path))
}

/// Reports each repeated key. A repeat is allowed only if every earlier arm with that key has a
/// guard.
fn report_duplicates(keys: &[CheckedKey<'_>], options: &TableOptions, errors: &mut CompileErrors) {
    // For each distinct key, the occurrence without a guard, once there has been one.
    let mut unguarded: Vec<Option<&WrittenKey>> = vec![None; keys.len()];
    for key in keys {
        // An integer is encoded as 128 bits, so a negative key can have the same encoding as one
        // above `i128::MAX`. No other pair of different keys can.
        let first = keys[key.first].written;
        let (earlier, message) = if first.value.integer() != key.written.value.integer() {
            let (a, b) = (quoted(&first.tokens), quoted(&key.written.tokens));
            (first, format!("no integer type holds both {a} and {b}; remove one"))
        } else if let Some(earlier) = unguarded[key.first] {
            (earlier, duplicate_message(earlier, key.written, options))
        } else {
            if !key.has_guard {
                unguarded[key.first] = Some(key.written);
            }
            continue;
        };
        errors.add_duplicate(&earlier.tokens, &key.written.tokens, &message);
    }
}

fn duplicate_message(earlier: &WrittenKey, later: &WrittenKey, options: &TableOptions) -> String {
    let (first, second) = (quoted(&earlier.tokens), quoted(&later.tokens));
    // Name the line only if it differs. This also covers rust-analyzer, which puts every token on
    // line 1.
    let line_of = |key: &WrittenKey| SpanEnds::of(&key.tokens).first.unwrap().line();
    let (line, own_line) = (line_of(earlier), line_of(later));
    let place = (line != own_line).then(|| format!(" on line {line}"));
    if first == second {
        let place = place.map(|place| format!(", first used{place}")).unwrap_or_default();
        return format!("duplicate key {second}{place}; remove one");
    }
    let case = if options.settings.ignore_ascii_case { " when case is ignored" } else { "" };
    format!(
        "duplicate key {second}: it equals {first}{}{case}; remove one",
        place.unwrap_or_default()
    )
}
