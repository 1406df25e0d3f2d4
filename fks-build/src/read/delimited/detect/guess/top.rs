//! Tells a header from a title above it, and from a first entry.

use super::sample::{Sample, is_numeric};
use crate::read::delimited::detect::title::TitleFinder;
use crate::read::node::Node;
use crate::read::rows::{HeaderRow, normalized_name, unpadded_width};

/// Words that head columns far more often than they are the first entry.
const HEADINGS: &str =
    "id key name code value type description title label number word country count";

/// How many columns are looked at.
const VOTING_COLUMNS: usize = 250;

/// The evidence on whether the first row is a header.
#[derive(Default)]
pub(super) struct Votes {
    pub header: i32,
    pub entry: i32,
}

impl Votes {
    pub fn new(rows: &[Vec<Node>]) -> Self {
        let mut votes = Self::default();
        let Some((first, below)) = rows.split_first() else { return votes };
        // Files that were joined repeat their header.
        let header = HeaderRow::new(first.clone());
        let below: Vec<_> = below.iter().filter(|row| !header.is_repeated_by(row)).collect();
        for (index, cell) in first.iter().enumerate().take(VOTING_COLUMNS) {
            let column = below.iter().filter_map(|row| row.get(index)?.text());
            let column: Vec<_> = column.filter(|text| !text.is_empty()).collect();
            match cell.text().filter(|text| !text.is_empty()).map_or(0, |text| vote(text, &column))
            {
                weight @ 0.. => votes.header += weight,
                weight => votes.entry -= weight,
            }
        }
        votes
    }
}

/// The number of rows in the title. A title of several cells counts only above a clear header.
pub(super) fn title_rows(sample: &Sample) -> usize {
    let rows_above = |at| sample.rows.iter().take_while(|row| row[0].at < at).count();
    let title_within = |max_width: usize| {
        let narrow = sample.rows.iter().take_while(|row| unpadded_width(row) <= max_width).count();
        // In an even table, a narrow row far below does not show that those at the top are entries.
        let searched = if sample.is_even() { narrow + 2 } else { sample.rows.len() };
        let mut finder = TitleFinder::new(sample.scanner.text, max_width);
        sample.rows.iter().take(searched).for_each(|row| finder.add_row(row));
        let Votes { header, entry } = Votes::new(&sample.rows[narrow..]);
        let has_header = header > entry + 1;
        let at = finder.table_at(has_header || finder.title_has_no_delimiter);
        at.filter(|_| has_header || max_width == 1).map(rows_above)
    };
    let widest = sample.width.max(2) - 1;
    [1, widest.div_ceil(2), widest].into_iter().filter_map(title_within).max().unwrap_or(0)
}

pub(super) fn is_heading_word(word: &str) -> bool {
    HEADINGS.split(' ').any(|heading| heading.eq_ignore_ascii_case(word))
}

/// From 3, if `cell` is surely the heading of the `column` below it, to -2, if it is surely not.
fn vote(cell: &str, column: &[&str]) -> i32 {
    let count = |test: &dyn Fn(&str) -> bool| column.iter().filter(|text| test(text)).count();
    let mostly = |test: &dyn Fn(&str) -> bool| count(test) * 4 >= column.len() * 3;
    let has_letters = |text: &str| text.contains(char::is_alphabetic);
    let is_year = |text: &str| text.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let is_hex = |text: &str| text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_heading = |text: &str| normalized_name(text).split(' ').any(is_heading_word);
    let shared = column.iter().fold(u128::MAX, |shared, text| shared & kinds_of_char(text));
    let is_fixed = column.len() > 2 && count(&|text| text.len() != column[0].len()) == 0;
    let by_shape = if column.len() < 8 { 1 } else { 2 };
    if column.is_empty() {
        2 * i32::from(is_heading(cell))
    } else if is_numeric(cell) && mostly(&is_numeric) {
        if is_year(cell) && count(&is_year) == 0 { 1 } else { -2 }
    } else if count(&|text| text == cell) > usize::from(is_heading(cell)) {
        -2
    } else if has_letters(cell)
        && mostly(&is_numeric)
        && !(is_hex(cell) && is_fixed && cell.len() == column[0].len())
    {
        3
    } else if is_heading(cell)
        && count(&|text| text != cell && is_heading(text)) * 4 <= column.len()
    {
        if cell.split(' ').count() > 2 { 1 } else { 2 }
    } else if is_fixed
        && cell.len() == column[0].len()
        && shared & !kinds_of_char(cell) & !LETTERS == 0
    {
        -1
    } else if (column.len() > 1 && shared & !kinds_of_char(cell) != 0)
        || (is_fixed && cell.len() != column[0].len())
        || (has_letters(cell) && count(&has_letters) == 0)
    {
        by_shape
    } else {
        -i32::from(shared & kinds_of_char(cell) & !(LETTERS | 1 << b' ') != 0)
    }
}

const LETTERS: u128 = 1 << b'a' | 1 << b'A';

/// A bit for each ASCII mark in `text`, and one each for small letters, capitals and digits.
fn kinds_of_char(text: &str) -> u128 {
    let kind = |byte: u8| match byte {
        b'a'..=b'z' | 0x80.. => b'a',
        b'A'..=b'Z' => b'A',
        b'0'..=b'9' => b'0',
        mark => mark,
    };
    text.bytes().fold(0, |kinds, byte| kinds | 1 << kind(byte))
}
