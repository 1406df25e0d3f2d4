//! Expands `#[derive(Names)]` to the calls of `implement!` that a generated enum has too.

use fks_build::__private::emit::JoinedKeys;
use fks_core::__private::{KeyKind, KeyList, Settings};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter;
use crate::construct;
use crate::error::CompileErrors;
use crate::parse::names::NamedEnum;

pub fn implementations(input: &NamedEnum) -> Result<TokenStream, CompileErrors> {
    let NamedEnum { name, options, variants, .. } = input;
    let (mut keys, mut owners) = (KeyList::new(KeyKind::Bytes), Vec::new());
    for variant in variants {
        for name in variant.names() {
            keys.push_encoded(name.text.as_bytes());
            owners.push(&variant.identifier);
        }
    }
    let ignore_ascii_case = options.ignore_ascii_case && !variants.is_empty();
    let built = construct::build(&keys, &Settings { ignore_ascii_case, ..Settings::DEFAULT })?;
    let joined = JoinedKeys::new(&keys, &built);

    let (fks, table) = (&options.fks, emitter::typed(&options.fks, &built));
    let (names, bounds) =
        (Literal::byte_string(&joined.bytes), Literal::byte_string(&joined.bounds));
    let identifiers = variants.iter().map(|variant| &variant.identifier);
    let texts = variants.iter().map(|variant| &variant.name.text);
    let numbers = (0..owners.len()).map(Literal::usize_unsuffixed);
    let entries = built.order().iter().map(|&position| owners[position as usize]);
    let display = display(input);
    // Only where it is needed, as it would clash with a `forbid`.
    let allowance = input.has_deprecation.then(|| quote!(#[allow(deprecated)]));
    Ok(quote! {
        #allowance
        const _: () = {
            #fks::__private::implement! {
                names for #name;
                variants: [#(#identifiers = #texts,)*];
                table: #table;
                names: #names;
                bounds: #bounds;
                entries: [#(#numbers => #entries,)*];
            }
            #display
        };
    })
}

/// The same items with no behaviour, so that an error is not followed by one at each use.
pub fn stand_in(input: &NamedEnum) -> TokenStream {
    let (name, fks, display) = (&input.name, &input.options.fks, display(input));
    quote! {
        impl #name {
            pub const ALL: &'static [Self] = &[];

            pub fn from_name(_: &str) -> ::core::option::Option<Self> {
                ::core::option::Option::None
            }

            pub const fn __named(_: &str) -> ::core::option::Option<Self> {
                ::core::option::Option::None
            }

            pub const fn name(&self) -> &'static str {
                ""
            }
        }

        impl ::core::str::FromStr for #name {
            type Err = #fks::UnknownName;

            fn from_str(_: &str) -> ::core::result::Result<Self, #fks::UnknownName> {
                ::core::unreachable!()
            }
        }
        #display
    }
}

fn display(NamedEnum { name, options, .. }: &NamedEnum) -> Option<TokenStream> {
    let fks = &options.fks;
    options.display.then(|| quote!(#fks::__private::implement! { display for #name }))
}
