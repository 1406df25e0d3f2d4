//! Lints for options that conflict with each other, or with the names of the columns.

use crate::check::plan::row_plan::{KeyPlan, RowPlan};
use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::model::scalar_type::ScalarType;
use crate::model::types::Type;
use crate::options::set::Options;
use crate::read::rows::normalized_name;

/// The warnings about the options of a table and of its indexes.
pub(super) fn option_warnings(plan: &RowPlan, options: &Options) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for KeyPlan { ty, options, index_name, .. } in
        [plan.table_keys(options)].into_iter().chain(plan.index_keys(options))
    {
        let name_index =
            |warning: Warning| warning.map(|diagnostic| diagnostic.about_index(index_name));
        for option in &options.overridden {
            warnings.push(name_index(set_twice(option)));
        }
        warnings.extend(
            unused_radix("key-radix", options.key_radix, &ty.declared_type()).map(name_index),
        );
    }
    if let Some(value) = &plan.value {
        warnings.extend(unused_radix("value-radix", options.value_radix, &value.ty));
    }
    warnings.extend(swapped_fields(plan));
    warnings
}

fn set_twice(option: &str) -> Warning {
    let help = match option {
        "key" => {
            "for a tuple, give `key` an array of columns; for other names of the same entry, set `alias`"
                .to_owned()
        }
        _ => format!("`{option}` takes one value: remove the first call"),
    };
    let message = format!("the option {option} is set twice, and only the last counts");
    Lint::OverriddenOption.warning(Diagnostic::new(message).help(help))
}

/// Warns of a radix that has no effect, because every number in the type is marked `hex`.
fn unused_radix(option: &str, radix: Option<u32>, ty: &Type) -> Option<Warning> {
    fn takes_radix(ty: &Type) -> bool {
        match ty {
            Type::Hex(_) => false,
            Type::Scalar(scalar) => scalar.is_numeric() || *scalar == ScalarType::Bytes,
            _ => ty.parts().iter().any(takes_radix),
        }
    }
    let radix = radix.filter(|&radix| radix != 16 && !takes_radix(ty))?;
    let diagnostic = Diagnostic::new(format!(
        "the radix {radix} has no effect, as {} is hexadecimal",
        ty.to_option_text()
    ));
    Some(
        Lint::OverriddenOption
            .warning(diagnostic.help(format!("remove `{option}`, or the word hex from the type"))),
    )
}

/// Warns if a column fills one field of a struct, but has the name of another. Columns fill the
/// fields in the order in which `value` lists them, whatever they are called.
fn swapped_fields(plan: &RowPlan) -> Option<Warning> {
    let (Type::Struct(struct_type), columns) = (&plan.value.as_ref()?.ty, &plan.columns.values)
    else {
        return None;
    };
    if columns.len() != struct_type.names.len() {
        return None;
    }
    let (mut fields, mut names) = (Vec::new(), Vec::new());
    for (at, column) in columns.iter().enumerate() {
        fields.push(normalized_name(&struct_type.names[at]));
        names.push(column.name.as_deref().map(normalized_name));
    }
    let is_field = |at: usize| names[at].as_ref().is_some_and(|name| fields.contains(name));
    let at =
        (0..columns.len()).find(|&at| is_field(at) && names[at].as_ref() != Some(&fields[at]))?;

    // Suggest an order: each field takes the column of its own name, or else the next spare column.
    let (mut in_order, mut rest) = (Vec::new(), 0..columns.len());
    for field in &fields {
        let named = names.iter().position(|name| name.as_ref() == Some(field));
        let column = named.or_else(|| rest.find(|&at| !is_field(at))).unwrap_or(at);
        in_order.push(columns[column].option_text.as_str());
    }
    let message = format!(
        "{} fills the field {} of {}, which has a field of that column's name too",
        columns[at].label,
        quoted(&struct_type.names[at]),
        struct_type.path
    );
    let help = format!(
        "list the columns in the order of the fields: set `value` to {}",
        in_order.join(",")
    );
    Some(Lint::SwappedFields.warning(Diagnostic::new(message).help(help)))
}
