//! Finds the encoding of a file that is not plain UTF-8.

use fks_build::__private::detect::{is_mostly_utf8, utf16_without_bom};
use fks_build::__private::read::{SourceText, decode};
use fks_build::__private::{Diagnostic, Input, quoted};

use super::proposal::Proposal;

/// The code pages that a guess is compared with, the commonest first.
const CODE_PAGES: [&str; 3] = ["windows-1252", "windows-1250", "windows-1251"];

pub(super) fn decoded(input: &Input, proposal: &mut Proposal) -> Result<SourceText, Diagnostic> {
    let bytes = &input.bytes;
    let error = match decode(input.clone(), proposal.options().encoding.as_deref()) {
        Err(error) if !proposal.has("encoding") => error,
        settled => return settled,
    };
    let (label, others) = match utf16_without_bom(bytes) {
        // UTF-16 that is also valid UTF-8 has a control byte in most of its characters.
        Some(utf16)
            if str::from_utf8(bytes).is_ok()
                && bytes.iter().filter(|&&byte| byte < b'\t').count() * 4 < bytes.len() =>
        {
            ("utf-8".to_owned(), vec![utf16])
        }
        Some(utf16) => (utf16.to_owned(), vec!["utf-8"]),
        None if is_mostly_utf8(bytes) || bytes.contains(&0) => return Err(error),
        None => {
            let mut detector =
                chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            (
                detector.guess(None, chardetng::Utf8Detection::Deny).name().to_lowercase(),
                CODE_PAGES.to_vec(),
            )
        }
    };
    let source = decode(input.clone(), Some(&label))?;
    let difference = others.iter().find_map(|other| {
        let text = decode(input.clone(), Some(other)).ok()?.text;
        let (at, _) = source.text.char_indices().zip(text.chars()).find(|((_, a), b)| a != b)?.0;
        let (ours, theirs) = (word_at(&source.text, at), word_at(&text, at));
        let message =
            format!("the encoding is a guess: {label} gives {ours}, and {other} gives {theirs}");
        Some(Diagnostic::new(message).at(at))
    });
    let note =
        difference.unwrap_or_else(|| Diagnostic::new(format!("the encoding is a guess: {label}")));
    proposal.notes.push(source.locate(note.help("set `encoding` to the right one")));
    proposal.set("encoding", label);
    Ok(source)
}

/// The word around the character at `at`, in quotes.
fn word_at(text: &str, at: usize) -> String {
    let ends_word = |c: char| c.is_ascii_whitespace() || c.is_ascii_punctuation();
    let start = text[..at].rfind(ends_word).map_or(0, |end| end + 1);
    quoted(text[start..].split(ends_word).next().unwrap_or_default())
}
