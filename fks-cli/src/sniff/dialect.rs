//! Proposes the options that split a file into rows and cells, and notes each guess among them.

use fks_build::__private::detect::{Separator, rest_of_line_pattern};
use fks_build::__private::read::{CellOrigin, DataFile, Node, SourceText, unpadded_width};
use fks_build::__private::{Diagnostic, Options, quoted};
use fks_build::Format;

use super::header::{Votes, is_heading_word, title_rows};
use super::proposal::{Proposal, cannot_tell};
use super::split::{Score, Split};
use super::{comments, format};

/// What the later steps must know of a file's rows.
#[derive(Default)]
pub(super) struct Shape {
    /// If each row ends in a list of cells, the position at which that list starts.
    pub rest_from: Option<usize>,
    /// The number of lines above the table.
    pub lines_above: usize,
}

pub(super) fn propose(source: &SourceText, proposal: &mut Proposal) -> Result<Shape, Diagnostic> {
    let mut as_lines = Options::default();
    (as_lines.format, as_lines.skip_rows) = (Some(Format::Lines), proposal.options().skip_rows);
    let source = &DataFile::from_source(source, &as_lines)?.source;
    if format::propose(source, proposal) {
        return Ok(Shape::default());
    }
    let is_table =
        matches!(proposal.options().format_of(&source.path), Ok(Format::Csv | Format::Tsv));
    Dialect { source, is_table, proposal }.propose().map_err(|error| source.locate(error))
}

struct Dialect<'a> {
    source: &'a SourceText,
    /// Whether the file's name or the user says that it is CSV or TSV.
    is_table: bool,
    proposal: &'a mut Proposal,
}

impl Dialect<'_> {
    fn propose(&mut self) -> Result<Shape, Diagnostic> {
        let Self { source, is_table, .. } = *self;
        comments::propose_lines(&source.text, is_table, self.proposal);
        let options = self.proposal.options();
        let is_even = |split: Split| split.score() >= Some(Score::Even);
        let has_delimiter = || is_table || Split::best(source, &options, false).is_ok_and(is_even);
        comments::propose_inline(source, has_delimiter, self.proposal);

        let options = self.proposal.options();
        let is_explicit = options.delimiter.is_some();
        if options.pattern.is_some() || (options.format == Some(Format::Lines) && !is_explicit) {
            return Ok(Shape::default());
        }
        let split = Split::best(source, &options, is_table)?;
        let Some(at) = split.rows.first().map(|row| row[0].at) else {
            return Err(cannot_tell("what an entry is", "the file has no rows"));
        };
        if !is_explicit && split.rows.iter().all(|row| row.len() == 1) && self.pairs(&split) {
            return Ok(Shape::default());
        }
        if split.scanner.separator == Separator::None {
            if options.header.is_none() && split.rows[0][0].text().is_some_and(is_heading_word) {
                let message = "the first line is read as a key, but may be a header";
                self.proposal.note(source, at, message, HEADER_HELP);
            }
            self.proposal.set("format", Format::Lines);
            return Ok(Shape::default());
        }
        let delimiter = quoted(&split.delimiter());
        if let Some(rival) = &split.rival {
            let message =
                format!("the cells are split at {delimiter}, but {} fits too", quoted(rival));
            self.proposal.note(source, at, message, "set `delimiter` to the right one");
        } else if !is_explicit && !is_table && split.may_be_text() {
            let message = format!("each line is split at {delimiter}, but may be one text");
            let help = "set `delimiter` to confirm, or `format` to lines to keep each line whole";
            self.proposal.note(source, at, message, help);
        }
        if let Some(at) = split.broken_quote {
            let message = "quotes are read as ordinary text, as here they do not enclose a cell";
            let help =
                "repair this row, or to confirm, set `format` to lines and give the `delimiter`";
            self.proposal.note(source, at, message, help);
        }
        self.rows(&split, &options)
    }

    /// Looks at lines that no delimiter splits. If an arrow splits them all, it proposes a pattern
    /// and returns true.
    fn pairs(&mut self, split: &Split) -> bool {
        let lines = || split.rows.iter().filter_map(|row| row[0].text());
        let count = |mark: &str| {
            let pairs = lines()
                .filter(|line| !line.contains("://"))
                .filter_map(|line| line.split_once(mark));
            pairs.filter(|(left, right)| !left.is_empty() && !right.is_empty()).count()
        };
        let marks = ["->", "=>", "→", "\t", ",", ";", "|", "=", ":", " ", "/", "~", ">"];
        let Some(mark) = marks.iter().find(|mark| count(mark) * 2 > split.rows.len()) else {
            return false;
        };
        if marks[..3].contains(mark)
            && count(mark) == split.rows.len()
            && !self.proposal.has("format")
            && !self.proposal.has("header")
        {
            return self.proposal.set("pattern", format!("^(?<c1>.*?){mark}(?<c2>.*)"));
        }
        let message =
            format!("each line is one key, but most have {} inside, as pairs do", quoted(mark));
        let help = "to split them, set `delimiter` or `pattern`; to confirm, set `format` to lines";
        self.proposal.note(self.source, split.rows[0][0].at, message, help);
        false
    }

    /// Settles the title, the header and the end of each row.
    fn rows(&mut self, split: &Split, options: &Options) -> Result<Shape, Diagnostic> {
        let titles = if options.skip_rows.is_some() { 0 } else { title_rows(split) };
        let rows = &split.rows[titles..];
        let lines_above = self.source.line_of(rows[0][0].at) - 1;
        if titles > 0 {
            let message = format!("what is above line {} is skipped as a title", lines_above + 1);
            let help = format!("set `skip-rows` to {lines_above} to confirm, or to 0 to keep it");
            self.proposal.note(self.source, split.rows[0][0].at, message, help);
            self.proposal.set("skip-rows", lines_above);
        }
        let origin = match split.scanner.separator {
            Separator::Byte(byte) => CellOrigin::Delimiter(byte),
            Separator::Whitespace | Separator::None => CellOrigin::Whitespace,
        };
        let (widths, first_width) = (split.widths_from(rows[0][0].at), unpadded_width(&rows[0]));
        let has_header = match (options.header, origin) {
            (Some(explicit), _) => explicit,
            (None, CellOrigin::Delimiter(b'=')) => false,
            (None, CellOrigin::Whitespace) if widths.most > first_width => false,
            (None, _) => self.has_header(rows)?,
        };
        let is_uneven = !has_header && widths.fewest < widths.most;
        let may_guess = is_uneven && options.format.is_none() && options.delimiter.is_none();
        let ends_in_text = match origin {
            CellOrigin::Whitespace => widths.ends_in_phrase,
            _ => matches!(origin, CellOrigin::Delimiter(b'=' | b':')),
        };
        let pattern = rest_of_line_pattern(origin, widths.fewest)
            .filter(|_| may_guess && ends_in_text && widths.fewest > 1);
        // After the `=` of an assignment, all the rest is surely the value.
        if (may_guess && origin == CellOrigin::Whitespace)
            || (pattern.is_some() && origin != CellOrigin::Delimiter(b'='))
        {
            let rest = if pattern.is_some() { "one text" } else { "a list" };
            let message = format!(
                "the lines differ in their number of cells, and the end of each is read as {rest}"
            );
            let help = format!(
                "for separate cells, set `delimiter` to {}; for anything else, set `pattern`",
                split.delimiter()
            );
            self.proposal.note(self.source, widths.widest_at, message, help);
        }
        if let Some(pattern) = pattern {
            self.proposal.set("pattern", pattern);
            return Ok(Shape { rest_from: None, lines_above });
        }
        let format = match origin {
            _ if !split.scanner.quotes => Format::Lines,
            CellOrigin::Delimiter(b'\t') => Format::Tsv,
            _ => Format::Csv,
        };
        self.proposal.set("format", format);
        self.proposal.set("delimiter", split.delimiter());
        self.proposal.set("header", has_header);
        let rest_from = match origin {
            _ if has_header => (widths.most_filled > first_width).then_some(first_width + 1),
            CellOrigin::Whitespace if is_uneven => Some(widths.fewest.max(split.width.min(2)) + 1),
            _ => (widths.most_filled > split.width + 2).then_some(split.width.max(2)),
        };
        Ok(Shape { rest_from, lines_above })
    }

    fn has_header(&mut self, rows: &[Vec<Node>]) -> Result<bool, Diagnostic> {
        let (Votes { header, entry }, at) = (Votes::new(rows), rows[0][0].at);
        if self.is_table && header == entry {
            return Err(cannot_tell("whether the first row is a header", HEADER_HELP).at(at));
        }
        // Most CSV and TSV files have a header, and most other files have none.
        let lead = header - entry + i32::from(self.is_table);
        let (taken, other, is_sure) = match lead {
            2.. => ("a header", "an entry", lead > 2 && header >= 3 * entry),
            _ => ("an entry", "a header", entry > 3 * header),
        };
        if !is_sure {
            let message = format!("the first row is read as {taken}, but may be {other}");
            self.proposal.note(self.source, at, message, HEADER_HELP);
        }
        Ok(lead >= 2)
    }
}

const HEADER_HELP: &str = "set `header` to true or false";
