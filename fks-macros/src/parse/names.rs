//! The input of `#[derive(Names)]`: a fieldless enum, and the names of its variants.

use proc_macro2::{Ident, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Variant};

use super::derive_options::{DeriveOptions, each_option, string_value, trees};
use crate::error::CompileErrors;

pub struct NamedEnum {
    pub name: Ident,
    pub options: DeriveOptions,
    pub variants: Vec<NamedVariant>,
    pub has_deprecation: bool,
}

pub struct NamedVariant {
    pub identifier: Ident,
    pub name: VariantName,
    pub aliases: Vec<VariantName>,
}

pub struct VariantName {
    pub text: String,
    /// What gave it: a string, or the variant's identifier.
    pub tokens: Vec<TokenTree>,
}

impl NamedVariant {
    /// The name, and then the aliases.
    pub fn names(&self) -> impl Iterator<Item = &VariantName> {
        std::iter::once(&self.name).chain(&self.aliases)
    }
}

/// Gives nothing for a type that cannot have the methods at all.
pub fn read(input: &DeriveInput, errors: &mut CompileErrors) -> Option<NamedEnum> {
    let options = DeriveOptions::read(&input.attrs, errors);
    let Data::Enum(data) = &input.data else {
        errors.add(&trees(&input.ident), "`Names` can be derived only for an enum");
        return None;
    };
    if !input.generics.params.is_empty() {
        errors.add(&trees(&input.generics), "an enum with names cannot be generic");
        return None;
    }
    let variants =
        data.variants.iter().map(|variant| read_variant(variant, &options, errors)).collect();
    let mut attributes =
        input.attrs.iter().chain(data.variants.iter().flat_map(|variant| &variant.attrs));
    let has_deprecation = attributes.any(|attribute| attribute.path().is_ident("deprecated"));
    Some(NamedEnum { name: input.ident.clone(), options, variants, has_deprecation })
}

fn read_variant(
    variant: &Variant,
    options: &DeriveOptions,
    errors: &mut CompileErrors,
) -> NamedVariant {
    let Variant { attrs, ident, fields, .. } = variant;
    if !fields.is_empty() {
        errors.add(
            &trees(quote!(#ident #fields)),
            "a name cannot stand for a variant with fields; remove them, or use `fks_match!`",
        );
    }
    let (mut renamed, mut aliases) = (None, Vec::new());
    each_option(attrs, errors, |key, option| {
        let name = || {
            let text = string_value(option).ok_or_else(|| format!("write `{key} = \"text\"`"))?;
            Ok::<_, String>(VariantName { text: text.value(), tokens: trees(text) })
        };
        match key {
            "rename" if renamed.is_some() => {
                return Err("`rename` is set twice; make one an `alias`".into());
            }
            "rename" => renamed = Some(name()?),
            "alias" => aliases.push(name()?),
            _ => {
                return Err(format!(
                    "unknown option `{key}`; a variant takes `rename` and `alias`"
                ));
            }
        }
        Ok(())
    });
    let name = renamed.unwrap_or_else(|| {
        let own = ident.unraw().to_string();
        let text = options.rename_all.map_or_else(|| own.clone(), |rule| rule.apply(&own));
        VariantName { text, tokens: trees(ident) }
    });
    NamedVariant { identifier: ident.clone(), name, aliases }
}
