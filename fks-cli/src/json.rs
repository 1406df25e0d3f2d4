//! Keys and values as JSON.

use std::io::{self, Write};

use fks_build::__private::model::Value;
use fks_codegen::escape::is_control_or_bidi;

/// Writes compact JSON. JSON has no NaN or infinity, so those become strings.
pub fn write<W: Write>(value: &Value, out: &mut W) -> io::Result<()> {
    match value {
        Value::Str(text)
        | Value::Variant { name: text, .. }
        | Value::TextVariant { text, .. }
        | Value::Expr(text) => string(text, out),
        Value::Char(c) => string(c.encode_utf8(&mut [0; 4]), out),
        Value::Bytes(bytes) => array(bytes.iter(), out, |byte, out| write!(out, "{byte}")),
        Value::Bool(truth) => write!(out, "{truth}"),
        Value::Unsigned(number) => write!(out, "{number}"),
        Value::Signed(number) => write!(out, "{number}"),
        Value::F32(number) if number.is_finite() => write!(out, "{number:?}"),
        Value::F64(number) if number.is_finite() => write!(out, "{number:?}"),
        Value::F32(number) => write!(out, "\"{number}\""),
        Value::F64(number) => write!(out, "\"{number}\""),
        Value::None => out.write_all(b"null"),
        Value::Some(value) => write(value, out),
        Value::List(values) | Value::Tuple(values) => array(values, out, write),
        Value::Struct { names, values, .. } => {
            for (index, (name, value)) in names.iter().zip(values).enumerate() {
                write!(out, "{}\"{name}\":", if index == 0 { '{' } else { ',' })?;
                write(value, out)?;
            }
            out.write_all(b"}")
        }
    }
}

/// Writes text as it stands, and anything else as JSON.
pub fn write_plain(value: &Value, out: &mut impl Write) -> io::Result<()> {
    match value {
        Value::Str(text)
        | Value::Variant { name: text, .. }
        | Value::TextVariant { text, .. }
        | Value::Expr(text) => out.write_all(text.as_bytes()),
        Value::Char(c) => write!(out, "{c}"),
        Value::Some(value) => write_plain(value, out),
        _ => write(value, out),
    }
}

pub fn array<T, W: Write>(
    items: impl IntoIterator<Item = T>,
    out: &mut W,
    write: impl Fn(T, &mut W) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write(item, out)?;
    }
    out.write_all(b"]")
}

fn string(text: &str, out: &mut impl Write) -> io::Result<()> {
    if !text.contains(is_control_or_bidi) {
        return Ok(serde_json::to_writer(out, text)?);
    }
    // JSON allows some of these characters unescaped, but they are not safe to print.
    for c in serde_json::to_string(text)?.chars() {
        if is_control_or_bidi(c) {
            write!(out, "\\u{:04x}", u32::from(c))?;
        } else {
            write!(out, "{c}")?;
        }
    }
    Ok(())
}
