//! Parses a part of a key that is written as an inclusive range, such as `6000-6063`.

use std::ops::RangeInclusive;

use super::grid::Run;
use crate::diagnostic::quoted;
use crate::model::key::KeyPart;
use crate::model::mismatch::{TypeFix, TypeMismatch};
use crate::model::scalar::{self, Notation};
use crate::model::scalar_type::{IntType, ScalarType, ScalarValue};

/// The code points that are not valid `char`s. A range of `char`s skips them.
const SURROGATES: RangeInclusive<u128> = 0xd800..=0xdfff;

/// Parses `text`, which is at the offset `at`, as a range. Returns `None` if it has no separator.
///
/// The lower end may itself start with the separator, as in `-9--1` or `--/`. So the search for the
/// separator starts after the first character.
pub(super) fn parse_range(
    part: &KeyPart,
    text: &str,
    separator: &str,
    notation: Notation,
    at: usize,
) -> Option<Result<Vec<Run<'static>>, TypeMismatch>> {
    let skipped = text.chars().next()?.len_utf8();
    let middle = skipped + text[skipped..].find(separator)?;
    let (first, last) = (&text[..middle], &text[middle + separator.len()..]);
    if last.is_empty() {
        let message = format!("the range {} has no upper end", quoted(text));
        return Some(Err(TypeMismatch::new(
            message,
            "write both of its ends, or remove `key-range`",
            &[TypeFix::Text],
        )));
    }
    if part.scalar == ScalarType::Str {
        // This is `hex &str`. Parse a range of `char`s, and make a string of each.
        let as_text = |runs: Vec<Run>| {
            let mut texts = Vec::new();
            for Run { first, count, .. } in runs {
                if let ScalarValue::Bits(code) = first
                    && let Some(c) = char::from_u32(code as u32)
                {
                    texts.push(Run { first: ScalarValue::Text(c.to_string().into()), at, count });
                }
            }
            texts
        };
        let chars = parse_range(
            &KeyPart { scalar: ScalarType::Char, ..part.clone() },
            text,
            separator,
            notation,
            at,
        )?;
        return Some(chars.map(as_text));
    }
    let ends = parse_range_end(part, first, notation)
        .and_then(|first| Ok(first..=parse_range_end(part, last, notation)?));
    Some(ends.and_then(|range| to_runs(part, range, text, at)))
}

/// Parses one end of a range. An end of a range of `char`s may be a surrogate.
fn parse_range_end(part: &KeyPart, text: &str, notation: Notation) -> Result<u128, TypeMismatch> {
    let text = if text.trim().is_empty() { text } else { text.trim() };
    match part.parse(text, notation) {
        Ok(ScalarValue::Bits(bits)) => Ok(bits),
        Ok(ScalarValue::Text(_) | ScalarValue::Bytes(_)) => {
            unreachable!("only a number is a range")
        }
        Err(mismatch) if part.scalar == ScalarType::Char => {
            let radix = if part.is_hex { notation.in_hex() } else { notation }.radix();
            scalar::integer(text, &IntType::U32, radix)
                .ok()
                .filter(|code| SURROGATES.contains(code))
                .ok_or(mismatch)
        }
        Err(mismatch) => Err(mismatch),
    }
}

/// Converts a range to runs, and rejects it if it is reversed.
fn to_runs(
    part: &KeyPart,
    range: RangeInclusive<u128>,
    text: &str,
    at: usize,
) -> Result<Vec<Run<'static>>, TypeMismatch> {
    let (first, last) = range.into_inner();
    let is_signed = matches!(part.scalar, ScalarType::Int(int) if int.signed);
    let is_reversed = if is_signed { first as i128 > last as i128 } else { first > last };
    if is_reversed {
        let message = format!("the range {} is reversed", quoted(text));
        return Err(TypeMismatch::new(message, "write its lower end first", &[]));
    }
    if part.scalar != ScalarType::Char {
        let count = u64::try_from(last.wrapping_sub(first)).unwrap_or(u64::MAX).saturating_add(1);
        return Ok(vec![Run { at, first: ScalarValue::Bits(first), count }]);
    }
    // Make one run below the surrogates and one above. Either may be empty. Empty runs are kept, so
    // that a row with nothing but surrogates is not reported as having no key.
    let run = |first: u128, last: u128| Run {
        at,
        first: ScalarValue::Bits(first),
        count: (last + 1).saturating_sub(first) as u64,
    };
    Ok(vec![
        run(first, last.min(SURROGATES.start() - 1)),
        run(first.max(SURROGATES.end() + 1), last),
    ])
}
