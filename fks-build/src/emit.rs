//! The one emitter: the Rust expression of a built table.

use std::fmt::Write;

use fks_core::__private::Built;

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
/// `entry` appends `key, value` for the key at a position of the list that was built; a set's value
/// is `()`.
pub fn table(
    out: &mut String,
    collection: Collection,
    path: &str,
    built: &Built,
    mut entry: impl FnMut(&mut String, usize),
) {
    let _ = write!(out, "{path}::{} {{", collection.name());
    if let Some(map) = collection.inner() {
        let _ = write!(out, " map: {path}::{} {{", map.name());
    }
    let _ = write!(
        out,
        "\n    table: const {{ {path}::__private::Typed::new(&{path}::__private::Aligned(*"
    );
    byte_string(out, built.bytes());
    out.push_str(")) },\n    entries: &[\n");
    for &position in built.order() {
        out.push_str("        (");
        entry(out, position as usize);
        out.push_str("),\n");
    }
    out.push_str(if collection.inner().is_some() { "    ],\n} }" } else { "    ],\n}" });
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
