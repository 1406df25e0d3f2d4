//! Chooses between commas, tabs and semicolons when no column is selected by name. It scans the
//! whole file with each of them.
//!
//! The right delimiter splits most rows, and leaves quotes only around whole cells. If two
//! delimiters do that, one of them may be *punctuation*: it always has a space after it, as in
//! prose. Punctuation does not take over from a delimiter that is not. In every other doubtful case,
//! the user gets a warning or an error.

use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::options::choices::Delimiter;
use crate::options::column::Position;
use crate::options::format::Format;
use crate::options::set::Options;
use crate::read::delimited::scan::{Scanner, Separator};
use crate::read::node::Node;
use crate::read::rows::CellOrigin;

/// Makes a scanner for each separator that the file might use, given the options. The format's
/// usual separator comes first.
pub(crate) fn scanners<'a>(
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
            let mut possible = vec![Separator::Byte(b',')];
            for byte in b"\t;" {
                if text.as_bytes().contains(byte) {
                    possible.push(Separator::Byte(*byte));
                }
            }
            possible
        }
        (None, Format::Tsv) => vec![Separator::Byte(b'\t')],
        (None, _) => vec![Separator::None],
    };
    let mut scanners = Vec::new();
    for separator in separators {
        scanners.push(Scanner { separator, ..scanner });
    }
    Ok(scanners)
}

/// How another delimiter compares with the best so far.
enum Comparison {
    Worse,
    Better,
    /// It fits too, and would give a different table.
    Plausible,
    /// It fits so well that neither can be preferred.
    Equal,
}

/// Chooses among `candidates`, the first of which is the default. `positions` are the columns that
/// the options select. There is a warning if another delimiter would fit too.
pub(super) fn choose_delimiter<'a>(
    candidates: &[Scanner<'a>],
    positions: &[Position],
) -> Result<(Scanner<'a>, Option<Warning>), Diagnostic> {
    let (mut best, mut warning, mut error) = (candidates[0], None, None);
    for &challenger in &candidates[1..] {
        let message = format!(
            "the cells may be separated by {} or by {}",
            delimiter_name(best),
            delimiter_name(challenger)
        );
        let diagnostic = Diagnostic::new_at(best.at, message, "set `delimiter`");
        let (current, other) =
            (SplitCounts::measure(best, challenger), SplitCounts::measure(challenger, best));
        let is_tabular = best.separator == Separator::Byte(b'\t')
            && current.split == current.rows
            && !current.is_uneven;
        match compare(&current, &other, positions) {
            // Tabs that split every row evenly win, because text seldom contains tabs. They do not
            // win if the challenger also splits every row and each tab comes right after it, as in
            // `a;<TAB>b`. Such tabs only align the columns.
            _ if is_tabular
                && (other.split_with_content < other.rows
                    || current.after_other < current.rows)
                && other.misquoted >= current.misquoted => {}
            Comparison::Worse => {}
            Comparison::Better => (best, warning, error) = (challenger, None, None),
            // A tie with the default is an error. Once another delimiter has beaten the default,
            // there is evidence for it, so a tie is only a warning.
            Comparison::Equal if best.separator == candidates[0].separator => {
                error = Some(diagnostic)
            }
            Comparison::Equal | Comparison::Plausible => {
                warning = Some(Lint::AmbiguousDelimiter.warning(diagnostic))
            }
        }
    }
    error.map_or(Ok((best, warning)), Err)
}

/// The name of a scanner's delimiter, for a message.
fn delimiter_name(scanner: Scanner) -> &'static str {
    match scanner.separator {
        Separator::Byte(b',') => "commas",
        Separator::Byte(b';') => "semicolons",
        _ => "tabs",
    }
}

/// Compares the counts for another delimiter with those for the best so far.
fn compare(current: &SplitCounts, challenger: &SplitCounts, positions: &[Position]) -> Comparison {
    if challenger.split * 2 <= challenger.rows || challenger.misquoted > current.misquoted {
        return Comparison::Worse;
    } else if current.misquoted > challenger.misquoted {
        return Comparison::Better;
    } else if challenger.split > current.split {
        // The extra splits may be false. `&amp;` may be a single cell, and a row `a,1` among rows
        // like `b;x` suggests that the comma is the delimiter.
        let is_ambiguous = challenger.split_with_content == 0 || challenger.unsplit_with_other > 0;
        return if is_ambiguous { Comparison::Equal } else { Comparison::Better };
    }
    let is_punctuation = |splits: &SplitCounts| splits.before_a_space == splits.split;
    let may_have_title =
        challenger.unsplit_below_the_top == 0 && (current.is_uneven || is_punctuation(current));
    if challenger.split < current.split && !may_have_title {
        return Comparison::Worse;
    }
    // If both split the same number of rows, it is a tie in two cases: the challenger always comes
    // first in its row, as in `a;x, y`, or the current one is always between digits, as in `a;1,5`.
    if challenger.split == current.split
        && (challenger.other_comes_first == 0 || current.between_digits == current.split)
    {
        return Comparison::Equal;
    }
    // An option such as `value = "2.."` says that the rows are meant to have different widths.
    let is_ragged = positions.iter().any(|position| matches!(position, Position::From(_)));
    let lacks_a_column = positions
        .iter()
        .any(|position| matches!(*position, Position::At(at) if at > challenger.most_cells));
    let is_plausible = match (is_punctuation(current), is_punctuation(challenger)) {
        _ if lacks_a_column => false,
        // In `Smith, John;5` the best so far is punctuation.
        (true, false) => challenger.split_with_content > 0,
        // In `lt,&lt;` and `&lt;,60` the semicolon only ends an HTML entity.
        _ if challenger.split_with_content * 2 <= challenger.split => false,
        // In `html,text/html; charset=utf-8` the challenger is punctuation.
        (false, true) => false,
        // The rows `a,x;y` and `b,x;y;z` have a list in their second cell, so uneven widths count
        // against the challenger.
        _ => is_ragged || !challenger.is_uneven || current.is_uneven,
    };
    if is_plausible { Comparison::Plausible } else { Comparison::Worse }
}

/// Counts of a file's rows when it is scanned with one delimiter. The *other* delimiter is the one
/// that it is being compared with.
#[derive(Default)]
struct SplitCounts {
    /// Rows that scan without an error.
    rows: usize,
    /// Rows that fail to scan, or that have a quote inside an unquoted cell.
    misquoted: usize,
    /// Rows that are split into several cells.
    split: usize,
    /// Split rows that have content after their first cell. Rows such as `&lt;,60` do not count,
    /// where the split follows an HTML entity or is followed by the other delimiter.
    split_with_content: usize,
    /// The rows that are split, and whose first cell is followed by the delimiter and a space.
    before_a_space: usize,
    /// Split rows in which each delimiter stands between digits.
    between_digits: usize,
    /// Rows that have the other delimiter in their first cell, or straight after it.
    other_comes_first: usize,
    /// Split rows whose first cell ends with the other delimiter.
    after_other: usize,
    /// Rows of one cell that contain the other delimiter.
    unsplit_with_other: usize,
    /// Rows of one cell that come after a split row, and so cannot be a title.
    unsplit_below_the_top: usize,
    /// Whether the split rows differ in width.
    is_uneven: bool,
    most_cells: usize,
}

impl SplitCounts {
    fn measure(mut scanner: Scanner, other: Scanner) -> Self {
        let other = match other.separator {
            Separator::Byte(byte) => char::from(byte),
            Separator::None | Separator::Whitespace => ' ',
        };
        let (text, has_quotes) = (scanner.text, scanner.text.contains('"'));
        let (mut splits, mut cells, mut width) = (Self::default(), Vec::new(), None);
        loop {
            match scanner.next_row(&mut cells) {
                Ok(false) => return splits,
                Ok(true) => {
                    let has_stray_quote = |cell: &Node| {
                        !text[cell.at..].starts_with('"') && cell_text(cell).contains('"')
                    };
                    splits.misquoted +=
                        usize::from(has_quotes && cells.iter().any(has_stray_quote));
                    splits.is_uneven |=
                        cells.len() > 1 && *width.get_or_insert(cells.len()) != cells.len();
                    splits.rows += 1;
                    splits.count_row(&cells, text, other);
                }
                Err(_) => splits.misquoted += 1,
            }
        }
    }

    fn count_row(&mut self, cells: &[Node], text: &str, other: char) {
        let (first, rest) = (cell_text(&cells[0]), &cells[1..]);
        let Some(second) = rest.first() else {
            self.other_comes_first += usize::from(first.contains(other));
            self.unsplit_with_other += usize::from(first.contains(other));
            self.unsplit_below_the_top += usize::from(self.split > 0);
            return;
        };
        let is_followed_by_other = cell_text(second).starts_with(other);
        let is_between_digits = |cell: &Node| {
            let around = text.as_bytes().get(cell.at.saturating_sub(2)..=cell.at);
            matches!(around, Some([b'0'..=b'9', _, b'0'..=b'9']))
        };
        let is_entity = first.starts_with('&')
            && text[cells[0].at..].get(first.len()..).is_some_and(|rest| rest.starts_with(';'));
        self.split += 1;
        self.most_cells = self.most_cells.max(cells.len());
        self.after_other += usize::from(first.ends_with(other));
        self.split_with_content += usize::from(
            !is_followed_by_other && !is_entity && !rest.iter().all(Node::is_empty_cell),
        );
        self.before_a_space +=
            usize::from(text[..second.at].ends_with(' ') || text[second.at..].starts_with(' '));
        self.between_digits += usize::from(rest.iter().all(is_between_digits));
        self.other_comes_first += usize::from(first.contains(other) || is_followed_by_other);
    }
}

pub(super) fn cell_text<'a>(cell: &'a Node) -> &'a str {
    cell.text().unwrap_or_default()
}

/// A regular expression with a group for each of a line's first `count` cells. The last group takes
/// the rest of the line, delimiters included. Returns `None` if it would be too long to suggest.
pub(crate) fn rest_of_line_pattern(origin: CellOrigin, count: usize) -> Option<String> {
    let (indent, cell, separator) = match origin {
        _ if count > 9 => return None,
        CellOrigin::Whitespace => (r"\s*", r"\S+".to_owned(), r"\s+".to_owned()),
        CellOrigin::Delimiter(byte) => {
            let escaped = match byte {
                _ if br"\.+*?()|[]{}^$-&~".contains(&byte) => format!("\\{}", char::from(byte)),
                b'\t' => r"\t".to_owned(),
                b'!'..=b'~' => char::from(byte).into(),
                _ => format!("\\x{byte:02x}"),
            };
            ("", format!("[^{escaped}]*"), escaped)
        }
        CellOrigin::WholeLine | CellOrigin::Groups | CellOrigin::Specified => return None,
    };
    let leading: String = (1..count).map(|at| format!("(?<c{at}>{cell}){separator}")).collect();
    Some(format!("^{indent}{leading}(?<c{count}>.*)"))
}
