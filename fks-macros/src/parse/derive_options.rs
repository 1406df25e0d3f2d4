//! Parses the `#[fks(..)]` options on a type. `Key` and `Names` share this attribute, so each
//! derive accepts the options of both.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitBool, LitStr, Path};

use crate::error::CompileErrors;
use crate::tokens::to_trees;

pub struct DeriveOptions {
    /// The path to the `fks` crate.
    pub fks: TokenStream,
    pub rename_all: Option<CaseRule>,
    pub ignore_ascii_case: bool,
    /// `None` if not set. Then only an enum with an `other` variant gets `Display`.
    pub display: Option<bool>,
    pub as_ref: bool,
    pub into_str: bool,
    pub from_str: bool,
    pub serde: bool,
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
            serde: false,
        };
        let mut seen = Vec::new();
        for_each_option(attributes, errors, &mut |name, option| {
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
            "ignore_ascii_case" => self.ignore_ascii_case = bool_value(name, option)?,
            "display" => self.display = Some(bool_value(name, option)?),
            "as_ref" => self.as_ref = bool_value(name, option)?,
            "into_str" => self.into_str = bool_value(name, option)?,
            "from_str" => self.from_str = bool_value(name, option)?,
            "serde" => self.serde = bool_value(name, option)?,
            _ => {
                return Err(format!(
                    "unknown option `{name}`; a type takes `crate_path`, and for `Names` also `rename_all`, `ignore_ascii_case`, `display`, `as_ref`, `into_str`, `from_str` and `serde`"
                ));
            }
        }
        Ok(())
    }
}

/// Calls `read` for each option in each `#[fks(..)]`. An error from `read` is reported at the name
/// of the option.
pub fn for_each_option(
    attributes: &[Attribute],
    errors: &mut CompileErrors,
    read: &mut dyn FnMut(&str, &ParseNestedMeta<'_>) -> Result<(), String>,
) {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("fks")) {
        let parsed = attribute.parse_nested_meta(|option| {
            if let Err(message) = read(&option.path.to_token_stream().to_string(), &option) {
                errors.add(&to_trees(&option.path), message);
                // Skip to the next option.
                while !option.input.is_empty() && !option.input.peek(syn::Token![,]) {
                    option.input.parse::<TokenTree>()?;
                }
            }
            Ok(())
        });
        if parsed.is_err() {
            errors.add(
                &to_trees(&attribute.meta),
                "separate options with commas, as in `#[fks(crate_path = path::to::fks)]`",
            );
        }
    }
}

/// Reads a boolean option. The name alone means `true`.
pub fn bool_value(name: &str, option: &ParseNestedMeta<'_>) -> Result<bool, String> {
    if option.input.is_empty() || option.input.peek(syn::Token![,]) {
        return Ok(true);
    }
    let value = option.value().and_then(|value| value.parse::<LitBool>());
    value.map(|truth| truth.value).map_err(|_| format!("write `{name}` alone, or `{name} = false`"))
}

/// Reads the string after `=`.
pub fn string_value(option: &ParseNestedMeta<'_>) -> Option<LitStr> {
    option.value().and_then(|value| value.parse()).ok()
}

/// Reads the path after `=`, which may be in quotes.
fn crate_path(option: &ParseNestedMeta<'_>) -> syn::Result<Path> {
    let value = option.value()?;
    match value.parse::<Option<LitStr>>()? {
        Some(text) => syn::parse_str(&text.value()),
        None => value.parse(),
    }
}

/// A `rename_all` rule: how a variant's identifier becomes its name. Each rule gives the same names
/// as in serde, so an enum can use both.
#[derive(Clone, Copy)]
pub struct CaseRule {
    /// Inserted before each capital letter except the first.
    separator: Option<char>,
    letters: LetterCase,
}

#[derive(Clone, Copy)]
enum LetterCase {
    Unchanged,
    FirstLower,
    Lower,
    Upper,
}

const RULES: [(&str, CaseRule); 8] = [
    ("lowercase", CaseRule { separator: None, letters: LetterCase::Lower }),
    ("UPPERCASE", CaseRule { separator: None, letters: LetterCase::Upper }),
    ("PascalCase", CaseRule { separator: None, letters: LetterCase::Unchanged }),
    ("camelCase", CaseRule { separator: None, letters: LetterCase::FirstLower }),
    ("snake_case", CaseRule { separator: Some('_'), letters: LetterCase::Lower }),
    ("SCREAMING_SNAKE_CASE", CaseRule { separator: Some('_'), letters: LetterCase::Upper }),
    ("kebab-case", CaseRule { separator: Some('-'), letters: LetterCase::Lower }),
    ("SCREAMING-KEBAB-CASE", CaseRule { separator: Some('-'), letters: LetterCase::Upper }),
];

impl CaseRule {
    pub fn named(name: &str) -> Option<Self> {
        RULES.iter().find(|(own, _)| *own == name).map(|&(_, rule)| rule)
    }

    /// Lists the names of all rules, for an error message.
    pub fn names() -> String {
        let mut names = String::new();
        for (name, _) in &RULES {
            let separator = if names.is_empty() { "" } else { ", " };
            names += &format!("{separator}\"{name}\"");
        }
        names
    }

    pub fn apply(self, identifier: &str) -> String {
        let mut name = String::new();
        for (at, c) in identifier.char_indices() {
            match self.separator {
                Some(separator) if at > 0 && c.is_uppercase() => name.push(separator),
                _ => {}
            }
            name.push(match self.letters {
                _ if c == '_' => self.separator.unwrap_or(c),
                LetterCase::Upper => c.to_ascii_uppercase(),
                LetterCase::Lower => c.to_ascii_lowercase(),
                LetterCase::FirstLower if at == 0 => c.to_ascii_lowercase(),
                LetterCase::FirstLower | LetterCase::Unchanged => c,
            });
        }
        name
    }
}
