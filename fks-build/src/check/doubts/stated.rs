//! Options that disagree with each other, or with the names of the columns.

use crate::check::plan::{KeyPlan, RowPlan};
use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::model::scalar_type::ScalarType;
use crate::model::types::Type;
use crate::options::set::Options;
use crate::read::delimited::header::loosely;

pub(in crate::check) fn warnings(plan: &RowPlan, options: &Options) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for KeyPlan { ty, options, index, .. } in
        [plan.keys(options)].into_iter().chain(plan.index_keys(options))
    {
        let placed = |warning: Warning| warning.map(|doubt| doubt.about_index(index));
        for option in &options.overridden {
            warnings.push(placed(set_twice(option)));
        }
        warnings.extend(idle_radix("key-radix", options.key_radix, &ty.stated()).map(placed));
    }
    if let Some(value) = &plan.value {
        warnings.extend(idle_radix("value-radix", options.value_radix, &value.whole));
    }
    warnings.extend(swapped_fields(plan));
    warnings
}

fn set_twice(option: &str) -> Warning {
    let help = match option {
        "key" => {
            "for a tuple, give `key` an array of columns; for more names of a row, set `alias`"
                .to_owned()
        }
        _ => format!("`{option}` takes one text: remove the first call"),
    };
    let message = format!("the option {option} is set twice, and only the last counts");
    Lint::OverriddenOption.warning(Diagnostic::new(message).help(help))
}

/// A radix where every number of the type is marked `hex`.
fn idle_radix(option: &str, radix: Option<u32>, ty: &Type) -> Option<Warning> {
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
        ty.spelled()
    ));
    Some(
        Lint::OverriddenOption
            .warning(diagnostic.help(format!("remove `{option}`, or the word hex from the type"))),
    )
}

/// Columns fill the fields of a struct in their order, whatever they are called.
fn swapped_fields(plan: &RowPlan) -> Option<Warning> {
    let (Type::Struct(record), columns) = (&plan.value.as_ref()?.whole, &plan.columns.values)
    else {
        return None;
    };
    let fields: Vec<_> = record.names.iter().map(|name| loosely(name)).collect();
    let names: Vec<_> = columns.iter().map(|column| column.name.as_deref().map(loosely)).collect();
    let is_misplaced = |&at: &usize| {
        names[at].as_ref().is_some_and(|name| *name != fields[at] && fields.contains(name))
    };
    let at = (0..columns.len()).filter(|_| columns.len() == fields.len()).find(is_misplaced)?;

    let mut unnamed = (0..columns.len())
        .filter(|&at| names[at].as_ref().is_none_or(|name| !fields.contains(name)));
    let in_order = fields.iter().map(|field| {
        let named = names.iter().position(|name| name.as_ref() == Some(field));
        columns[named.or_else(|| unnamed.next()).unwrap_or(at)].spelled.as_str()
    });
    let message = format!(
        "{} fills the field {} of {}, which has a field of that column's name too",
        columns[at].label,
        quoted(&record.names[at]),
        record.path
    );
    let help = format!(
        "list the columns in the order of the fields: set `value` to {}",
        in_order.collect::<Vec<_>>().join(",")
    );
    Some(Lint::SwappedFields.warning(Diagnostic::new(message).help(help)))
}
