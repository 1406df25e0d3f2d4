//! Expands `#[derive(Names)]` to the calls of `implement!` that a generated enum has too.

use fks_codegen::construct::KeyList;
use fks_codegen::emit::JoinedKeys;
use fks_core::__private::{KeyKind, Settings};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter;
use crate::construct;
use crate::error::CompileErrors;
use crate::parse::names::{NamedEnum, Role};

pub fn implementations(input: &NamedEnum) -> Result<TokenStream, CompileErrors> {
    let (NamedEnum { name, options, .. }, variants) = (input, Vec::from_iter(input.listed()));
    let (mut keys, mut owners) = (KeyList::new(KeyKind::Bytes), Vec::new());
    for variant in &variants {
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
    let unlisted = input.variants.iter().filter(|variant| !matches!(variant.role, Role::Listed));
    let (unlisted_texts, unlisted) =
        (unlisted.clone().map(|it| &it.name.text), unlisted.map(|it| &it.identifier));
    let entries = built.order().iter().map(|&position| owners[position as usize]);
    let traits = traits(input);
    // Only where it is needed, as it would clash with a `forbid`.
    let allowance = input.has_deprecation.then(|| quote!(#[allow(deprecated)]));
    Ok(quote! {
        #allowance
        const _: () = {
            #fks::__private::implement! {
                methods for #name;
                variants: [#(#identifiers = #texts,)*];
                unlisted: [#(#unlisted = #unlisted_texts,)*];
                table: #table;
                names: #names;
                bounds: #bounds;
                entries: [#(#entries,)*];
            }
            #traits
        };
    })
}

/// The same items with no behaviour, so that an error is not followed by one at each use.
pub fn stand_in(input: &NamedEnum) -> TokenStream {
    let (name, traits) = (&input.name, traits(input));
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

        #traits
    }
}

/// The impls that the options ask for.
fn traits(input: &NamedEnum) -> TokenStream {
    let NamedEnum { name, options, variants, .. } = input;
    let other = variants.iter().find_map(|variant| match (&variant.role, &variant.identifier) {
        (Role::Other(member), identifier) => Some(quote!(, other: #identifier { #member })),
        _ => None,
    });
    let forms = [
        (options.from_str, quote!(from_str for #name #other)),
        (options.display.unwrap_or(other.is_some()), quote!(display for #name #other)),
        (options.as_ref, quote!(as_ref for #name #other)),
        (options.into_str, quote!(into_str for #name)),
    ];
    let (fks, forms) =
        (&options.fks, forms.into_iter().filter_map(|(is_on, form)| is_on.then_some(form)));
    quote!(#(#fks::__private::implement! { #forms })*)
}
