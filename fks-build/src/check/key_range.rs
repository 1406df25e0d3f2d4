//! A part of a key that is written as an inclusive range.

use std::ops::RangeInclusive;

use super::key_grid::Run;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::key::KeyPart;
use crate::model::scalar::Notation;
use crate::model::scalar_type::{Atom, ScalarType};

/// The code points that are no `char`, and that a range of them leaves out.
const SURROGATES: RangeInclusive<u128> = 0xd800..=0xdfff;

/// Adds the values of the `range` that `text` spells, at this offset.
pub(super) fn push_range(
    part: &KeyPart,
    range: RangeInclusive<u128>,
    text: &str,
    at: usize,
    runs: &mut Vec<Run>,
) -> Result<(), Diagnostic> {
    let (first, last) = range.into_inner();
    let is_signed = matches!(part.scalar, ScalarType::Int(int) if int.signed);
    if if is_signed { first as i128 > last as i128 } else { first > last } {
        let message = format!("the range {} is reversed", quoted(text));
        return Err(Diagnostic::placed(at, message, "write its lower end first"));
    }
    let run = |first: u128, last: u128| {
        let count = u64::try_from(last.wrapping_sub(first)).unwrap_or(u64::MAX).saturating_add(1);
        Run { at, first: Atom::Bits(first), count }
    };
    if part.scalar == ScalarType::Char && first < *SURROGATES.start() && last > *SURROGATES.end() {
        runs.extend([run(first, SURROGATES.start() - 1), run(SURROGATES.end() + 1, last)]);
    } else {
        runs.push(run(first, last));
    }
    Ok(())
}

/// The ends of a range, unless `text` has no separator. An end may start with the separator, as in
/// `-9--1` or `--/`, so the search starts after the first character.
pub(super) fn parse_range(
    part: &KeyPart,
    text: &str,
    separator: &str,
    notation: Notation,
) -> Option<Result<RangeInclusive<u128>, Diagnostic>> {
    let skipped = text.chars().next()?.len_utf8();
    let at = skipped + text[skipped..].find(separator)?;
    let end = |text: &str| match part
        .parse(if text.trim().is_empty() { text } else { text.trim() }, notation)?
    {
        Atom::Bits(bits) => Ok(bits),
        Atom::Text(_) | Atom::Bytes(_) => unreachable!("only a number is a range"),
    };
    Some(end(&text[..at]).and_then(|first| Ok(first..=end(&text[at + separator.len()..])?)))
}
