//! Text as lines. LF, CRLF and a lone CR each end one.

/// A line that is not blank, without its end.
#[derive(Clone, Copy)]
pub(crate) struct TextLine<'a> {
    pub at: usize,
    pub text: &'a str,
}

#[cfg(any(feature = "json", feature = "pattern"))]
impl TextLine<'_> {
    pub fn is_comment(&self, marker: Option<&str>) -> bool {
        marker.is_some_and(|marker| self.text.trim_start().starts_with(marker))
    }
}

/// The lines that are not blank.
pub(crate) fn filled_lines(text: &str) -> impl Iterator<Item = TextLine<'_>> {
    let mut next = 0;
    text.split(['\n', '\r']).filter_map(move |line| {
        next += line.len() + 1;
        // Files joined end to end keep their byte-order marks.
        let text = line.strip_prefix('\u{feff}').unwrap_or(line);
        (!text.trim().is_empty()).then_some(TextLine { at: next - 1 - text.len(), text })
    })
}

/// The offset after each line end.
fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let ends = text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
    ends.map(|(at, _)| at + 1)
}

/// How many lines end in `text`.
pub(crate) fn count_line_ends(text: &str) -> usize {
    line_starts(text).count()
}

/// Empties the first `count` lines, so that the rest keep their numbers, and says how many there were.
pub(crate) fn blank_first_lines(text: &mut String, count: usize) -> usize {
    let (ended, end) =
        line_starts(text).take(count).fold((0, 0), |(ended, _), end| (ended + 1, end));
    let has_unended = ended < count && end < text.len();
    let (blanked, end) = if has_unended { (ended + 1, text.len()) } else { (ended, end) };
    text.replace_range(..end, &"\n".repeat(blanked));
    blanked
}

/// Whether a row that holds nothing lies just above the line that holds the byte at `at`.
pub(crate) fn follows_gap(text: &str, at: usize) -> bool {
    let above = &text[..text[..at].rfind(['\n', '\r']).unwrap_or(0)];
    let above = if text[above.len()..].starts_with('\n') {
        above.strip_suffix('\r').unwrap_or(above)
    } else {
        above
    };
    let Some(start) = above.rfind(['\n', '\r']) else { return false };
    // A spreadsheet writes an empty row as its delimiters.
    above[start..].chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'))
}
