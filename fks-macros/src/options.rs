//! The `#![..]` options at the head of a table.

use fks_core::__private::{BuildError, MAX_C, Settings};
use fks_core::Family;
use proc_macro::{Delimiter, TokenTree};

use crate::error::Errors;
use crate::key::Value;
use crate::tokens::{inside, is_punct, opened, quoted};

pub const NAMES: [&str; 4] = ["ignore_ascii_case", "seed", "c", "family"];

#[derive(Default)]
pub struct Options {
    pub settings: Settings,
    /// The option that asked to ignore case, for an error to point at.
    pub ignore_ascii_case: Vec<TokenTree>,
    seen: Vec<String>,
}

/// The contents of the `#![..]` that `tokens` starts with.
pub fn leading(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let is_inner = is_punct(tokens.first(), '#') && is_punct(tokens.get(1), '!');
    inside(tokens.get(2).filter(|_| is_inner), Delimiter::Bracket).map(|option| opened(&option))
}

impl Options {
    /// Reads the options that `tokens` starts with, and gives the rest.
    pub fn read<'a>(
        &mut self,
        mut tokens: &'a [TokenTree],
        errors: &mut Errors,
    ) -> &'a [TokenTree] {
        while let Some(option) = leading(tokens) {
            if let Err(message) = self.set(&option) {
                errors.add(if option.is_empty() { &tokens[..3] } else { &option }, message);
            }
            tokens = &tokens[3..];
            if is_punct(tokens.first(), ',') {
                tokens = &tokens[1..];
            }
        }
        tokens
    }

    fn set(&mut self, option: &[TokenTree]) -> Result<(), String> {
        let name = option.first().map(ToString::to_string).unwrap_or_default();
        if self.seen.contains(&name) {
            return Err(format!("`{name}` is set twice; remove one"));
        }
        let tokens = if is_punct(option.get(1), '=') { opened(&option[2..]) } else { Vec::new() };
        let value = Value::read(&tokens);
        match name.as_str() {
            "ignore_ascii_case" => {
                self.settings.ignore_ascii_case = match value {
                    Value::Bool(ignore) => ignore,
                    _ if option.len() == 1 => true,
                    _ => return Err("write `#![ignore_ascii_case]`, with no value".into()),
                };
                self.ignore_ascii_case = option.to_vec();
            }
            "seed" => {
                self.settings.seed = value
                    .natural()
                    .ok_or("`seed` takes a literal that fits a `u64`, as in `#![seed = 7]`")?;
            }
            "c" => {
                let c = value.natural().ok_or_else(|| {
                    format!("`c` takes a literal from 1 to {MAX_C}, as in `#![c = 2]`")
                })?;
                if !(1..=MAX_C).contains(&c) {
                    return Err(format!("`c` is {c}; choose a value from 1 to {MAX_C}"));
                }
                self.settings.c = c;
            }
            "family" => {
                // A bare word, a string, or the path of a `Family`.
                let word = tokens.last().map(ToString::to_string).unwrap_or_default();
                self.settings.family = match word.trim_matches('"') {
                    "fast" | "Fast" => Family::Fast,
                    "universal" | "Universal" => Family::Universal,
                    _ => return Err("write `#![family = fast]` or `#![family = universal]`".into()),
                };
            }
            _ => {
                return Err(format!(
                    "unknown option {}; the options are `ignore_ascii_case`, `seed`, `c` and `family`",
                    quoted(&option[..option.len().min(1)]),
                ));
            }
        }
        self.seen.push(name);
        Ok(())
    }

    /// Reports that the keys cannot ignore case.
    pub fn refuse_case(&self, errors: &mut Errors) {
        errors.add(&self.ignore_ascii_case, BuildError::CaseOfNonText.to_string());
    }
}
