//! The lines that match `pattern`, as rows whose cells are its named groups.

use std::ops::ControlFlow;

use regex_lite::{CaptureLocations, Regex};

use super::delimited::header::HeaderRow;
use super::lines::{TextLine, filled_lines};
use super::node::Node;
use super::rows::{CellOrigin, Row, RowLayout, RowSink, RowSource};
use crate::diagnostic::Diagnostic;
use crate::model::tally::PassedOver;
use crate::options::set::Options;

pub(crate) struct MatchedLines<'a> {
    text: &'a str,
    regex: &'a Regex,
    options: &'a Options,
    header: HeaderRow<'a>,
    /// The number of each column's group.
    groups: Vec<usize>,
}

impl<'a> MatchedLines<'a> {
    pub fn new(text: &'a str, regex: &'a Regex, options: &'a Options) -> Self {
        let named = regex
            .capture_names()
            .enumerate()
            .filter_map(|(group, name)| Some((group, Node::cell(0, name?))));
        let (groups, names) = named.unzip();
        Self { text, regex, options, header: HeaderRow::outside_the_file(names), groups }
    }

    /// Fills `found` from the line, or says why it gives no row.
    fn search(&self, line: TextLine, found: &mut CaptureLocations) -> Result<(), PassedOver> {
        let inline_marker = self.options.inline_comment_marker();
        if line.is_comment(self.options.comment_marker()) {
            return Err(PassedOver::Comment);
        } else if line.is_comment(inline_marker) {
            return Err(PassedOver::InlineComment);
        }
        let end = inline_marker.and_then(|marker| line.text.find(marker));
        let text = &line.text[..end.unwrap_or(line.text.len())];
        // Blanks that no one can see should not keep a line from matching a final `$`.
        let trimmed = if self.options.trim { text.trim_end() } else { text };
        let is_match = self.regex.captures_read(found, text).is_some()
            || (trimmed.len() < text.len() && self.regex.captures_read(found, trimmed).is_some());
        if is_match { Ok(()) } else { Err(PassedOver::Pattern) }
    }
}

impl RowSource for MatchedLines<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells { header: &self.header, origin: CellOrigin::Groups }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let (mut found, mut cells, mut has_match) =
            (self.regex.capture_locations(), Vec::new(), false);
        let _ = filled_lines(self.text).try_for_each(|line| {
            if let Err(reason) = self.search(line, &mut found) {
                sink.pass_over(reason, 1);
                return ControlFlow::Continue(());
            }
            has_match = true;
            cells.clear();
            cells.extend(self.groups.iter().map(|&group| {
                let (start, end) = found.get(group).unwrap_or_default();
                let text = &line.text[start..end];
                Node::cell(line.at + start, if self.options.trim { text.trim() } else { text })
            }));
            sink.row(&Row { at: line.at, cells: &cells, record: None })
        });
        if !has_match {
            let help = "check `pattern` against a line of the file, where indentation counts and \\w, \\d and \\s are ASCII";
            let _ = sink.unreadable(Diagnostic::new("no line matches the pattern").help(help));
        }
    }
}
