//! Values as Rust source. A user's text is only ever written inside a literal, escaped.

use std::fmt::Write;

use super::error::is_hidden;
use super::types::raw_prefix;
use super::value::Value;

impl Value<'_> {
    /// Appends the value as an expression whose type the context gives.
    pub(crate) fn write_rust(&self, out: &mut String) {
        // Writing to a `String` cannot fail.
        let _ = match self {
            Self::Str(text) => return string(text, out),
            Self::Bytes(bytes) => write!(out, "b\"{}\"", bytes.escape_ascii()),
            Self::Bool(truth) => write!(out, "{truth}"),
            Self::Char(c) => {
                out.push('\'');
                character(*c, '\'', out);
                out.write_char('\'')
            }
            Self::Unsigned(number) => write!(out, "{number}"),
            Self::Signed(number) => write!(out, "{number}"),
            Self::F32(number) if number.is_finite() => write!(out, "{number:?}"),
            Self::F64(number) if number.is_finite() => write!(out, "{number:?}"),
            Self::F32(number) => write!(out, "f32::{}", non_finite((*number).into())),
            Self::F64(number) => write!(out, "f64::{}", non_finite(*number)),
            Self::None => out.write_str("None"),
            Self::Some(value) => return list("Some(", std::slice::from_ref(value), ")", out),
            Self::List(items) => return list("&[", items, "]", out),
            Self::Tuple(parts) => {
                return list("(", parts, if parts.len() == 1 { ",)" } else { ")" }, out);
            }
            Self::Struct { path, names, values } => {
                out.push_str(path);
                for (index, (name, value)) in names.iter().zip(values).enumerate() {
                    let lead = if index == 0 { " { " } else { ", " };
                    out.extend([lead, raw_prefix(name), name, ": "]);
                    value.write_rust(out);
                }
                out.write_str(" }")
            }
            Self::Variant { path, name } => write!(out, "{path}::{}{name}", raw_prefix(name)),
            // The line break ends a comment, which would otherwise swallow what follows.
            Self::Expr(text) if text.contains("//") => writeln!(out, "{text}"),
            Self::Expr(text) => out.write_str(text),
        };
    }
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
        value.write_rust(out);
    }
    out.push_str(close);
}

pub(crate) fn string(text: &str, out: &mut String) {
    let bytes = text.as_bytes();
    let (mut plain, len) = (0, bytes.len());
    while plain < len && matches!(bytes[plain], b' ' | b'!' | b'#'..=b'[' | b']'..=b'~') {
        plain += 1;
    }
    out.push('"');
    if plain == len {
        out.push_str(text);
    } else {
        text.chars().for_each(|c| character(c, '"', out));
    }
    out.push('"');
}

fn character(c: char, quote: char, out: &mut String) {
    if c == quote || c == '\\' || is_hidden(c) {
        out.extend(c.escape_default());
    } else {
        out.push(c);
    }
}
