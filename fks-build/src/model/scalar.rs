//! Parses text as numbers, booleans, characters and bytes. Ambiguous text is rejected, never
//! guessed at.

use std::borrow::Cow;

use super::mismatch::{TypeFix, TypeMismatch};
use super::scalar_type::{IntType, ScalarType, ScalarValue};
use crate::diagnostic::{Diagnostic, quoted};

/// How the numbers in a cell or field are written.
#[derive(Clone, Copy, Debug)]
pub enum Notation {
    /// As text, in this radix if the options give one.
    Text(Option<u32>),
    /// As a number in a JSON or TOML document. The document's syntax fixes its base, so the radix
    /// options do not apply.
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

impl ScalarType {
    /// Parses a value of this type. `is_hex` says that the type is marked `hex`.
    pub fn parse(
        self,
        text: &str,
        notation: Notation,
        is_hex: bool,
    ) -> Result<ScalarValue<'_>, TypeMismatch> {
        let notation = if is_hex { notation.in_hex() } else { notation };
        Ok(match &self {
            Self::Str if is_hex => ScalarValue::Text(code_points(text, notation)?.into()),
            Self::Str => ScalarValue::Text(Cow::Borrowed(text)),
            Self::Bytes if is_hex => ScalarValue::Bytes(hex_bytes(text)?.into()),
            Self::Bytes => ScalarValue::Bytes(text.as_bytes().into()),
            Self::Bool => ScalarValue::Bits(boolean(text)?.into()),
            Self::Char => ScalarValue::Bits(character(text, notation)?.into()),
            Self::Int(int) => ScalarValue::Bits(integer(text, int, notation.radix())?),
        })
    }
}

/// Checks the value of `key-radix` or `value-radix`.
pub(crate) fn radix(radix: u32) -> Result<u32, Diagnostic> {
    match radix {
        2..=36 => Ok(radix),
        _ => {
            Err(Diagnostic::new(format!("{radix} is not a radix"))
                .help("give a number from 2 to 36"))
        }
    }
}

/// Parses an integer of type `int`, and returns it as 128 bits in two's complement.
///
/// With no `radix` it is decimal, unless it starts with `0x`, `0o` or `0b`.
pub(crate) fn integer(text: &str, int: &IntType, radix: Option<u32>) -> Result<u128, TypeMismatch> {
    // A fast path for short decimal numbers, which nearly all are. Build scripts run unoptimised,
    // so it is a plain loop.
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
            let wider = magnitude.and_then(|magnitude| {
                if negative {
                    IntType::narrowest_for(magnitude, int.max.min(i128::MAX as u128))
                } else {
                    IntType::narrowest_for(least, magnitude)
                }
            });
            let message = format!("{} does not fit in {}", quoted(text), int.name);
            Err(TypeMismatch::new(message, range, &[wider.map_or(TypeFix::Text, TypeFix::Integer)]))
        }
    }
}

/// Returns the digits and their base. If `radix` is given, only a prefix for that radix is
/// stripped: in hexadecimal, `0b1` is the number 177.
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

/// Parses a float directly as `F`, so that it is rounded only once. `name` is the name of `F`.
pub(crate) fn float<F>(text: &str, name: &str) -> Result<F, TypeMismatch>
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
    // Reject a number that overflowed to infinity or underflowed to zero.
    let lost = value.into().is_infinite() || value.into() == 0.0;
    if lost && mantissa.contains(|c| matches!(c, '1'..='9')) {
        let message = format!("{} is beyond the range of {name}", quoted(text));
        return Err(TypeMismatch::new(message, "", &[TypeFix::Float, TypeFix::Text]));
    }
    Ok(value)
}

fn is_hex(text: &str) -> bool {
    text.split('-')
        .all(|group| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

fn not_a_number(text: &str, name: &str, radix: Option<u32>, may_be_hex: bool) -> TypeMismatch {
    let digits = text.trim_start_matches(['-', '+']);
    let is_float = radix.is_none() && text.parse::<f64>().is_ok();
    let is_grouped =
        digits.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ",.'".contains(c));
    let (file_fix, type_fixes): (_, &[_]) = match (is_float, digits.contains(['e', 'E'])) {
        _ if text.is_empty() => ("fill it in", &[TypeFix::Optional]),
        (true, true) if may_be_hex => ("", &[TypeFix::Hex, TypeFix::Float]),
        (true, true) => (
            "write all the digits, because a number with an exponent may have been rounded",
            &[TypeFix::Float, TypeFix::Text],
        ),
        (true, false) => (
            "write it with no decimal point or thousands separator",
            &[TypeFix::Float, TypeFix::Text],
        ),
        _ if may_be_hex => ("", &[TypeFix::Hex]),
        _ if is_grouped && radix.is_none() => (
            "the separator could mark either thousands or decimals: write it like 1234 or 1.234",
            &[TypeFix::Text],
        ),
        _ => ("write only a number, in ASCII digits with no unit", &[TypeFix::Text]),
    };
    TypeMismatch::new(
        format!("{} is not a valid {name}{}", quoted(text), in_base(radix)),
        file_fix,
        type_fixes,
    )
}

fn in_base(radix: Option<u32>) -> String {
    radix.map(|radix| format!(" in base {radix}")).unwrap_or_default()
}

pub(crate) fn boolean(text: &str) -> Result<bool, TypeMismatch> {
    let is = |words: [&str; 5]| words.iter().any(|word| text.trim().eq_ignore_ascii_case(word));
    if is(["true", "t", "yes", "y", "1"]) {
        Ok(true)
    } else if is(["false", "f", "no", "n", "0"]) {
        Ok(false)
    } else {
        let type_fix = if text.is_empty() { TypeFix::Optional } else { TypeFix::Text };
        let file_fix = "write true or false, yes or no, their first letters, or 1 or 0";
        Err(TypeMismatch::new(
            format!("{} is not a valid bool", quoted(text)),
            file_fix,
            &[type_fix],
        ))
    }
}

/// Parses either a single character or a code point. The text is a code point if it starts with
/// `U+`, if a radix is set, or if it is a document's number.
pub(crate) fn character(text: &str, notation: Notation) -> Result<char, TypeMismatch> {
    match (notation, text.parse()) {
        (Notation::Text(None), Ok(c)) => Ok(c),
        (Notation::Text(None), Err(_)) if !text.starts_with("U+") => {
            let type_fixes: &[_] = match text {
                "" => &[TypeFix::Optional],
                _ if is_hex(text) => &[TypeFix::Hex, TypeFix::Text],
                _ => &[TypeFix::Text],
            };
            Err(TypeMismatch::new(format!("{} is not one character", quoted(text)), "", type_fixes))
        }
        _ => code_point(text, notation.radix()),
    }
}

fn code_point(text: &str, radix: Option<u32>) -> Result<char, TypeMismatch> {
    let number = integer(text, &IntType::U32, radix).map_err(|_| {
        let message = format!("{} is not the code point of a char{}", quoted(text), in_base(radix));
        match text.split_whitespace().count() {
            0 => TypeMismatch::new(message, "fill it in", &[TypeFix::Optional]),
            1 => {
                let file_fix = "write one number; to mix literal characters with hexadecimal parts, use a type such as (char, hex u32) and no radix";
                TypeMismatch::new(message, file_fix, &[])
            }
            _ => TypeMismatch::new(message, "", &[TypeFix::CodePoints]),
        }
    })? as u32;
    char::from_u32(number).ok_or_else(|| {
        let why = if number > char::MAX as u32 { "above U+10FFFF" } else { "a surrogate" };
        let message = format!("{} is {why}, which is not a valid char", quoted(text));
        TypeMismatch::new(message, "skip such rows with `keep`", &[TypeFix::Integer(IntType::U32)])
    })
}

/// Parses code points separated by white space, and returns the string that they make.
pub(crate) fn code_points(text: &str, notation: Notation) -> Result<String, TypeMismatch> {
    let mut chars = String::new();
    for word in text.split_whitespace() {
        let Ok(c) = code_point(word, notation.radix()) else {
            let message = format!("{} is not a list of code points", quoted(text));
            let help = "write a number for each char, with spaces between them";
            return Err(TypeMismatch::new(message, help, &[TypeFix::Text]));
        };
        chars.push(c);
    }
    Ok(chars)
}

/// Parses bytes written as pairs of hexadecimal digits. White space, colons or hyphens may separate
/// them.
pub(crate) fn hex_bytes(text: &str) -> Result<Vec<u8>, TypeMismatch> {
    let byte = |pair: &[u8]| {
        let digit = |at: usize| char::from(*pair.get(at)?).to_digit(16);
        Some((digit(0)? * 16 + digit(1)?) as u8)
    };
    let mut bytes = Vec::new();
    for group in text.split(|c: char| c.is_whitespace() || c == ':' || c == '-') {
        for pair in strip_radix_prefix(group, Some(16)).0.as_bytes().chunks(2) {
            let Some(byte) = byte(pair) else {
                let message = format!("{} is not bytes in hexadecimal", quoted(text));
                let help = "write two digits for each byte, as in 00ff or 00:ff";
                return Err(TypeMismatch::new(message, help, &[]));
            };
            bytes.push(byte);
        }
    }
    Ok(bytes)
}
