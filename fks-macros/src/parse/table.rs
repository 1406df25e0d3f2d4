//! The input of `fks_map!`, `fks_set!` and their ordered forms.

use fks_codegen::emit::Collection;
use proc_macro2::{Delimiter, TokenTree};
use syn::Expr;
use syn::parse::Parse;

use super::attributes::{Attributes, Copies, refuse_gates};
use super::key::WrittenKey;
use super::options::TableOptions;
use super::reader::{TokenReader, outline_expression};
use crate::error::CompileErrors;
use crate::fragment::{contents, is_punct, starts_with_pair};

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
    TokenReader::over(body, |reader| {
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
    let attributes = Attributes::read(reader, Copies::Several, errors)?;
    reader.eat('|');
    let head = reader.take_expression();
    let mut keys = Vec::new();
    if split_keys(head, &mut keys).is_none() {
        errors.add(reader.ahead(1), "expected a key here");
        return None;
    }
    let value = if !collection.is_set() {
        reader.take_value(head, Expr::parse, errors)?
    } else if reader.sees_arrow() {
        errors.add(reader.ahead(2), "a set has no values; remove this one, or use a map");
        return None;
    } else {
        &[]
    };
    keys.iter().for_each(|key| refuse_gates(&key.tokens, errors));
    refuse_gates(value, errors);
    reader.end_entry(errors)?;
    Some(TableEntry { attributes, keys, value })
}

/// Parts an expression at each `|` that stands between two others. Gives `None` if one is missing.
fn split_keys(tokens: &[TokenTree], keys: &mut Vec<WrittenKey>) -> Option<()> {
    // A forwarded `$key:pat` or `$key:expr` may hold several.
    if let Some(fragment) = contents(tokens, Delimiter::None) {
        return split_keys(&fragment[usize::from(is_punct(fragment.first(), '|'))..], keys);
    }
    let mut start = 0;
    for (at, token) in tokens.iter().enumerate() {
        let key = &tokens[start..at];
        if is_punct(Some(token), '|')
            && !starts_with_pair(&tokens[at..], '|', '|')
            && (key.len() <= 1 || outline_expression(key).is_some())
        {
            split_keys(key, keys)?;
            start = at + 1;
        }
    }
    match start {
        _ if start == tokens.len() => return None,
        0 => keys.push(WrittenKey::read(tokens)),
        _ => split_keys(&tokens[start..], keys)?,
    }
    Some(())
}
