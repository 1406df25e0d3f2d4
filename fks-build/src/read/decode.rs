//! The one place where bytes become text.

use super::input::{Input, too_large};
use super::wide_text::{check_unmarked, utf32_refusal};
use crate::diagnostic::{Diagnostic, SourceText};
use crate::model::limits::MAX_FILE_BYTES;

/// Decodes as the byte-order mark says, or else as `encoding` says, or else as UTF-8.
pub(crate) fn decode(input: Input, encoding: Option<&str>) -> Result<SourceText, Diagnostic> {
    let Input { path, mut bytes } = input;
    let named = |diagnostic: Diagnostic| diagnostic.in_file(path.display());
    let encoding = match bytes[..] {
        [0xef, 0xbb, 0xbf, ..] => None,
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(named(utf32_refusal()));
        }
        [0xff, 0xfe, ..] => Some("utf-16le"),
        [0xfe, 0xff, ..] => Some("utf-16be"),
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            let diagnostic = Diagnostic::new("the file is an archive or a workbook, not text");
            return Err(named(diagnostic.help("unpack it, or export the sheet as CSV")));
        }
        _ if encoding.is_none() => check_unmarked(&bytes).map(|()| None).map_err(named)?,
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

/// Text, with the first place where the bytes were not valid.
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
            let help = match is_mostly_utf8(bytes) {
                true => {
                    "the rest of the file is valid UTF-8, which a code page would garble: mend or remove the stray bytes"
                }
                false => {
                    "save the file as UTF-8, or set `encoding` to its code page, such as windows-1252"
                }
            };
            let error = Diagnostic::placed(at, message, help);
            let shown = &bytes[..bytes.len().min(at + 400)];
            Decoded { text: String::from_utf8_lossy(shown).into_owned(), error: Some(error) }
        }
    }
}

/// Whether valid characters beyond ASCII are at least as many as the stray bytes. Text in a code page
/// makes one only by chance.
pub(crate) fn is_mostly_utf8(bytes: &[u8]) -> bool {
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
        Diagnostic::placed(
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

/// Makes every line end LF, so that a multi-line TOML string is the same however it was saved.
pub(crate) fn unify_line_ends(text: &mut String) {
    if text.contains('\r') {
        *text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
}
