//! Parses the input of `#[derive(Names)]`: an enum, and the names of its variants.

use proc_macro2::{Ident, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Member, Variant};

use super::derive_options::{DeriveOptions, bool_value, for_each_option, string_value};
use crate::error::CompileErrors;
use crate::tokens::to_trees;

pub struct NamedEnum {
    pub name: Ident,
    pub options: DeriveOptions,
    pub variants: Vec<NamedVariant>,
    /// Whether the enum or any variant is `#[deprecated]`.
    pub has_deprecated: bool,
}

pub struct NamedVariant {
    pub identifier: Ident,
    /// The name, followed by any aliases.
    pub names: Vec<VariantName>,
    pub role: Role,
}

pub enum Role {
    /// `from_name` can return it, and it is in `ALL`.
    Listed,
    /// It is marked `skip`, so no text is parsed to it.
    Skipped,
    /// It is marked `other`, and stores any unknown text in this field.
    Other(Member),
}

impl NamedEnum {
    pub fn listed(&self) -> impl Iterator<Item = &NamedVariant> {
        self.variants.iter().filter(|variant| matches!(variant.role, Role::Listed))
    }
}

pub struct VariantName {
    pub text: String,
    /// Where the name comes from, for errors: a string literal, or the variant's identifier.
    pub tokens: Vec<TokenTree>,
}

impl NamedVariant {
    /// The name, without the aliases.
    pub fn name(&self) -> &str {
        &self.names[0].text
    }
}

/// Returns `None` for a type that cannot have the derived methods at all.
pub fn read(input: &DeriveInput, errors: &mut CompileErrors) -> Option<NamedEnum> {
    let options = DeriveOptions::read(&input.attrs, errors);
    let Data::Enum(data) = &input.data else {
        errors.add(&to_trees(&input.ident), "`Names` can be derived only for an enum");
        return None;
    };
    if !input.generics.params.is_empty() {
        errors.add(&to_trees(&input.generics), "`Names` cannot be derived for a generic enum");
        return None;
    }
    let mut variants = Vec::new();
    let mut has_deprecated = is_deprecated(&input.attrs);
    for variant in &data.variants {
        variants.push(read_variant(variant, &options, errors));
        has_deprecated |= is_deprecated(&variant.attrs);
    }
    let mut has_other = false;
    for variant in &variants {
        if matches!(variant.role, Role::Other(_)) {
            if has_other {
                errors
                    .add(&to_trees(&variant.identifier), "only one variant can be marked `other`");
            }
            has_other = true;
        }
    }
    Some(NamedEnum { name: input.ident.clone(), options, variants, has_deprecated })
}

fn is_deprecated(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("deprecated"))
}

fn read_variant(
    variant: &Variant,
    options: &DeriveOptions,
    errors: &mut CompileErrors,
) -> NamedVariant {
    let Variant { attrs, ident, fields, .. } = variant;
    let (mut renamed, mut aliases, mut is_skipped, mut is_other) = (None, Vec::new(), false, false);
    for_each_option(attrs, errors, &mut |key, option| {
        let name = || {
            let text = string_value(option).ok_or_else(|| format!("write `{key} = \"text\"`"))?;
            Ok::<_, String>(VariantName { text: text.value(), tokens: to_trees(&text) })
        };
        match key {
            "rename" if renamed.is_some() => {
                return Err("`rename` is set twice; make one an `alias`".into());
            }
            "rename" => renamed = Some(name()?),
            "alias" => aliases.push(name()?),
            "skip" => is_skipped = bool_value(key, option)?,
            "other" => is_other = bool_value(key, option)?,
            _ => {
                return Err(format!(
                    "unknown option `{key}`; a variant takes `rename`, `alias`, `skip` and `other`"
                ));
            }
        }
        Ok(())
    });
    let mut reject = |message| {
        errors.add(&to_trees(&quote!(#ident #fields)), message);
        Role::Skipped
    };
    let role = match (is_skipped, is_other, fields.members().next()) {
        (true, true, _) => reject("a variant cannot be both `skip` and `other`; remove one"),
        (true, _, _) | (_, true, _) if !aliases.is_empty() => {
            reject("a `skip` or `other` variant is never found by name; remove its `alias`")
        }
        (true, false, _) => Role::Skipped,
        (false, true, Some(member)) if fields.len() == 1 => Role::Other(member),
        (false, true, _) => {
            reject("the `other` variant needs one field for the text, such as a `String`")
        }
        (false, false, None) => Role::Listed,
        (false, false, Some(_)) => reject(
            "a variant with fields cannot be made from a name; mark it `#[fks(skip)]`, or use `fks_match!`",
        ),
    };
    let name = renamed.unwrap_or_else(|| {
        let own = ident.unraw().to_string();
        let text = options.rename_all.map_or_else(|| own.clone(), |rule| rule.apply(&own));
        VariantName { text, tokens: to_trees(ident) }
    });
    let mut names = vec![name];
    names.append(&mut aliases);
    NamedVariant { identifier: ident.clone(), names, role }
}
