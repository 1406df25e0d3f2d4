//! Checks the keys of a table, a `fks_match!` or an enum against each other, and encodes them.

use std::collections::HashMap;

use fks_codegen::construct::KeyList;
use fks_codegen::range_checks::RangeChecks;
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
    /// The position of the first key that is the same, which may be its own.
    pub first: usize,
}

/// Every key, in the order written.
pub struct CheckedKeys<'a> {
    pub keys: Vec<CheckedKey<'a>>,
    /// The encoding of a key that is not literal means nothing.
    pub encoded: KeyList,
    pub ranges: RangeChecks,
}

/// `errors` holds those of parsing, to be reported with any found here.
pub fn table<'a>(
    input: &'a TableInput<'_>,
    mut errors: CompileErrors,
) -> Result<CheckedKeys<'a>, CompileErrors> {
    let entries = input.entries.iter().map(|entry| entry.keys.iter());
    let checked = check_keys(entries, &input.options, &mut errors);
    report_duplicates(&checked, |_| false, &input.options, &mut errors);
    if errors.is_empty() {
        check_constants(&checked, &mut errors);
    }
    errors.or(checked)
}

/// As [`table`], for the literals among the patterns.
pub fn dispatch(
    input: &MatchInput,
    mut errors: CompileErrors,
) -> Result<CheckedKeys<'_>, CompileErrors> {
    // A malformed arm may have been the one for other values.
    let has_every_arm = errors.is_empty();
    if input.options.settings.ignore_ascii_case {
        let tested = input.alternatives().filter(|alternative| !alternative.is_catch_all());
        for pattern in tested.filter_map(|alternative| alternative.native()) {
            errors.add(pattern, "only a literal can ignore case here; write the string out");
        }
    }
    let arms = input.arms.iter().map(|arm| arm.alternatives.iter().filter_map(|one| one.key()));
    let checked = check_keys(arms, &input.options, &mut errors);
    report_duplicates(&checked, |arm| input.arms[arm].guard.is_some(), &input.options, &mut errors);
    // Whether integers cover their type is for rustc to say.
    if has_every_arm
        && checked.encoded.kind() == KeyKind::Bytes
        && input.alternatives().all(|alternative| alternative.key().is_some())
    {
        errors.add(&input.braces, "no arm takes the other values; end with `_ => ..`");
    }
    errors.or(checked)
}

/// Reports each name or alias that an earlier one has taken.
pub fn names(input: &NamedEnum, errors: &mut CompileErrors) {
    let ignores_case = input.options.ignore_ascii_case;
    let mut firsts = HashMap::new();
    for variant in input.listed() {
        for name in variant.names() {
            let identity =
                if ignores_case { name.text.to_ascii_lowercase() } else { name.text.clone() };
            let (owner, first) = *firsts.entry(identity).or_insert((&variant.identifier, name));
            if !std::ptr::eq(first, name) {
                let case = if first.text == name.text { "" } else { ", ignoring ASCII case" };
                let message = format!(
                    "duplicate name {:?}: `{owner}` has it already{case}; rename or remove one",
                    name.text
                );
                errors.add_duplicate(&first.tokens, &name.tokens, &message);
            }
        }
    }
}

/// Reports every mistake but duplicates.
fn check_keys<'a>(
    entries: impl Iterator<Item = impl Iterator<Item = &'a WrittenKey>>,
    options: &TableOptions,
    errors: &mut CompileErrors,
) -> CheckedKeys<'a> {
    let mut keys = Vec::new();
    for (entry, alternatives) in entries.enumerate() {
        for written in alternatives {
            keys.push(CheckedKey { written, entry, first: keys.len() });
        }
    }
    let model = keys.iter().map(|key| key.written).find(|key| key.value.description().is_some());
    let is_bytes = keys.iter().any(|key| key.written.value.is_bytes());
    let ignores_case = options.settings.ignore_ascii_case && is_bytes;
    let mut encoded = KeyList::new(if is_bytes { KeyKind::Bytes } else { KeyKind::Limbs });
    let mut ranges = RangeChecks::default();
    let mut seen = HashMap::with_capacity(keys.len());
    for (position, key) in keys.iter_mut().enumerate() {
        note_integers(&key.written.value, position, &mut Vec::new(), &mut ranges);
        let unencodable = encode(key.written, &mut encoded).err();
        if let Some(message) = mistake_in(key.written, model).or(unencodable) {
            errors.add(&key.written.tokens, message);
        } else if let Some(identity) =
            identity(key.written, encoded.encoded(position), ignores_case)
        {
            key.first = *seen.entry(identity).or_insert(position);
        }
    }
    // An array with a constant in it may yet turn out to be bytes.
    let is_never_bytes = |model: &WrittenKey| {
        !matches!(model.value, KeyValue::List(_)) || keys.iter().all(|key| key.written.is_literal())
    };
    if options.settings.ignore_ascii_case && !is_bytes && model.is_some_and(is_never_bytes) {
        errors.add(&options.ignore_ascii_case, ConstructionError::CaseOfNonText.to_string());
    }
    CheckedKeys { keys, encoded, ranges }
}

fn note_integers(
    value: &KeyValue,
    position: usize,
    fields: &mut Vec<usize>,
    ranges: &mut RangeChecks,
) {
    if let KeyValue::Integer(integer) = value {
        ranges.note(position, fields, *integer);
    }
    let depth = fields.len();
    for (field, part) in value.parts().unwrap_or_default().iter().enumerate() {
        fields.extend(matches!(value, KeyValue::Tuple(_)).then_some(field));
        note_integers(part, position, fields, ranges);
        fields.truncate(depth);
    }
}

/// Reports what const evaluation cannot do, if any key needs it.
fn check_constants(checked: &CheckedKeys<'_>, errors: &mut CompileErrors) {
    let keys = || checked.keys.iter().map(|key| key.written);
    let mut constants = keys().filter(|key| !key.is_literal());
    let count = checked.keys.len();
    if keys().any(|key| key.value.any_leaf(&|leaf| matches!(leaf, KeyValue::Folded(_)))) {
        for key in constants {
            errors
                .add(&key.tokens, "beside case-insensitive keys, write this one with literals too");
        }
    } else if let Some(key) = constants.next().filter(|_| count > MAX_KEYS) {
        let message = format!(
            "a table with a key that is no literal holds at most {MAX_KEYS} keys, and this has \
             {count}; write literals, or use `fks_build` in a build script",
        );
        errors.add(&key.tokens, message);
    }
}

/// `model` is the first key whose kind is known.
fn mistake_in(key: &WrittenKey, model: Option<&WrittenKey>) -> Option<String> {
    if let (Some(own), Some(model)) = (key.value.description(), model) {
        if let Some(expected) = model.value.description().filter(|&expected| expected != own) {
            let model = quoted(&model.tokens);
            return Some(format!(
                "this key is {own}, but {model} is {expected}; give all keys one type"
            ));
        }
    }
    let mut mistake = None;
    key.value.each_leaf(&mut |leaf| {
        if let KeyValue::Refused(reason) = leaf {
            mistake = Some((*reason).to_owned());
        }
    });
    mistake
}

/// Adds exactly one key to the list.
fn encode(key: &WrittenKey, list: &mut KeyList) -> Result<(), String> {
    let is_bytes = list.kind() == KeyKind::Bytes;
    if let (KeyValue::List(items), true) = (&key.value, is_bytes && key.is_literal()) {
        let bytes: Option<Vec<u8>> = items.iter().map(KeyValue::natural).collect();
        list.push_encoded(bytes.as_deref().unwrap_or_default());
        return bytes
            .map(drop)
            .ok_or("this table's keys are bytes; use items from 0 to 255".into());
    }
    list.push(&key.value);
    Ok(())
}

/// What makes two keys the same before const evaluation.
#[derive(Eq, Hash, PartialEq)]
enum Identity {
    Encoding(Vec<u8>),
    Path(String),
}

fn identity(key: &WrittenKey, encoded: &[u8], ignores_case: bool) -> Option<Identity> {
    if key.is_literal() {
        let bytes = if ignores_case { encoded.to_ascii_lowercase() } else { encoded.to_vec() };
        return Some(Identity::Encoding(bytes));
    }
    let path = key.tokens.iter().map(|token| match token {
        TokenTree::Ident(name) if name != "$crate" => Some(format!("{name} ")),
        TokenTree::Punct(punct) if punct.as_char() == ':' => Some(punct.to_string()),
        _ => None,
    });
    path.collect::<Option<_>>().map(Identity::Path)
}

/// A key may come again only while every entry that had it is guarded.
fn report_duplicates(
    checked: &CheckedKeys<'_>,
    is_guarded: impl Fn(usize) -> bool,
    options: &TableOptions,
    errors: &mut CompileErrors,
) {
    let mut settled_by: Vec<Option<&WrittenKey>> = vec![None; checked.keys.len()];
    for key in &checked.keys {
        // Only a negative key and one above `i128::MAX` differ and yet have the same limb.
        let first = checked.keys[key.first].written;
        let (earlier, message) = if first.value.integer() != key.written.value.integer() {
            let (a, b) = (quoted(&first.tokens), quoted(&key.written.tokens));
            (first, format!("no integer type holds both {a} and {b}; remove one"))
        } else if let Some(earlier) = settled_by[key.first] {
            (earlier, duplicate_message(earlier, key.written, options))
        } else {
            settled_by[key.first] = (!is_guarded(key.entry)).then_some(key.written);
            continue;
        };
        errors.add_duplicate(&earlier.tokens, &key.written.tokens, &message);
    }
}

fn duplicate_message(earlier: &WrittenKey, later: &WrittenKey, options: &TableOptions) -> String {
    let (first, second) = (quoted(&earlier.tokens), quoted(&later.tokens));
    // rust-analyzer puts every token on line 1, so there no line is named.
    let [line, own_line] =
        [earlier, later].map(|key| SpanEnds::of(&key.tokens).first.unwrap().line());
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
