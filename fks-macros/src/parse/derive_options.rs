//! The `#[fks(..)]` options on a type. `Key` and `Names` share the attribute, so each reads them all.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitBool, LitStr, Path};

use super::case_rule::CaseRule;
use crate::error::CompileErrors;

pub struct DeriveOptions {
    pub fks: TokenStream,
    pub rename_all: Option<CaseRule>,
    pub ignore_ascii_case: bool,
    /// If it is not stated, only an enum with an `other` variant has it.
    pub display: Option<bool>,
    pub as_ref: bool,
    pub into_str: bool,
    pub from_str: bool,
}

impl DeriveOptions {
    pub fn read(attributes: &[Attribute], errors: &mut CompileErrors) -> Self {
        let mut options = Self {
            fks: quote!(::fks),
            rename_all: None,
            ignore_ascii_case: false,
            display: None,
            as_ref: false,
            into_str: false,
            from_str: true,
        };
        let mut seen = Vec::new();
        each_option(attributes, errors, |name, option| {
            if seen.iter().any(|earlier| earlier == name) {
                return Err(format!("`{name}` is set twice; remove one"));
            }
            seen.push(name.to_owned());
            options.set(name, option)
        });
        options
    }

    fn set(&mut self, name: &str, option: &ParseNestedMeta<'_>) -> Result<(), String> {
        match name {
            "crate_path" => {
                let path =
                    crate_path(option).map_err(|_| "write `#[fks(crate_path = path::to::fks)]`")?;
                self.fks = path.into_token_stream();
            }
            "rename_all" => {
                let rule = string_value(option).and_then(|text| CaseRule::named(&text.value()));
                self.rename_all =
                    Some(rule.ok_or_else(|| {
                        format!("`rename_all` takes one of {}", CaseRule::names())
                    })?);
            }
            "ignore_ascii_case" => self.ignore_ascii_case = switch(name, option)?,
            "display" => self.display = Some(switch(name, option)?),
            "as_ref" => self.as_ref = switch(name, option)?,
            "into_str" => self.into_str = switch(name, option)?,
            "from_str" => self.from_str = switch(name, option)?,
            _ => {
                return Err(format!(
                    "unknown option `{name}`; a type takes `crate_path`, and for `Names` also `rename_all`, `ignore_ascii_case`, `display`, `as_ref`, `into_str` and `from_str`"
                ));
            }
        }
        Ok(())
    }
}

/// Hands each option of each `#[fks(..)]` to `read`, and reports at its name what `read` refuses.
pub fn each_option(
    attributes: &[Attribute],
    errors: &mut CompileErrors,
    mut read: impl FnMut(&str, &ParseNestedMeta<'_>) -> Result<(), String>,
) {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("fks")) {
        let parsed = attribute.parse_nested_meta(|option| {
            if let Err(message) = read(&option.path.to_token_stream().to_string(), &option) {
                errors.add(&trees(&option.path), message);
                // On to the next option.
                while !option.input.is_empty() && !option.input.peek(syn::Token![,]) {
                    option.input.parse::<TokenTree>()?;
                }
            }
            Ok(())
        });
        if parsed.is_err() {
            errors.add(
                &trees(&attribute.meta),
                "write options between commas, as in `#[fks(crate_path = path::to::fks)]`",
            );
        }
    }
}

/// Whether the option called `name` is on: it stands alone, or is given `true` or `false`.
pub fn switch(name: &str, option: &ParseNestedMeta<'_>) -> Result<bool, String> {
    if option.input.is_empty() || option.input.peek(syn::Token![,]) {
        return Ok(true);
    }
    let value = option.value().and_then(|value| value.parse::<LitBool>());
    value.map(|truth| truth.value).map_err(|_| format!("write `{name}` alone, or `{name} = false`"))
}

/// The string after `=`.
pub fn string_value(option: &ParseNestedMeta<'_>) -> Option<LitStr> {
    option.value().and_then(|value| value.parse()).ok()
}

/// The path after `=`, which may be in quotes.
fn crate_path(option: &ParseNestedMeta<'_>) -> syn::Result<Path> {
    let value = option.value()?;
    match value.parse::<Option<LitStr>>()? {
        Some(text) => syn::parse_str(&text.value()),
        None => value.parse(),
    }
}

pub fn trees(syntax: impl ToTokens) -> Vec<TokenTree> {
    syntax.into_token_stream().into_iter().collect()
}
