//! JSON Lines, where each line is an item of one list.

use std::ops::ControlFlow;

use super::json;
use super::tree::item_row;
use crate::diagnostic::Diagnostic;
use crate::model::tally::PassedOver;
use crate::options::set::Options;
use crate::read::lines::filled_lines;
use crate::read::rows::{RowLayout, RowSink, RowSource};

pub(crate) struct JsonLines<'a> {
    text: &'a str,
    comment: Option<&'a str>,
}

impl<'a> JsonLines<'a> {
    pub fn open(text: &'a str, options: &'a Options) -> Result<Self, Diagnostic> {
        let comment = options.comment_marker();
        let first = filled_lines(text).find(|line| !line.is_comment(comment));
        if first.is_some_and(|line| json::parse(line.text.trim_end(), 0).is_err())
            && json::parse(text, 0).is_ok()
        {
            let message = "the file is one JSON value over several lines, not one on each";
            return Err(Diagnostic::placed(0, message, "set `format` to json"));
        }
        Ok(Self { text, comment })
    }
}

impl RowSource for JsonLines<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::StreamedItems
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let _ = filled_lines(self.text).try_for_each(|line| {
            if line.is_comment(self.comment) {
                sink.pass_over(PassedOver::Comment, 1);
                return ControlFlow::Continue(());
            }
            match json::parse(line.text.trim_end(), line.at) {
                Ok(item) => sink.row(&item_row(&item)),
                Err(error) => sink.unreadable(error),
            }
        });
    }
}
