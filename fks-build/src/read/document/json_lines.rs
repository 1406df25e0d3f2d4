//! JSON Lines, where each line is an item of one list.

use super::json;
use super::tree::item_row;
use crate::diagnostic::Diagnostic;
use crate::options::set::Options;
use crate::read::node::Node;
use crate::read::rows::{RowLayout, RowSink, Rows};

pub(crate) struct JsonLines<'a> {
    text: &'a str,
    comment: Option<&'a str>,
}

impl<'a> JsonLines<'a> {
    pub fn open(text: &'a str, options: &'a Options) -> Result<Self, Diagnostic> {
        let comment = options.comment.as_deref().filter(|comment| !comment.is_empty());
        let lines = Self { text, comment };
        if lines.items().next().is_some_and(|first| first.is_err()) && json::parse(text, 0).is_ok()
        {
            let message = "the file is one JSON value over several lines, not one on each";
            return Err(Diagnostic::placed(0, message, "set `format` to json"));
        }
        Ok(lines)
    }

    fn items(&self) -> impl Iterator<Item = Result<Node<'a>, Diagnostic>> {
        let is_comment =
            |line: &str| self.comment.is_some_and(|c| line.trim_start().starts_with(c));
        self.text
            .split_inclusive(['\n', '\r'])
            .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
            // Files joined end to end keep their byte-order marks.
            .map(|(at, line)| match line.strip_prefix('\u{feff}') {
                Some(unmarked) => (at + line.len() - unmarked.len(), unmarked),
                None => (at, line),
            })
            .filter(move |(_, line)| !line.trim().is_empty() && !is_comment(line))
            .map(|(at, line)| json::parse(line.trim_end(), at))
    }
}

impl Rows for JsonLines<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::StreamedItems
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let _ = self.items().try_for_each(|item| match item {
            Ok(item) => sink.row(&item_row(&item)),
            Err(error) => sink.unreadable(error),
        });
    }
}
