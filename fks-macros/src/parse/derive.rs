//! The input of `#[derive(Key)]`: a struct or an enum whose fields are keys.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Attribute, Data, DeriveInput, Fields, GenericParam, Variant, Visibility};

use super::derive_options::{DeriveOptions, trees};
use crate::error::CompileErrors;

pub struct DerivedKey {
    pub fks: TokenStream,
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub lifetimes: usize,
    /// The words in its `#[repr]`s.
    pub representation: Vec<Ident>,
    pub definition: KeyDefinition,
}

pub enum KeyDefinition {
    Enum(Vec<Variant>),
    Struct(Fields),
}

pub fn read(input: DeriveInput) -> Result<DerivedKey, CompileErrors> {
    let mut errors = CompileErrors::default();
    let fks = DeriveOptions::read(&input.attrs, &mut errors).fks;
    for parameter in &input.generics.params {
        if !matches!(parameter, GenericParam::Lifetime(_)) {
            errors.add(&trees(parameter), "a key may be generic only over lifetimes");
        }
    }
    let definition = match input.data {
        Data::Enum(data) => KeyDefinition::Enum(data.variants.into_iter().collect()),
        Data::Struct(data) => KeyDefinition::Struct(data.fields),
        Data::Union(_) => {
            errors.add(&trees(input.ident), "`Key` can be derived for a struct or an enum");
            return Err(errors);
        }
    };
    errors.or(DerivedKey {
        fks,
        representation: representation(&input.attrs),
        attributes: input.attrs,
        visibility: input.vis,
        name: input.ident,
        lifetimes: input.generics.params.len(),
        definition,
    })
}

fn representation(attributes: &[Attribute]) -> Vec<Ident> {
    let mut words = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("repr")) {
        // rustc reports a malformed one.
        let _ = attribute.parse_nested_meta(|hint| {
            words.extend(hint.path.get_ident().cloned());
            if hint.input.peek(syn::token::Paren) {
                hint.input.parse::<TokenTree>()?;
            }
            Ok(())
        });
    }
    words
}
