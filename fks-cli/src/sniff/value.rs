//! Makes a value of the columns that are not the key.

use std::collections::HashSet;

use fks_build::__private::model::{StructType, Type};
use fks_build::__private::read::{DataFile, column_text, is_identifier, normalized_name};
use fks_build::Format;
use heck::ToSnakeCase;

use super::columns::{ColumnSurvey, FoundColumn};
use super::profile::TypeNames;
use super::proposal::Proposal;
use super::rows::Place;

/// Sets `value` and `value-type`. Returns the columns that are left out, because no one type holds
/// all that is in them.
pub(super) fn propose<'c>(
    survey: &ColumnSurvey,
    columns: &'c [FoundColumn<'c>],
    keys: &[&FoundColumn],
    file: &DataFile,
    proposal: &mut Proposal,
) -> Vec<&'c str> {
    let explicit = proposal.options();
    let mut chosen: Vec<_> = columns.iter().collect();
    chosen.retain(|column| keys.iter().all(|key| key.place != column.place));
    if proposal.has("value") {
        let found = explicit.value.iter().map(|value| survey.find(columns, &column_text(value)));
        // A column that the survey does not know, such as `3..`, gets the default type.
        let Some(found) = found.collect() else { return Vec::new() };
        chosen = found;
    }
    if let Some(ty) = &explicit.value_type {
        // With no `value`, the fields of a struct choose the columns of their own names.
        let names_columns = matches!(ty, Type::Struct(it) if it.names.iter().all(|name| survey.find(columns, name).is_some()));
        if !names_columns && !chosen.is_empty() {
            proposal.set("value", survey.option_for(&chosen));
        }
        return Vec::new();
    }

    let mut type_names = TypeNames::new();
    let path = type_names.unused(&format!("{} row", proposal.name));
    let (is_alone, mut left_out, mut types) = (chosen.len() == 1, Vec::new(), Vec::new());
    chosen.retain(|column| {
        let hint = if is_alone && column.name.is_none() {
            format!("{} value", proposal.name)
        } else {
            hint(column)
        };
        match column.profile.value_type(&hint, survey.rows, &mut type_names) {
            // In a properties file every value is text, and an empty one is still a value.
            Some(_) if file.format() == Some(Format::Properties) => types.push(Type::STR),
            Some(ty) => types.push(ty),
            None => {
                left_out.push(column.selector.as_str());
                return false;
            }
        }
        if column.profile.texts.are_inexact_numbers() {
            proposal.tips.push(format!(
                "The numbers in {} stay text, as f64 would not give them back as written.",
                column.label()
            ));
        }
        true
    });
    if !chosen.is_empty() {
        proposal.set("value", survey.option_for(&chosen));
        let ty = match types.len() {
            1 => types.remove(0),
            _ => Type::Struct(StructType::generated(path, field_names(&chosen), types)),
        };
        proposal.set_type("value-type", &ty, file);
    }
    left_out
}

/// What to call a column in Rust.
fn hint(column: &FoundColumn) -> String {
    match (&column.name, &column.place) {
        (Some(name), _) => name.clone(),
        (None, Place::Cell(at)) => format!("column {at}"),
        (None, _) => "rest".to_owned(),
    }
}

/// A distinct identifier for each column. None is the name of another column, which would look as
/// if the two had been swapped.
fn field_names(columns: &[&FoundColumn]) -> Vec<String> {
    let hints: Vec<_> = columns.iter().map(|column| hint(column)).collect();
    let headings: Vec<_> = hints.iter().map(|hint| normalized_name(hint)).collect();
    let mut taken = HashSet::new();
    let name = |(index, hint): (usize, &String)| {
        let mut name = hint.to_snake_case();
        name.retain(|c| c.is_ascii());
        if !is_identifier(&name) || !name.contains(char::is_alphabetic) {
            name = format!("column_{}", name.trim_matches('_'));
        }
        // Rustc warns of a name with two underscores in a row.
        let name = name.to_snake_case();
        let numbered = (1..).map(|number| format!("{name}_{number}"));
        let is_free = |name: &String| {
            let loose = normalized_name(name);
            let is_of_another =
                headings.iter().enumerate().any(|(at, it)| at != index && *it == loose);
            !is_of_another && taken.insert(loose)
        };
        [name.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    };
    hints.iter().enumerate().map(name).collect()
}
