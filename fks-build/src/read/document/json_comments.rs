//! Takes the comments out of JSON, which has none of its own.

/// Overwrites each comment with spaces, so that offsets stay true, and says how many lines held
/// nothing else. A comment runs from a `marker` outside a string to the end of its line.
pub(crate) fn blank_comments(text: &mut String, marker: &str) -> usize {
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
