//! Finds the rows of a file of cells that are unlike the others: headings, footers, comments with an
//! unknown marker, and copies of the header.

use std::ops::ControlFlow;

use fks_build::__private::detect::is_numeric;
use fks_build::__private::read::{CellOrigin, Row, RowLayout, SourceText, counted, unpadded_width};
use fks_build::__private::{Diagnostic, quoted};

use super::columns::{ColumnSurvey, FoundColumn};
use super::profile::is_marked;
use super::proposal::Proposal;
use super::rows::{KeptRows, Place, header_of};

/// How many stray rows a note lists.
const SHOWN_ROWS: usize = 8;

/// How a row differs from most.
#[derive(Clone, Copy, PartialEq)]
enum Oddity {
    Mark(char),
    Label,
    TooFewCells,
    TooManyCells,
    /// It has text in the column with this index, where most rows have a number.
    NoNumber(usize),
    /// It is the first or the last row, and no other starts with a phrase.
    OnlyPhrase,
    Total,
}

/// The rows that are odd in one way.
pub(super) struct StrayRows<'a> {
    pub count: usize,
    oddity: Oddity,
    /// The offsets of the first few.
    offsets: Vec<usize>,
    /// The first few distinct texts that they start with.
    starts: Vec<String>,
    /// The columns that none of them fills.
    unfilled: Vec<&'a FoundColumn<'a>>,
    usual: &'a UsualRow<'a>,
}

/// What most rows have in common.
pub(super) struct UsualRow<'a> {
    rows: usize,
    columns: &'a [FoundColumn<'a>],
    /// The fewest cells and the most filled cells that are not odd.
    widths: std::ops::RangeInclusive<usize>,
    /// Whether a row with only its first cell filled is odd.
    is_dense: bool,
    /// The indexes of the columns of numbers.
    numeric: Vec<usize>,
    has_comment_marker: bool,
}

impl<'a> UsualRow<'a> {
    /// `None` for a format whose specification says what each line is.
    pub fn new(
        survey: &ColumnSurvey,
        columns: &'a [FoundColumn<'a>],
        proposal: &Proposal,
    ) -> Option<Self> {
        let RowLayout::Cells { origin, .. } = survey.layout else { return None };
        let last = columns.last().filter(|_| origin != CellOrigin::Specified)?;
        let is_most =
            |count: usize, all: usize| count > 1 && (count * 4 >= all * 3 || count + 1 == all);
        let nearly_full =
            || columns.iter().filter(|it| is_most(it.profile.texts.count, survey.rows));
        let fewest = match nearly_full().next_back() {
            Some(&FoundColumn { place: Place::Cell(at), .. }) => at,
            _ => 1,
        };
        let most = match (header_of(survey.layout), &last.place) {
            (Some(header), _) => header.width(),
            (None, Place::Cell(at))
                if survey.widths.get(at).is_none_or(|&rows| rows * 4 <= survey.rows) =>
            {
                let usual = survey.widths.iter().find(|&(_, &rows)| is_most(rows, survey.rows));
                usual.map_or(usize::MAX, |(&width, _)| width)
            }
            (None, _) => usize::MAX,
        };
        let has_numbers = |&index: &usize| {
            let texts = &columns[index].profile.texts;
            is_most(texts.numeric, texts.count)
        };
        // A user who chooses the value has decided what becomes of the other cells.
        let checks_width = !proposal.is_explicit("value");
        Some(Self {
            rows: survey.rows,
            columns,
            widths: if checks_width { fewest..=most } else { 1..=usize::MAX },
            is_dense: checks_width && nearly_full().count() > 2,
            numeric: (0..columns.len()).filter(has_numbers).collect(),
            has_comment_marker: proposal.has("comment"),
        })
    }

    /// The rows that are not like this, grouped by their oddity. The largest group is first.
    pub fn strays(&'a self, rows: &KeptRows) -> Vec<StrayRows<'a>> {
        let (mut groups, mut number) = (Vec::<StrayRows>::new(), 0);
        // The survey has read these rows with no error.
        let _ = rows.for_each(|row| {
            number += 1;
            let Some(oddity) = self.oddity(row, number) else { return };
            let index =
                groups.iter().position(|group| group.oddity == oddity).unwrap_or_else(|| {
                    let (offsets, starts, unfilled) =
                        (Vec::new(), Vec::new(), self.columns.iter().collect());
                    groups.push(StrayRows {
                        count: 0,
                        oddity,
                        offsets,
                        starts,
                        unfilled,
                        usual: self,
                    });
                    groups.len() - 1
                });
            groups[index].add(row);
        });
        groups.sort_by_key(|group| std::cmp::Reverse(group.count));
        groups
    }

    /// `number` counts the rows from 1.
    fn oddity(&self, row: &Row, number: usize) -> Option<Oddity> {
        let (first, texts) = (self.columns[0].place.text(row), &self.columns[0].profile.texts);
        let (filled, is_last) = (unpadded_width(row.cells), number == self.rows);
        let has_text = |&&index: &&usize| {
            let text = self.columns[index].place.text(row);
            let is_code = text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b' ')
                || (text.len() <= 8
                    && text.contains(|c: char| c.is_ascii_digit())
                    && !text.contains(' '));
            // A number may have a unit after it. A footer such as `3 rows in all` has more words.
            let is_footer = index == 0 && text.split(' ').nth(2).is_some();
            !is_code && (is_footer || !is_numeric(text.split(' ').next().unwrap_or_default()))
        };
        let is_total =
            || ["total", "totals", "sum", "grand total"].contains(&&*first.to_lowercase());
        Some(if is_marked(first) && texts.marked * 2 <= self.rows {
            Oddity::Mark(first.chars().next()?)
        } else if first.len() > 1 && first.ends_with(':') && texts.colons * 2 < self.rows {
            Oddity::Label
        } else if row.cells.len() < *self.widths.start() || (filled == 1 && self.is_dense) {
            Oddity::TooFewCells
        } else if filled > *self.widths.end() {
            Oddity::TooManyCells
        } else if let Some(&index) = self.numeric.iter().find(has_text) {
            Oddity::NoNumber(index)
        } else if (number == 1 || is_last)
            && self.rows > 3
            && texts.phrases == 1
            && first.contains(' ')
        {
            Oddity::OnlyPhrase
        } else if is_last && !self.numeric.is_empty() && is_total() {
            Oddity::Total
        } else {
            return None;
        })
    }
}

impl StrayRows<'_> {
    fn add(&mut self, row: &Row) {
        self.count += 1;
        self.offsets.extend((self.count <= SHOWN_ROWS).then_some(row.at));
        self.unfilled.retain(|column| column.place.text(row).is_empty());
        let start = self.usual.columns[0].place.text(row);
        if self.starts.len() <= SHOWN_ROWS && !self.starts.iter().any(|known| known == start) {
            self.starts.push(start.to_owned());
        }
    }

    /// Describes the rows, and says how to leave them out.
    pub fn note(&self, source: &SourceText) -> Diagnostic {
        let reason = match self.oddity {
            Oddity::Mark(mark) => format!("starts with {}", quoted(&mark.to_string())),
            Oddity::Label => "starts with a label".to_owned(),
            Oddity::TooFewCells => "fills fewer cells".to_owned(),
            Oddity::TooManyCells => "has more cells".to_owned(),
            Oddity::NoNumber(index) => {
                format!("has no number in {}", self.usual.columns[index].label())
            }
            Oddity::OnlyPhrase => "starts with a phrase".to_owned(),
            Oddity::Total => "looks like a total".to_owned(),
        };
        let mut message = format!("unlike most, this row {reason}");
        if self.count > 1 {
            let lines: Vec<_> =
                self.offsets[1..].iter().map(|&at| source.line_of(at).to_string()).collect();
            let more = if self.count > SHOWN_ROWS { ", …" } else { "" };
            let others = counted(self.count - 1, "other");
            message += &format!(", like {others} (line {}{more})", lines.join(", "));
        }
        let mut help = format!("if such rows are not entries, {}", self.advice());
        if matches!(self.oddity, Oddity::TooFewCells | Oddity::TooManyCells) {
            help += "; if they are, check their cells, and set `value` to confirm";
        }
        source.locate(Diagnostic::new(message).help(help).at(self.offsets[0]))
    }

    pub fn advice(&self) -> String {
        let UsualRow { rows, columns, has_comment_marker, .. } = *self.usual;
        let is_filled_elsewhere = |it: &&&FoundColumn| it.profile.texts.count + self.count == rows;
        let can_list =
            self.starts.len() <= SHOWN_ROWS && !self.starts.iter().any(|it| it.contains('|'));
        match (self.oddity, self.unfilled.iter().find(is_filled_elsewhere)) {
            (Oddity::Mark(mark), _) if !has_comment_marker && mark != '"' => {
                format!("set `comment` to \"{mark}\"")
            }
            (_, Some(column)) => format!("set `keep` to \"{}\"", column.selector),
            _ if can_list => {
                format!("set `keep` to \"{}!={}\"", columns[0].selector, self.starts.join("|"))
            }
            _ => "use `keep`, `skip-rows` or `pattern`".to_owned(),
        }
    }
}

/// Sets `keep` to skip the copies of the header, as files have that were joined.
pub(super) fn drop_header_copies(
    columns: &[FoundColumn],
    rows: &KeptRows,
    source: &SourceText,
    proposal: &mut Proposal,
) {
    let (mut copies, mut first_at) = (0, None);
    let is_usable = |column: &&FoundColumn| {
        matches!(column.place, Place::Cell(_))
            && column.name.as_ref().is_some_and(|name| !name.contains(['=', '|', '!']))
    };
    let usable: Vec<_> = columns.iter().filter(is_usable).collect();
    if usable.is_empty() {
        return;
    }
    // The columns in which no entry has the text of the heading.
    let mut safe = usable.clone();
    rows.all.feed(&mut |row: &Row| {
        if rows.is_header_copy(row) && rows.passes_keep(row) {
            copies += 1;
            first_at.get_or_insert(row.at);
        } else if rows.passes_keep(row) {
            safe.retain(|it| {
                !it.name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(it.place.text(row)))
            });
        }
        ControlFlow::Continue(())
    });
    let Some(at) = first_at else { return };
    let column = safe.first().unwrap_or(&usable[0]);
    let condition = format!("{}!={}", column.selector, column.name.as_deref().unwrap_or_default());
    let message = format!(
        "the header is repeated on {}, which the table leaves out",
        counted(copies, "line")
    );
    proposal.note(source, at, message, format!("to confirm, set `keep` to \"{condition}\""));
    proposal.add("keep", condition);
}
