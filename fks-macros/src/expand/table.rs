//! Expands `fks_map!`, `fks_set!` and their ordered forms.

use fks_codegen::emit::Collection;
use fks_core::__private::Settings;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::array::{Item, allows_wrapping, checked_array};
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
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    let mut push_row = |position: usize| {
        let key = &checked.keys[position];
        let entry = &input.entries[key.entry];
        let attributes = &entry.attributes.lints;
        keys.push(Item { attributes, tokens: &key.written.tokens, may_wrap: false });
        if !collection.is_set() {
            values.push(Item {
                attributes,
                tokens: entry.value,
                may_wrap: allows_wrapping(attributes),
            });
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
    let wrapper_checks = wrapper_checks(fks, checked);
    // The time that rustc spends on each `const` block grows with the item that holds it, which
    // may be a map of thousands of small tables. So if it can, a table has one block around all of
    // it. An entry with brackets rules that out: `Some(&f())` is valid in a static, but not there.
    let is_flat = |item: &Item<'_>| !item.tokens.iter().any(|t| matches!(t, TokenTree::Group(_)));
    let (outer, inner) = match keys.iter().all(is_flat) && values.iter().all(is_flat) {
        true => (Some(quote!(const)), TokenStream::new()),
        false => (None, quote!(const)),
    };
    let keys = checked_array(fks, &keys, &inner);
    // Inside a function, rustc does not promote a call to a constant. One block serves all keys.
    let has_calls = checked.keys.iter().any(|key| key.written.may_call());
    let keys = if has_calls { quote!(const { &#keys }) } else { quote!(&#keys) };
    let values = if collection.is_set() {
        quote!([(); #count])
    } else {
        checked_array(fks, &values, &inner).into_token_stream()
    };
    // rustc type-checks fields in the order written. `keys` comes first, because `table` needs its
    // type.
    let fields = quote!(keys: #keys, values: &#values, table: #inner { #wrapper_checks #table });
    let structure = hash_table::structure(fks, collection, &fields);
    Ok(match outer {
        Some(outer) => quote!(#outer { #structure }),
        None => structure,
    })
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
