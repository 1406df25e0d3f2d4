//! Expands `#[derive(Names)]` to calls of `implement!`, the same macro that an enum generated from
//! a data file uses.

use fks_codegen::construct::KeyList;
use fks_core::__private::{KeyKind, Settings};
use proc_macro2::TokenStream;
use quote::quote;

use super::hash_table;
use crate::error::CompileErrors;
use crate::parse::names::{NamedEnum, NamedVariant, Role};

pub fn implementations(input: &NamedEnum) -> Result<TokenStream, CompileErrors> {
    let NamedEnum { name, options, .. } = input;
    let mut keys = KeyList::new(KeyKind::Bytes);
    // The variant that each key leads to.
    let mut owners = Vec::new();
    let (mut listed, mut unlisted) = (TokenStream::new(), TokenStream::new());
    for variant in &input.variants {
        let (identifier, text) = (&variant.identifier, variant.name());
        let item = quote!(#identifier = #text,);
        if !matches!(variant.role, Role::Listed) {
            unlisted.extend(item);
            continue;
        }
        listed.extend(item);
        for name in &variant.names {
            keys.push_encoded(name.text.as_bytes());
            owners.push(identifier);
        }
    }
    let ignore_ascii_case = options.ignore_ascii_case && !owners.is_empty();
    let built = hash_table::build(&keys, &Settings { ignore_ascii_case, ..Settings::DEFAULT })?;

    let (fks, table) = (&options.fks, hash_table::typed(&options.fks, &built));
    let entries = built.order().iter().map(|&position| owners[position as usize]);
    let traits = traits(input);
    // Add the `#[allow]` only where it is needed, because it is an error under
    // `#[forbid(deprecated)]`.
    let allow_deprecated = input.has_deprecated.then(|| quote!(#[allow(deprecated)]));
    Ok(quote! {
        #allow_deprecated
        const _: () = {
            #fks::__private::implement! {
                methods for #name;
                variants: [#listed];
                unlisted: [#unlisted];
                table: #table;
                entries: [#(#entries,)*];
            }
            #traits
        };
    })
}

/// The same items, doing nothing. They are emitted with an error, so that each use of them does not
/// cause another error.
pub fn placeholder(input: &NamedEnum) -> TokenStream {
    let (name, fks, traits) = (&input.name, &input.options.fks, traits(input));
    quote! {
        impl #fks::Named for #name {
            const ALL: &'static [Self] = &[];

            fn name(&self) -> &'static str {
                ""
            }

            fn from_name_bytes(_: &[u8]) -> ::core::option::Option<Self> {
                ::core::option::Option::None
            }
        }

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
    let fks = &options.fks;
    let mut impls = TokenStream::new();
    let mut implement =
        |form: TokenStream| impls.extend(quote!(#fks::__private::implement! { #form }));
    if options.from_str {
        implement(quote!(from_str for #name #other));
    }
    if options.display.unwrap_or(other.is_some()) {
        implement(quote!(display for #name #other));
    }
    if options.as_ref {
        implement(quote!(as_ref for #name #other));
    }
    if options.into_str {
        implement(quote!(into_str for #name));
    }
    if options.serde {
        let mut skipped = TokenStream::new();
        for NamedVariant { identifier, role, .. } in variants {
            if matches!(role, Role::Skipped) {
                skipped.extend(quote!(; skip #identifier));
            }
        }
        implement(quote!(serde for #name #other #skipped));
    }
    impls
}
