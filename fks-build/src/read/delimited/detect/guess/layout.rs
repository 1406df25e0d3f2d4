//! Puts the guesses together, and says which of them could have gone another way.

use super::comments::{inline_marker, line_marker};
use super::delimiter::{Choice, Score, choose, delimiter_option, score};
use super::sample::{Sample, is_numeric};
use super::top::{Votes, is_heading_word, title_rows};
use crate::diagnostic::{Diagnostic, quoted};
use crate::options::{format::Format, set::Options};
use crate::read::delimited::detect::delimiter::{cell_text, rest_of_line_pattern};
use crate::read::delimited::scan::Separator;
use crate::read::lines::count_line_ends;
use crate::read::node::Node;
use crate::read::rows::{CellOrigin, unpadded_width};

const HEADER_HELP: &str = "set `header` to true or false";

/// How a file of lines or cells is laid out. Each `Option` is the value of the option of that name,
/// if the file needs one.
#[derive(Default)]
pub struct GuessedLayout {
    pub comment: Option<String>,
    pub inline_comment: Option<String>,
    pub skip_rows: Option<usize>,
    pub pattern: Option<String>,
    pub format: Option<Format>,
    pub delimiter: Option<String>,
    pub header: Option<bool>,
    /// The number of lines above the table.
    pub lines_above: usize,
    /// If each row ends in a list of cells, the position at which that list starts.
    pub rest_from: Option<usize>,
    /// Each guess that could have gone another way, with the option that settles it.
    pub ambiguities: Vec<Diagnostic>,
}

impl GuessedLayout {
    /// Guesses what `options` leave open. `format` is the one that the user or the file's name gives,
    /// or else `Lines`. After an error, `self` still has the guesses that led to it.
    pub fn guess(
        &mut self,
        text: &str,
        format: Format,
        options: &Options,
    ) -> Result<(), Diagnostic> {
        let options = &self.guess_comments(text, format, options.clone());
        let keeps_lines = options.format == Some(Format::Lines) && options.delimiter.is_none();
        if options.pattern.is_some() || keeps_lines {
            return Ok(());
        }
        let Choice { sample, ambiguity } = choose(text, format, options)?;
        let Some(first) = sample.rows.first().map(|row| &row[0]) else {
            return Err(
                Diagnostic::new("cannot tell what an entry is").help("the file has no rows")
            );
        };
        if options.delimiter.is_none() && sample.rows.iter().all(|row| row.len() == 1) {
            self.guess_pairs(&sample, options);
        }
        if self.pattern.is_some() {
            return Ok(());
        } else if sample.scanner.separator == Separator::None {
            if options.header.is_none() && is_heading_word(cell_text(first)) {
                let message = "the first line is read as a key, but may be a header";
                self.note(first.at, message, HEADER_HELP);
            }
            self.format = Some(Format::Lines);
            return Ok(());
        }
        self.ambiguities.extend(ambiguity);
        if let Some(at) = sample.broken_quote {
            let message = "quotes are read as ordinary text, as here they do not enclose a cell";
            let help =
                "repair this row, or to confirm, set `format` to lines and give the `delimiter`";
            self.note(at, message, help);
        }
        let titles = if options.skip_rows.is_some() { 0 } else { title_rows(&sample) };
        let rows = &sample.rows[titles..];
        let lines_above = count_line_ends(&text[..rows[0][0].at]);
        self.lines_above = lines_above;
        if titles > 0 {
            let message = format!("what is above line {} is skipped as a title", lines_above + 1);
            let help = format!("set `skip-rows` to {lines_above} to confirm, or to 0 to keep it");
            self.note(first.at, message, help);
            self.skip_rows = Some(lines_above);
        }
        self.guess_cells(&sample, rows, format, options)
    }

    fn note(&mut self, at: usize, message: impl Into<String>, help: impl Into<String>) {
        self.ambiguities.push(Diagnostic::new_at(at, message, help));
    }

    /// Returns `options` with the markers that it has found.
    fn guess_comments(&mut self, text: &str, format: Format, mut options: Options) -> Options {
        let is_csv_or_tsv = format != Format::Lines;
        options.comment =
            options.comment.or_else(|| line_marker(text, is_csv_or_tsv).map(String::from));
        let is_even = |choice: Choice| score(&choice.sample) >= Some(Score::Even);
        let has_delimiter = || is_csv_or_tsv || choose(text, format, &options).is_ok_and(is_even);
        if let (Some(marker), None) = (options.comment_marker(), &options.inline_comment)
            && let Some(inline) = inline_marker(text, marker, has_delimiter)
        {
            options.inline_comment = Some(inline.option);
            self.ambiguities.push(inline.ambiguity);
        }
        self.comment.clone_from(&options.comment);
        self.inline_comment.clone_from(&options.inline_comment);
        options
    }

    /// Looks at lines that no delimiter splits. If an arrow splits them all, that gives a pattern.
    fn guess_pairs(&mut self, sample: &Sample, options: &Options) {
        let count = |mark: &str| {
            let lines = sample.rows.iter().map(|row| cell_text(&row[0]));
            let pairs =
                lines.filter(|line| !line.contains("://")).filter_map(|it| it.split_once(mark));
            pairs.filter(|(left, right)| !left.is_empty() && !right.is_empty()).count()
        };
        let arrows = ["->", "=>", "→"];
        let mut marks =
            arrows.into_iter().chain(["\t", ",", ";", "|", "=", ":", " ", "/", "~", ">"]);
        let Some(mark) = marks.find(|mark| count(mark) * 2 > sample.rows.len()) else { return };
        let may_split = options.format.is_none() && options.header.is_none();
        if may_split && arrows.contains(&mark) && count(mark) == sample.rows.len() {
            self.pattern = Some(format!("^(?<c1>.*?){mark}(?<c2>.*)"));
            return;
        }
        let message =
            format!("each line is one key, but most have {} inside, as pairs do", quoted(mark));
        let help = "to split them, set `delimiter` or `pattern`; to confirm, set `format` to lines";
        self.note(sample.rows[0][0].at, message, help);
    }

    /// Settles the header and the end of each row. `rows` are those of `sample` below its title.
    fn guess_cells(
        &mut self,
        sample: &Sample,
        rows: &[Vec<Node>],
        format: Format,
        options: &Options,
    ) -> Result<(), Diagnostic> {
        let origin = sample.scanner.separator.origin();
        let (widths, first_width) = (Widths::new(sample, rows[0][0].at), unpadded_width(&rows[0]));
        let has_header = match (options.header, origin) {
            (Some(explicit), _) => explicit,
            (None, CellOrigin::Delimiter(b'=')) => false,
            (None, CellOrigin::Whitespace) if widths.most > first_width => false,
            (None, _) => self.guess_header(rows, format != Format::Lines)?,
        };
        let is_uneven = !has_header && widths.fewest < widths.most;
        let may_guess = is_uneven && options.format.is_none() && options.delimiter.is_none();
        let ends_in_text = match origin {
            CellOrigin::Whitespace => ends_in_phrase(sample, widths.fewest),
            _ => matches!(origin, CellOrigin::Delimiter(b'=' | b':')),
        };
        self.pattern = rest_of_line_pattern(origin, widths.fewest)
            .filter(|_| may_guess && ends_in_text && widths.fewest > 1);
        let delimiter = delimiter_option(sample);
        // After the `=` of an assignment, all the rest is surely the value.
        if (may_guess && origin == CellOrigin::Whitespace)
            || (self.pattern.is_some() && origin != CellOrigin::Delimiter(b'='))
        {
            let rest = if self.pattern.is_some() { "one text" } else { "a list" };
            let message = format!(
                "the lines differ in their number of cells, and the end of each is read as {rest}"
            );
            let help = format!(
                "for separate cells, set `delimiter` to {delimiter}; for anything else, set `pattern`"
            );
            self.note(widths.widest_at, message, help);
        }
        if self.pattern.is_some() {
            return Ok(());
        }
        self.format = Some(match origin {
            _ if !sample.scanner.quotes => Format::Lines,
            CellOrigin::Delimiter(b'\t') => Format::Tsv,
            _ => Format::Csv,
        });
        (self.delimiter, self.header) = (Some(delimiter), Some(has_header));
        self.rest_from = match origin {
            _ if has_header => (widths.most_filled > first_width).then_some(first_width + 1),
            CellOrigin::Whitespace if is_uneven => Some(widths.fewest.max(sample.width.min(2)) + 1),
            _ => (widths.most_filled > sample.width + 2).then_some(sample.width.max(2)),
        };
        Ok(())
    }

    fn guess_header(
        &mut self,
        rows: &[Vec<Node>],
        is_csv_or_tsv: bool,
    ) -> Result<bool, Diagnostic> {
        let (Votes { header, entry }, at) = (Votes::new(rows), rows[0][0].at);
        if is_csv_or_tsv && header == entry {
            let message = "cannot tell whether the first row is a header";
            return Err(Diagnostic::new_at(at, message, HEADER_HELP));
        }
        // Most CSV and TSV files have a header, and most other files have none.
        let lead = header - entry + i32::from(is_csv_or_tsv);
        let (taken, other, is_sure) = match lead {
            2.. => ("a header", "an entry", lead > 2 && header >= 3 * entry),
            _ => ("an entry", "a header", entry > 3 * header),
        };
        if !is_sure {
            self.note(
                at,
                format!("the first row is read as {taken}, but may be {other}"),
                HEADER_HELP,
            );
        }
        Ok(lead >= 2)
    }
}

/// The numbers of cells in all of a file's rows, and not only in the sample.
#[derive(Default)]
struct Widths {
    fewest: usize,
    most: usize,
    /// The same as `most`, without the empty cells at the end of a row.
    most_filled: usize,
    widest_at: usize,
}

impl Widths {
    /// Measures every row from the offset `start` on.
    fn new(sample: &Sample, start: usize) -> Self {
        let (mut scanner, mut cells) = (sample.scanner, Vec::new());
        let mut widths = Self { fewest: usize::MAX, ..Self::default() };
        while let scanned @ (Ok(true) | Err(_)) = scanner.next_row(&mut cells) {
            if scanned.is_err() || cells[0].at < start {
                continue;
            } else if cells.len() > widths.most {
                (widths.most, widths.widest_at) = (cells.len(), cells[0].at);
            }
            widths.fewest = widths.fewest.min(cells.len());
            widths.most_filled = widths.most_filled.max(unpadded_width(&cells));
        }
        widths
    }
}

/// Whether the cells from the position `start` on are the words of a phrase. Those have single spaces
/// between them, and the first is not a number.
fn ends_in_phrase(sample: &Sample, start: usize) -> bool {
    let longer = || sample.rows.iter().filter(|row| row.len() > start);
    let aligned = longer().filter(|row| sample.gaps(row).skip(start - 1).any(|gap| gap != " "));
    let is_number = |row: &[Node]| row.get(start - 1).is_some_and(|it| is_numeric(cell_text(it)));
    aligned.count() * 20 <= longer().count() && !sample.mostly(is_number)
}
