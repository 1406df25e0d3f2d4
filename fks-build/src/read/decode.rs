//! Decodes a file's bytes to text, and detects encodings that would otherwise be misread.

use super::input::{Input, too_large};
use crate::diagnostic::{Diagnostic, SourceText};
use crate::model::limits::MAX_FILE_BYTES;

/// Decodes a file. A byte-order mark decides the encoding if there is one, then `encoding`. The
/// default is UTF-8.
pub fn decode(input: Input, encoding: Option<&str>) -> Result<SourceText, Diagnostic> {
    let Input { path, mut bytes } = input;
    let named = |diagnostic: Diagnostic| diagnostic.in_file(path.display());
    let encoding = match bytes[..] {
        [0xef, 0xbb, 0xbf, ..] => None,
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(named(utf32_error()));
        }
        [0xff, 0xfe, ..] => Some("utf-16le"),
        [0xfe, 0xff, ..] => Some("utf-16be"),
        // The signatures of zip (which includes .xlsx), gzip and .xls files.
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            let diagnostic = Diagnostic::new("the file is an archive or a workbook, not text");
            return Err(named(diagnostic.help("unpack it, or export the sheet as CSV")));
        }
        _ if encoding.is_none() => {
            reject_utf16_and_utf32(&bytes).map_err(named)?;
            None
        }
        _ => encoding,
    };
    let encoding = encoding.filter(|label| {
        !label.eq_ignore_ascii_case("utf-8") && !label.eq_ignore_ascii_case("utf8")
    });
    let decoded = match encoding {
        Some(label) => transcode(&std::mem::take(&mut bytes), label).map_err(named)?,
        None => utf8(bytes),
    };
    let mut source = SourceText::new(path, decoded.text);
    if let Some(error) = decoded.error {
        return Err(source.locate(error));
    }
    if source.text.len() > MAX_FILE_BYTES {
        return Err(source.locate(too_large()));
    }
    if source.text.starts_with('\u{feff}') {
        source.text.remove(0);
    }
    Ok(source)
}

/// Decoded text, and an error for the first invalid bytes if there were any.
struct Decoded {
    text: String,
    error: Option<Diagnostic>,
}

fn utf8(bytes: Vec<u8>) -> Decoded {
    match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, error: None },
        Err(error) => {
            let (bytes, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
            let message = format!("the byte {:#04x} is not valid UTF-8", bytes[at]);
            let help = if is_mostly_utf8(bytes) {
                "the rest of the file is valid UTF-8, which a code page would garble: fix or remove the stray bytes"
            } else {
                "save the file as UTF-8, or set `encoding` to its code page, such as windows-1252"
            };
            let error = Diagnostic::new_at(at, message, help);
            let shown = &bytes[..bytes.len().min(at + 400)];
            Decoded { text: String::from_utf8_lossy(shown).into_owned(), error: Some(error) }
        }
    }
}

/// Whether there are at least as many valid non-ASCII characters as invalid sequences. Text in a
/// legacy code page forms a valid UTF-8 character only by chance.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    valid >= stray
}

#[cfg(feature = "encoding")]
fn transcode(bytes: &[u8], label: &str) -> Result<Decoded, Diagnostic> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    let encoding = encoding.ok_or_else(|| {
        Diagnostic::new(format!("unknown encoding {}", crate::diagnostic::quoted(label))).help(
            "set `encoding` to a WHATWG label, such as windows-1252, shift_jis, gbk or utf-16le",
        )
    })?;
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    let error = malformed.then(|| {
        Diagnostic::new_at(
            text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0),
            format!("the file is not valid {}", encoding.name()),
            "save the file as UTF-8, or set `encoding` to the one that it is in",
        )
    });
    Ok(Decoded { text: text.into_owned(), error })
}

#[cfg(not(feature = "encoding"))]
fn transcode(_: &[u8], label: &str) -> Result<Decoded, Diagnostic> {
    Err(Diagnostic::needs_feature(label, "encoding"))
}

/// Removes the byte-order marks at the starts of lines, which joining files leaves there.
pub(super) fn remove_inner_marks(text: &mut String) {
    if text.contains('\u{feff}') {
        let mut out = String::with_capacity(text.len());
        for line in text.split_inclusive(['\n', '\r']) {
            out.push_str(line.trim_start_matches('\u{feff}'));
        }
        *text = out;
    }
}

/// How much of the file is checked for UTF-16 and UTF-32. It is a whole number of code units in
/// both.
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

fn utf32_error() -> Diagnostic {
    Diagnostic::new("the file is UTF-32").help("save it as UTF-8")
}

/// Rejects UTF-16 and UTF-32 that has no byte-order mark.
///
/// Such a file is often valid UTF-8 too, because its high bytes are ASCII control characters.
/// Without this check it would give garbage keys and no error.
fn reject_utf16_and_utf32(bytes: &[u8]) -> Result<(), Diagnostic> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let orders = [ByteOrder::Little, ByteOrder::Big];
    let is_utf32 = |order: &ByteOrder| {
        order.units(sample, 4).all(|unit| !is_control(unit) && char::from_u32(unit).is_some())
    };
    if !bytes.is_empty() && bytes.len().is_multiple_of(4) && orders.iter().any(is_utf32) {
        return Err(utf32_error());
    }
    let Some(label) = utf16_without_bom(bytes) else { return Ok(()) };
    Err(Diagnostic::new("the file looks like UTF-16 without a byte-order mark")
        .help(format!("set `encoding` to {label}, or to utf-8 if the control bytes are intended")))
}

/// The label of the encoding, if `bytes` look like UTF-16 without a byte-order mark.
pub fn utf16_without_bom(bytes: &[u8]) -> Option<&'static str> {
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
