//! Gathers the variants of enum types from the keys and values in a file.
//!
//! With a type such as `enum Colour`, each different text in the column becomes one variant. An
//! entry stores the position of its variant.

use std::collections::HashMap;

use super::identifiers::{avoid_warnings, identifier};
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::limits::MAX_VARIANTS;
use crate::model::mismatch::{TypeFix, TypeMismatch};
use crate::model::types::{EnumOrigin, EnumType, Variant};

/// The enums of one table and its indexes. Types that use the same name share one enum.
#[derive(Default)]
pub(in crate::check) struct EnumGatherer {
    enums: Vec<GatheredEnum>,
}

struct GatheredEnum {
    ty: EnumType,
    positions_by_text: HashMap<String, u16>,
    positions_by_identifier: HashMap<String, u16>,
}

/// The reason why a text cannot become a variant.
pub(in crate::check) struct VariantError {
    mismatch: TypeMismatch,
    /// The offset of an earlier text that gives the same identifier.
    conflict_at: Option<usize>,
}

impl VariantError {
    /// `fix` says how to change the file, and `type_fix` is a type that would accept the text.
    fn new(message: String, fix: &str, type_fix: TypeFix) -> Self {
        Self { mismatch: TypeMismatch::new(message, fix, &[type_fix]), conflict_at: None }
    }

    /// Makes the error message. `describe` adds the place, and advice for the key's or value's type.
    pub fn into_diagnostic(self, describe: impl FnOnce(TypeMismatch) -> Diagnostic) -> Diagnostic {
        let diagnostic = describe(self.mismatch);
        match self.conflict_at {
            Some(at) => diagnostic.duplicate_of(at),
            None => diagnostic,
        }
    }
}

impl EnumGatherer {
    /// Returns the position of the variant that `text` names, and adds the variant if it is new.
    /// `at` is the offset of the text in the file.
    pub fn position(
        &mut self,
        enum_type: &EnumType,
        text: &str,
        at: usize,
    ) -> Result<u16, VariantError> {
        let known = self.enums.iter().position(|gathered| gathered.ty.is(enum_type));
        let number = known.unwrap_or_else(|| {
            self.enums.push(GatheredEnum {
                ty: enum_type.clone(),
                positions_by_text: HashMap::new(),
                positions_by_identifier: HashMap::new(),
            });
            self.enums.len() - 1
        });
        let gathered = &mut self.enums[number];
        match gathered.positions_by_text.get(text) {
            Some(&position) => Ok(position),
            None => gathered.add(number, text, at),
        }
    }

    /// Returns the enums, with all their variants.
    pub fn finish(self) -> Vec<EnumType> {
        let mut enums: Vec<_> = self.enums.into_iter().map(|gathered| gathered.ty).collect();
        avoid_warnings(&mut enums);
        enums
    }
}

impl GatheredEnum {
    /// Adds a variant. For an enum of the user's own, fks generates a constant in place of a variant,
    /// and `number` keeps its name apart from the constants of other enums.
    fn add(&mut self, number: usize, text: &str, at: usize) -> Result<u16, VariantError> {
        let EnumType { name, origin, variants } = &mut self.ty;
        let identifier = match origin {
            EnumOrigin::Generated => identifier(text),
            EnumOrigin::Names => Some(format!("__NAME_{number}_{}", variants.len())),
        };
        let Some(identifier) = identifier else {
            let message =
                format!("{} has no letter or digit to name a variant of {name}", quoted(text));
            return Err(match text {
                "" => VariantError::new(message, "fill it in", TypeFix::Optional),
                _ => VariantError::new(
                    message,
                    "write it in words, or skip the row with `keep`",
                    TypeFix::Text,
                ),
            });
        };
        if let Some(&first) = self.positions_by_identifier.get(&identifier) {
            let first = &variants[usize::from(first)];
            let other = quoted(&first.text);
            let message = format!(
                "{} would be the variant {name}::{identifier}, and so would {other}",
                quoted(text)
            );
            let fix = "if they mean the same, write them the same way; if not, make them differ in a letter or digit";
            return Err(VariantError {
                conflict_at: Some(first.at),
                ..VariantError::new(message, fix, TypeFix::Text)
            });
        } else if variants.len() == MAX_VARIANTS {
            let message = format!("{name} would have more than {MAX_VARIANTS} variants, the limit");
            return Err(VariantError::new(message, "", TypeFix::Text));
        }
        let position = variants.len() as u16;
        self.positions_by_text.insert(text.to_owned(), position);
        self.positions_by_identifier.insert(identifier.clone(), position);
        variants.push(Variant { identifier, text: text.to_owned(), at });
        Ok(position)
    }
}
