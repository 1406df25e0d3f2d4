//! The reader for lines, CSV and TSV.

use super::detect::{detect_layout, header::Layout};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::row_counts::SkipReason;
use crate::options::format::Format;
use crate::options::set::Options;
use crate::read::rows::{Row, RowLayout, RowSink, RowSource};

pub(crate) struct DelimitedRows<'a> {
    layout: Layout<'a>,
    /// Many TSV files do not use quoting. In those, two stray quotes would join all the rows
    /// between them into one cell, so the reader warns if it sees that.
    may_lack_quoting: bool,
}

impl<'a> DelimitedRows<'a> {
    pub fn open(text: &'a str, format: Format, options: &'a Options) -> Result<Self, Diagnostic> {
        let may_lack_quoting = format == Format::Tsv && options.delimiter.is_none();
        Ok(Self { layout: detect_layout(text, format, options)?, may_lack_quoting })
    }
}

impl RowSource for DelimitedRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        let origin = self.layout.scanner.separator.origin();
        RowLayout::Cells { header: &self.layout.header, origin }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        if let Some(warning) = &self.layout.warning {
            sink.warn(warning.clone());
        }
        let (mut scanner, mut cells) = (self.layout.scanner, Vec::new());
        loop {
            let flow = match scanner.next_row(&mut cells) {
                Ok(true) => {
                    let cells = &cells[..];
                    sink.row(&Row::of_cells(cells[0].at, cells))
                }
                Ok(false) => break,
                Err(error) => sink.unreadable(error),
            };
            if let std::ops::ControlFlow::Break(()) = flow {
                break;
            }
        }
        sink.count_skipped(SkipReason::Title, self.layout.titles);
        sink.count_skipped(SkipReason::Comment, scanner.comment_lines);
        sink.count_skipped(SkipReason::InlineComment, scanner.inline_comment_lines);
        if let Some(at) = scanner.rows_in_quotes.filter(|_| self.may_lack_quoting) {
            let help = "if quotes are ordinary text, set `format` to lines and `delimiter` to tab";
            sink.warn(Lint::QuotedRows.at(
                at,
                "this quoted cell contains what look like rows",
                help,
            ));
        }
    }
}
