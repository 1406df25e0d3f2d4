//! The rows of a file of cells.

use super::dialect::scanners;
use super::header::HeaderRow;
use super::scan::{Scanner, Separator};
use super::weigh_delimiter::{Weighed, likeliest};
use super::weigh_header::{HeaderSearch, Reading};
use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::model::tally::PassedOver;
use crate::options::column::{Column, Position};
use crate::options::format::Format;
use crate::options::set::Options;
use crate::read::rows::{CellOrigin, Row, RowLayout, RowSink, RowSource};

pub(crate) struct DelimitedRows<'a> {
    /// Stands at the first row below the header.
    scanner: Scanner<'a>,
    header: HeaderRow<'a>,
    /// Another way to read the file that fits it too.
    doubt: Option<Warning>,
    /// The rows above the header.
    titles: usize,
    /// Much TSV has no quoting, and there two stray quotes would swallow the rows between them.
    may_lack_quoting: bool,
}

impl<'a> DelimitedRows<'a> {
    pub fn open(text: &'a str, format: Format, options: &'a Options) -> Result<Self, Diagnostic> {
        let candidates = scanners(text, format, options)?;
        let may_lack_quoting = format == Format::Tsv && options.delimiter.is_none();
        let rows =
            |scanner, header, doubt| Self { scanner, header, doubt, titles: 0, may_lack_quoting };
        let from_reading = |Reading { scanner, header, doubt, index, .. }| Self {
            titles: index,
            ..rows(scanner, header, doubt)
        };

        // A column that is really called `a,b` wins over the two columns `a` and `b`.
        let (whole, columns) =
            (options.chosen_columns(|_| true), options.chosen_columns(|_| false));
        if whole != columns
            && options.header != Some(false)
            && let Some(reading) = search(&whole, options).best(&candidates)
        {
            return Ok(from_reading(reading));
        }
        let search = search(&columns, options);
        match (search.names.first(), options.header) {
            (Some(name), Some(false)) => {
                let error =
                    Diagnostic::new(format!("with no header, no column is {}", quoted(name)));
                Err(error.help("give positions from 1, or remove `header`"))
            }
            (Some(_), _) => search
                .best(&candidates)
                .map_or_else(|| search.nearest(&candidates), Ok)
                .map(from_reading),
            (None, None) if candidates[0].separator != Separator::None => Err(Diagnostic::placed(
                { candidates[0] }.take_row()?.first().map_or(0, |cell| cell.at),
                "the first row may be a header or an entry",
                "set `header` to true or false, or name the column in `key`",
            )),
            (None, header) => {
                let positions: Vec<_> =
                    columns.iter().filter_map(|column| column.position).collect();
                let Weighed { mut scanner, doubt } = likeliest(&candidates, &positions)?;
                let cells = if header == Some(true) { scanner.take_row()? } else { Vec::new() };
                Ok(rows(scanner, HeaderRow::new(cells), doubt))
            }
        }
    }
}

fn search<'a>(columns: &'a [Column], options: &Options) -> HeaderSearch<'a> {
    HeaderSearch {
        names: columns.iter().filter_map(Column::only_name).collect(),
        is_ragged: columns.iter().any(|column| matches!(column.position, Some(Position::From(_)))),
        starts_at_top: options.skip_rows.is_some(),
    }
}

impl RowSource for DelimitedRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        let origin = match self.scanner.separator {
            Separator::None => CellOrigin::WholeLine,
            Separator::Byte(byte) => CellOrigin::Delimiter(byte),
            Separator::Blanks => CellOrigin::Blanks,
        };
        RowLayout::Cells { header: &self.header, origin }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        self.doubt.iter().for_each(|doubt| sink.warn(doubt.clone()));
        let (mut scanner, mut cells) = (self.scanner, Vec::new());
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
        sink.pass_over(PassedOver::Title, self.titles);
        sink.pass_over(PassedOver::Comment, scanner.comment_lines);
        sink.pass_over(PassedOver::InlineComment, scanner.inline_comment_lines);
        if let Some(at) = scanner.rows_in_quotes.filter(|_| self.may_lack_quoting) {
            let help = "if quotes are ordinary text, set `format` to lines and `delimiter` to tab";
            sink.warn(Lint::QuotedRows.at(at, "this quote runs over what look like rows", help));
        }
    }
}
