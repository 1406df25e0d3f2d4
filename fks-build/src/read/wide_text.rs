//! Recognises UTF-16 and UTF-32 that has no byte-order mark.
//!
//! Such a file is often valid UTF-8 too, as its high bytes are control characters. So it would give
//! keys of garbage, and no error.

use crate::diagnostic::Diagnostic;

/// How much of the file is looked at. It holds a whole number of code units.
const SAMPLE_BYTES: usize = 1024;

#[derive(Clone, Copy)]
enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    fn units(self, bytes: &[u8], width: usize) -> impl Iterator<Item = u32> + Clone {
        let shift_in = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        bytes.chunks_exact(width).map(move |unit| match self {
            Self::Little => unit.iter().rfold(0, shift_in),
            Self::Big => unit.iter().fold(0, shift_in),
        })
    }
}

pub(super) fn utf32_refusal() -> Diagnostic {
    Diagnostic::new("the file is UTF-32").help("save it as UTF-8")
}

/// Refuses `bytes` if they read as text in 16 or 32 bits, and as single bytes do not.
pub(super) fn check_unmarked(bytes: &[u8]) -> Result<(), Diagnostic> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let orders = [ByteOrder::Little, ByteOrder::Big];
    let is_utf32 = |order: &ByteOrder| {
        order.units(sample, 4).all(|unit| !is_control(unit) && char::from_u32(unit).is_some())
    };
    if !bytes.is_empty() && bytes.len().is_multiple_of(4) && orders.iter().any(is_utf32) {
        return Err(utf32_refusal());
    }
    let Some(label) = unmarked_utf16(bytes) else { return Ok(()) };
    Err(Diagnostic::new("the file looks like UTF-16 without a byte-order mark")
        .help(format!("set `encoding` to {label}, or to utf-8 if the control bytes are meant")))
}

/// The label of the encoding, if `bytes` read as UTF-16.
pub(crate) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let order =
        [ByteOrder::Little, ByteOrder::Big].into_iter().find(|&order| is_utf16(bytes, order));
    match (bytes, order) {
        ([1..=255, 0, 1..=255, 0, ..], _) | (_, Some(ByteOrder::Little)) => Some("utf-16le"),
        ([0, 1..=255, 0, 1..=255, ..], _) | (_, Some(ByteOrder::Big)) => Some("utf-16be"),
        _ => None,
    }
}

fn is_utf16(bytes: &[u8], order: ByteOrder) -> bool {
    let mut units = order.units(&bytes[..bytes.len().min(SAMPLE_BYTES)], 2);
    let has_line_end = units.clone().any(|unit| unit == 0x0a || unit == 0x0d);
    // The letters of one alphabet, such as Cyrillic or Greek, share a small high byte.
    let is_one_alphabet = bytes.len() >= 4 && units.clone().all(|unit| is_control(unit >> 8));
    bytes.len().is_multiple_of(2) && (has_line_end || is_one_alphabet) && !units.any(is_control)
}

fn is_control(code: u32) -> bool {
    code < 0x20 && !matches!(code, 0x09 | 0x0a | 0x0d)
}
