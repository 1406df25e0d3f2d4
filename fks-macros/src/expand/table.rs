//! Expands `fks_map!`, `fks_set!` and their ordered forms.

use fks_codegen::emit::Collection;
use fks_core::__private::Settings;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::array::ArrayItems;
use super::{constant, hash_table};
use crate::check::CheckedKeys;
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
        let built = hash_table::build(&checked.encoded, &settings)?;
        for &position in built.order() {
            push_row(position as usize);
        }
        hash_table::typed(fks, &built)
    } else {
        for position in 0..count {
            push_row(position);
        }
        constant::table(fks, input, checked, &settings)
    };
    let table = hash_table::with_range_checks(table, fks, checked);
    let wrapper_checks = wrapper_checks(fks, checked);
    let keys = keys.into_array();
    let values = if collection.is_set() {
        quote!([(); #count])
    } else {
        values.into_array().into_token_stream()
    };
    // rustc type-checks fields in the order written. `keys` comes first, because `table` needs its
    // type.
    let fields = quote!(keys: &#keys, values: &#values, table: const { #wrapper_checks #table });
    Ok(hash_table::structure(fks, collection, &fields))
}

/// Statements that check the type of each case-insensitive wrapper.
///
/// The macro recognises a wrapper by name alone. Another type with the same name would hash
/// differently, and its keys would never be found. All keys have one type, so it is enough to check
/// one call for each wrapper.
fn wrapper_checks(fks: &TokenStream, checked: &CheckedKeys<'_>) -> TokenStream {
    let (mut seen, mut checks) = (Vec::new(), TokenStream::new());
    for key in &checked.keys {
        key.written.value.for_each_leaf(&mut |leaf| {
            let KeyValue::Folded(folded) = leaf else { return };
            if !seen.contains(&folded.wrapper) {
                seen.push(folded.wrapper);
                let (expected_type, call) = ((folded.wrapper.expected_type)(fks), &folded.call);
                checks.extend(quote!(let _: #expected_type = #call;));
            }
        });
    }
    checks
}
