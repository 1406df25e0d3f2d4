//! Finds a file's format, and for a file of cells its comments and its delimiter.

use fks_build::__private::Diagnostic;
use fks_build::__private::read::{
    COMMENT_MARKERS, CellOrigin, Node, Scanner, Separator, SourceText, blank_first_lines,
    count_line_ends, leading_marker, non_blank_lines, parse_json, parse_toml, rest_of_line_pattern,
    scanners,
};
use fks_build::Format;

use super::proposal::Proposal;
use super::{cannot_tell, header};

/// How many rows each possible delimiter is tried on.
const SAMPLE_ROWS: usize = 1000;

/// Sets the options that split the file into rows and cells. If each row ends in a list of cells,
/// it returns the position at which that list starts.
pub(super) fn propose(
    source: &SourceText,
    proposal: &mut Proposal,
) -> Result<Option<usize>, Diagnostic> {
    let options = proposal.options();
    let mut text = source.text.clone();
    blank_first_lines(&mut text, options.skip_rows.unwrap_or(0));
    let named = options.format_of(&source.path).ok();
    if options.pattern.is_some() {
        propose_comments(&text, proposal);
        return Ok(None);
    }
    let may_guess = !proposal.has("format") && !proposal.has("delimiter");
    match named
        .filter(|format| !may_guess || !matches!(format, Format::Lines | Format::Csv | Format::Tsv))
        .or_else(|| format_from_content(&text))
    {
        None | Some(Format::Lines | Format::Csv | Format::Tsv) => {
            propose_comments(&text, proposal);
            propose_cells(&text, named, proposal)
        }
        Some(format) => {
            proposal.set("format", format);
            if format == Format::Json
                && non_blank_lines(&text).any(|line| line.text.contains("//"))
                && parse_json(&text, 0).is_err()
            {
                proposal.set("inline-comment", "//");
            }
            Ok(None)
        }
    }
}

/// A format that the text shows, whatever its file is called.
fn format_from_content(text: &str) -> Option<Format> {
    let lines = || {
        non_blank_lines(text)
            .map(|line| line.text.trim())
            .filter(|line| !line.starts_with('#'))
            .take(SAMPLE_ROWS)
    };
    let has_code_points = |line: &str| {
        let is_code_point = |word: &str| {
            (4..=6).contains(&word.len())
                && word.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'))
        };
        line.split_once([';', '#']).is_some_and(|(first, _)| {
            first.trim_end().split("..").flat_map(|end| end.split(' ')).all(is_code_point)
        })
    };
    // Postcodes have four digits too.
    let is_unicode = |line: &str| {
        line.split([';', '#'])
            .next()
            .is_some_and(|first| first.contains(['A', 'B', 'C', 'D', 'E', 'F', '.']))
    };
    if lines().any(|line| line.starts_with('['))
        && lines().any(|line| line.contains('='))
        && parse_toml(text).is_ok()
    {
        Some(Format::Toml)
    } else if lines().next()?.starts_with(['{', '[']) {
        let is_streamed = || lines().all(|line| parse_json(line, 0).is_ok());
        parse_json(text, 0)
            .map_or_else(|_| is_streamed().then_some(Format::Jsonl), |_| Some(Format::Json))
    } else {
        (lines().all(has_code_points) && (lines().any(is_unicode) || text.contains("Unicode")))
            .then_some(Format::Ucd)
    }
}

fn propose_comments(text: &str, proposal: &mut Proposal) {
    let lines = || non_blank_lines(text).map(|line| line.text.trim_start());
    let mut marked = lines()
        .filter(|line| line.starts_with(|c: char| c.is_ascii_punctuation()))
        .filter_map(leading_marker);
    // Lines of data may also start with one of the rarer markers. So those count only if the file's
    // first line has one, as it usually does when they mark comments.
    let opening = lines().next().and_then(leading_marker);
    let found = opening.or_else(|| marked.find(|marker| COMMENT_MARKERS[..2].contains(marker)));
    if let Some(marker) = found.filter(|marker| !lines().all(|line| line.starts_with(marker))) {
        proposal.set("comment", marker);
    }
    let options = proposal.options();
    let Some(marker) = options.comment_marker() else { return };
    let follows = |blank: char| {
        let spaced = format!("{blank}{marker}");
        let has_comment =
            |line: &str| line.split(&spaced).skip(1).any(|rest| rest.starts_with([' ', '\t']));
        text.contains(&spaced) && lines().any(|line| !line.starts_with(marker) && has_comment(line))
    };
    if follows('\t') {
        proposal.set("inline-comment", marker);
    } else if follows(' ') {
        proposal.set("inline-comment", format!(" {marker}"));
    }
}

/// The top of a file, split in one way.
pub(super) struct Sample<'a> {
    scanner: Scanner<'a>,
    pub rows: Vec<Vec<Node<'a>>>,
    /// The most usual number of cells.
    width: usize,
}

impl<'a> Sample<'a> {
    /// Quotes are taken for ordinary text if they do not enclose cells.
    fn new(scanner: Scanner<'a>) -> Self {
        let (mut ahead, mut rows) = (scanner, Vec::new());
        while rows.len() < SAMPLE_ROWS {
            match ahead.take_row() {
                Ok(cells) if cells.is_empty() => break,
                Ok(cells) if ahead.rows_in_quotes.is_none() => rows.push(cells),
                _ if scanner.quotes => return Self::new(Scanner { quotes: false, ..scanner }),
                _ => break,
            }
        }
        let mut widths: Vec<_> = rows.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let width = widths.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        Self { scanner, rows, width }
    }

    /// How many rows at the top are narrower than the rest, as titles are.
    fn titles(&self) -> usize {
        let is_title = |row: &&Vec<Node>| {
            row.iter().filter(|cell| cell.has_content()).count() < 2 || row.len() * 2 <= self.width
        };
        let titles = self.rows.iter().take_while(is_title).count();
        let is_even =
            self.rows[titles..].iter().all(|row| row.len() == self.width && !is_title(&row));
        if is_even && titles * 2 <= self.rows.len() { titles } else { 0 }
    }

    /// Whether nearly all rows below the titles pass `test`.
    fn mostly(&self, test: impl Fn(&[Node]) -> bool) -> bool {
        let rows = &self.rows[self.titles()..];
        rows.iter().filter(|row| test(row)).count() * 20 >= rows.len() * 19
    }

    fn is_even(&self) -> bool {
        self.width > 1 && self.mostly(|row| row.len() == self.width)
    }

    /// The text between the cell at `index` and the one before it.
    fn gap(&self, row: &[Node], index: usize) -> &'a str {
        let start = row[index - 1].at + row[index - 1].text().map_or(0, str::len);
        self.scanner.text.get(start..row[index].at).unwrap_or_default()
    }

    /// How much the split looks like a table, if at all.
    fn score(&self) -> Option<Score> {
        let is_split = self.mostly(|row| row.len() > 1);
        let gaps =
            || self.rows.iter().flat_map(|row| (1..row.len()).map(|index| self.gap(row, index)));
        let is_aligned = || gaps().any(|gap| gap != " ");
        let is_number = |cell: &Node| {
            cell.text().is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
        };
        let is_coded = |row: &[Node]| {
            is_number(&row[0])
                || row.last().is_some_and(is_number)
                || row[0].text().map(str::len) == self.rows[0][0].text().map(str::len)
        };
        Some(match self.scanner.separator {
            Separator::Byte(b'\t') if self.is_even() => Score::Tabs,
            // Empty cells here are runs of tabs that align the columns, so the delimiter is whitespace.
            Separator::Byte(b'\t') if self.rows.iter().flatten().any(Node::is_empty_cell) => {
                return None;
            }
            Separator::Byte(b'\t') if is_split => Score::RaggedTabs,
            Separator::Byte(_) if !is_split => return None,
            Separator::Byte(b'=')
                if self.mostly(|row| {
                    row[0].text().is_some_and(|name| !name.contains([' ', '\t', ',', ';']))
                }) =>
            {
                Score::Assignments
            }
            Separator::Byte(b'=') => return None,
            Separator::Byte(b':') if self.is_even() && !self.scanner.text.contains("://") => {
                Score::Colons
            }
            Separator::Byte(b':') => return None,
            Separator::Byte(_) if !self.is_even() => Score::Ragged,
            Separator::Byte(b',')
                if gaps().all(|gap| gap == ", ")
                    || self.mostly(|row| is_decimal_comma(self.scanner.text, row)) =>
            {
                Score::Punctuation
            }
            Separator::Byte(_) => Score::Even,
            Separator::Whitespace
                if (self.rows.iter().filter(|row| row.len() > 1).count() * 4 > self.rows.len()
                    && is_aligned())
                    || (is_split && self.mostly(is_coded)) =>
            {
                Score::Blanks
            }
            Separator::Whitespace | Separator::None => return None,
        })
    }
}

/// Whether each comma of a row is between digits, and the row has semicolons too.
fn is_decimal_comma(text: &str, row: &[Node]) -> bool {
    let is_between_digits = |cell: &Node| {
        matches!(
            text.as_bytes().get(cell.at.saturating_sub(2)..=cell.at),
            Some([b'0'..=b'9', _, b'0'..=b'9'])
        )
    };
    row[1..].iter().all(is_between_digits) && row[0].text().is_some_and(|first| first.contains(';'))
}

/// How much a split looks like a table, from the least convincing to the most.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Score {
    Blanks,
    Ragged,
    Colons,
    Punctuation,
    Assignments,
    RaggedTabs,
    Even,
    Tabs,
}

fn propose_cells(
    text: &str,
    named: Option<Format>,
    proposal: &mut Proposal,
) -> Result<Option<usize>, Diagnostic> {
    let options = proposal.options();
    let explicit = scanners(
        text,
        options.format.filter(|&format| format == Format::Lines).unwrap_or(Format::Csv),
        &options,
    )?[0];
    let split_by = |separator| {
        Sample::new(Scanner {
            separator,
            quotes: explicit.quotes && matches!(separator, Separator::Byte(_)),
            ..explicit
        })
    };
    let is_table = matches!(named, Some(Format::Csv | Format::Tsv));
    let mut sample = match (options.delimiter, explicit.at) {
        (None, 0) => {
            let top = &text.as_bytes()[..text.len().min(1 << 16)];
            let marks = b"\t,;|:="
                .iter()
                .filter(|byte| top.contains(byte))
                .map(|&byte| Separator::Byte(byte));
            let blanks = (!is_table && top.iter().any(|byte| matches!(byte, b' ' | b'\t')))
                .then_some(Separator::Whitespace);
            best(marks.chain(blanks).map(split_by))?.unwrap_or_else(|| {
                split_by(if is_table { explicit.separator } else { Separator::None })
            })
        }
        _ => split_by(explicit.separator),
    };
    let (delimiter, origin) = match sample.scanner.separator {
        Separator::None => {
            proposal.set("format", Format::Lines);
            return Ok(None);
        }
        Separator::Byte(b'\t') => ("tab".to_owned(), CellOrigin::Delimiter(b'\t')),
        Separator::Byte(byte) => (char::from(byte).to_string(), CellOrigin::Delimiter(byte)),
        Separator::Whitespace => ("whitespace".to_owned(), CellOrigin::Whitespace),
    };
    let titles = if proposal.has("skip-rows") { 0 } else { sample.titles() };
    sample.rows.drain(..titles);
    proposal.lines_above_header =
        sample.rows.first().map_or(0, |row| count_line_ends(&text[..row[0].at]));
    if titles > 0 {
        proposal.set("skip-rows", proposal.lines_above_header);
    }
    let has_header = match options.header {
        None if origin != CellOrigin::Delimiter(b'=') => {
            header::first_row_is_header(&sample.rows, is_table)?
        }
        explicit => explicit == Some(true),
    };
    let widths = || sample.rows.iter().map(Vec::len);
    let (fewest, most) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0));
    let is_uneven = !has_header && fewest < most;
    let ends_in_text = match origin {
        CellOrigin::Whitespace => sample
            .rows
            .iter()
            .all(|row| (fewest..row.len()).all(|index| sample.gap(row, index) == " ")),
        _ => origin == CellOrigin::Delimiter(b'='),
    };
    if let Some(pattern) = rest_of_line_pattern(origin, fewest)
        .filter(|_| is_uneven && ends_in_text && fewest > 1 && options.delimiter.is_none())
    {
        proposal.set("pattern", pattern);
        return Ok(None);
    }
    let quoted_format = if delimiter == "tab" { Format::Tsv } else { Format::Csv };
    proposal.set("format", if sample.scanner.quotes { quoted_format } else { Format::Lines });
    proposal.set("delimiter", delimiter);
    proposal.set("header", has_header);
    Ok(match origin {
        CellOrigin::Whitespace if is_uneven => Some(fewest + 1),
        _ => (is_uneven && most > fewest + 2).then_some(fewest.max(2)),
    })
}

fn best<'a>(splits: impl Iterator<Item = Sample<'a>>) -> Result<Option<Sample<'a>>, Diagnostic> {
    let rank = |sample: &Sample| {
        sample.score().map(|score| {
            (
                sample.scanner.quotes
                    || score == Score::Tabs
                    || !sample.scanner.text.contains(",\""),
                score,
                sample.width,
            )
        })
    };
    let mut ranked: Vec<_> = splits
        .filter(|sample| !sample.rows.is_empty())
        .filter_map(|sample| Some((rank(&sample)?, sample)))
        .collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    match &ranked[..] {
        [.., (second, _), (first, _)] if first == second => {
            Err(cannot_tell("what separates the cells", "set `delimiter`"))
        }
        _ => Ok(ranked.pop().map(|(_, sample)| sample)),
    }
}
