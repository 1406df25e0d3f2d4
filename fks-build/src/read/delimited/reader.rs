//! The reader for lines, CSV and TSV. It decides on the delimiter and the header when it opens the
//! file.

use super::scan::{Scanner, Separator};
use super::weigh_delimiter::{ChosenDelimiter, choose_delimiter};
use super::weigh_header::{HeaderCandidate, HeaderSearch};
use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::model::row_counts::SkipReason;
use crate::options::choices::Delimiter;
use crate::options::column::{Column, Position};
use crate::options::format::Format;
use crate::options::set::Options;
use crate::read::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSink, RowSource};

pub(crate) struct DelimitedRows<'a> {
    /// Positioned at the first row below the header.
    scanner: Scanner<'a>,
    header: HeaderRow<'a>,
    /// Set if another delimiter or header row would fit the file too.
    warning: Option<Warning>,
    /// The number of rows above the header.
    titles: usize,
    /// Many TSV files do not use quoting. In those, two stray quotes would join all the rows
    /// between them into one cell, so the reader warns if it sees that.
    may_lack_quoting: bool,
}

impl<'a> DelimitedRows<'a> {
    pub fn open(text: &'a str, format: Format, options: &'a Options) -> Result<Self, Diagnostic> {
        let scanners = scanners(text, format, options)?;
        let may_lack_quoting = format == Format::Tsv && options.delimiter.is_none();
        let rows = |scanner, header, warning| Self {
            scanner,
            header,
            warning,
            titles: 0,
            may_lack_quoting,
        };
        let from_candidate = |HeaderCandidate { scanner, header, warning, index, .. }| Self {
            titles: index,
            ..rows(scanner, header, warning)
        };

        // If the header has a column called `a,b`, prefer it to the two columns `a` and `b`.
        let (whole, columns) =
            (options.chosen_columns(|_| true), options.chosen_columns(|_| false));
        if whole != columns
            && options.header != Some(false)
            && let Some(candidate) = search(&whole, options).best(&scanners)
        {
            return Ok(from_candidate(candidate));
        }
        let search = search(&columns, options);
        match (search.names.first(), options.header) {
            (Some(name), Some(false)) => {
                let error = Diagnostic::new(format!(
                    "there is no header, so no column is called {}",
                    quoted(name)
                ));
                Err(error.help("give positions from 1, or remove `header`"))
            }
            (Some(_), _) => search
                .best(&scanners)
                .map_or_else(|| search.nearest(&scanners), Ok)
                .map(from_candidate),
            (None, None) if scanners[0].separator != Separator::None => {
                let mut scanner = scanners[0];
                Err(Diagnostic::new_at(
                    scanner.take_row()?.first().map_or(0, |cell| cell.at),
                    "the first row may be a header or an entry",
                    "set `header` to true or false, or name the column in `key`",
                ))
            }
            (None, header) => {
                let positions: Vec<_> =
                    columns.iter().filter_map(|column| column.position).collect();
                let ChosenDelimiter { mut scanner, warning } =
                    choose_delimiter(&scanners, &positions)?;
                let cells = if header == Some(true) { scanner.take_row()? } else { Vec::new() };
                Ok(rows(scanner, HeaderRow::new(cells), warning))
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
            Separator::Whitespace => CellOrigin::Whitespace,
        };
        RowLayout::Cells { header: &self.header, origin }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        if let Some(warning) = &self.warning {
            sink.warn(warning.clone());
        }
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
        sink.count_skipped(SkipReason::Title, self.titles);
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

/// Makes a scanner for each separator that the file might use, given the options. The format's
/// usual separator comes first.
pub fn scanners<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Vec<Scanner<'a>>, Diagnostic> {
    let mut scanner = Scanner {
        quotes: format != Format::Lines,
        trim: options.trim,
        comment: options.comment_marker(),
        inline_comment: options.inline_comment_marker(),
        ..Scanner::new(text, Separator::None)
    };
    let mut delimiter = options.delimiter;
    let top = if options.skip_rows.is_some() { text.trim_start_matches('\n') } else { text };
    // Excel reads a first line such as `sep=;` as naming the delimiter.
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, b'\n' | b'\r', ..] = *top.as_bytes()
        && format != Format::Lines
    {
        delimiter = delimiter.or(Some(Delimiter::Char(byte.into())));
        scanner.at = text.len() - top.len();
        scanner.skip_line();
    }
    let separators = match (delimiter, format) {
        (Some(Delimiter::Whitespace), _) => vec![Separator::Whitespace],
        (Some(Delimiter::Char(c)), _) if c.is_ascii() && !matches!(c, '"' | '\n' | '\r') => {
            vec![Separator::Byte(c as u8)]
        }
        (Some(Delimiter::Char(c)), _) => {
            let error = Diagnostic::new(format!("{c:?} cannot separate cells"));
            return Err(error
                .help("set `delimiter` to an ASCII character other than a quote or a line end"));
        }
        (None, Format::Csv) => {
            let possible =
                b",\t;".iter().filter(|&&byte| byte == b',' || text.as_bytes().contains(&byte));
            possible.map(|&byte| Separator::Byte(byte)).collect()
        }
        (None, Format::Tsv) => vec![Separator::Byte(b'\t')],
        (None, _) => vec![Separator::None],
    };
    Ok(separators.into_iter().map(|separator| Scanner { separator, ..scanner }).collect())
}
