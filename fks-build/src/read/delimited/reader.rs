//! The rows of a file of cells.

use super::dialect::{first_row, likeliest, scanners};
use super::header::{HeaderRow, find_header};
use super::scan::{Scanner, Separator};
use crate::diagnostic::{Diagnostic, quoted};
use crate::options::column::Column;
use crate::options::format::Format;
use crate::options::set::Options;
use crate::read::rows::{Row, RowLayout, RowSink, Rows};

pub(crate) struct DelimitedRows<'a> {
    /// Stands at the first row below the header.
    scanner: Scanner<'a>,
    header: HeaderRow<'a>,
    /// Much TSV has no quoting, and there two stray quotes would swallow the rows between them.
    may_lack_quoting: bool,
}

impl<'a> DelimitedRows<'a> {
    pub fn open(text: &'a str, format: Format, options: &'a Options) -> Result<Self, Diagnostic> {
        let columns = options.chosen_columns();
        let names: Vec<&str> = columns.iter().filter_map(Column::only_name).collect();
        let candidates = scanners(text, format, options)?;
        let (scanner, header) = match (names.first(), options.header) {
            (Some(name), Some(false)) => {
                let error =
                    Diagnostic::new(format!("with no header, no column is {}", quoted(name)));
                return Err(error.help("give positions from 1, or remove `header`"));
            }
            (Some(_), _) => find_header(&candidates, &names)?,
            (None, None) if candidates[0].separator != Separator::None => {
                return Err(Diagnostic::placed(
                    first_row(&mut { candidates[0] })?.first().map_or(0, |cell| cell.at),
                    "the first row may be a header or an entry",
                    "set `header` to true or false, or name the column in `key`",
                ));
            }
            (None, header) => {
                let mut scanner = likeliest(&candidates)?;
                let cells =
                    if header == Some(true) { first_row(&mut scanner)? } else { Vec::new() };
                (scanner, HeaderRow::new(cells))
            }
        };
        let may_lack_quoting = format == Format::Tsv && options.delimiter.is_none();
        Ok(Self { scanner, header, may_lack_quoting })
    }
}

impl Rows for DelimitedRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells {
            header: &self.header,
            are_split: self.scanner.separator != Separator::None,
        }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        if let Some(at) = self.header.passed_over {
            sink.warn(Diagnostic::new("rows above the header are not entries").at(at));
        }
        let (mut scanner, mut cells) = (self.scanner, Vec::new());
        loop {
            let flow = match scanner.next_row(&mut cells) {
                Ok(true) => sink.row(&Row { at: cells[0].at, cells: &cells, record: None }),
                Ok(false) => break,
                Err(error) => sink.unreadable(error),
            };
            if flow.is_break() {
                break;
            }
        }
        if let Some(at) = scanner.rows_in_quotes.filter(|_| self.may_lack_quoting) {
            let help = "if quotes are ordinary text, set `format` to lines and `delimiter` to tab";
            sink.warn(Diagnostic::placed(at, "this quote runs over what look like rows", help));
        }
    }
}
