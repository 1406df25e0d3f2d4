//! Text to numbers, truth values and characters. What is ambiguous is refused, never guessed.

use super::retype::{Misfit, Retype};
use super::scalar_type::IntType;
use crate::diagnostic::{Diagnostic, quoted};

/// How the numbers in a cell or field are written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Notation {
    /// As text, in this radix if the options give one.
    Text(Option<u32>),
    /// As a document's number, which is already in the base that the document gives it.
    Number,
}

impl Notation {
    pub fn in_hex(self) -> Self {
        match self {
            Self::Text(_) => Self::Text(Some(16)),
            Self::Number => self,
        }
    }

    pub fn radix(self) -> Option<u32> {
        match self {
            Self::Text(radix) => radix,
            Self::Number => None,
        }
    }
}

pub(crate) fn radix(radix: u32) -> Result<u32, Diagnostic> {
    match radix {
        2..=36 => Ok(radix),
        _ => {
            Err(Diagnostic::new(format!("{radix} is not a radix"))
                .help("give a number from 2 to 36"))
        }
    }
}

/// Parses an integer of type `int`, and gives its two's complement in 128 bits.
///
/// With no `radix` it is decimal, unless it starts with `0x`, `0o` or `0b`.
pub(crate) fn integer(text: &str, int: &IntType, radix: Option<u32>) -> Result<u128, Misfit> {
    // Nearly every number is a short run of decimal digits, and this runs unoptimised.
    let bytes = text.as_bytes();
    let len = bytes.len();
    if let (None, 1..=18) = (radix, len) {
        let (mut value, mut at) = (0u64, 0);
        while at < len
            && let digit @ b'0'..=b'9' = bytes[at]
        {
            value = value * 10 + (digit - b'0') as u64;
            at += 1;
        }
        if at == len && value as u128 <= int.max {
            return Ok(value as u128);
        }
    }

    let text = text.trim();
    let (negative, unsigned) = match text.strip_prefix('-') {
        Some(unsigned) => (true, unsigned),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let (digits, base) = strip_radix_prefix(unsigned, radix);
    let is_digits = |group: &str| !group.is_empty() && group.chars().all(|c| c.is_digit(base));
    let is_uuid = || {
        base == 16
            && digits.split('-').map(str::len).eq([8, 4, 4, 4, 12])
            && digits.split('-').all(is_digits)
    };
    if !digits.split('_').all(is_digits) && !is_uuid() {
        let may_be_hex = radix.is_none() && is_hex(unsigned.trim_start_matches('#'));
        return Err(not_a_number(text, int.name, radix, may_be_hex));
    }
    let magnitude = digits
        .chars()
        .filter_map(|c| c.to_digit(base))
        .try_fold(0u128, |sum, digit| sum.checked_mul(base.into())?.checked_add(digit.into()));
    let least = if int.signed { int.max + 1 } else { 0 };
    match magnitude {
        Some(magnitude) if negative && magnitude <= least => Ok(magnitude.wrapping_neg()),
        Some(magnitude) if !negative && magnitude <= int.max => Ok(magnitude),
        _ => {
            let sign = if int.signed { "-" } else { "" };
            let range = format!("{} holds {sign}{least} to {}", int.name, int.max);
            let wider = magnitude.and_then(|magnitude| match negative {
                true => IntType::holding(magnitude, int.max.min(i128::MAX as u128)),
                false => IntType::holding(least, magnitude),
            });
            let message = format!("{} does not fit in {}", quoted(text), int.name);
            Err(Misfit::new(message, range, &[wider.map_or(Retype::Text, Retype::Integer)]))
        }
    }
}

/// A prefix counts only if it agrees with a stated radix: in hexadecimal, `0b1` is 177.
fn strip_radix_prefix(text: &str, radix: Option<u32>) -> (&str, u32) {
    for (prefix, base) in [("0x", 16), ("0o", 8), ("0b", 2), ("U+", 16), ("#", 16)] {
        if let Some((head, digits)) = text.split_at_checked(prefix.len())
            && head.eq_ignore_ascii_case(prefix)
            && radix.map_or(prefix != "#", |radix| radix == base)
        {
            return (digits, base);
        }
    }
    (text, radix.unwrap_or(10))
}

/// Parses a float, rounding once to the type called `name`.
pub(crate) fn float<F>(text: &str, name: &str) -> Result<F, Misfit>
where
    F: std::str::FromStr + Copy + Into<f64>,
{
    let text = text.trim();
    let is_digit = |c: char| c.is_ascii_digit();
    let groups_digits = || {
        text.match_indices('_')
            .all(|(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit))
    };
    let parsed = text
        .parse::<F>()
        .or_else(|e| if groups_digits() { text.replace('_', "").parse() } else { Err(e) });
    let value = parsed.map_err(|_| not_a_number(text, name, None, false))?;
    let mantissa = text.split(['e', 'E']).next().unwrap_or(text);
    let lost = value.into().is_infinite() || value.into() == 0.0;
    if lost && mantissa.contains(|c| matches!(c, '1'..='9')) {
        let message = format!("{} is beyond the range of {name}", quoted(text));
        return Err(Misfit::new(message, "", &[Retype::Float, Retype::Text]));
    }
    Ok(value)
}

fn is_hex(text: &str) -> bool {
    text.split('-')
        .all(|group| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

fn not_a_number(text: &str, name: &str, radix: Option<u32>, may_be_hex: bool) -> Misfit {
    let digits = text.trim_start_matches(['-', '+']);
    let is_float = radix.is_none() && text.parse::<f64>().is_ok();
    let is_grouped =
        digits.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ",.'".contains(c));
    let (mend, retypes): (_, &[_]) = match (is_float, digits.contains(['e', 'E'])) {
        _ if text.is_empty() => ("fill it in", &[Retype::Optional]),
        (true, true) if may_be_hex => ("", &[Retype::Hex, Retype::Float]),
        (true, true) => {
            ("an exponent may hide lost digits: write them all out", &[Retype::Float, Retype::Text])
        }
        (true, false) => (
            "write it with no decimal point or thousands separator",
            &[Retype::Float, Retype::Text],
        ),
        _ if may_be_hex => ("", &[Retype::Hex]),
        _ if is_grouped && radix.is_none() => (
            "a separator may mark thousands or decimals: write it like 1234 or 1.234",
            &[Retype::Text],
        ),
        _ => ("write only a number, in ASCII digits with no unit", &[Retype::Text]),
    };
    Misfit::new(format!("{} is not a valid {name}{}", quoted(text), in_base(radix)), mend, retypes)
}

fn in_base(radix: Option<u32>) -> String {
    radix.map(|radix| format!(" in base {radix}")).unwrap_or_default()
}

pub(crate) fn truth(text: &str) -> Result<bool, Misfit> {
    let is = |words: [&str; 5]| words.iter().any(|word| text.trim().eq_ignore_ascii_case(word));
    if is(["true", "t", "yes", "y", "1"]) {
        Ok(true)
    } else if is(["false", "f", "no", "n", "0"]) {
        Ok(false)
    } else {
        let retype = if text.is_empty() { Retype::Optional } else { Retype::Text };
        let mend = "write true or false, yes or no, their first letters, or 1 or 0";
        Err(Misfit::new(format!("{} is not a valid bool", quoted(text)), mend, &[retype]))
    }
}

/// One character as it stands, or its code point: after `U+`, under a radix, or as a number.
pub(crate) fn character(text: &str, notation: Notation) -> Result<char, Misfit> {
    match (notation, text.parse()) {
        (Notation::Text(None), Ok(c)) => Ok(c),
        (Notation::Text(None), Err(_)) if !text.starts_with("U+") => {
            let retypes: &[_] = match text {
                "" => &[Retype::Optional],
                _ if is_hex(text) => &[Retype::Hex, Retype::Text],
                _ => &[Retype::Text],
            };
            Err(Misfit::new(format!("{} is not one character", quoted(text)), "", retypes))
        }
        _ => code_point(text, notation.radix()),
    }
}

fn code_point(text: &str, radix: Option<u32>) -> Result<char, Misfit> {
    let number = integer(text, &IntType::U32, radix).map_err(|_| {
        let message = format!("{} is not the code point of a char{}", quoted(text), in_base(radix));
        match text.split_whitespace().count() {
            0 => Misfit::new(message, "fill it in", &[Retype::Optional]),
            1 => {
                let mend = "write one number; to read a char as it stands beside hexadecimal parts, use a type such as (char, hex u32) and no radix";
                Misfit::new(message, mend, &[])
            }
            _ => Misfit::new(message, "", &[Retype::CodePoints]),
        }
    })? as u32;
    char::from_u32(number).ok_or_else(|| {
        let why = if number > char::MAX as u32 { "above U+10FFFF" } else { "a surrogate" };
        let message = format!("{} is {why}, which is not a valid char", quoted(text));
        Misfit::new(message, "pass over such rows with `keep`", &[Retype::Integer(IntType::U32)])
    })
}

/// The text that code points between blanks spell.
pub(crate) fn code_points(text: &str, notation: Notation) -> Result<String, Misfit> {
    let each = text.split_whitespace().map(|word| code_point(word, notation.radix()));
    each.collect::<Result<_, _>>().map_err(|_| {
        let message = format!("{} is not the code points of a text", quoted(text));
        Misfit::new(
            message,
            "write a number for each char, with blanks between them",
            &[Retype::Text],
        )
    })
}

/// Bytes as pairs of hexadecimal digits, which blanks, colons or hyphens may separate.
pub(crate) fn hex_bytes(text: &str) -> Result<Vec<u8>, Misfit> {
    let byte = |pair: &[u8]| {
        let digit = |at: usize| char::from(*pair.get(at)?).to_digit(16);
        Some((digit(0)? * 16 + digit(1)?) as u8)
    };
    let groups = text.split(|c: char| c.is_whitespace() || c == ':' || c == '-');
    let pairs = groups.flat_map(|group| strip_radix_prefix(group, Some(16)).0.as_bytes().chunks(2));
    pairs.map(byte).collect::<Option<_>>().ok_or_else(|| {
        let message = format!("{} is not bytes in hexadecimal", quoted(text));
        Misfit::new(message, "write two digits for each byte, as in 00ff or 00:ff", &[])
    })
}
