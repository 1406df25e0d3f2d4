//! Parses the input of `fks_map!`, `fks_set!` and their ordered forms.

use fks_codegen::emit::Collection;
use proc_macro2::{Delimiter, TokenTree};
use syn::Expr;
use syn::parse::Parse;

use super::attributes::{AttributeCopies, Attributes, reject_cfg};
use super::key::WrittenKey;
use super::options::TableOptions;
use super::reader::{TokenReader, skeleton_expression};
use crate::error::CompileErrors;
use crate::tokens::{group_contents, is_punct, starts_with_pair};

pub struct TableInput<'t> {
    pub options: TableOptions,
    pub entries: Vec<TableEntry<'t>>,
}

/// `key | key => value`, or in a set the keys alone.
pub struct TableEntry<'t> {
    pub attributes: Attributes,
    pub keys: Vec<WrittenKey>,
    /// Empty in a set.
    pub value: &'t [TokenTree],
}

pub fn read<'t>(
    body: &'t [TokenTree],
    collection: Collection,
    errors: &mut CompileErrors,
) -> TableInput<'t> {
    TokenReader::with(body, |reader| {
        let mut options = TableOptions::default();
        while options.read_one(reader, errors) {}
        let entries = reader.entries(|reader| read_entry(reader, collection, errors));
        TableInput { options, entries }
    })
}

fn read_entry<'t>(
    reader: &mut TokenReader<'t, '_>,
    collection: Collection,
    errors: &mut CompileErrors,
) -> Option<TableEntry<'t>> {
    let attributes = Attributes::read(reader, AttributeCopies::Several, errors)?;
    reader.eat('|');
    let head = reader.take_expression();
    let mut keys = Vec::new();
    if split_keys(head, &mut keys).is_none() {
        errors.add(reader.upcoming(1), "expected a key here");
        return None;
    }
    let value = if !collection.is_set() {
        reader.take_value(head, Expr::parse, errors)?
    } else if reader.peek_arrow() {
        errors.add(reader.upcoming(2), "a set has no values; remove this one, or use a map");
        return None;
    } else {
        &[]
    };
    for key in &keys {
        reject_cfg(&key.tokens, errors);
    }
    reject_cfg(value, errors);
    reader.end_entry(errors)?;
    Some(TableEntry { attributes, keys, value })
}

/// Splits `a | b | c` into its keys. Returns `None` if a key is missing.
fn split_keys(tokens: &[TokenTree], keys: &mut Vec<WrittenKey>) -> Option<()> {
    // A forwarded `$key:pat` or `$key:expr` may hold several keys.
    if let Some(fragment) = group_contents(tokens, Delimiter::None) {
        return split_keys(&fragment[usize::from(is_punct(fragment.first(), '|'))..], keys);
    }
    let mut start = 0;
    for (at, token) in tokens.iter().enumerate() {
        let key = &tokens[start..at];
        if is_punct(Some(token), '|')
            && !starts_with_pair(&tokens[at..], '|', '|')
            && (key.len() <= 1 || skeleton_expression(key).is_some())
        {
            split_keys(key, keys)?;
            start = at + 1;
        }
    }
    if start == tokens.len() {
        return None;
    }
    if start > 0 {
        return split_keys(&tokens[start..], keys);
    }
    keys.push(WrittenKey::read(tokens));
    Some(())
}
