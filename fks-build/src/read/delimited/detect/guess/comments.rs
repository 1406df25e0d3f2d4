//! Finds the markers of comments, before the delimiter is known.

use crate::diagnostic::{Diagnostic, counted, quoted};
use crate::read::delimited::detect::comments::{COMMENT_MARKERS, CommentFinder, inline_comment_at};
use crate::read::lines::non_blank_lines;
use crate::read::node::Node;
use crate::read::rows::CellOrigin;

/// The marker that starts a comment line, if the file seems to have one.
pub(super) fn line_marker(text: &str, is_csv_or_tsv: bool) -> Option<&'static str> {
    let mut finder = CommentFinder::new(text, CellOrigin::WholeLine);
    for line in non_blank_lines(text) {
        let indent = line.text.len() - line.text.trim_start().len();
        finder.add_row(&[Node::cell(line.at + indent, line.text.trim())]);
    }
    // On the first line, a marker counts even if it is rare, or has nothing after it.
    let word = text.trim_start().split([' ', '\n', '\r']).next().unwrap_or_default();
    let opening = COMMENT_MARKERS
        .into_iter()
        .chain(["|"])
        .filter(|&marker| !is_csv_or_tsv || matches!(marker, "#" | "//"))
        .find(|marker| word.starts_with(marker) && word.chars().all(|c| marker.contains(c)));
    let marker = opening.or(finder.first_comment().map(|line| line.marker));
    marker.filter(|_| non_blank_lines(text).any(|line| !line.is_comment(marker)))
}

/// What to do with the comment marker where it comes after data on a line.
pub(super) struct InlineMarker {
    /// The value of `inline-comment`. It is empty if what follows is kept.
    pub option: String,
    pub ambiguity: Diagnostic,
}

/// Decides whether `marker` also starts a comment after data. If the file `has_delimiter`, that is
/// rare, so the marker must then be set apart or be on many lines.
pub(super) fn inline_marker(
    text: &str,
    marker: &str,
    has_delimiter: impl FnOnce() -> bool,
) -> Option<InlineMarker> {
    let (mut lines, mut found) = (0, Vec::new());
    for line in non_blank_lines(text).filter(|line| !line.is_comment(Some(marker))) {
        let is_unquoted = |&at: &usize| line.text[..at].matches('"').count() % 2 == 0;
        let at = inline_comment_at(line.text, marker).filter(is_unquoted);
        found.extend(at.map(|at| line.at + at));
        lines += 1;
    }
    let first = *found.first()?;
    let is_set_apart = |&at: &usize| text[..at].ends_with("  ") || text[..at].ends_with(" \t");
    let is_number =
        |&at: &usize| text[at + marker.len()..].trim_start().starts_with(char::is_numeric);
    let is_common = found.len() > 1 && found.len() * 4 > lines;
    let is_comment = found.iter().any(is_set_apart)
        || (!found.iter().all(is_number) && (is_common || !has_delimiter()));

    let is_spaced = found.iter().all(|&at| text[..at].ends_with(' '));
    let inline = if is_spaced { format!(" {marker}") } else { marker.to_owned() };
    let (shown, lines) = (quoted(&inline), counted(found.len(), "line"));
    let outcome = if is_comment { "dropped as a comment" } else { "kept, but may be a comment" };
    let ambiguity = Diagnostic::new_at(
        first,
        format!("what follows {shown} on {lines} is {outcome}"),
        format!("set `inline-comment` to {shown} to drop it, or to \"\" to keep it"),
    );
    Some(InlineMarker { option: if is_comment { inline } else { String::new() }, ambiguity })
}
