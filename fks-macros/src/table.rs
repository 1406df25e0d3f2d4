//! Expands `fks_map!`, `fks_set!` and their ordered forms.

use fks_build::__private::emit::{self, Collection};
use fks_core::__private::{Built, Settings};
use proc_macro::{Delimiter, Group, Literal, TokenStream, TokenTree};

use crate::check::{self, Key};
use crate::constant;
use crate::error::Errors;
use crate::gates::Invocation;
use crate::input::{self, Grammar};
use crate::key::Value;
use crate::options::Options;
use crate::tokens::{expression, fill, inside, punct, push_expression, single};

pub fn expand(invocation: &Invocation, collection: Collection) -> Result<TokenStream, Errors> {
    let mut errors = Errors::default();
    let mut options = Options::default();
    let body = options.read(&invocation.body, &mut errors);
    let grammar = if collection.is_set() { Grammar::Set } else { Grammar::Map };
    let mut entries = input::entries(body, grammar, &mut errors);
    if let Some(detour) = invocation.apply_gates(&mut entries) {
        return Ok(detour);
    }

    let mut keys = Vec::with_capacity(entries.len());
    for (entry, written) in entries.iter().enumerate() {
        for tokens in &written.keys {
            keys.push(Key { tokens, value: Value::read(tokens), entry });
        }
    }
    let checked = check::check(&keys, &options, &mut errors);
    for (position, &first) in checked.firsts.iter().enumerate() {
        if first != position {
            check::report_duplicate(&keys[first], &keys[position], &options, &mut errors);
        }
    }
    errors.or(())?;

    let fks = &invocation.fks;
    let settings = Settings { ordered: collection.is_ordered(), ..options.settings };
    let mut rows = Rows::default();
    let mut push = |position: usize| {
        let entry = &entries[keys[position].entry];
        rows.push(&entry.attributes, &keys[position], checked.range_checked[position], entry.value);
    };
    let table = if keys.iter().all(Key::is_literal) {
        let built = check::construct(&checked.list, &settings)?;
        built.order().iter().for_each(|&position| push(position as usize));
        let type_checks = type_checks(fks, &keys);
        fill(
            "const { #checks #table }",
            &[("checks", &type_checks), ("table", &typed(fks, &built))],
        )
    } else {
        (0..keys.len()).for_each(push);
        constant::table(fks, &keys, &entries, &settings)?
    };
    Ok(rows.into_collection(fks, collection, &table))
}

/// The expression that opens a built table.
pub fn typed(fks: &TokenStream, built: &Built) -> TokenStream {
    let mut template = String::new();
    emit::typed(&mut template, "#fks", |out| out.push_str("#bytes"));
    fill(&template, &[("fks", fks), ("bytes", &single(Literal::byte_string(built.bytes())))])
}

/// One check for each kind of case-insensitive wrapper, since all keys have one type.
fn type_checks(fks: &TokenStream, keys: &[Key<'_>]) -> TokenStream {
    let mut seen = Vec::new();
    let mut checks = TokenStream::new();
    for key in keys {
        key.value.each_leaf(&mut |leaf| {
            if let Value::Folded(folded) = leaf
                && !seen.contains(&folded.real_type)
            {
                seen.push(folded.real_type);
                checks.extend([folded.type_check(fks)]);
            }
        });
    }
    checks
}

/// The keys and values of a table, in the user's own tokens so that type errors land on them.
#[derive(Default)]
pub struct Rows {
    keys: Vec<TokenTree>,
    values: Vec<TokenTree>,
    len: usize,
}

impl Rows {
    /// A set's `value` is empty.
    pub fn push(
        &mut self,
        attributes: &[TokenTree],
        key: &Key<'_>,
        range_checked: bool,
        value: &[TokenTree],
    ) {
        self.keys.extend_from_slice(attributes);
        if range_checked {
            self.keys.extend(fill(emit::RANGE_CHECK, &[]));
        }
        if may_call(key) {
            // A call is not promoted to a constant inside a function.
            let key = match inside(key.tokens.first(), Delimiter::Parenthesis) {
                // Made anew, or the block would get the user a warning about needless parentheses.
                Some(inner) if key.tokens.len() == 1 => {
                    single(Group::new(Delimiter::Parenthesis, expression(&inner)))
                }
                _ => expression(key.tokens),
            };
            self.keys.extend(fill("const { #key },", &[("key", &key)]));
        } else {
            push_item(&mut self.keys, key.tokens, !attributes.is_empty());
        }
        if !value.is_empty() {
            self.values.extend_from_slice(attributes);
            push_item(&mut self.values, value, !attributes.is_empty());
        }
        self.len += 1;
    }

    pub fn into_collection(
        self,
        fks: &TokenStream,
        collection: Collection,
        table: &TokenStream,
    ) -> TokenStream {
        let mut template = String::new();
        // Fields are checked in the order written, and const evaluation needs the keys' type.
        emit::structure(&mut template, collection, "#fks", |out| {
            out.push_str("keys: &[#keys], values: &[#values], table: #table");
        });
        let keys = self.keys.into_iter().collect();
        let values = match collection.is_set() {
            true => fill(&format!("(); {}", self.len), &[]),
            false => self.values.into_iter().collect(),
        };
        fill(&template, &[("fks", fks), ("keys", &keys), ("values", &values), ("table", table)])
    }
}

/// Appends an item of an array, after its attributes if it has any.
pub fn push_item(list: &mut Vec<TokenTree>, item: &[TokenTree], has_attributes: bool) {
    if has_attributes {
        // Without parentheses an attribute would bind to the left of an operator.
        list.push(Group::new(Delimiter::Parenthesis, expression(item)).into());
    } else {
        push_expression(list, item);
    }
    list.push(punct(','));
}

fn may_call(key: &Key<'_>) -> bool {
    let mut is_plain = true;
    key.value.each_leaf(&mut |leaf| is_plain &= !matches!(leaf, Value::Opaque | Value::Folded(_)));
    !is_plain && key.tokens.iter().any(|token| matches!(token, TokenTree::Group(_)))
}
