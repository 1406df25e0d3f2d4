//! The one emitter: the Rust expression of a built table.

use std::fmt::Write;

use proc_macro2::{TokenStream, TokenTree};

use crate::construct::Built;
use crate::range_checks::RangeChecks;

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

/// What the source of a table's entries may hold, beyond plain data of known types.
#[derive(Clone, Copy, Debug)]
pub struct Contents {
    /// Whether a number may be too large for its type on the target.
    pub has_unchecked_numbers: bool,
    /// Whether a key calls a function.
    pub has_calls_in_keys: bool,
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
    contents: Contents,
    mut key: impl FnMut(&mut String, usize),
    mut value: impl FnMut(&mut String, usize),
) {
    let (mut key_checks, mut value_checks) = (RangeChecks::default(), RangeChecks::default());
    let (mut key_source, mut value_source) = (String::new(), String::new());
    let mut read_entry = |position: usize, key_source: &mut String, value_source: &mut String| {
        key_source.clear();
        key(key_source, position);
        if !collection.is_set() {
            value_source.clear();
            value(value_source, position);
        }
    };
    if contents.has_unchecked_numbers {
        for position in 0..built.order().len() {
            read_entry(position, &mut key_source, &mut value_source);
            key_checks.note_source(position, &key_source);
            value_checks.note_source(position, &value_source);
        }
    }
    // Inside a function, rustc does not promote a call to a constant. One block serves all keys,
    // because the time that rustc spends on each block grows with the size of the table.
    let (open, close) = if contents.has_calls_in_keys { ("const { ", " }") } else { ("", "") };
    structure(out, collection, path, |out| {
        out.push_str("\n    table: const { ");
        typed(out, path, |out| byte_string(out, built.bytes()));
        let _ = writeln!(out, " }},\n    keys: {open}&[");
        let mut values = String::new();
        for &position in built.order() {
            let position = position as usize;
            read_entry(position, &mut key_source, &mut value_source);
            out.push_str("        ");
            key_checks.write_checked(position, &key_source, path, out);
            out.push_str(",\n");
            if !collection.is_set() {
                values.push_str("        ");
                value_checks.write_checked(position, &value_source, path, &mut values);
                values.push_str(", // ");
                values.push_str(&key_source);
                values.push('\n');
            }
        }
        let _ = writeln!(out, "    ]{close},");
        let _ = match collection.is_set() {
            true => writeln!(out, "    values: &[(); {}],", built.order().len()),
            false => writeln!(out, "    values: &[\n{values}    ],"),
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

/// Appends `bytes` as a byte string. That is a single token, and so quick for rustc to read. It is
/// broken into lines, which editors handle better.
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
    let text = String::from_utf8_lossy(&text);
    let _ = match bytes.len() > u16::MAX as usize {
        true => write!(out, "match () {{ {TOO_LARGE_FOR_16_BITS} b\"{text}\" }}"),
        false => write!(out, "b\"{text}\""),
    };
}

/// The arms of a `match ()`, up to a byte string of 64 KiB or more. rustc crashes on such a literal
/// where `usize` has 16 bits, so there it must not see it.
pub const TOO_LARGE_FOR_16_BITS: &str = r#"
    #[cfg(target_pointer_width = "16")]
    () => ::core::compile_error!("this table is too big for the target, whose `usize` has 16 bits"),
    #[cfg(not(target_pointer_width = "16"))]
    () =>"#;

/// Makes sure that a value which the user wrote as Rust source is exactly one item of an array.
///
/// The value is the end of `out`, from `start` on. `1, 5` would be two items, and a value under
/// `#[cfg]` could be none. Either would give the later keys the wrong values, so such a value is put
/// in parentheses.
pub fn enclose_if_needed(out: &mut String, start: usize) {
    let source = &out[start..];
    // Lexing is slow in a build script, and most values have no need of it.
    if !source.contains(',') && !source.contains('#') {
        return;
    }
    let is_one_item = source.parse::<TokenStream>().is_ok_and(|tokens| {
        tokens.into_iter().enumerate().all(|(index, token)| match token {
            TokenTree::Punct(mark) => mark.as_char() != ',' && (index, mark.as_char()) != (0, '#'),
            TokenTree::Group(_) | TokenTree::Ident(_) | TokenTree::Literal(_) => true,
        })
    });
    if !is_one_item {
        out.insert(start, '(');
        out.push(')');
    }
}
