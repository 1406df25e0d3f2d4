//! Parses the input of `#[derive(Key)]`: a struct or an enum whose fields are keys.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Attribute, Data, DataEnum, DeriveInput, Fields, GenericParam, Visibility};

use super::derive_options::DeriveOptions;
use crate::error::CompileErrors;
use crate::tokens::to_trees;

pub struct DerivedKey {
    /// The path to the `fks` crate.
    pub fks: TokenStream,
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    /// The number of lifetime parameters.
    pub lifetimes: usize,
    /// The hints in its `#[repr]` attributes, such as `u8` or `packed`.
    pub representation: Vec<Ident>,
    pub definition: KeyDefinition,
}

pub enum KeyDefinition {
    Enum(DataEnum),
    Struct(Fields),
}

pub fn read(input: DeriveInput) -> Result<DerivedKey, CompileErrors> {
    let mut errors = CompileErrors::default();
    let fks = DeriveOptions::read(&input.attrs, &mut errors).fks;
    for parameter in &input.generics.params {
        if !matches!(parameter, GenericParam::Lifetime(_)) {
            errors.add(&to_trees(parameter), "a key may be generic only over lifetimes");
        }
    }
    let definition = match input.data {
        Data::Enum(data) => KeyDefinition::Enum(data),
        Data::Struct(data) => KeyDefinition::Struct(data.fields),
        Data::Union(_) => {
            errors
                .add(&to_trees(&input.ident), "`Key` can be derived only for a struct or an enum");
            return Err(errors);
        }
    };
    errors.into_result(DerivedKey {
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
        // Errors are ignored here, because rustc reports a malformed `#[repr]` itself.
        let _ = attribute.parse_nested_meta(|hint| {
            if let Some(word) = hint.path.get_ident() {
                words.push(word.clone());
            }
            if hint.input.peek(syn::token::Paren) {
                hint.input.parse::<TokenTree>()?;
            }
            Ok(())
        });
    }
    words
}
