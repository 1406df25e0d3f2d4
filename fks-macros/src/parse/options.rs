//! Parses the `#![..]` options at the start of a table or an `fks_match!`.

use fks_core::__private::{MAX_C, Settings};
use fks_core::Family;
use proc_macro2::{Delimiter, TokenTree};

use super::key::KeyValue;
use super::reader::TokenReader;
use crate::error::{CompileErrors, quoted};
use crate::tokens::{group_contents, is_punct, strip_invisible};

pub const NAMES: [&str; 4] = ["ignore_ascii_case", "seed", "c", "family"];

#[derive(Default)]
pub struct TableOptions {
    pub settings: Settings,
    /// The option that asked to ignore case, for an error to point at.
    pub ignore_ascii_case: Vec<TokenTree>,
    /// The names of the options that have been set.
    seen: Vec<String>,
}

/// The contents of the `#![..]` that `tokens` start with.
pub fn peek_inner_attribute(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let is_inner = is_punct(tokens.first(), '#') && is_punct(tokens.get(1), '!');
    group_contents(tokens.get(2..3).filter(|_| is_inner)?, Delimiter::Bracket)
        .map(|meta| strip_invisible(&meta))
}

impl TableOptions {
    /// Reads one option. Returns `false` if the next tokens are not an option.
    pub fn read_one(
        &mut self,
        reader: &mut TokenReader<'_, '_>,
        errors: &mut CompileErrors,
    ) -> bool {
        let Some(option) = peek_inner_attribute(reader.rest()) else { return false };
        let whole = reader.take_count(3);
        if let Err(message) = self.set(&option) {
            errors.add(if option.is_empty() { whole } else { &option }, message);
        }
        reader.eat(',');
        true
    }

    fn set(&mut self, option: &[TokenTree]) -> Result<(), String> {
        let name = option.first().map(ToString::to_string).unwrap_or_default();
        if self.seen.contains(&name) {
            return Err(format!("`{name}` is set twice; remove one"));
        }
        let tokens =
            if is_punct(option.get(1), '=') { strip_invisible(&option[2..]) } else { Vec::new() };
        let value = KeyValue::read(&tokens);
        match name.as_str() {
            "ignore_ascii_case" => {
                self.settings.ignore_ascii_case = match value {
                    KeyValue::Bool(ignore) => ignore,
                    _ if option.len() == 1 => true,
                    _ => return Err("write `#![ignore_ascii_case]`, with no value".into()),
                };
                self.ignore_ascii_case = option.to_vec();
            }
            "seed" => {
                self.settings.seed = value
                    .to_unsigned()
                    .ok_or("`seed` takes a literal that fits a `u64`, as in `#![seed = 7]`")?;
            }
            "c" => {
                let c = value.to_unsigned().ok_or_else(|| {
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
}
