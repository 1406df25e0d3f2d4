//! The input of `#[derive(Names)]`: an enum, and the names of its variants.

use proc_macro2::{Ident, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Member, Variant};

use super::derive_options::{DeriveOptions, each_option, string_value, switch, trees};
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
    pub role: Role,
}

pub enum Role {
    /// `from_name` gives it.
    Listed,
    Skipped,
    /// It holds any other text, in this field.
    Other(Member),
}

impl NamedEnum {
    pub fn listed(&self) -> impl Iterator<Item = &NamedVariant> {
        self.variants.iter().filter(|variant| matches!(variant.role, Role::Listed))
    }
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
    let variants: Vec<_> =
        data.variants.iter().map(|variant| read_variant(variant, &options, errors)).collect();
    for second in variants.iter().filter(|variant| matches!(variant.role, Role::Other(_))).skip(1) {
        errors.add(&trees(&second.identifier), "only one variant can take the `other` texts");
    }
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
    let (mut renamed, mut aliases, mut is_skipped, mut is_other) = (None, Vec::new(), false, false);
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
            "skip" => is_skipped = switch(key, option)?,
            "other" => is_other = switch(key, option)?,
            _ => {
                return Err(format!(
                    "unknown option `{key}`; a variant takes `rename`, `alias`, `skip` and `other`"
                ));
            }
        }
        Ok(())
    });
    let mut refuse = |message| {
        errors.add(&trees(quote!(#ident #fields)), message);
        Role::Skipped
    };
    let role = match (is_skipped, is_other, fields.members().next()) {
        (true, true, _) => refuse("a variant cannot be both `skip` and `other`; remove one"),
        (true, _, _) | (_, true, _) if !aliases.is_empty() => {
            refuse("no name leads to this variant; remove its `alias`")
        }
        (true, false, _) => Role::Skipped,
        (false, true, Some(member)) if fields.len() == 1 => Role::Other(member),
        (false, true, _) => {
            refuse("the `other` variant needs one field for the text, such as a `String`")
        }
        (false, false, None) => Role::Listed,
        (false, false, Some(_)) => refuse(
            "a name cannot stand for a variant with fields; mark it `#[fks(skip)]`, or use `fks_match!`",
        ),
    };
    let name = renamed.unwrap_or_else(|| {
        let own = ident.unraw().to_string();
        let text = options.rename_all.map_or_else(|| own.clone(), |rule| rule.apply(&own));
        VariantName { text, tokens: trees(ident) }
    });
    NamedVariant { identifier: ident.clone(), name, aliases, role }
}
