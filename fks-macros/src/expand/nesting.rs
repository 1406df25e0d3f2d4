//! Writes the code that encodes a key in const evaluation.
//!
//! Const evaluation cannot call trait methods, so it cannot use `Key` to walk through a tuple or a
//! list. The macro writes out that walk instead, from the structure that it sees in the source.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Index;

use crate::parse::key::KeyValue;

/// How tuples and lists are nested in a key, or in its type.
pub enum Nesting {
    /// A value with no parts that the macro can see.
    Leaf,
    /// An array, a slice or an `Option`.
    List(Box<Nesting>),
    Tuple(Vec<Nesting>),
}

impl Nesting {
    /// Adds the structure that one more key shows. If keys disagree, rustc reports a type error, so
    /// the result does not matter.
    pub fn merge(&mut self, value: &KeyValue) {
        let parts = match value {
            KeyValue::Optional(contents) => std::slice::from_ref(&**contents),
            _ => value.parts().unwrap_or_default(),
        };
        if matches!(self, Self::Leaf) {
            *self = match value {
                KeyValue::Tuple(_) => Self::Tuple(parts.iter().map(|_| Self::Leaf).collect()),
                KeyValue::List(_) | KeyValue::Optional(_) => Self::List(Box::new(Self::Leaf)),
                _ => Self::Leaf,
            };
        }
        match self {
            Self::Leaf => {}
            Self::List(item) => {
                for part in parts {
                    item.merge(part);
                }
            }
            Self::Tuple(fields) => {
                for (field, part) in fields.iter_mut().zip(parts) {
                    field.merge(part);
                }
            }
        }
    }

    /// Statements that append `__fks_key` to `__fks_out`. Errors about its type point at `span`.
    pub fn encode(&self, fks: &TokenStream, span: Span) -> TokenStream {
        let key = quote_spanned!(span=> __fks_key);
        match self {
            Self::Leaf => quote!(#fks::__private::encode!(#key, __fks_out);),
            Self::Tuple(fields) => {
                let mut statements = quote!(__fks_out.nest(););
                for (index, field) in fields.iter().enumerate() {
                    let (index, field) = (Index::from(index), field.encode(fks, span));
                    statements.extend(quote!({ let __fks_key = &__fks_key.#index; #field }));
                }
                statements
            }
            Self::List(item) => {
                let item = item.encode(fks, span);
                quote! {
                    let mut __fks_items = #fks::__private::constant::splitter_of(#key).items(#key, __fks_out);
                    while let [__fks_key, __fks_later @ ..] = __fks_items {
                        __fks_items = __fks_later;
                        #item
                    }
                }
            }
        }
    }
}
