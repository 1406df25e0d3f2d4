//! Tells a header from a first entry, by how each of its cells compares with those below it.

use fks_build::__private::Diagnostic;
use fks_build::__private::read::{Node, normalized_name, unpadded_width};

use super::cannot_tell;

/// Words that head columns far more often than they are the first entry.
const HEADINGS: [&str; 12] = [
    "id",
    "key",
    "name",
    "code",
    "value",
    "type",
    "description",
    "title",
    "label",
    "number",
    "word",
    "country",
];

/// Each column votes on whether the first row is a header. On a tie the row is an entry, unless the
/// file's extension says that it `is_table`, in which case the user is asked.
pub(super) fn first_row_is_header(rows: &[Vec<Node>], is_table: bool) -> Result<bool, Diagnostic> {
    let Some((first, below)) = rows.split_first() else { return Ok(false) };
    if below.iter().any(|row| unpadded_width(row) > unpadded_width(first)) {
        return Ok(false);
    }
    let votes = first.iter().enumerate().filter_map(|(index, cell)| {
        // Files that were joined repeat their header.
        let others =
            below.iter().filter(|row| !row.iter().map(Node::text).eq(first.iter().map(Node::text)));
        let column: Vec<_> = others
            .filter_map(|row| row.get(index)?.text())
            .filter(|text| !text.is_empty())
            .collect();
        is_heading(cell.text().filter(|text| !text.is_empty())?, &column)
    });
    let votes: Vec<bool> = votes.collect();
    let for_header = votes.iter().filter(|&&vote| vote).count();
    let against = votes.len() - for_header;
    if for_header == against && is_table {
        return Err(cannot_tell(
            "whether the first row is a header",
            "set `header` to true or false",
        )
        .at(first[0].at));
    }
    Ok(for_header > against)
}

/// Whether `cell` looks like the heading of the `column` below it, or `None` if there is no telling.
fn is_heading(cell: &str, column: &[&str]) -> Option<bool> {
    let shared = column.iter().fold(u128::MAX, |shared, text| shared & kinds_of_char(text));
    let any = column.iter().fold(0, |any, text| any | kinds_of_char(text));
    let is_fixed = column.len() > 2 && column.iter().all(|text| text.len() == column[0].len());
    let is_number =
        |text: &str| text.parse::<f64>().is_ok() && text.contains(|c: char| c.is_ascii_digit());
    let has_letters = |kinds: u128| kinds & (1 << b'a' | 1 << b'A') != 0;
    if column.contains(&cell) || (is_number(cell) && column.iter().all(|text| is_number(text))) {
        Some(false)
    } else if normalized_name(cell).split(' ').any(|word| HEADINGS.contains(&word)) {
        Some(true)
    } else if column.is_empty() {
        None
    } else if (has_letters(kinds_of_char(cell)) && !has_letters(any))
        || (column.len() > 1 && shared & !kinds_of_char(cell) != 0)
        || (is_fixed && cell.len() != column[0].len())
    {
        Some(true)
    } else {
        (is_fixed || shared & kinds_of_char(cell) & !(1 << b'a' | 1 << b'A' | 1 << b' ') != 0)
            .then_some(false)
    }
}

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
