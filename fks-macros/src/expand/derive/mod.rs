//! Expands `#[derive(Key)]`.
//!
//! A struct is hashed like the tuple of its fields, or like its field if it has only one. An enum
//! is hashed as an integer for the variant, followed by that variant's fields.

mod fields;

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, DataEnum, Fields, Meta, MetaList, Type};

use self::fields::{FieldSet, Operand, at_call_site, is_integer};
use crate::parse::derive::{DerivedKey, KeyDefinition, strip_groups};
use crate::tokens::{to_trees, user_tokens};

/// The bodies of the generated methods. In each, the key is the variable `__fks_key`.
struct Methods {
    /// Items that the methods need.
    items: TokenStream,
    feed: TokenStream,
    /// The body of `key_bytes`, or `None` if the key is never a string or a byte string.
    bytes: Option<TokenStream>,
    /// Whether `__fks_other` is the same key.
    is_same: TokenStream,
    encode: TokenStream,
    to_source: TokenStream,
}

pub fn implementations(key: &DerivedKey) -> TokenStream {
    let DerivedKey { fks, visibility, name, .. } = key;
    let Methods { items, feed, bytes, is_same, encode, to_source } = match &key.definition {
        KeyDefinition::Enum(data) => enum_methods(key, data),
        KeyDefinition::Struct(fields) => struct_methods(key, fields),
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
    // A struct's `feed` is always inlined, like a tuple's. An enum's may be long.
    let is_struct = matches!(key.definition, KeyDefinition::Struct(_));
    let inline = if is_struct { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    // The lifetimes are elided, so that a query can have shorter ones than the stored keys.
    let lifetimes = (0..key.lifetimes).map(|_| quote!('_));
    let ty = quote!(#name<#(#lifetimes),*>);
    let private = quote!(#fks::__private);
    quote! {
        const _: () = {
            #items

            #[automatically_derived]
            impl #fks::Key for #ty {
                #inline
                fn feed<__FksSink: #private::Sink>(&self, __fks_sink: &mut __FksSink) {
                    let __fks_key = self;
                    #feed
                }

                #[inline]
                fn to_source(&self, __fks_writer: &mut #private::SourceWriter<'_>) {
                    let __fks_key = self;
                    #to_source
                }

                #bytes
            }

            #[automatically_derived]
            impl #private::KeyEq<#ty> for #ty {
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
                    #private::KeyEq::key_eq(self, __fks_query)
                }
            }

            #visibility struct __FksEncoder;

            impl __FksEncoder {
                #visibility const fn write(
                    self,
                    __fks_key: &#ty,
                    __fks_out: &mut #private::constant::Encoding,
                ) {
                    #encode
                }
            }

            #[automatically_derived]
            impl #private::constant::ConstKey for #ty {
                type Encoder = __FksEncoder;
                const ENCODER: __FksEncoder = __FksEncoder;
                type Splitter = #private::constant::Whole;
                const SPLITTER: #private::constant::Whole = #private::constant::WHOLE;
            }
        };
    }
}

fn struct_methods(key: &DerivedKey, fields: &Fields) -> Methods {
    let (fks, field_set) = (&key.fks, FieldSet { key, variant: None, fields });
    let mut methods = Methods {
        items: TokenStream::new(),
        feed: field_set.feed(),
        bytes: None,
        is_same: field_set.is_same(),
        encode: field_set.encode(),
        to_source: field_set.to_source(),
    };
    match (&Vec::from_iter(fields)[..], fields.members().next()) {
        // The construction needs every key to have at least one limb, the 128-bit unit that a key
        // is hashed in.
        ([], _) => {
            methods.feed = quote!(#fks::Key::feed(&0u8, __fks_sink););
            methods.encode = quote!(#fks::__private::encode!(&0u16, __fks_out););
        }
        ([only], Some(member)) => {
            let borrowed = &field_set.borrowed(Operand::Key)[0];
            methods.bytes = match strip_groups(&only.ty) {
                _ if !field_set.is_copied(only) => Some(quote!(#fks::Key::key_bytes(#borrowed))),
                Type::Reference(_) => Some(quote!(#fks::Key::key_bytes(__fks_key.#member))),
                _ => None,
            };
        }
        _ => {
            let fields = methods.encode;
            methods.encode = quote!(__fks_out.nest(); #fields);
        }
    }
    methods
}

fn enum_methods(key: &DerivedKey, data: &DataEnum) -> Methods {
    let fks = &key.fks;
    let Discriminant { items, borrowed } = discriminant(key, data);
    let (mut feed, mut encode) = (TokenStream::new(), TokenStream::new());
    let (mut comparison_arms, mut source_arms) = (TokenStream::new(), TokenStream::new());
    let has_fieldless = data.variants.iter().any(|variant| variant.fields.is_empty());
    let exit = if has_fieldless { Some(quote!(return)) } else { None };
    for variant in &data.variants {
        let fields = FieldSet { key, variant: Some(&variant.ident), fields: &variant.fields };
        let pattern = fields.pattern(Operand::Key);
        if variant.fields.is_empty() {
            // These share one call. With a call for each, the memory that rustc needs grows with
            // the square of the variants.
            let source = fields.source_end();
            source_arms.extend(quote!(#pattern => #source,));
            continue;
        }
        let source = fields.to_source();
        source_arms.extend(quote!(#pattern => #exit #source,));
        let if_variant = |body: TokenStream| quote!(if let #pattern = __fks_key { #body });
        feed.extend(if_variant(fields.feed()));
        encode.extend(if_variant(fields.encode()));
        let (other, is_same) = (fields.pattern(Operand::Other), fields.is_same());
        comparison_arms.extend(quote!((#pattern, #other) => #is_same,));
    }
    let matched = if data.variants.is_empty() { quote!(*__fks_key) } else { quote!(__fks_key) };
    let mut to_source = quote!(match #matched { #source_arms });
    if has_fieldless {
        to_source = quote! {
            let __fks_source = #to_source;
            #fks::__private::derived_to_source(&[], __fks_source, __fks_writer)
        };
    }
    Methods {
        items,
        feed: quote!(#fks::Key::feed(#borrowed, __fks_sink); #feed),
        bytes: None,
        is_same: quote! {
            match (__fks_key, __fks_other) {
                #comparison_arms
                _ => ::core::mem::discriminant(__fks_key) == ::core::mem::discriminant(__fks_other),
            }
        },
        encode: quote! {
            __fks_out.nest();
            match #borrowed { __fks_inner => #fks::__private::encode!(__fks_inner, __fks_out) }
            #encode
        },
        to_source,
    }
}

/// The code that gives the integer for an enum's variant.
struct Discriminant {
    /// Items that `borrowed` needs.
    items: TokenStream,
    /// A reference to the integer of `__fks_key`.
    borrowed: TokenStream,
}

/// A variant is hashed as its discriminant, so that the `match` that finds the integer compiles to
/// nothing.
///
/// An enum with a destructor cannot be cast to an integer. So explicit discriminants are copied to
/// a *twin*, an enum with no fields and no destructor, and that is cast. In the twin, `Self` would
/// mean the wrong type. If a discriminant may mention `Self`, the variant's position is used
/// instead.
fn discriminant(key: &DerivedKey, data: &DataEnum) -> Discriminant {
    let (mut has_explicit, mut mentions_self) = (false, false);
    for variant in &data.variants {
        if let Some((_, value)) = &variant.discriminant {
            has_explicit = true;
            mentions_self |= may_mention_self(&to_trees(value));
        }
    }
    let has_twin = has_explicit && !mentions_self;
    let (mut arms, mut twins) = (TokenStream::new(), TokenStream::new());
    for (position, variant) in data.variants.iter().enumerate() {
        let twin = format_ident!("V{position}");
        let integer = if has_twin {
            quote!(__FksTwin::#twin)
        } else {
            Literal::u64_suffixed(position as u64).into_token_stream()
        };
        let (name, variant_name) = (&key.name, at_call_site(&variant.ident));
        arms.extend(quote!(#name::#variant_name { .. } => #integer,));

        let allowed = allowed_lints(&variant.attrs);
        let value = variant.discriminant.as_ref().map(|(_, value)| user_tokens(&to_trees(value)));
        let assignment = value.map(|value| quote!(= #value));
        twins.extend(quote!(#allowed #twin #assignment,));
    }
    let allowed = allowed_lints(&key.attributes);
    let integer_type = key.representation.iter().filter(|word| is_integer(word));
    let twin = quote!(#allowed #(#[repr(#integer_type)])* enum __FksTwin { #twins });
    if arms.is_empty() {
        return Discriminant { items: TokenStream::new(), borrowed: quote!(&0u8) };
    }
    let (name, twin) = (&key.name, if has_twin { Some(twin) } else { None });
    let lifetimes = (0..key.lifetimes).map(|_| quote!('_));
    // Hashing and encoding share one `match`, because rustc's time for a `match` grows with the
    // square of the variants. The cast is outside it, so that no arm needs a temporary.
    Discriminant {
        items: quote! {
            #twin

            #[inline]
            const fn __fks_discriminant(__fks_key: &#name<#(#lifetimes),*>) -> ::core::primitive::i128 {
                let __fks_integer = match *__fks_key { #arms };
                __fks_integer as ::core::primitive::i128
            }
        },
        borrowed: quote!(&__fks_discriminant(__fks_key)),
    }
}

fn may_mention_self(tokens: &[TokenTree]) -> bool {
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => may_mention_self(&Vec::from_iter(group.stream())),
        TokenTree::Ident(name) => name == "Self",
        // A `!` after a name is a macro call, which may expand to `Self`.
        TokenTree::Punct(punct) => {
            punct.as_char() == '!' && matches!(tokens[..at].last(), Some(TokenTree::Ident(_)))
        }
        TokenTree::Literal(_) => false,
    })
}

/// The `#[allow]`s and `#[expect]`s among `attributes`, all as `#[allow]`.
fn allowed_lints(attributes: &[Attribute]) -> TokenStream {
    let mut allowed = TokenStream::new();
    for attribute in attributes {
        let Meta::List(MetaList { path, tokens: lints, .. }) = &attribute.meta else { continue };
        if path.is_ident("allow") || path.is_ident("expect") {
            allowed.extend(quote!(#[allow(#lints)]));
        }
    }
    allowed
}
