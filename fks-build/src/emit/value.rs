//! Values as Rust source. A user's text is only ever written inside a literal, escaped.

use std::fmt::Write;

use crate::model::value::Value;
use crate::syntax::raw_prefix;
use fks_codegen::escape::EscapeMode;

/// Appends the value as an expression whose type the context gives.
pub(super) fn write_value(value: &Value, out: &mut String) {
    // Writing to a `String` cannot fail.
    let _ = match value {
        Value::Str(text) => return EscapeMode::Visible.write_string(text, out),
        Value::Bytes(bytes) => write!(out, "b\"{}\"", bytes.escape_ascii()),
        Value::Bool(truth) => write!(out, "{truth}"),
        Value::Char(c) => return EscapeMode::Visible.write_char(*c, out),
        Value::Unsigned(number) => write!(out, "{number}"),
        Value::Signed(number) => write!(out, "{number}"),
        Value::F32(number) if number.is_finite() => write!(out, "{number:?}"),
        Value::F64(number) if number.is_finite() => write!(out, "{number:?}"),
        Value::F32(number) => write!(out, "f32::{}", non_finite((*number).into())),
        Value::F64(number) => write!(out, "f64::{}", non_finite(*number)),
        Value::None => out.write_str("None"),
        Value::Some(value) => return list("Some(", std::slice::from_ref(value), ")", out),
        Value::List(items) => return list("&[", items, "]", out),
        Value::Tuple(parts) => {
            return list("(", parts, if parts.len() == 1 { ",)" } else { ")" }, out);
        }
        Value::Struct { path, names, values } => {
            out.push_str(path);
            for (index, (name, value)) in names.iter().zip(values).enumerate() {
                let lead = if index == 0 { " { " } else { ", " };
                out.extend([lead, raw_prefix(name), name, ": "]);
                write_value(value, out);
            }
            out.write_str(" }")
        }
        Value::Variant { path, name } => write!(out, "{path}::{}{name}", raw_prefix(name)),
        Value::TextVariant { path: Some(path), identifier, .. } => {
            write!(out, "{path}::{identifier}")
        }
        Value::TextVariant { path: None, identifier, .. } => out.write_str(identifier),
        // The line break ends a comment, which would otherwise swallow what follows.
        Value::Expr(text) if text.contains("//") => writeln!(out, "{text}"),
        Value::Expr(text) => out.write_str(text),
    };
}

fn non_finite(number: f64) -> &'static str {
    match number {
        f64::INFINITY => "INFINITY",
        f64::NEG_INFINITY => "NEG_INFINITY",
        _ => "NAN",
    }
}

fn list(open: &str, values: &[Value], close: &str, out: &mut String) {
    out.push_str(open);
    for (index, value) in values.iter().enumerate() {
        out.push_str(if index == 0 { "" } else { ", " });
        write_value(value, out);
    }
    out.push_str(close);
}
