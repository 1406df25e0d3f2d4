//! Expands `#[derive(Key)]`. Both kinds of key stand for an inner key: a newtype for its field, and
//! an enum for an integer.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Member, Meta, Type, Variant};

use crate::fragment::restore;
use crate::parse::derive::{DerivedKey, KeyDefinition};

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// What differs between enums and newtypes.
struct InnerKey {
    /// Items that the rest needs.
    items: TokenStream,
    /// A reference to the inner key of `__fks_key`.
    borrowed: TokenStream,
    /// The bytes of `self`, as an `Option`.
    bytes: TokenStream,
    /// Whether `self` and `__fks_other` are the same key.
    is_same: TokenStream,
}

pub fn implementations(key: &DerivedKey) -> TokenStream {
    let DerivedKey { fks, visibility, name, .. } = key;
    let InnerKey { items, borrowed, bytes, is_same } = match &key.definition {
        KeyDefinition::Enum(variants) => enumeration(key, variants),
        KeyDefinition::Newtype { member, ty } => newtype(key, member, ty),
    };
    // Lifetimes are left open, so that a query may borrow.
    let lifetimes = (0..key.lifetimes).map(|_| quote!('_));
    let ty = quote!(#name<#(#lifetimes),*>);
    quote! {
        const _: () = {
            #items

            #[automatically_derived]
            impl #fks::Key for #ty {
                #[inline]
                fn feed<__FksSink: #fks::__private::Sink>(&self, __fks_sink: &mut __FksSink) {
                    let __fks_key = self;
                    #fks::Key::feed(#borrowed, __fks_sink);
                }

                #[inline]
                fn key_bytes(&self) -> ::core::option::Option<&[::core::primitive::u8]> {
                    #bytes
                }
            }

            #[automatically_derived]
            impl #fks::__private::KeyEq<#ty> for #ty {
                #[inline]
                fn key_eq(&self, __fks_other: &#ty) -> ::core::primitive::bool {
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
                    match #borrowed {
                        __fks_inner => #fks::__private::encode!(__fks_inner, __fks_out),
                    }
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

/// A variant's integer is its discriminant, so the `match` that finds it compiles to nothing.
///
/// An enum with a destructor cannot be cast, so a twin without one gives the discriminants. If they
/// may mention `Self`, which the twin would misread, a variant's position serves instead.
fn enumeration(key: &DerivedKey, variants: &[Variant]) -> InnerKey {
    let discriminants = || variants.iter().filter_map(|variant| variant.discriminant.as_ref());
    let has_twin = discriminants().next().is_some()
        && !discriminants().any(|(_, value)| may_mention_self(value.to_token_stream()));
    let (mut arms, mut twins) = (Vec::new(), Vec::new());
    for (position, variant) in variants.iter().enumerate() {
        let twin = format_ident!("V{position}");
        let integer = match has_twin {
            true => quote!(__FksTwin::#twin),
            false => Literal::u64_suffixed(position as u64).into_token_stream(),
        };
        // As the derive's own token, a deprecated variant raises no warning.
        let (name, mut own) = (&key.name, variant.ident.clone());
        own.set_span(Span::call_site());
        arms.push(quote!(#name::#own {} => #integer as ::core::primitive::i128,));

        let allowed = allowed_lints(&variant.attrs);
        let value = variant.discriminant.iter().map(|(_, value)| value.to_token_stream());
        let value = value.map(|value| restore(&Vec::from_iter(value)));
        twins.push(quote!(#allowed #twin #(= #value)*,));
    }
    let allowed = allowed_lints(&key.attributes);
    let integer_type = key.representation.iter().filter(|word| is_integer(word));
    let twin = quote!(#allowed #(#[repr(#integer_type)])* enum __FksTwin { #(#twins)* });
    InnerKey {
        items: if has_twin { twin } else { TokenStream::new() },
        borrowed: if arms.is_empty() {
            quote!(&0u8)
        } else {
            quote!(&match __fks_key { #(#arms)* })
        },
        bytes: quote!(::core::option::Option::None),
        is_same: quote!(::core::mem::discriminant(self) == ::core::mem::discriminant(__fks_other)),
    }
}

fn may_mention_self(expression: TokenStream) -> bool {
    let tokens = Vec::from_iter(expression);
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => may_mention_self(group.stream()),
        TokenTree::Ident(name) => name == "Self",
        // After a name, it calls a macro.
        TokenTree::Punct(punct) => {
            punct.as_char() == '!' && matches!(tokens[..at].last(), Some(TokenTree::Ident(_)))
        }
        TokenTree::Literal(_) => false,
    })
}

/// The `#[allow]`s and `#[expect]`s among `attributes`, all as `#[allow]`.
fn allowed_lints(attributes: &[Attribute]) -> TokenStream {
    let lints = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            Some(&list.tokens)
        }
        _ => None,
    });
    quote!(#(#[allow(#lints)])*)
}

fn newtype(key: &DerivedKey, member: &Member, ty: &Type) -> InnerKey {
    let fks = &key.fks;
    let is_packed = key.representation.iter().any(|word| word == "packed");
    // A packed field may be unaligned, and then only a copy of it can be borrowed.
    let is_copied = is_packed && is_surely_copy(ty) && !is_byte_array(ty);
    let borrow = |owner: TokenStream| match is_copied {
        true => quote!(&{ #owner.#member }),
        false => quote!(&#owner.#member),
    };
    let (own, other) = (borrow(quote!(self)), borrow(quote!(__fks_other)));
    InnerKey {
        items: TokenStream::new(),
        borrowed: borrow(quote!(__fks_key)),
        bytes: match unwrapped(ty) {
            _ if !is_copied => quote!(#fks::Key::key_bytes(#own)),
            Type::Reference(_) => quote!(#fks::Key::key_bytes(self.#member)),
            _ => quote!(::core::option::Option::None),
        },
        is_same: quote!(#fks::__private::KeyEq::key_eq(#own, #other)),
    }
}

/// Whether a type is written as a primitive, a reference, or a tuple or array of those.
fn is_surely_copy(ty: &Type) -> bool {
    match unwrapped(ty) {
        Type::Reference(_) => true,
        Type::Array(array) => is_surely_copy(&array.elem),
        Type::Tuple(tuple) => tuple.elems.iter().all(is_surely_copy),
        ty => primitive(ty).is_some(),
    }
}

fn is_byte_array(ty: &Type) -> bool {
    let Type::Array(array) = unwrapped(ty) else { return false };
    primitive(&array.elem).is_some_and(|name| name == "u8")
}

fn primitive(ty: &Type) -> Option<&Ident> {
    let Type::Path(path) = unwrapped(ty) else { return None };
    let name = &path.path.segments.last()?.ident;
    (is_integer(name) || name == "char" || name == "bool").then_some(name)
}

fn is_integer(name: &Ident) -> bool {
    INTEGERS.iter().any(|integer| name == integer)
}

fn unwrapped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => unwrapped(&group.elem),
        Type::Paren(group) => unwrapped(&group.elem),
        ty => ty,
    }
}
