//! The code that takes a key apart in const evaluation, which cannot call a trait to do so.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Index;

use crate::parse::key::KeyValue;

/// The tuples and lists that a key, or its type, is written as. Each needs code of its own.
pub enum Nesting {
    Whole,
    /// An array, a slice or an `Option`.
    List(Box<Nesting>),
    Tuple(Vec<Nesting>),
}

impl Nesting {
    /// Takes in what one more key shows. Keys that disagree are a type error in any case.
    pub fn learn(&mut self, value: &KeyValue) {
        let parts = match value {
            KeyValue::Optional(contents) => std::slice::from_ref(&**contents),
            _ => value.parts().unwrap_or_default(),
        };
        match (self, value) {
            (
                whole @ Self::Whole,
                KeyValue::List(_) | KeyValue::Optional(_) | KeyValue::Tuple(_),
            ) => {
                *whole = match value {
                    KeyValue::Tuple(_) => Self::Tuple(parts.iter().map(|_| Self::Whole).collect()),
                    _ => Self::List(Box::new(Self::Whole)),
                };
                whole.learn(value);
            }
            (Self::Whole, _) => {}
            (Self::List(item), _) => parts.iter().for_each(|part| item.learn(part)),
            (Self::Tuple(fields), _) => {
                fields.iter_mut().zip(parts).for_each(|(field, part)| field.learn(part))
            }
        }
    }

    /// Statements that append `__fks_key` to `__fks_out`. Errors about its type land on `span`.
    pub fn encode(&self, fks: &TokenStream, span: Span) -> TokenStream {
        let key = quote_spanned!(span=> __fks_key);
        match self {
            Self::Whole => quote!(#fks::__private::encode!(#key, __fks_out);),
            Self::Tuple(fields) => {
                let indices = (0..fields.len()).map(Index::from);
                let fields = fields.iter().map(|field| field.encode(fks, span));
                quote!(__fks_out.nest(); #({ let __fks_key = &__fks_key.#indices; #fields })*)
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
