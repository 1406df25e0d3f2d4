//! Makes const evaluation check the integers in the keys against their type.

use fks_codegen::range_checks::RangeCheck;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::check::CheckedKeys;
use crate::error::SpanEnds;

/// The expression `table`, inside calls that each fail from where their key stands. Method calls
/// would keep the key type from reaching `table`, which needs it if its keys are constants.
pub fn around(mut table: TokenStream, fks: &TokenStream, checked: &CheckedKeys<'_>) -> TokenStream {
    let checks = checked.ranges.as_slice();
    if checks.is_empty() {
        return table;
    }
    for RangeCheck { fields, value, position } in checks {
        let SpanEnds { first, last } = SpanEnds::of(&checked.keys[*position].written.tokens);
        let (first, last) =
            (Span::call_site().located_at(first), Span::call_site().located_at(last));
        let value = value.to_string();
        let arguments = quote_spanned!(last=> (#table, &[#(#fields),*], #value));
        table = quote_spanned!(first=> __FksTyped::holding #arguments);
    }
    quote!({ use #fks::__private::Typed as __FksTyped; #table })
}
