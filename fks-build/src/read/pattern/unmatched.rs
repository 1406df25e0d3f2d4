//! The warning for lines that a pattern passes over.
//!
//! Most are headings or noise. One that has the shape of a matched line is likely to be an entry
//! that the pattern just missed, so those are shown first.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::diagnostic::{Lint, Warning, quoted};
use crate::read::lines::{TextLine, count_line_ends};

const SHOWN_LINES: usize = 3;

/// How many words and marks of a line are compared.
const SHAPE_LENGTH: usize = 12;

/// The start of a line, with `0` for each number, `a` for each other word, and no blanks.
fn shape(line: &str) -> Vec<char> {
    let (mut shape, mut is_in_word) = (Vec::new(), false);
    for c in line.chars() {
        let class = if c.is_numeric() { '0' } else { 'a' };
        let is_full = shape.len() == SHAPE_LENGTH;
        match (c.is_alphanumeric(), shape.last_mut()) {
            (true, Some(word)) if is_in_word => *word = class.max(*word),
            _ if c.is_whitespace() => {}
            _ if is_full => break,
            (true, _) => shape.push(class),
            (false, _) => shape.push(c),
        }
        is_in_word = c.is_alphanumeric();
    }
    shape
}

pub(super) fn warning<'a>(
    text: &str,
    unmatched: &[TextLine],
    matched: impl Iterator<Item = TextLine<'a>>,
) -> Option<Warning> {
    let shapes: HashSet<_> = matched.map(|line| shape(line.text)).collect();
    let starts: HashSet<_> =
        shapes.iter().flat_map(|shape| (0..=shape.len()).map(|end| &shape[..end])).collect();
    let mut ranked = unmatched.to_vec();
    ranked.sort_by_cached_key(|line| {
        let own = shape(line.text);
        let shared = (1..=own.len()).take_while(|&end| starts.contains(&own[..end])).count();
        Reverse((shapes.contains(&own), shared))
    });
    let (first, others) = ranked.split_first()?;
    let mut message = match unmatched.len() {
        1 => "1 line does not match the pattern, and is passed over: ".to_owned(),
        count => format!(
            "{count} lines do not match the pattern, and are passed over; those most like the rest are "
        ),
    };
    message += &quoted(first.text);
    for line in others.iter().take(SHOWN_LINES - 1) {
        message +=
            &format!(", {} on line {}", quoted(line.text), count_line_ends(&text[..line.at]) + 1);
    }
    let help = "widen `pattern` if they are entries, or set `comment` or `skip-rows` if not";
    Some(Lint::UnmatchedLines.at(first.at, message, help))
}
