//! The lines that match `pattern`, as rows whose cells are its named groups.

use std::ops::ControlFlow;

use regex_lite::{CaptureLocations, Regex};

use super::cuts::{CutWatch, Group};
use super::unmatched;
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::tally::PassedOver;
use crate::options::set::Options;
use crate::read::delimited::header::HeaderRow;
use crate::read::lines::{TextLine, filled_lines};
use crate::read::node::Node;
use crate::read::rows::{CellOrigin, Row, RowLayout, RowSink, RowSource};

pub(crate) struct MatchedLines<'a> {
    text: &'a str,
    regex: &'a Regex,
    options: &'a Options,
    header: HeaderRow<'a>,
    groups: Vec<Group<'a>>,
}

impl<'a> MatchedLines<'a> {
    pub fn new(text: &'a str, regex: &'a Regex, options: &'a Options) -> Self {
        let named = regex.capture_names().enumerate();
        let groups: Vec<_> =
            named.filter_map(|(number, name)| Some(Group { number, name: name? })).collect();
        let names = groups.iter().map(|group| Node::cell(0, group.name)).collect();
        Self { text, regex, options, header: HeaderRow::outside_the_file(names), groups }
    }

    /// Fills `found` from the line and gives the part that was searched, or says why it gives no row.
    fn search<'l>(
        &self,
        line: TextLine<'l>,
        found: &mut CaptureLocations,
    ) -> Result<TextLine<'l>, PassedOver> {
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
        if self.regex.captures_read(found, text).is_some() {
            Ok(TextLine { text, ..line })
        } else if trimmed.len() < text.len() && self.regex.captures_read(found, trimmed).is_some() {
            Ok(TextLine { text: trimmed, ..line })
        } else {
            Err(PassedOver::Pattern)
        }
    }
}

impl RowSource for MatchedLines<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells { header: &self.header, origin: CellOrigin::Groups }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let (mut found, mut cells) = (self.regex.capture_locations(), Vec::new());
        let (mut matched, mut missed) = (Vec::new(), Vec::new());
        let mut cuts = CutWatch::new(self.regex, &self.groups);
        let _ = filled_lines(self.text).try_for_each(|line| {
            let line = match self.search(line, &mut found) {
                Ok(searched) => searched,
                Err(reason) => {
                    missed.extend((reason == PassedOver::Pattern).then_some(line));
                    sink.pass_over(reason, 1);
                    return ControlFlow::Continue(());
                }
            };
            matched.push(line);
            cuts.watch(line, &found);
            cells.clear();
            cells.extend(self.groups.iter().map(|group| {
                let (start, end) = found.get(group.number).unwrap_or_default();
                let text = &line.text[start..end];
                Node::cell(line.at + start, if self.options.trim { text.trim() } else { text })
            }));
            sink.row(&Row::of_cells(line.at, &cells))
        });
        if matched.is_empty() {
            let help = "check `pattern` against a line of the file, where indentation counts and \\w, \\d and \\s are ASCII";
            let _ = sink.unreadable(Diagnostic::new("no line matches the pattern").help(help));
        } else if !missed.is_empty() && !self.options.allows(Lint::UnmatchedLines) {
            unmatched::warning(self.text, &missed, matched.into_iter())
                .into_iter()
                .for_each(|w| sink.warn(w));
        }
        cuts.warning.into_iter().for_each(|warning| sink.warn(warning));
    }
}
