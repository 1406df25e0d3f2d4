//! Builds the arrays of keys and of values. They hold the user's own tokens, so that a type error
//! points at the user's code.

use fks_codegen::range_checks::{CheckWriter, RangeChecks};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::error::SpanEnds;
use crate::tokens::{push_user_tokens, user_tokens};

/// A key or a value.
pub struct Item<'a> {
    pub attributes: &'a [TokenTree],
    pub tokens: &'a [TokenTree],
    /// Whether the user has asked for its numbers to wrap. A key's never may, because it is hashed
    /// by the number as written.
    pub may_wrap: bool,
}

/// Whether an entry has `#[allow(overflowing_literals)]`, or the same with `expect`.
pub fn allows_wrapping(lints: &[TokenTree]) -> bool {
    lints.iter().any(|attribute| {
        let text = attribute.to_string();
        text.contains("overflowing_literals") && (text.contains("allow") || text.contains("expect"))
    })
}

/// An array that fails the build if a number in it does not fit its type.
///
/// `block` goes before each check. It is `const`, unless the array is in a `const` block already.
pub fn checked_array(fks: &TokenStream, items: &[Item<'_>], block: &TokenStream) -> Group {
    let mut checks = RangeChecks::default();
    for (position, item) in items.iter().enumerate() {
        if !item.may_wrap {
            checks.note(position, item.tokens);
        }
    }
    let call = |literal: &[TokenTree], text: &str| {
        // The call has the span of the literal, so that an error points there. A path that starts
        // with `$crate` could not have it.
        let SpanEnds { first, last } = SpanEnds::of(literal);
        let literal = user_tokens(literal);
        let function = quote_spanned!(Span::call_site().located_at(first)=> __fks_exact);
        let arguments = quote_spanned!(Span::call_site().located_at(last)=> (#literal, #text));
        quote!(#block { use #fks::__private::exact as __fks_exact; #function #arguments })
    };
    let writer = CheckWriter { call: &call, join: user_tokens };
    let mut array = ArrayItems::default();
    for (position, item) in items.iter().enumerate() {
        let checked = checks.checked(position, item.tokens, &writer);
        array.push(item.attributes, checked.as_deref().unwrap_or(item.tokens));
    }
    array.into_array()
}

/// The items of an array.
#[derive(Default)]
pub struct ArrayItems(Vec<TokenTree>);

impl ArrayItems {
    pub fn push(&mut self, attributes: &[TokenTree], item: &[TokenTree]) {
        if attributes.is_empty() {
            push_user_tokens(&mut self.0, item);
        } else {
            // Without parentheses, the attribute would apply only to the left operand of an
            // operator.
            self.0.extend_from_slice(attributes);
            self.0.push(Group::new(Delimiter::Parenthesis, user_tokens(item)).into());
        }
        self.0.push(Punct::new(',', Spacing::Alone).into());
    }

    pub fn into_array(self) -> Group {
        Group::new(Delimiter::Bracket, TokenStream::from_iter(self.0))
    }
}
