//! Chooses among commas, tabs and semicolons when no column is named, by reading the whole file
//! each way.
//!
//! A delimiter should split most rows, and leave quotes only around cells. Where two do, the one
//! that reads like punctuation gives way. If neither does, the user is told.

use super::scan::{Scanner, Separator};
use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::options::column::Position;
use crate::read::node::Node;

/// The likeliest scanner, with a warning if another would do as well.
pub(super) struct Weighed<'a> {
    pub scanner: Scanner<'a>,
    pub doubt: Option<Warning>,
}

/// How a rival delimiter compares with the likeliest so far.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Worse,
    Better,
    /// It fits too, and gives another table.
    Plausible,
    /// It fits so well that neither can be preferred.
    Equal,
}

/// `positions` are the columns that the options choose.
pub(super) fn likeliest<'a>(
    candidates: &[Scanner<'a>],
    positions: &[Position],
) -> Result<Weighed<'a>, Diagnostic> {
    let (mut best, mut doubt, mut refusal) = (candidates[0], None, None);
    for &rival in &candidates[1..] {
        let message =
            format!("the cells may be separated by {} or by {}", plural(best), plural(rival));
        let diagnostic = Diagnostic::placed(best.at, message, "set `delimiter`");
        let (usual, other) = (Splits::measure(best, rival), Splits::measure(rival, best));
        let is_tabular = best.separator == Separator::Byte(b'\t')
            && usual.split == usual.rows
            && !usual.is_uneven;
        match standing(&usual, &other, positions) {
            // Text seldom holds tabs, unless they line up what follows a semicolon.
            _ if is_tabular
                && (other.parted < other.rows || usual.after_other < usual.rows)
                && other.misquoted >= usual.misquoted => {}
            Standing::Worse => {}
            Standing::Better => (best, doubt, refusal) = (rival, None, None),
            Standing::Equal if best.separator == candidates[0].separator => {
                refusal = Some(diagnostic)
            }
            Standing::Equal | Standing::Plausible => {
                doubt = Some(Lint::AmbiguousDelimiter.warning(diagnostic))
            }
        }
    }
    refusal.map_or(Ok(Weighed { scanner: best, doubt }), Err)
}

fn plural(scanner: Scanner) -> &'static str {
    match scanner.separator {
        Separator::Byte(b',') => "commas",
        Separator::Byte(b';') => "semicolons",
        _ => "tabs",
    }
}

fn standing(usual: &Splits, rival: &Splits, positions: &[Position]) -> Standing {
    if rival.split * 2 <= rival.rows || rival.misquoted > usual.misquoted {
        return Standing::Worse;
    } else if usual.misquoted > rival.misquoted {
        return Standing::Better;
    } else if rival.split > usual.split {
        // `&amp;` may be one cell, and a row `a,1` among those like `b;x` may be two.
        let is_in_doubt = rival.parted == 0 || rival.unsplit_with_other > 0;
        return if is_in_doubt { Standing::Equal } else { Standing::Better };
    }
    let is_punctuation = |splits: &Splits| splits.before_a_space == splits.split;
    let may_have_title =
        rival.unsplit_below_the_top == 0 && (usual.is_uneven || is_punctuation(usual));
    if rival.split < usual.split && !may_have_title {
        return Standing::Worse;
    }
    // Both split every row, titles apart. `a;x, y` and `a;1,5` could be either.
    if rival.split == usual.split
        && (rival.other_comes_first == 0 || usual.between_digits == usual.split)
    {
        return Standing::Equal;
    }
    let is_ragged = positions.iter().any(|position| matches!(position, Position::From(_)));
    let lacks_a_column = positions
        .iter()
        .any(|position| matches!(*position, Position::At(at) if at > rival.most_cells));
    let is_plausible = match (is_punctuation(usual), is_punctuation(rival)) {
        _ if lacks_a_column => false,
        // `Smith, John;5`
        (true, false) => rival.parted > 0,
        // `lt,&lt;` and `&lt;,60`
        _ if rival.parted * 2 <= rival.split => false,
        // `html,text/html; charset=utf-8`
        (false, true) => false,
        // `a,x;y` over `b,x;y;z` has lists in its second cell.
        _ => is_ragged || !rival.is_uneven || usual.is_uneven,
    };
    if is_plausible { Standing::Plausible } else { Standing::Worse }
}

/// Counts of the rows of a file under one delimiter. The *other* is the one that it is weighed against.
#[derive(Default)]
struct Splits {
    /// Rows that scan.
    rows: usize,
    /// Rows that do not scan, or that have a quote inside an unquoted cell.
    misquoted: usize,
    /// Rows of several cells.
    split: usize,
    /// Split rows that have something after their first cell, but not as `&lt;,60` has.
    parted: usize,
    /// Split rows whose first cell is followed by the delimiter and a space.
    before_a_space: usize,
    /// Split rows in which each delimiter stands between digits.
    between_digits: usize,
    /// Rows that have the other delimiter in their first cell, or straight after it.
    other_comes_first: usize,
    /// Split rows whose first cell ends with the other delimiter.
    after_other: usize,
    unsplit_with_other: usize,
    /// Rows of one cell that come after a split row, and so are no title.
    unsplit_below_the_top: usize,
    /// Whether the split rows differ in width.
    is_uneven: bool,
    most_cells: usize,
}

impl Splits {
    fn measure(mut scanner: Scanner, other: Scanner) -> Self {
        let other = match other.separator {
            Separator::Byte(byte) => char::from(byte),
            Separator::None | Separator::Blanks => ' ',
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
        self.parted += usize::from(
            !is_followed_by_other && !is_entity && !rest.iter().all(Node::is_empty_cell),
        );
        self.before_a_space +=
            usize::from(text[..second.at].ends_with(' ') || text[second.at..].starts_with(' '));
        self.between_digits += usize::from(rest.iter().all(is_between_digits));
        self.other_comes_first += usize::from(first.contains(other) || is_followed_by_other);
    }
}

fn cell_text<'a>(cell: &'a Node) -> &'a str {
    cell.text().unwrap_or_default()
}
