//! Tries each possible delimiter on the top of a file, and scores how much the result looks like a
//! table. Between commas, tabs and semicolons, it chooses as a build does.

use fks_build::__private::detect::{Scanner, Separator, detect_layout, scanners};
use fks_build::__private::read::{Node, SourceText, unpadded_width};
use fks_build::__private::{Diagnostic, Options};
use fks_build::Format;

use super::profile::is_numeric;
use super::proposal::cannot_tell;

/// How many rows each possible delimiter is tried on.
const SAMPLE_ROWS: usize = 1000;

/// How much a split looks like a table, from the least convincing to the most.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Score {
    Blanks,
    Ragged,
    Colons,
    /// Even, but each comma is before a space, as in prose, or is a decimal comma.
    Punctuation,
    Assignments,
    RaggedTabs,
    Even,
    Tabs,
}

pub(super) struct Split<'a> {
    pub scanner: Scanner<'a>,
    pub rows: Vec<Vec<Node<'a>>>,
    /// The most usual number of cells.
    pub width: usize,
    /// The offset of a row whose quotes do not enclose cells. Quotes are then ordinary text.
    pub broken_quote: Option<usize>,
    /// Another delimiter that fits as well.
    pub rival: Option<String>,
}

/// The numbers of cells in all of a file's rows.
#[derive(Default)]
pub(super) struct Widths {
    pub fewest: usize,
    pub most: usize,
    /// The same as `most`, without the empty cells at the end of a row.
    pub most_filled: usize,
    pub widest_at: usize,
    /// Whether single spaces lead to all cells after the first `fewest`, as between words.
    pub ends_in_phrase: bool,
}

impl<'a> Split<'a> {
    /// The best split that `options` allow. `is_table` says that the file is CSV or TSV.
    pub fn best(
        source: &'a SourceText,
        options: &'a Options,
        is_table: bool,
    ) -> Result<Self, Diagnostic> {
        let (text, format) = (&source.text, options.format.unwrap_or(Format::Csv));
        let explicit = scanners(text, format, options)?[0];
        let split_by = |separator| {
            let quotes = explicit.quotes && matches!(separator, Separator::Byte(_));
            Self::new(Scanner { separator, quotes, ..explicit })
        };
        // A `sep=` line moves the scanner from the start.
        if options.delimiter.is_some() || explicit.at > 0 || format == Format::Tsv {
            return Ok(split_by(explicit.separator));
        }
        let marks = b"=:|;,\t".iter().filter(|byte| text.as_bytes().contains(byte));
        let separators = marks
            .map(|&byte| Separator::Byte(byte))
            .chain((!is_table).then_some(Separator::Whitespace));
        let mut splits: Vec<_> =
            separators.map(split_by).filter(|it| it.score().is_some()).collect();
        let may_lack_quoting = !text.contains(",\"");
        splits.sort_by_cached_key(|it| {
            (it.broken_quote.is_none() || may_lack_quoting, it.score(), it.width)
        });
        let Some(mut best) = splits.pop() else {
            let format = options.format_of(&source.path).ok().filter(|_| is_table);
            return Ok(split_by(
                scanners(text, format.unwrap_or(Format::Lines), options)?[0].separator,
            ));
        };
        if let Some(second) = splits.iter().rfind(|it| it.is_csv() && best.is_csv()) {
            let mut by_position = Options::default();
            by_position.header = Some(false);
            by_position.comment.clone_from(&options.comment);
            by_position.inline_comment.clone_from(&options.inline_comment);
            match detect_layout(text, Format::Csv, &by_position) {
                Ok(layout) => {
                    let chosen = splits
                        .iter_mut()
                        .find(|it| it.scanner.separator == layout.scanner.separator);
                    chosen.into_iter().for_each(|chosen| std::mem::swap(chosen, &mut best));
                    splits.retain(|it| !it.is_csv() || layout.warning.is_some());
                }
                Err(_) if best.score() > second.score() => {}
                Err(_) => return Err(cannot_tell("what separates the cells", "set `delimiter`")),
            }
        }
        best.rival = splits.iter().rfind(|it| it.is_as_good_as(&best)).map(Self::delimiter);
        Ok(best)
    }

    /// Whether it is a table that a build would consider too.
    fn is_csv(&self) -> bool {
        matches!(self.scanner.separator, Separator::Byte(b',' | b';' | b'\t'))
            && self.scanner.quotes
            && self.score() >= Some(Score::Punctuation)
    }

    fn new(scanner: Scanner<'a>) -> Self {
        let (mut ahead, mut rows, mut cells) = (scanner, Vec::new(), Vec::new());
        // Only CSV has cells of several lines. Elsewhere, two stray quotes have joined some rows.
        let is_csv = matches!(scanner.separator, Separator::Byte(b',' | b';' | b'\t'));
        let has_lines = |cell: &Node| cell.text().is_some_and(|text| text.contains(['\n', '\r']));
        let may_break = scanner.quotes && scanner.text.contains('"');
        while rows.len() < SAMPLE_ROWS || may_break {
            let scanned = ahead.next_row(&mut cells);
            if matches!(scanned, Ok(false)) || (scanned.is_err() && !scanner.quotes) {
                break;
            } else if scanned.is_err()
                || ahead.rows_in_quotes.is_some()
                || (!is_csv && cells.iter().any(has_lines))
            {
                let broken_quote =
                    Some(cells.first().map_or(ahead.at.saturating_sub(1), |cell| cell.at));
                return Self { broken_quote, ..Self::new(Scanner { quotes: false, ..scanner }) };
            } else if rows.len() < SAMPLE_ROWS {
                rows.push(cells.clone());
            }
        }
        let mut widths: Vec<_> = rows.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let width = widths.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        Self { scanner, rows, width, broken_quote: None, rival: None }
    }

    /// The value of the option `delimiter`.
    pub fn delimiter(&self) -> String {
        match self.scanner.separator {
            Separator::Byte(b'\t') => "tab".to_owned(),
            Separator::Byte(byte) => char::from(byte).to_string(),
            Separator::Whitespace | Separator::None => "whitespace".to_owned(),
        }
    }

    /// Whether the rows pass `test`, but for a title and a few stray ones.
    fn mostly(&self, test: impl Fn(&[Node]) -> bool) -> bool {
        let narrow = self.rows.iter().take_while(|row| unpadded_width(row) * 2 <= self.width);
        let rows = &self.rows[narrow.count().min(self.rows.len() / 2)..];
        rows.iter().filter(|row| !test(row)).count()
            <= (rows.len() / 5).max(usize::from(rows.len() > 3))
    }

    pub fn is_even(&self) -> bool {
        self.width > 1 && self.mostly(|row| row.len() == self.width)
    }

    /// The text between the cell at `index` and the one before it.
    fn gap(&self, row: &[Node], index: usize) -> &'a str {
        let start = row[index - 1].at + row[index - 1].text().map_or(0, str::len);
        self.scanner.text.get(start..row[index].at).unwrap_or_default()
    }

    fn gaps(&self) -> impl Iterator<Item = &'a str> {
        self.rows.iter().flat_map(|row| (1..row.len()).map(|index| self.gap(row, index)))
    }

    /// Whether a good part of the rows have a tab or several spaces between two cells.
    fn is_aligned(&self) -> bool {
        let aligned =
            self.rows.iter().filter(|row| (1..row.len()).any(|index| self.gap(row, index) != " "));
        aligned.count() * 4 > self.rows.len()
    }

    /// Whether the empty cells are only runs of tabs that align the columns. Such a run moves the
    /// last cell of its row.
    fn has_runs_of_tabs(&self) -> bool {
        let rows = self.rows.iter().map(|row| &row[..unpadded_width(row)]);
        let mut with_runs = rows.filter(|row| row.iter().any(Node::is_empty_cell));
        let is_uneven = self.rows.iter().any(|row| row.len() > 1 && row.len() != self.width);
        let has_phrases = !self.mostly(|row| !row.iter().any(|cell| text(cell).contains(' ')));
        let filled = |row: &[Node]| row.iter().filter(|cell| !cell.is_empty_cell()).count();
        let is_table = has_phrases
            && self.is_even()
            && !self.mostly(|row| filled(row) == filled(&self.rows[0]));
        is_uneven && with_runs.any(|row| row.len() > self.width || !is_table)
    }

    fn has_numbers(&self) -> bool {
        self.mostly(|row| is_numeric(text(&row[0])))
            || self.mostly(|row| is_numeric(text(&row[row.len() - 1])))
    }

    /// Whether the delimiter may be only a part of each line's text, as in `New York` or `12:30`.
    pub fn may_be_text(&self) -> bool {
        match self.score() {
            Some(Score::Blanks) => !self.is_aligned() && !self.has_numbers(),
            Some(Score::Colons) => {
                // Times and addresses have only digits, and names such as `xml:lang` have two parts.
                let is_word = |cell: &Node| {
                    text(cell).contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit())
                };
                let is_record = |row: &[Node]| {
                    row.len() > 2 && !row[1].is_empty_cell() && row.iter().any(is_word)
                };
                self.gaps().any(|gap| gap == ":") && !self.mostly(is_record)
            }
            Some(Score::Ragged | Score::Punctuation) => !self.has_numbers(),
            _ => false,
        }
    }

    /// Whether this splits every row evenly, so that a person might choose it instead of `best`.
    fn is_as_good_as(&self, best: &Self) -> bool {
        let comes_first =
            |(own, other): (&Vec<Node>, &Vec<Node>)| text(&own[0]).len() < text(&other[0]).len();
        self.rows.len() > 1
            && self.rows.iter().all(|row| row.len() == self.width)
            && self.score() > Some(Score::Ragged)
            && best.score() < Some(Score::Tabs)
            && (self.score() > Some(Score::Colons)
                || self.rows.iter().zip(&best.rows).all(comes_first))
    }

    /// `None` if it does not look like a table at all.
    pub fn score(&self) -> Option<Score> {
        let first = text(self.rows.first()?.first()?);
        let is_split = self.width > 1 && self.mostly(|row| row.len() > 1);
        let starts_with_name = || self.mostly(|row| !text(&row[0]).contains([' ', '\t', ',', ';']));
        let has_codes = || {
            let has_marks = |cell: &Node| {
                text(cell).contains(|c: char| c.is_ascii_digit() || matches!(c, '_' | '/'))
            };
            let is_name =
                first.starts_with(char::is_uppercase) && first.ends_with(char::is_lowercase);
            (!is_name && self.mostly(|row| text(&row[0]).len() == first.len()))
                || (self.is_even() && self.mostly(|row| row.iter().any(has_marks)))
        };
        match self.scanner.separator {
            Separator::Whitespace => (self.is_aligned()
                || (is_split && (self.has_numbers() || has_codes())))
            .then_some(Score::Blanks),
            _ if !is_split => None,
            Separator::Byte(b'\t') if self.has_runs_of_tabs() => None,
            Separator::Byte(b'\t') if self.is_even() => Some(Score::Tabs),
            Separator::Byte(b'\t') => Some(Score::RaggedTabs),
            Separator::Byte(b'=') => starts_with_name().then_some(Score::Assignments),
            Separator::Byte(b':') => {
                let is_url =
                    |row: &[Node]| row.get(1).is_some_and(|cell| text(cell).starts_with("//"));
                (self.is_even()
                    && self.mostly(|row| !is_url(row) && !text(&row[0]).contains(['\t', ',']))
                    && !self.rows.iter().any(|row| text(&row[0]).contains("  ")))
                .then_some(Score::Colons)
            }
            _ if !self.is_even() => Some(Score::Ragged),
            Separator::Byte(b',')
                if self.gaps().all(|gap| gap == ", ") || self.mostly(has_decimal_commas) =>
            {
                Some(Score::Punctuation)
            }
            _ => Some(Score::Even),
        }
    }

    /// Measures every row from the offset `start` on.
    pub fn widths_from(&self, start: usize) -> Widths {
        let (mut scanner, mut cells) = (self.scanner, Vec::new());
        let (mut widths, mut last_aligned) =
            (Widths { fewest: usize::MAX, ..Widths::default() }, 0);
        while let scanned @ (Ok(true) | Err(_)) = scanner.next_row(&mut cells) {
            if scanned.is_err() || cells[0].at < start {
                continue;
            } else if cells.len() > widths.most {
                (widths.most, widths.widest_at) = (cells.len(), cells[0].at);
            }
            widths.fewest = widths.fewest.min(cells.len());
            widths.most_filled = widths.most_filled.max(unpadded_width(&cells));
            last_aligned = (1..cells.len())
                .rfind(|&index| self.gap(&cells, index) != " ")
                .unwrap_or(0)
                .max(last_aligned);
        }
        let is_number =
            |row: &[Node]| row.get(widths.fewest - 1).is_some_and(|it| is_numeric(text(it)));
        Widths { ends_in_phrase: last_aligned < widths.fewest && !self.mostly(is_number), ..widths }
    }
}

/// Whether a row that is split at commas has a semicolon first, and then commas between digits.
fn has_decimal_commas(row: &[Node]) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    text(&row[0]).contains(';')
        && row
            .windows(2)
            .all(|it| text(&it[0]).ends_with(is_digit) && text(&it[1]).starts_with(is_digit))
}

fn text<'a>(cell: &'a Node) -> &'a str {
    cell.text().unwrap_or_default()
}
