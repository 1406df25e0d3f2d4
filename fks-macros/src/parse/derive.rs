//! The input of `#[derive(Key)]`: a fieldless enum or a newtype.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, GenericParam, Member, Type, Variant, Visibility};

use super::derive_options::{DeriveOptions, trees};
use crate::error::CompileErrors;

const SHAPES: &str = "`Key` can be derived for a fieldless enum or a struct with one field";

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
    Newtype { member: Member, ty: Box<Type> },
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
        Data::Enum(data) => {
            for Variant { ident, fields, .. } in
                data.variants.iter().filter(|v| !v.fields.is_empty())
            {
                errors.add(
                    &trees(quote!(#ident #fields)),
                    "a variant of a key cannot have fields; remove them, or use a tuple as the key",
                );
            }
            KeyDefinition::Enum(data.variants.into_iter().collect())
        }
        Data::Struct(data) => {
            let mut fields = data.fields.into_iter();
            let (Some(field), None) = (fields.next(), fields.next()) else {
                errors.add(&trees(input.ident), format!("{SHAPES}; put several fields in a tuple"));
                return Err(errors);
            };
            let member = field.ident.map_or_else(|| 0.into(), Member::Named);
            KeyDefinition::Newtype { member, ty: Box::new(field.ty) }
        }
        Data::Union(_) => {
            errors.add(&trees(input.ident), SHAPES);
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
