//! Shows a key in a message as the file has it: `0a0b`, and not the number 2571.
//!
//! Entries keep only a key's value and its offset, as keeping its text would cost every file memory.
//! So this looks for the text again at that offset.

use crate::model::entries::Entries;
use crate::model::key::KeyPart;
use crate::model::scalar::Notation;
use crate::model::scalar_type::ScalarValue;
use crate::model::value::Value;

/// How far to look after a key's offset. A whole document may be on one line.
const MAX_SEARCHED_CHARS: usize = 1000;

/// The key of the entry at `index`. `text` is the file's text, and `radix` is `key-radix`.
pub(super) fn key_as_written(
    entries: &Entries,
    index: usize,
    text: &str,
    radix: Option<u32>,
) -> String {
    let rest = text.get(entries.places[index].at as usize..).unwrap_or_default();
    let mut line = String::new();
    for c in rest.chars().take(MAX_SEARCHED_CHARS) {
        if matches!(c, '\n' | '\r') {
            break;
        }
        line.push(if c.is_alphanumeric() || matches!(c, '_' | '+' | '-') { c } else { ' ' });
    }
    let values = match entries.key(index) {
        Value::Tuple(values) => values,
        value => vec![value],
    };
    let mut parts = Vec::new();
    for (part, value) in entries.key_type.parts.iter().zip(&values) {
        parts.push(match find_word(&line, part, value, radix) {
            Some(word) => word.to_owned(),
            // A key inside a range is not written anywhere.
            None if part.is_hex => in_radix(value, 16),
            None => match radix {
                Some(radix) if part.scalar.is_numeric() => in_radix(value, radix),
                _ => value.to_string(),
            },
        });
    }
    parts.join(",")
}

/// The first word of `line` that stands for `value`.
fn find_word<'a>(
    line: &'a str,
    part: &KeyPart,
    value: &Value,
    radix: Option<u32>,
) -> Option<&'a str> {
    let wanted = match value {
        _ if part.scalar.is_string() && !part.is_hex => return None,
        Value::Str(text) => ScalarValue::Text((**text).into()),
        Value::Bytes(bytes) => ScalarValue::Bytes((**bytes).into()),
        &Value::Bool(truth) => ScalarValue::Bits(truth.into()),
        &Value::Char(c) => ScalarValue::Bits(c.into()),
        &Value::Unsigned(number) => ScalarValue::Bits(number),
        &Value::Signed(number) => ScalarValue::Bits(number as u128),
        _ => return None,
    };
    let is_wanted = |word, notation| part.parse(word, notation).is_ok_and(|found| found == wanted);
    for word in line.split_whitespace() {
        if is_wanted(word, Notation::Text(radix)) {
            return Some(word);
        }
    }
    // A number in a document is not in the radix of the options.
    line.split_whitespace().next().filter(|word| is_wanted(word, Notation::Number))
}

/// Writes a value as a file would, if its numbers are in this radix.
fn in_radix(value: &Value, radix: u32) -> String {
    let code_point = |c: char| digits(c.into(), radix, if radix == 16 { 4 } else { 1 });
    let mut out = String::new();
    match value {
        &Value::Unsigned(number) => out = digits(number, radix, 1),
        &Value::Signed(number) => {
            out += if number < 0 { "-" } else { "" };
            out += &digits(number.unsigned_abs(), radix, 1);
        }
        &Value::Char(c) => out = code_point(c),
        Value::Str(text) => {
            for c in text.chars() {
                out += if out.is_empty() { "" } else { " " };
                out += &code_point(c);
            }
        }
        Value::Bytes(bytes) => {
            for &byte in bytes.iter() {
                out += &digits(byte.into(), radix, 2);
            }
        }
        other => out = other.to_string(),
    }
    out
}

fn digits(mut number: u128, radix: u32, min_width: usize) -> String {
    let mut out = String::new();
    while number > 0 || out.len() < min_width {
        let digit = char::from_digit((number % u128::from(radix)) as u32, radix);
        out.insert(0, digit.expect("it is below the radix").to_ascii_uppercase());
        number /= u128::from(radix);
    }
    out
}
