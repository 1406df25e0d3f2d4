//! Chooses the delimiter. It first chooses among commas, tabs and semicolons as a build does. It then
//! compares the winner with `|`, `=`, `:` and whitespace, by how much each makes the file look like a
//! table.

use super::sample::{Sample, is_numeric};
use crate::diagnostic::{Diagnostic, Warning, quoted};
use crate::options::{format::Format, set::Options};
use crate::read::delimited::detect::delimiter::{cell_text, choose_delimiter, scanners};
use crate::read::delimited::scan::{Scanner, Separator};
use crate::read::node::Node;
use crate::read::rows::unpadded_width;

/// How much a split looks like a table, from the least convincing to the most.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Score {
    Blanks,
    Ragged,
    Colons,
    /// Even, but each comma is before a space, as in prose.
    Punctuation,
    Assignments,
    Even,
    Tabs,
}

/// The chosen delimiter, and why it may be the wrong one.
pub(super) struct Choice<'a> {
    pub sample: Sample<'a>,
    pub ambiguity: Option<Diagnostic>,
}

/// `format` is the one that the user or the file's name gives, or else `Lines`.
pub(super) fn choose<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Choice<'a>, Diagnostic> {
    let usual = scanners(text, options.format.unwrap_or(Format::Csv), options)?;
    let first = usual[0];
    let split_by = |separator| {
        let quotes = first.quotes && matches!(separator, Separator::Byte(_));
        Sample::new(Scanner { separator, quotes, ..first })
    };
    // A `sep=` line moves the scanner from the start.
    if options.delimiter.is_some() || first.at > 0 || options.format == Some(Format::Tsv) {
        return Ok(Choice { sample: split_by(first.separator), ambiguity: None });
    }
    let mut separators: Vec<_> = b"=:|".map(Separator::Byte).into();
    separators.extend((format == Format::Lines).then_some(Separator::Whitespace));
    // Where a build is in doubt, all of its candidates compete.
    let usual_ambiguity = match choose_delimiter(&usual, &[]) {
        Ok((best, None)) => {
            separators.push(best.separator);
            None
        }
        Ok((_, Some(Warning { diagnostic, .. }))) | Err(diagnostic) => {
            separators.extend(usual.iter().map(|scanner| scanner.separator));
            Some(diagnostic)
        }
    };
    let mut tables: Vec<_> =
        separators.into_iter().map(split_by).filter(|it| score(it).is_some()).collect();
    let may_lack_quoting = !text.contains(",\"");
    tables.sort_by_cached_key(|it| {
        (it.broken_quote.is_none() || may_lack_quoting, score(it), it.width)
    });
    let Some(best) = tables.pop() else {
        let sample = split_by(scanners(text, format, options)?[0].separator);
        return Ok(Choice { sample, ambiguity: None });
    };

    let (at, chosen) = (best.rows[0][0].at, quoted(&delimiter_option(&best)));
    let is_usual = usual.iter().any(|scanner| scanner.separator == best.scanner.separator);
    let ambiguity = if let Some(other) = tables.iter().rfind(|it| is_as_good(it, &best)) {
        let other = quoted(&delimiter_option(other));
        let message = format!("the cells are split at {chosen}, but {other} fits too");
        Some(Diagnostic::new_at(at, message, "set `delimiter` to the right one"))
    } else if format == Format::Lines && may_be_text(&best) {
        let message = format!("each line is split at {chosen}, but may be one text");
        let help = "set `delimiter` to confirm, or `format` to lines to keep each line whole";
        Some(Diagnostic::new_at(at, message, help))
    } else {
        usual_ambiguity.filter(|_| is_usual)
    };
    Ok(Choice { sample: best, ambiguity })
}

/// The value of the option `delimiter` that splits as `sample` is split.
pub(super) fn delimiter_option(sample: &Sample) -> String {
    match sample.scanner.separator {
        Separator::Byte(b'\t') => "tab".to_owned(),
        Separator::Byte(byte) => char::from(byte).to_string(),
        Separator::Whitespace | Separator::None => "whitespace".to_owned(),
    }
}

/// `None` if it does not look like a table at all.
pub(super) fn score(sample: &Sample) -> Option<Score> {
    let first = cell_text(sample.rows.first()?.first()?);
    let is_split = sample.width > 1 && sample.mostly(|row| row.len() > 1);
    let has_codes = || {
        let has_marks = |cell: &Node| {
            cell_text(cell).contains(|c: char| c.is_ascii_digit() || matches!(c, '_' | '/'))
        };
        let is_name = first.starts_with(char::is_uppercase) && first.ends_with(char::is_lowercase);
        (!is_name && sample.mostly(|row| cell_text(&row[0]).len() == first.len()))
            || (sample.is_even() && sample.mostly(|row| row.iter().any(has_marks)))
    };
    match sample.scanner.separator {
        Separator::Whitespace => {
            let is_table = is_aligned(sample) || (is_split && (has_numbers(sample) || has_codes()));
            is_table.then_some(Score::Blanks)
        }
        _ if !is_split => None,
        Separator::Byte(b'\t') => (!has_runs_of_tabs(sample)).then_some(Score::Tabs),
        Separator::Byte(b'=') => {
            let is_name = |row: &[Node]| !cell_text(&row[0]).contains([' ', '\t', ',', ';']);
            sample.mostly(is_name).then_some(Score::Assignments)
        }
        Separator::Byte(b':') => {
            let is_url =
                |row: &[Node]| row.get(1).is_some_and(|it| cell_text(it).starts_with("//"));
            let has_tabs = |row: &[Node]| row.iter().any(|it| cell_text(it).trim().contains('\t'));
            (sample.is_even()
                && sample.mostly(|row| {
                    !is_url(row) && !has_tabs(row) && !cell_text(&row[0]).contains(',')
                })
                && !sample.rows.iter().any(|row| cell_text(&row[0]).contains("  ")))
            .then_some(Score::Colons)
        }
        _ if !sample.is_even() => Some(Score::Ragged),
        _ if sample.rows.iter().all(|row| sample.gaps(row).all(|gap| gap == ", ")) => {
            Some(Score::Punctuation)
        }
        _ => Some(Score::Even),
    }
}

/// Whether a good part of the rows have a tab or several spaces between two cells.
fn is_aligned(sample: &Sample) -> bool {
    let aligned = sample.rows.iter().filter(|row| sample.gaps(row).any(|gap| gap != " "));
    aligned.count() * 4 > sample.rows.len()
}

/// Whether the empty cells are only runs of tabs that align the columns. Such a run moves the last
/// cell of its row.
fn has_runs_of_tabs(sample: &Sample) -> bool {
    let Sample { rows, width, .. } = sample;
    let unpadded = rows.iter().map(|row| &row[..unpadded_width(row)]);
    let mut with_runs = unpadded.filter(|row| row.iter().any(Node::is_empty_cell));
    let is_uneven = rows.iter().any(|row| row.len() > 1 && row.len() != *width);
    let has_phrases = !sample.mostly(|row| !row.iter().any(|cell| cell_text(cell).contains(' ')));
    let filled = |row: &[Node]| row.iter().filter(|cell| !cell.is_empty_cell()).count();
    let is_table =
        has_phrases && sample.is_even() && !sample.mostly(|row| filled(row) == filled(&rows[0]));
    is_uneven && with_runs.any(|row| row.len() > *width || !is_table)
}

/// Whether the first or the last column has numbers.
fn has_numbers(sample: &Sample) -> bool {
    sample.mostly(|row| is_numeric(cell_text(&row[0])))
        || sample.mostly(|row| is_numeric(cell_text(&row[row.len() - 1])))
}

/// Whether the delimiter may be only a part of each line's text, as in `New York` or `12:30`.
fn may_be_text(sample: &Sample) -> bool {
    match score(sample) {
        Some(Score::Blanks) => !is_aligned(sample) && !has_numbers(sample),
        Some(Score::Colons) => {
            // Times and addresses have only digits, and names such as `xml:lang` have two parts.
            let is_word = |cell: &Node| {
                cell_text(cell).contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit())
            };
            let is_record =
                |row: &[Node]| row.len() > 2 && !row[1].is_empty_cell() && row.iter().any(is_word);
            sample.rows.iter().any(|row| sample.gaps(row).any(|gap| gap == ":"))
                && !sample.mostly(is_record)
        }
        Some(Score::Ragged | Score::Punctuation) => !has_numbers(sample),
        _ => false,
    }
}

/// Whether `other` splits every row evenly, so that a person might choose it instead of `best`.
fn is_as_good(other: &Sample, best: &Sample) -> bool {
    let comes_first =
        |(a, b): (&Vec<Node>, &Vec<Node>)| cell_text(&a[0]).len() < cell_text(&b[0]).len();
    other.rows.len() > 1
        && other.rows.iter().all(|row| row.len() == other.width)
        && score(other) > Some(Score::Ragged)
        && score(best) < Some(Score::Tabs)
        && (score(other) > Some(Score::Colons)
            || other.rows.iter().zip(&best.rows).all(comes_first))
}
