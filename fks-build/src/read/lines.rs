//! Helpers that work on the lines of a text. A line ends with LF, CRLF or a lone CR.

/// A line that is not blank, without its line ending.
#[derive(Clone, Copy)]
pub struct TextLine<'a> {
    /// The byte offset where it starts.
    pub at: usize,
    pub text: &'a str,
}

impl TextLine<'_> {
    pub fn is_comment(&self, marker: Option<&str>) -> bool {
        marker.is_some_and(|marker| self.text.trim_start().starts_with(marker))
    }
}

/// The lines that are not blank.
pub fn non_blank_lines(text: &str) -> impl Iterator<Item = TextLine<'_>> {
    let mut next = 0;
    text.split(['\n', '\r']).filter_map(move |line| {
        next += line.len() + 1;
        // Concatenating files leaves a byte-order mark at the start of a line.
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
pub fn count_line_ends(text: &str) -> usize {
    line_starts(text).count()
}

/// Empties the first `count` lines, and returns how many there were. Their line ends stay, so that
/// the other lines keep their numbers.
pub fn blank_first_lines(text: &mut String, count: usize) -> usize {
    let (mut ended, mut end) = (0, 0);
    for start in line_starts(text).take(count) {
        (ended, end) = (ended + 1, start);
    }
    let has_unended = ended < count && end < text.len();
    let (blanked, end) = if has_unended { (ended + 1, text.len()) } else { (ended, end) };
    text.drain(..end);
    text.insert_str(0, &"\n".repeat(blanked));
    blanked
}

/// Whether the line above the one that contains the byte at `at` is an empty row.
pub(crate) fn follows_blank_row(text: &str, at: usize) -> bool {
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

/// Overwrites each comment in JSON with spaces, so that offsets do not change. Returns the number
/// of lines that held only a comment. A comment runs from a `marker` outside a string to the end of
/// its line.
pub(crate) fn blank_json_comments(text: &mut String, marker: &str) -> usize {
    let (mut out, mut whole_lines) = (String::with_capacity(text.len()), 0);
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        let Some(start) = comment_start(content, marker) else {
            out.push_str(line);
            continue;
        };
        whole_lines += usize::from(content[..start].trim().is_empty());
        out.extend([&content[..start], &" ".repeat(content.len() - start), &line[content.len()..]]);
    }
    *text = out;
    whole_lines
}

fn comment_start(line: &str, marker: &str) -> Option<usize> {
    let (mut in_string, mut is_escaped) = (false, false);
    for (at, c) in line.char_indices() {
        if !in_string && line[at..].starts_with(marker) {
            return Some(at);
        }
        in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}
