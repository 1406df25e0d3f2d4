//! Expands `fks_map!`, `fks_set!` and their ordered forms.

use fks_codegen::emit::Collection;
use fks_core::__private::Settings;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::rows::ArrayItems;
use super::{constant, emitter, range_checks};
use crate::check::CheckedKeys;
use crate::construct;
use crate::error::CompileErrors;
use crate::parse::key::KeyValue;
use crate::parse::table::TableInput;

pub fn collection(
    fks: &TokenStream,
    collection: Collection,
    input: &TableInput<'_>,
    checked: &CheckedKeys<'_>,
) -> Result<TokenStream, CompileErrors> {
    let settings = Settings { ordered: collection.is_ordered(), ..input.options.settings };
    let count = checked.keys.len();
    let (mut keys, mut values) = (ArrayItems::default(), ArrayItems::default());
    let mut push_row = |position: usize| {
        let key = &checked.keys[position];
        let entry = &input.entries[key.entry];
        keys.push_key(&entry.attributes.lints, key.written);
        if !collection.is_set() {
            values.push(&entry.attributes.lints, entry.value);
        }
    };
    let table = if checked.keys.iter().all(|key| key.written.is_literal()) {
        let built = construct::build(&checked.encoded, &settings)?;
        built.order().iter().for_each(|&position| push_row(position as usize));
        emitter::typed(fks, &built)
    } else {
        (0..count).for_each(push_row);
        constant::table(fks, input, checked, &settings)
    };
    let table = range_checks::around(table, fks, checked);
    let wrapper_checks = wrapper_checks(fks, checked);
    let keys = keys.into_array();
    let values = match collection.is_set() {
        true => quote!([(); #count]),
        false => values.into_array().into_token_stream(),
    };
    // Fields are checked in the order written, and const evaluation needs the keys' type.
    let fields = quote!(keys: &#keys, values: &#values, table: const { #wrapper_checks #table });
    Ok(emitter::structure(fks, collection, &fields))
}

/// Statements that fail to compile if a case-insensitive wrapper is only a namesake, whose keys
/// would hash differently and so never be found. All keys have one type, so one of a kind will do.
fn wrapper_checks(fks: &TokenStream, checked: &CheckedKeys<'_>) -> TokenStream {
    let (mut seen, mut checks) = (Vec::new(), TokenStream::new());
    for key in &checked.keys {
        key.written.value.each_leaf(&mut |leaf| {
            let KeyValue::Folded(folded) = leaf else { return };
            if !seen.contains(&folded.wrapper) {
                seen.push(folded.wrapper);
                let (real_type, call) = ((folded.wrapper.real_type)(fks), &folded.call);
                checks.extend(quote!(let _: #real_type = #call;));
            }
        });
    }
    checks
}
