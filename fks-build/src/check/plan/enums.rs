//! Finds the generated enums that have attributes, and the columns that those name.

use super::select::Selector;
use super::steps::Select;
use crate::diagnostic::Diagnostic;
use crate::model::types::EnumType;

/// A generated enum that has attributes.
pub(in crate::check) struct EnumPlan {
    /// The enum, with its attributes.
    pub ty: EnumType,
    /// The column of `#[fks(variant = ..)]`.
    pub identifiers: Option<Selector>,
    /// The column of `#[fks(doc = ..)]`.
    pub docs: Option<Selector>,
}

impl EnumPlan {
    pub fn selectors(&self) -> impl Iterator<Item = &Selector> {
        self.identifiers.iter().chain(&self.docs)
    }
}

/// Makes one plan for each enum that has attributes at any of its `places`.
pub(super) fn plan_enums(
    places: &[&EnumType],
    select: Select,
) -> Result<Vec<EnumPlan>, Diagnostic> {
    let mut plans: Vec<EnumPlan> = Vec::new();
    for &ty in places {
        let (name, attributes) = (&ty.name, &ty.attributes);
        match plans.iter().find(|plan| plan.ty.is(ty)) {
            _ if attributes.is_empty() => {}
            Some(plan) if plan.ty.attributes.list == attributes.list => {}
            Some(_) => {
                let message = format!("the enum {name} has different attributes in two places");
                let help =
                    format!("write them all in one place, and only enum {name} in the others");
                return Err(Diagnostic::new(message).help(help));
            }
            None => {
                let selector = |column: Option<&str>| {
                    let selected = column.map(|column| select(&column.into())).transpose();
                    selected.map_err(|error| error.about(&format!("enum {name}")))
                };
                plans.push(EnumPlan {
                    ty: ty.clone(),
                    identifiers: selector(attributes.variant_column())?,
                    docs: selector(attributes.doc_column())?,
                });
            }
        }
    }
    Ok(plans)
}
