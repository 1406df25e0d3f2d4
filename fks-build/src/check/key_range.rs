//! A part of a key that is written as an inclusive range.

use std::ops::RangeInclusive;

use super::key_grid::Run;
use crate::diagnostic::quoted;
use crate::model::key::KeyPart;
use crate::model::retype::{Misfit, Retype};
use crate::model::scalar::{self, Notation};
use crate::model::scalar_type::{Atom, IntType, ScalarType};

/// The code points that are no `char`, and that a range of them leaves out.
const SURROGATES: RangeInclusive<u128> = 0xd800..=0xdfff;

/// The runs of the range that `text` spells at this offset, unless it has no separator. An end may
/// start with the separator, as in `-9--1` or `--/`, so the search starts after the first character.
pub(super) fn range_runs(
    part: &KeyPart,
    text: &str,
    separator: &str,
    notation: Notation,
    at: usize,
) -> Option<Result<Vec<Run<'static>>, Misfit>> {
    let skipped = text.chars().next()?.len_utf8();
    let middle = skipped + text[skipped..].find(separator)?;
    let (first, last) = (&text[..middle], &text[middle + separator.len()..]);
    if last.is_empty() {
        let message = format!("the range {} has no upper end", quoted(text));
        return Some(Err(Misfit::new(
            message,
            "write both of its ends, or remove `key-range`",
            &[Retype::Text],
        )));
    }
    if part.scalar == ScalarType::Str {
        let as_text = |run: Run| {
            let Atom::Bits(code) = run.first else { return None };
            Some(Run {
                first: Atom::Text(char::from_u32(code as u32)?.to_string().into()),
                at,
                count: run.count,
            })
        };
        let chars = range_runs(
            &KeyPart { scalar: ScalarType::Char, ..part.clone() },
            text,
            separator,
            notation,
            at,
        )?;
        return Some(chars.map(|runs| runs.into_iter().filter_map(as_text).collect()));
    }
    let ends = range_end(part, first, notation)
        .and_then(|first| Ok(first..=range_end(part, last, notation)?));
    Some(ends.and_then(|range| runs(part, range, text, at)))
}

fn range_end(part: &KeyPart, text: &str, notation: Notation) -> Result<u128, Misfit> {
    let text = if text.trim().is_empty() { text } else { text.trim() };
    match part.parse(text, notation) {
        Ok(Atom::Bits(bits)) => Ok(bits),
        Ok(Atom::Text(_) | Atom::Bytes(_)) => unreachable!("only a number is a range"),
        Err(misfit) if part.scalar == ScalarType::Char => {
            let radix = if part.is_hex { notation.in_hex() } else { notation }.radix();
            scalar::integer(text, &IntType::U32, radix)
                .ok()
                .filter(|code| SURROGATES.contains(code))
                .ok_or(misfit)
        }
        Err(misfit) => Err(misfit),
    }
}

fn runs(
    part: &KeyPart,
    range: RangeInclusive<u128>,
    text: &str,
    at: usize,
) -> Result<Vec<Run<'static>>, Misfit> {
    let (first, last) = range.into_inner();
    let is_signed = matches!(part.scalar, ScalarType::Int(int) if int.signed);
    if if is_signed { first as i128 > last as i128 } else { first > last } {
        let message = format!("the range {} is reversed", quoted(text));
        return Err(Misfit::new(message, "write its lower end first", &[]));
    }
    if part.scalar != ScalarType::Char {
        let count = u64::try_from(last.wrapping_sub(first)).unwrap_or(u64::MAX).saturating_add(1);
        return Ok(vec![Run { at, first: Atom::Bits(first), count }]);
    }
    // Either may be empty. A row of nothing but surrogates has runs, and so is not without a key.
    let halves = [first..=last.min(SURROGATES.start() - 1), first.max(SURROGATES.end() + 1)..=last];
    let run = |half: RangeInclusive<u128>| Run {
        at,
        first: Atom::Bits(*half.start()),
        count: (half.end() + 1).saturating_sub(*half.start()) as u64,
    };
    Ok(halves.map(run).into())
}
