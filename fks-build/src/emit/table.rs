//! The one emitter: the Rust expression of a built table.

use std::fmt::Write;

use fks_core::__private::Built;

use crate::check::range_checks::{RangeCheck, RangeChecks};

/// Which table type to emit.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Collection {
    /// `fks::Map`.
    Map,
    /// `fks::Set`.
    Set,
    /// `fks::OrderedMap`.
    OrderedMap,
    /// `fks::OrderedSet`.
    OrderedSet,
}

impl Collection {
    /// The type's name in the `fks` crate.
    pub fn name(self) -> &'static str {
        match self {
            Self::Map => "Map",
            Self::Set => "Set",
            Self::OrderedMap => "OrderedMap",
            Self::OrderedSet => "OrderedSet",
        }
    }

    /// Whether it has no values.
    pub fn is_set(self) -> bool {
        self.inner().is_some()
    }

    /// Whether it keeps its entries in the order given.
    pub fn is_ordered(self) -> bool {
        matches!(self, Self::OrderedMap | Self::OrderedSet)
    }

    /// The map that a set wraps.
    fn inner(self) -> Option<Self> {
        match self {
            Self::Set => Some(Self::Map),
            Self::OrderedSet => Some(Self::OrderedMap),
            Self::Map | Self::OrderedMap => None,
        }
    }
}

/// Appends the table's expression, reaching `fks` by `path`.
///
/// `key` and `value` append those of the entry at a position of the list that was built. A key must
/// stay on one line, as it is repeated in a comment. A value must be one item of an array.
/// A set never calls `value`.
pub fn table(
    out: &mut String,
    collection: Collection,
    path: &str,
    built: &Built,
    ranges: &RangeChecks,
    mut key: impl FnMut(&mut String, usize),
    mut value: impl FnMut(&mut String, usize),
) {
    structure(out, collection, path, |out| {
        out.push_str("\n    table: const { ");
        typed(out, path, |out| byte_string(out, built.bytes()));
        for RangeCheck { fields, value, .. } in ranges.as_slice() {
            let _ = write!(out, "\n        .holding(&{fields:?}, \"{value}\")");
        }
        out.push_str(" },\n    keys: &[\n");
        let mut values = String::new();
        for &position in built.order() {
            out.push_str("        ");
            let start = out.len();
            key(out, position as usize);
            if !collection.is_set() {
                values.push_str("        ");
                value(&mut values, position as usize);
                values.push_str(", // ");
                values.push_str(&out[start..]);
                values.push('\n');
            }
            out.push_str(",\n");
        }
        let _ = match collection.is_set() {
            true => write!(out, "    ],\n    values: &[(); {}],\n", built.order().len()),
            false => write!(out, "    ],\n    values: &[\n{values}    ],\n"),
        };
    });
}

/// Appends the struct literal around a map's `table`, `keys` and `values` fields.
pub fn structure(
    out: &mut String,
    collection: Collection,
    path: &str,
    fields: impl FnOnce(&mut String),
) {
    let _ = write!(out, "{path}::{} {{", collection.name());
    if let Some(map) = collection.inner() {
        let _ = write!(out, " map: {path}::{} {{", map.name());
    }
    fields(out);
    out.push_str(if collection.is_set() { "} }" } else { "}" });
}

/// Appends the call that opens a table's bytes, which `literal` gives as a byte string. It must
/// run in const evaluation.
pub fn typed(out: &mut String, path: &str, literal: impl FnOnce(&mut String)) {
    let _ = write!(out, "{path}::__private::Typed::new(&const {{ {path}::__private::Aligned(*");
    literal(out);
    out.push_str(") })");
}

/// Appends `bytes` as one literal, which costs rustc a single token, wrapped for an editor's sake.
pub fn byte_string(out: &mut String, bytes: &[u8]) {
    const LINE: usize = 88;
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut text = Vec::with_capacity(bytes.len() * 3);
    let mut line_end = 0;
    for &byte in bytes {
        if text.len() >= line_end {
            text.extend_from_slice(b"\\\n        ");
            line_end = text.len() + LINE;
        }
        match byte {
            // A digit after `\0` would look like an octal escape, so zero has no short form.
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => text.push(byte),
            _ => text.extend_from_slice(&[
                b'\\',
                b'x',
                HEX[byte as usize >> 4],
                HEX[byte as usize & 15],
            ]),
        }
    }
    out.push_str("b\"");
    out.push_str(&String::from_utf8_lossy(&text));
    out.push('"');
}
