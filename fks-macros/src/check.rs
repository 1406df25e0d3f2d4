//! Checks a table's keys against each other, and builds the table of those that the macro can read.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use fks_build::__private::RangeChecks;
use fks_core::__private::{Built, KeyKind, KeyList, Settings, build_from};
use proc_macro::TokenTree;

use crate::draws::draws;
use crate::error::Errors;
use crate::key::Value;
use crate::options::Options;
use crate::tokens::{quoted, stream};

pub struct Key<'a> {
    pub tokens: &'a [TokenTree],
    pub value: Value,
    /// The position of its entry.
    pub entry: usize,
}

impl Key<'_> {
    /// Whether the macro knows the key's whole value.
    pub fn is_literal(&self) -> bool {
        let mut known = true;
        self.value.each_leaf(&mut |leaf| known &= leaf.description().is_some());
        known
    }
}

/// What makes two keys the same before const evaluation.
#[derive(Eq, Hash, PartialEq)]
enum Identity {
    Encoding(Vec<u8>),
    Path(String),
}

pub struct Checked {
    /// The keys, encoded. That of a key which is not literal means nothing.
    pub list: KeyList,
    /// By key: the position of the first key that is the same.
    pub firsts: Vec<usize>,
    /// By key: whether the compiler must be made to check that it fits its type.
    pub range_checked: Vec<bool>,
}

/// Reports every mistake but duplicates, which a guarded arm may have.
pub fn check(keys: &[Key<'_>], options: &Options, errors: &mut Errors) -> Checked {
    let model = keys.iter().find_map(|key| Some((key, key.value.description()?)));
    let is_bytes = keys.iter().any(|key| key.value.is_bytes());
    let mut list = KeyList::new(if is_bytes { KeyKind::Bytes } else { KeyKind::Limbs });
    let mut ranges = RangeChecks::default();
    let mut firsts = Vec::with_capacity(keys.len());
    let mut seen = HashMap::with_capacity(keys.len());
    for (position, key) in keys.iter().enumerate() {
        let mut mistake = None;
        let is_nested = matches!(key.value, Value::List(_) | Value::Tuple(_));
        key.value.each_leaf(&mut |leaf| match leaf {
            Value::Refused(reason) => mistake = Some((*reason).to_owned()),
            Value::Integer(integer) => ranges.note(position, *integer, is_nested),
            _ => {}
        });
        if let (Some(own), Some((model, expected))) = (key.value.description(), model)
            && own != expected
        {
            mistake = Some(format!(
                "this key is {own}, but {} is {expected}; give all keys one type",
                quoted(model.tokens),
            ));
        }
        if let Err(reason) = encode(key, &mut list) {
            mistake.get_or_insert_with(|| reason.to_owned());
        }
        let identity = match mistake {
            Some(message) => {
                errors.add(key.tokens, message);
                None
            }
            None => identity(
                key,
                list.encoded(position),
                options.settings.ignore_ascii_case && is_bytes,
            ),
        };
        firsts.push(match identity.map(|identity| seen.entry(identity)) {
            Some(Entry::Occupied(first)) => *first.get(),
            Some(Entry::Vacant(vacancy)) => *vacancy.insert(position),
            None => position,
        });
    }
    // An array with a constant in it may yet turn out to be bytes.
    let is_other = |key: &Key<'_>| match key.value {
        Value::List(_) => keys.iter().all(Key::is_literal),
        _ => true,
    };
    if options.settings.ignore_ascii_case
        && !is_bytes
        && model.is_some_and(|(key, _)| is_other(key))
    {
        options.refuse_case(errors);
    }
    Checked { list, firsts, range_checked: ranges.finish(keys.len()) }
}

/// Adds exactly one key to the list.
fn encode(key: &Key<'_>, list: &mut KeyList) -> Result<(), &'static str> {
    match &key.value {
        Value::List(items) if list.kind() == KeyKind::Bytes && key.is_literal() => {
            let bytes: Option<Vec<u8>> = items.iter().map(Value::natural).collect();
            list.push_encoded(bytes.as_deref().unwrap_or_default());
            bytes.map(drop).ok_or("this table's keys are bytes; use items from 0 to 255")
        }
        value => {
            list.push(value);
            Ok(())
        }
    }
}

fn identity(key: &Key<'_>, encoded: &[u8], fold: bool) -> Option<Identity> {
    if key.is_literal() {
        let bytes = if fold { encoded.to_ascii_lowercase() } else { encoded.to_vec() };
        return Some(Identity::Encoding(bytes));
    }
    let is_path = key.tokens.iter().all(|token| match token {
        TokenTree::Ident(name) => name.to_string() != "$crate",
        TokenTree::Punct(punct) => punct.as_char() == ':',
        _ => false,
    });
    is_path.then(|| Identity::Path(stream(key.tokens).to_string()))
}

pub fn report_duplicate(
    earlier: &Key<'_>,
    later: &Key<'_>,
    options: &Options,
    errors: &mut Errors,
) {
    let (first, second) = (quoted(earlier.tokens), quoted(later.tokens));
    let line = earlier.tokens.first().map_or(0, |token| token.span().line());
    let message = if earlier.value.integer() != later.value.integer() {
        // Only a negative key and one above `i128::MAX` differ and yet have the same limb.
        format!("no integer type holds both {first} and {second}; remove one")
    } else if first == second {
        format!("duplicate key {second}, first used on line {line}; remove one")
    } else {
        let case = if options.settings.ignore_ascii_case { " when case is ignored" } else { "" };
        format!("duplicate key {second}: it equals {first} on line {line}{case}; remove one")
    };
    errors.add_duplicate(earlier.tokens, later.tokens, &message);
}

pub fn construct(list: &KeyList, settings: &Settings) -> Result<Built, Errors> {
    build_from(list, settings, draws(settings.seed)).map_err(|error| {
        let mut errors = Errors::default();
        errors.add(&[], error.to_string());
        errors
    })
}
