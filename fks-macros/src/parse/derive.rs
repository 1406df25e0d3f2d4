//! Parses the input of `#[derive(Key)]`: a struct or an enum whose fields are keys.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Attribute, Data, DataEnum, DeriveInput, Fields, GenericParam, Type, Visibility};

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
    // Only the last field of a struct can lack a size.
    if let KeyDefinition::Struct(fields) = &definition {
        if let Some(field) = fields.iter().last().filter(|field| is_unsized(&field.ty)) {
            let message =
                "a field of a key must have a size; make it a reference, such as `&'a str`";
            errors.add(&to_trees(&field.ty), message);
        }
    }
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

/// Whether a type is written as `str`, a slice or a trait object.
fn is_unsized(ty: &Type) -> bool {
    match strip_groups(ty) {
        Type::Slice(_) | Type::TraitObject(_) => true,
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == "str"),
        _ => false,
    }
}

/// Removes any parentheses and invisible groups around a type.
pub fn strip_groups(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => strip_groups(&group.elem),
        Type::Paren(group) => strip_groups(&group.elem),
        ty => ty,
    }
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
