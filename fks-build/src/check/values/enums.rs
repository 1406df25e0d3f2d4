//! Gathers the variants of enum types from the keys and values in a file.
//!
//! With a type such as `enum Colour`, each different text in the column becomes one variant. An
//! entry stores the position of its variant.
//!
//! The enum's attributes may name columns that give each variant its identifier and documentation.
//! Those are read at the end of each row, for the variants that the row has named.

use std::collections::HashMap;
use std::ptr;

use super::identifiers::{avoid_warnings, given_identifier, identifier};
use crate::check::plan::enums::EnumPlan;
use crate::check::plan::row_plan::RowPlan;
use crate::check::plan::select::Selector;
use crate::diagnostic::{Diagnostic, Lint, MAX_DIAGNOSTICS, Warnings, quoted};
use crate::model::limits::MAX_VARIANTS;
use crate::model::mismatch::{TypeFix, TypeMismatch};
use crate::model::types::{EnumOrigin, EnumType, Variant};
use crate::read::rows::Row;

const VARIANT_HELP: &str =
    "to take the identifiers from a column, put #[fks(variant = \"column\")] before the word enum";

/// The enums of one table and its indexes. Types that use the same name share one enum.
#[derive(Default)]
pub(in crate::check) struct EnumGatherer {
    enums: Vec<GatheredEnum>,
}

struct GatheredEnum {
    ty: EnumType,
    positions_by_text: HashMap<String, u16>,
    /// Filled only if the enum ignores ASCII case.
    positions_by_lowercase: HashMap<String, u16>,
    positions_by_identifier: HashMap<String, u16>,
    /// The address of [`RowPlan::described_place`], if the attributes name a column. The enum's
    /// places may be equal, so only an address tells them apart.
    described_place: Option<*const EnumType>,
    /// The positions of the variants that the present row has named at that place.
    in_this_row: Vec<u16>,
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
    /// Starts with the enums that have attributes. The others are added when they are first used.
    pub fn new(plan: &RowPlan) -> Self {
        let mut enums = Vec::new();
        for enum_plan in &plan.columns.enums {
            let mut gathered = GatheredEnum::new(&enum_plan.ty);
            if enum_plan.selectors().next().is_some() {
                gathered.described_place = plan.described_place(&enum_plan.ty).map(ptr::from_ref);
            }
            enums.push(gathered);
        }
        Self { enums }
    }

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
            self.enums.push(GatheredEnum::new(enum_type));
            self.enums.len() - 1
        });
        let gathered = &mut self.enums[number];
        let position = match gathered.positions_by_text.get(text) {
            Some(&position) => position,
            None => gathered.add(number, text, at)?,
        };
        if let Some(place) = gathered.described_place
            && ptr::eq(place, enum_type)
        {
            gathered.in_this_row.push(position);
        }
        Ok(position)
    }

    /// Reads the identifiers and the documentation of the variants that `row` has named. `plans` are
    /// those that this gatherer started with.
    pub fn end_row(&mut self, plans: &[EnumPlan], row: &Row) -> Result<(), Diagnostic> {
        for (plan, gathered) in plans.iter().zip(&mut self.enums) {
            let positions = std::mem::take(&mut gathered.in_this_row);
            if let Err(error) = gathered.describe(&positions, plan, row) {
                self.abandon_row();
                return Err(error);
            }
        }
        Ok(())
    }

    /// Forgets the variants of a row that has an error, as some of them may be missing.
    pub fn abandon_row(&mut self) {
        for gathered in &mut self.enums {
            gathered.in_this_row.clear();
        }
    }

    /// Returns the enums, with all their variants.
    pub fn finish(self, errors: &mut Vec<Diagnostic>, warnings: &mut Warnings) -> Vec<EnumType> {
        let (mut enums, mut named_by_user) = (Vec::new(), Vec::new());
        // A bad row gives no identifier, and has been reported already.
        let are_rows_good = errors.is_empty();
        for GatheredEnum { ty, .. } in self.enums {
            if let Some(column) = ty.attributes.doc_column()
                && !ty.variants.is_empty()
                && ty.variants.iter().all(|variant| variant.doc.is_empty())
            {
                let message =
                    format!("enum {}: no row has text in column {}", ty.name, quoted(column));
                let help = "correct the column in #[fks(doc = ..)]";
                warnings.raise([Lint::MissingColumn.warning(Diagnostic::new(message).help(help))]);
            }
            if ty.attributes.variant_column().is_none() {
                enums.push(ty);
                continue;
            }
            for Variant { identifier, text, at, .. } in &ty.variants {
                if identifier.is_empty() && are_rows_good && errors.len() <= MAX_DIAGNOSTICS {
                    let message =
                        format!("no row gives {} an identifier in {}", quoted(text), ty.name);
                    errors.push(Diagnostic::new_at(
                        *at,
                        message,
                        "correct it, or add a row for it",
                    ));
                }
            }
            named_by_user.push(ty);
        }
        avoid_warnings(&mut enums);
        enums.append(&mut named_by_user);
        enums
    }
}

impl GatheredEnum {
    fn new(ty: &EnumType) -> Self {
        Self {
            ty: ty.clone(),
            positions_by_text: HashMap::new(),
            positions_by_lowercase: HashMap::new(),
            positions_by_identifier: HashMap::new(),
            described_place: None,
            in_this_row: Vec::new(),
        }
    }

    /// Adds a variant. For an enum of the user's own, fks generates a constant in place of a variant,
    /// and `number` keeps its name apart from the constants of other enums.
    fn add(&mut self, number: usize, text: &str, at: usize) -> Result<u16, VariantError> {
        let EnumType { name, origin, variants, attributes } = &mut self.ty;
        let has_column = attributes.variant_column().is_some();
        let identifier = match origin {
            // `read_identifiers` fills it in.
            EnumOrigin::Generated if has_column && !text.is_empty() => Some(String::new()),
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
                    &format!("write it in words, or skip the row with `keep`; {VARIANT_HELP}"),
                    TypeFix::Text,
                ),
            });
        };
        let clash = |first: &Variant, message: String, fix: &str| VariantError {
            conflict_at: Some(first.at),
            ..VariantError::new(message, fix, TypeFix::Text)
        };
        let lowercase = attributes.ignores_ascii_case().then(|| text.to_ascii_lowercase());
        if let Some(&first) = lowercase.as_ref().and_then(|it| self.positions_by_lowercase.get(it))
        {
            let first = &variants[usize::from(first)];
            let (text, other) = (quoted(text), quoted(&first.text));
            let message = format!("{name} ignores case, so {text} is the same name as {other}");
            let fix = "write them the same way, or remove ignore_ascii_case from the enum";
            return Err(clash(first, message, fix));
        } else if let Some(&first) = self.positions_by_identifier.get(&identifier) {
            let first = &variants[usize::from(first)];
            let fix = format!("if they mean the same, write them the same way; {VARIANT_HELP}");
            return Err(clash(first, taken_twice(name, text, first), &fix));
        } else if variants.len() == MAX_VARIANTS {
            let message = format!("{name} would have more than {MAX_VARIANTS} variants, the limit");
            return Err(VariantError::new(message, "", TypeFix::Text));
        }
        let position = variants.len() as u16;
        self.positions_by_text.insert(text.to_owned(), position);
        if let Some(lowercase) = lowercase {
            self.positions_by_lowercase.insert(lowercase, position);
        }
        if !has_column {
            self.positions_by_identifier.insert(identifier.clone(), position);
        }
        variants.push(Variant { identifier, text: text.to_owned(), doc: String::new(), at });
        Ok(position)
    }

    /// Reads the columns of `plan` for the variants at `positions`.
    fn describe(
        &mut self,
        positions: &[u16],
        plan: &EnumPlan,
        row: &Row,
    ) -> Result<(), Diagnostic> {
        if let (Some(column), [_, ..]) = (&plan.identifiers, positions) {
            self.read_identifiers(positions, column, row)?;
        }
        if let (Some(column), [_, ..]) = (&plan.docs, positions) {
            self.read_doc(positions, column, row)?;
        }
        Ok(())
    }

    /// Gives the variants at `positions` the identifiers that `column` holds, one for each.
    fn read_identifiers(
        &mut self,
        positions: &[u16],
        column: &Selector,
        row: &Row,
    ) -> Result<(), Diagnostic> {
        let (items, mut given) = (column.find(row)?.items(), Vec::new());
        for item in items {
            let text = column.text_of(item)?;
            if positions.len() == 1 {
                given.push(text);
            } else {
                given.extend(text.split(is_separator));
            }
        }
        given.retain(|identifier| !identifier.is_empty());
        let at = items.first().map_or(row.at, |item| item.at);
        let name = &self.ty.name;
        if given.len() != positions.len() {
            let first = quoted(&self.ty.variants[usize::from(positions[0])].text);
            let error = if given.is_empty() {
                let message = format!("there is no identifier for {first} in {name}");
                Diagnostic::new_at(at, message, "fill it in, as every variant needs one")
            } else {
                let (names, given) = (positions.len(), given.len());
                let message = format!(
                    "the row has {names} of the names in {name}, but {given} of the identifiers"
                );
                Diagnostic::new_at(at, message, "give one identifier for each name, in their order")
            };
            return Err(error.about(&column.label));
        }
        for (&position, text) in positions.iter().zip(given) {
            self.set_identifier(position, text, at).map_err(|error| error.about(&column.label))?;
        }
        Ok(())
    }

    fn set_identifier(&mut self, position: u16, text: &str, at: usize) -> Result<(), Diagnostic> {
        let EnumType { name, variants, .. } = &mut self.ty;
        let Some(identifier) = given_identifier(text) else {
            let message =
                format!("{} cannot be the identifier of a variant of {name}", quoted(text));
            let help = "use letters, digits and underscores, and do not start with a digit; Self, self, super and crate are reserved";
            return Err(Diagnostic::new_at(at, message, help));
        };
        let variant = &variants[usize::from(position)];
        if variant.identifier == identifier {
            return Ok(());
        } else if !variant.identifier.is_empty() {
            let (text, old) = (quoted(&variant.text), &variant.identifier);
            let message = format!("{text} would be both {name}::{identifier} and {name}::{old}");
            let help = "give a name the same identifier in every row";
            return Err(Diagnostic::new_at(at, message, help).duplicate_of(variant.at));
        } else if let Some(&first) = self.positions_by_identifier.get(&identifier) {
            let first = &variants[usize::from(first)];
            let message = taken_twice(name, &variant.text, first);
            let help =
                "give each name an identifier of its own, in the column of #[fks(variant = ..)]";
            return Err(Diagnostic::new_at(at, message, help).duplicate_of(first.at));
        }
        self.positions_by_identifier.insert(identifier.clone(), position);
        let variant = &mut variants[usize::from(position)];
        (variant.identifier, variant.at) = (identifier, at);
        Ok(())
    }

    /// Gives the text of `column` to those variants at `positions` that have no documentation yet.
    /// Each item of a list is a paragraph.
    fn read_doc(
        &mut self,
        positions: &[u16],
        column: &Selector,
        row: &Row,
    ) -> Result<(), Diagnostic> {
        let mut doc = String::new();
        for item in column.find(row)?.items() {
            doc.extend([column.text_of(item)?, "\n\n"]);
        }
        for &position in positions {
            let variant = &mut self.ty.variants[usize::from(position)];
            if variant.doc.is_empty() {
                variant.doc.push_str(doc.trim());
            }
        }
        Ok(())
    }
}

/// Whether `c` can stand between the identifiers in one cell.
fn is_separator(c: char) -> bool {
    c.is_whitespace() || (c.is_ascii_punctuation() && !matches!(c, '_' | '#'))
}

/// The message for a `text` that would get the identifier of the variant `first`.
fn taken_twice(enum_name: &str, text: &str, first: &Variant) -> String {
    let (text, identifier, other) = (quoted(text), &first.identifier, quoted(&first.text));
    format!("{text} would be the variant {enum_name}::{identifier}, and so would {other}")
}
