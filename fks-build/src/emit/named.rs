//! Source for cells of the type `names Path`, which name variants of the user's own enum.
//!
//! A build script cannot see that enum. So each distinct text becomes a constant, whose value rustc
//! looks up while it compiles the table.

use std::fmt::Write;

use heck::ToSnakeCase;

use super::value::write_value;
use crate::check::dataset::Dataset;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::types::{Type, Variant};
use crate::model::value::Value;
use fks_codegen::emit::Collection;
use fks_codegen::escape::EscapeMode;

/// The constants that the keys and values of `dataset` are written as.
pub(super) fn constants(dataset: &Dataset) -> String {
    let key_type = dataset.entries.key_type.to_type();
    let mut types = key_type.all();
    if let Some(row_type) = &dataset.entries.row_type {
        types.append(&mut row_type.all());
    }
    // Only the file's own name goes in, so that the output is the same wherever it is made.
    let file = dataset.source.path.file_name().unwrap_or_default().to_string_lossy();
    let mut out = String::new();
    for (at, ty) in types.iter().enumerate() {
        let Type::TextEnum(text_enum) = ty else { continue };
        if !ty.is_names_enum() || types[..at].contains(ty) {
            continue;
        }
        for Variant { identifier, text, at, .. } in &text_enum.variants {
            let _ = write!(out, "    const {identifier}: {ty} = {ty}::__named(");
            EscapeMode::Visible.write_string(text, &mut out);
            out.push_str(").expect(");
            let message = format!("{} is not a name or an alias in {ty}", quoted(text));
            let error = Diagnostic::new(message)
                .help("correct it, or give the enum that name")
                .in_file(format_args!("{file}:{}", dataset.source.line_of(*at)));
            EscapeMode::Visible.write_string(&error.one_line(), &mut out);
            out.push_str(");\n");
        }
    }
    out
}

/// Appends a table whose keys hold such constants. Only const evaluation can hash them, so it is
/// the call of a macro.
///
/// Two different texts, such as a name and its alias, may turn out to be one key. The macro's error
/// then quotes both keys as they are written here. So each constant is wrapped in `at_line!`, which
/// adds its line and its text for that error, and does nothing else.
pub(super) fn macro_call(
    out: &mut String,
    collection: Collection,
    fks: &str,
    dataset: &Dataset,
    value: impl Fn(&mut String, usize),
) {
    let name = collection.name().to_snake_case();
    let entries = &dataset.entries;
    if !entries.is_empty() {
        // If there are entries, the constants have opened a block.
        out.push_str("macro_rules! at_line { ($line:literal, $text:literal, $key:ident) => { $key }; }\n    ");
    }
    let _ = writeln!(out, "{fks}::fks_{name}! {{");
    for (index, place) in entries.places.iter().enumerate() {
        out.push_str("        ");
        write_key(&entries.key(index), dataset.source.line_of(place.at as usize), out);
        if !collection.is_set() {
            out.push_str(" => ");
            value(out, index);
        }
        out.push_str(",\n");
    }
    out.push_str("    }");
}

fn write_key(key: &Value, line: usize, out: &mut String) {
    match key {
        Value::TextVariant { path: None, identifier, text, .. } => {
            let _ = write!(out, "at_line!({line}, ");
            EscapeMode::Visible.write_string(text, out);
            let _ = write!(out, ", {identifier})");
        }
        Value::Tuple(parts) => {
            out.push('(');
            for part in parts {
                write_key(part, line, out);
                out.push(',');
            }
            out.push(')');
        }
        _ => write_value(key, out),
    }
}
