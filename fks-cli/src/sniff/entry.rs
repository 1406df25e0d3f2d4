//! Chooses the key among a file's columns, and makes a value of the others.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;

use fks_build::__private::model::{StructType, Type};
use fks_build::__private::read::{
    Node, Row, RowSource, column_text, is_identifier, normalized_name,
};
use fks_build::__private::{Diagnostic, OptionValue, listing, quoted};
use fks_build::Format;
use heck::ToSnakeCase;

use super::cannot_tell;
use super::columns::{ColumnSurvey, FoundColumn};
use super::profile::TypeNames;
use super::proposal::Proposal;

/// How many columns are tried in pairs, where none is unique alone.
const PAIRED_COLUMNS: usize = 5;

pub(super) fn propose(
    survey: &ColumnSurvey,
    rows: &dyn RowSource,
    format: Option<Format>,
    proposal: &mut Proposal,
) -> Result<(), Diagnostic> {
    let columns = survey.columns();
    if columns.is_empty() {
        return Err(cannot_tell("what an entry is", "the file has no rows"));
    }
    let is_full = |column: &&FoundColumn| column.profile.texts.count == survey.rows;
    let full: Vec<_> = columns.iter().filter(is_full).collect();
    let mut unique = full.clone();
    unique.retain(|column| !column.profile.texts.has_repeats);

    let explicit = proposal
        .options()
        .key_columns(&|name| columns.iter().any(|column| column.selector == name));
    let keys: Vec<_> = if proposal.has("key") {
        let is_explicit = |column: &FoundColumn, name: String| {
            normalized_name(&column.selector) == normalized_name(&name)
                || column.position.is_some_and(|at| at.to_string() == name)
        };
        explicit
            .iter()
            .filter_map(|key| columns.iter().find(|column| is_explicit(column, column_text(key))))
            .collect()
    } else if survey.has_names()
        || columns.len() == 1
        || matches!(format, Some(Format::Ucd | Format::Properties))
    {
        vec![&columns[0]]
    } else {
        let rank = |column: &&&FoundColumn| {
            (column.position != Some(1), column.profile.texts.has_phrases, !is_named_as_key(column))
        };
        let keys = unique
            .iter()
            .min_by_key(rank)
            .map(|&column| vec![column])
            .or_else(|| unique_pair(rows, &full));
        keys.ok_or_else(|| {
            let names: Vec<_> = columns.iter().map(|column| column.selector.as_str()).collect();
            let help = format!("set `key`, with `keep` for the rows that have none and `duplicates` for its repeats; {}", listing("columns", &names));
            cannot_tell("which column is the key: none is full and unique, alone or in a pair", help)
        })?
    };
    let is_key = |column: &FoundColumn| keys.iter().any(|key| std::ptr::eq(*key, column));
    proposal.set("key", column_option(&keys));
    if format == Some(Format::Ucd) && keys.len() == 1 && is_key(&columns[0]) {
        proposal.set("key-type", code_point_type(rows));
    } else if keys.len() == explicit.len().max(keys.len())
        && keys.iter().any(|key| key.profile.key_type() != Type::STR)
    {
        let mut types: Vec<_> = keys.iter().map(|key| key.profile.key_type()).collect();
        proposal.set(
            "key-type",
            if types.len() == 1 { types.remove(0) } else { Type::Tuple(types) }.to_option_text(),
        );
    }
    unique.retain(|column| !is_key(column));
    if !unique.is_empty() {
        let names: Vec<_> = unique.iter().map(|column| quoted(&column.selector)).collect();
        proposal.note(format!(
            "Other unique columns, each fit for a [[table.index]]: {}.",
            names.join(", ")
        ));
    }
    if let Some(name) =
        survey.header().filter(|_| survey.repeats_header).and_then(|header| header.cells[0].text())
    {
        proposal.set("keep", format!("{}!={name}", columns[0].selector));
    }
    let others: Vec<_> = columns.iter().filter(|column| !is_key(column)).collect();
    if others.is_empty()
        && keys.iter().all(|key| key.profile.texts.has_repeats)
        && proposal.set("duplicates", "first")
    {
        proposal.note("Some keys come more than once.");
    }
    propose_value(&others, survey.rows, format, proposal);
    Ok(())
}

fn is_named_as_key(column: &FoundColumn) -> bool {
    matches!(normalized_name(&column.selector).as_str(), "id" | "key" | "code" | "name")
}

/// The value of an option that selects `columns`. It is a list of numbers only if all of them are
/// selected by position, because an array in a build script cannot mix numbers and strings.
fn column_option(columns: &[&FoundColumn]) -> OptionValue {
    let position = |column: &&FoundColumn| {
        column.position.filter(|at| at.to_string() == column.selector).map(OptionValue::from)
    };
    let positions = columns.iter().map(position).collect::<Option<_>>();
    OptionValue::List(
        positions.unwrap_or_else(|| {
            columns.iter().map(|column| column.selector.as_str().into()).collect()
        }),
    )
}

fn unique_pair<'c>(
    rows: &dyn RowSource,
    full: &[&'c FoundColumn<'c>],
) -> Option<Vec<&'c FoundColumn<'c>>> {
    let tried = &full[..full.len().min(PAIRED_COLUMNS)];
    let mut pairs = (1..tried.len())
        .flat_map(|second| (0..second).map(move |first| [tried[first], tried[second]]));
    let is_unique = |pair: &[&FoundColumn; 2]| {
        let (mut seen, hasher, mut is_unique) = (HashSet::new(), RandomState::new(), true);
        rows.feed(&mut |row: &Row| {
            let cell = |column: &FoundColumn| match column.position {
                Some(at) => row.cells.get(at - 1),
                None => row.record?.find(&column.selector).ok()?,
            };
            is_unique =
                seen.insert(hasher.hash_one(pair.map(|column| cell(column).and_then(Node::text))));
            if is_unique { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        is_unique
    };
    pairs.find(is_unique).map(Vec::from)
}

/// The key type of a Unicode file: `char`, unless it has surrogates or sequences of code points.
fn code_point_type(rows: &dyn RowSource) -> &'static str {
    let mut ty = "char";
    rows.feed(&mut |row: &Row| {
        let text = row.cells[0].text().unwrap_or_default();
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        match [first, last].map(|end| u32::from_str_radix(end, 16)) {
            [Ok(..=0xdfff), Ok(0xd800..)] => ty = "u32",
            [Ok(_), Ok(_)] => {}
            _ => ty = "hex &str",
        }
        if ty == "hex &str" { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    ty
}

fn propose_value(
    columns: &[&FoundColumn],
    rows: usize,
    format: Option<Format>,
    proposal: &mut Proposal,
) {
    let mut type_names = TypeNames::new();
    let path = type_names.unused(&format!("{} row", proposal.name));
    let (mut chosen, mut left_out, mut names, mut types) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for &column in columns {
        let hint = if columns.len() == 1 && column.hint.starts_with("column ") {
            &format!("{} value", proposal.name)
        } else {
            &column.hint
        };
        let Some(ty) = column.profile.value_type(hint, rows, &mut type_names) else {
            left_out.push(column.selector.as_str());
            continue;
        };
        names.push(field_name(column, &names));
        chosen.push(column);
        // In a properties file every value is text, and an empty one is still a value.
        types.push(if format == Some(Format::Properties) { Type::STR } else { ty });
    }
    if !left_out.is_empty() {
        proposal.note(format!(
            "No one type holds all of some columns: {}.",
            listing("columns left out", &left_out)
        ));
    }
    if !chosen.is_empty() {
        proposal.set("value", column_option(&chosen));
        let ty = if types.len() == 1 {
            types.remove(0)
        } else {
            Type::Struct(StructType { path, generated: true, names, types })
        };
        proposal.set("value-type", ty.to_option_text());
    }
}

fn field_name(column: &FoundColumn, taken: &[String]) -> String {
    let mut name = column.hint.to_snake_case();
    name.retain(|c| c.is_ascii());
    if !is_identifier(&name) || !name.contains(char::is_alphabetic) {
        name = format!("column_{}", name.trim_matches('_')).trim_end_matches('_').to_owned();
    }
    let numbered = (2..).map(|number| format!("{name}_{number}"));
    [name.clone()]
        .into_iter()
        .chain(numbered)
        .find(|name| !taken.contains(name))
        .unwrap_or_default()
}
