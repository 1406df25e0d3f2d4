//! Expands `#[derive(Key)]`. A struct stands for the tuple of its fields, or for its one field. An
//! enum stands for an integer, followed by its variant's fields.

mod discriminant;
mod fields;
mod types;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Fields, Type, Variant};

use self::discriminant::{Discriminant, discriminant};
use self::fields::{Owner, Shape};
use self::types::unwrapped;
use crate::parse::derive::{DerivedKey, KeyDefinition};

/// The bodies of the methods, each of which has its key in `__fks_key`.
struct Methods {
    /// Items that the rest needs.
    items: TokenStream,
    feed: TokenStream,
    /// The bytes, as an `Option`. `None` if there never are any.
    bytes: Option<TokenStream>,
    /// Whether `__fks_other` is the same key.
    is_same: TokenStream,
    encode: TokenStream,
    spell: TokenStream,
}

pub fn implementations(key: &DerivedKey) -> TokenStream {
    let DerivedKey { fks, visibility, name, .. } = key;
    let Methods { items, feed, bytes, is_same, encode, spell } = match &key.definition {
        KeyDefinition::Enum(variants) => enumeration(key, variants),
        KeyDefinition::Struct(fields) => structure(key, fields),
    };
    let bytes = match bytes {
        None => quote!(
            const MAY_BE_BYTES: ::core::primitive::bool = false;
        ),
        Some(bytes) => quote! {
            #[inline]
            fn key_bytes(&self) -> ::core::option::Option<&[::core::primitive::u8]> {
                let __fks_key = self;
                #bytes
            }
        },
    };
    // As a tuple's is. An enum's may be long.
    let is_struct = matches!(key.definition, KeyDefinition::Struct(_));
    let inline = if is_struct { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    // Lifetimes are left open, so that a query may borrow.
    let lifetimes = (0..key.lifetimes).map(|_| quote!('_));
    let ty = quote!(#name<#(#lifetimes),*>);
    quote! {
        const _: () = {
            #items

            #[automatically_derived]
            impl #fks::Key for #ty {
                #inline
                fn feed<__FksSink: #fks::__private::Sink>(&self, __fks_sink: &mut __FksSink) {
                    let __fks_key = self;
                    #feed
                }

                #[inline]
                fn spell(&self, __fks_speller: &mut #fks::__private::Speller<'_>) {
                    let __fks_key = self;
                    #spell
                }

                #bytes
            }

            #[automatically_derived]
            impl #fks::__private::KeyEq<#ty> for #ty {
                #[inline]
                fn key_eq(&self, __fks_other: &#ty) -> ::core::primitive::bool {
                    let __fks_key = self;
                    #is_same
                }
            }

            #[automatically_derived]
            impl #fks::Lookup<#ty> for #ty {
                #[inline]
                fn matches(&self, __fks_query: &#ty) -> ::core::primitive::bool {
                    #fks::__private::KeyEq::key_eq(self, __fks_query)
                }
            }

            #visibility struct __FksEncoder;

            impl __FksEncoder {
                #visibility const fn write(
                    self,
                    __fks_key: &#ty,
                    __fks_out: &mut #fks::__private::constant::Encoding,
                ) {
                    #encode
                }
            }

            #[automatically_derived]
            impl #fks::__private::constant::ConstKey for #ty {
                type Encoder = __FksEncoder;
                const ENCODER: __FksEncoder = __FksEncoder;
                type Splitter = #fks::__private::constant::Whole;
                const SPLITTER: Self::Splitter = #fks::__private::constant::WHOLE;
            }
        };
    }
}

fn structure(key: &DerivedKey, fields: &Fields) -> Methods {
    let (fks, shape) = (&key.fks, Shape { key, variant: None, fields });
    let mut methods = Methods {
        items: TokenStream::new(),
        feed: shape.feed(),
        bytes: None,
        is_same: shape.is_same(),
        encode: shape.encode(),
        spell: shape.spell(),
    };
    match (&Vec::from_iter(fields)[..], fields.members().next()) {
        // Every key has a limb, which the construction counts on.
        ([], _) => {
            methods.feed = quote!(#fks::Key::feed(&0u8, __fks_sink););
            methods.encode = quote!(#fks::__private::encode!(&0u16, __fks_out););
        }
        ([only], Some(member)) => {
            let borrowed = &shape.borrowed(Owner::Key)[0];
            methods.bytes = match unwrapped(&only.ty) {
                _ if !shape.is_copied(only) => Some(quote!(#fks::Key::key_bytes(#borrowed))),
                Type::Reference(_) => Some(quote!(#fks::Key::key_bytes(__fks_key.#member))),
                _ => None,
            };
        }
        _ => methods.encode = TokenStream::from_iter([quote!(__fks_out.nest();), methods.encode]),
    }
    methods
}

fn enumeration(key: &DerivedKey, variants: &[Variant]) -> Methods {
    let (fks, Discriminant { items, borrowed }) = (&key.fks, discriminant(key, variants));
    let shapes =
        variants.iter().map(|it| Shape { key, variant: Some(&it.ident), fields: &it.fields });
    let with_fields = || shapes.clone().filter(|shape| !shape.fields.is_empty());
    let for_fields = |body: fn(&Shape<'_>) -> TokenStream| {
        let (patterns, bodies) =
            (with_fields().map(|it| it.pattern(Owner::Key)), with_fields().map(|it| body(&it)));
        quote!(#(if let #patterns = __fks_key { #bodies })*)
    };
    let (feed, encode) = (for_fields(|shape| shape.feed()), for_fields(|shape| shape.encode()));
    let same_fields = with_fields().map(|shape| {
        let (own, other, is_same) =
            (shape.pattern(Owner::Key), shape.pattern(Owner::Other), shape.is_same());
        quote!((#own, #other) => #is_same,)
    });
    let spelled = shapes.clone().map(|shape| {
        let (pattern, spell) = (shape.pattern(Owner::Key), shape.spell());
        quote!(#pattern => #spell,)
    });
    let matched = if variants.is_empty() { quote!(*__fks_key) } else { quote!(__fks_key) };
    Methods {
        items,
        feed: quote!(#fks::Key::feed(#borrowed, __fks_sink); #feed),
        bytes: None,
        is_same: quote! {
            match (__fks_key, __fks_other) {
                #(#same_fields)*
                _ => ::core::mem::discriminant(__fks_key) == ::core::mem::discriminant(__fks_other),
            }
        },
        encode: quote! {
            __fks_out.nest();
            match #borrowed { __fks_inner => #fks::__private::encode!(__fks_inner, __fks_out) }
            #encode
        },
        spell: quote!(match #matched { #(#spelled)* }),
    }
}
