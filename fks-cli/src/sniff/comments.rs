//! Proposes the markers of comments, in a file of lines or cells.

use fks_build::__private::detect::{CommentFinder, inline_comment_at};
use fks_build::__private::quoted;
use fks_build::__private::read::{CellOrigin, Node, SourceText, non_blank_lines};

use super::proposal::{Proposal, counted};

/// Sets `comment`. `is_table` says that the file is called CSV or TSV.
pub(super) fn propose_lines(text: &str, is_table: bool, proposal: &mut Proposal) {
    let mut finder = CommentFinder::new(text, CellOrigin::WholeLine);
    for line in non_blank_lines(text) {
        let indent = line.text.len() - line.text.trim_start().len();
        finder.add_row(&[Node::cell(line.at + indent, line.text.trim())]);
    }
    // On the first line, a marker counts even if it is rare, or has nothing after it.
    let markers = if is_table { &["#", "//"][..] } else { &["#", "//", ";", "--", "%", "!", "|"] };
    let word = text.trim_start().split([' ', '\n', '\r']).next().unwrap_or_default();
    let opening =
        markers.iter().find(|&&it| word.starts_with(it) && word.chars().all(|c| it.contains(c)));
    if let Some(marker) = opening.copied().or(finder.first_comment().map(|it| it.marker))
        && non_blank_lines(text).any(|line| !line.is_comment(Some(marker)))
    {
        proposal.set("comment", marker);
    }
}

/// Decides whether the marker of `comment` also starts a comment after data. If the file
/// `has_delimiter`, that is rare, so the marker must then be set apart or be on most lines.
pub(super) fn propose_inline(
    source: &SourceText,
    has_delimiter: impl FnOnce() -> bool,
    proposal: &mut Proposal,
) {
    let (text, options) = (&source.text, proposal.options());
    let (Some(marker), None) = (options.comment_marker(), &options.inline_comment) else { return };
    let (mut lines, mut found) = (0, Vec::new());
    for line in non_blank_lines(text).filter(|line| !line.is_comment(Some(marker))) {
        let is_unquoted = |&at: &usize| line.text[..at].matches('"').count() % 2 == 0;
        let at = inline_comment_at(line.text, marker).filter(is_unquoted);
        found.extend(at.map(|at| line.at + at));
        lines += 1;
    }
    let Some(&first) = found.first() else { return };
    let is_set_apart = |&at: &usize| text[..at].ends_with("  ") || text[..at].ends_with(" \t");
    let is_number =
        |&at: &usize| text[at + marker.len()..].trim_start().starts_with(char::is_numeric);
    let is_common = found.len() > 1 && found.len() * 2 > lines;
    let is_comment = found.iter().any(is_set_apart)
        || (!found.iter().all(is_number) && (is_common || !has_delimiter()));

    let is_spaced = found.iter().all(|&at| text[..at].ends_with(' '));
    let inline = if is_spaced { format!(" {marker}") } else { marker.to_owned() };
    let (shown, lines) = (quoted(&inline), counted(found.len(), "line"));
    let outcome = if is_comment { "dropped as a comment" } else { "kept, but may be a comment" };
    let help = format!("set `inline-comment` to {shown} to drop it, or to \"\" to keep it");
    proposal.note(source, first, format!("what follows {shown} on {lines} is {outcome}"), help);
    proposal.set("inline-comment", if is_comment { &inline } else { "" });
}
