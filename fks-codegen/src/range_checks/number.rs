//! Reads the literals of numbers, and says which are large enough to need a check.

use std::fmt;

/// An integer of any type.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Integer {
    // With the fields in this order, the derived `Ord` sorts by value.
    is_non_negative: bool,
    bits: u128,
}

impl From<u128> for Integer {
    fn from(bits: u128) -> Self {
        Self { is_non_negative: true, bits }
    }
}

impl From<i128> for Integer {
    fn from(value: i128) -> Self {
        Self { is_non_negative: value >= 0, bits: value as u128 }
    }
}

impl Integer {
    /// The negation of this integer, or `None` if it is already negative.
    pub fn negated(self) -> Option<Self> {
        self.is_non_negative
            .then(|| Self { is_non_negative: self.bits == 0, bits: self.bits.wrapping_neg() })
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        !self.is_non_negative
    }

    /// Its two's complement.
    pub fn bits(self) -> u128 {
        self.bits
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_non_negative {
            true => write!(out, "{}", self.bits),
            false => write!(out, "-{}", self.bits.wrapping_neg()),
        }
    }
}

/// A literal that some type of its kind cannot hold.
pub(super) struct Number {
    /// For a float, its bits, which sort as its magnitude does.
    pub value: Integer,
    /// The literal, if it is a float.
    pub float: Option<String>,
    /// Such as `u8`, or empty.
    pub suffix: String,
}

impl Number {
    /// Reads a literal, with a minus sign before it if `is_negated`.
    pub fn read(literal: &str, is_negated: bool) -> Option<Self> {
        // Another macro can make a literal that includes its sign.
        let (literal, is_negated) = match literal.strip_prefix('-') {
            Some(magnitude) => (magnitude, !is_negated),
            None => (literal, is_negated),
        };
        let (radix, start) = match literal.as_bytes() {
            [b'0', b'x', ..] => (16, 2),
            [b'0', b'o', ..] => (8, 2),
            [b'0', b'b', ..] => (2, 2),
            [b'0'..=b'9', ..] => (10, 0),
            _ => return None,
        };
        let (mut digits, mut suffix) = (String::new(), String::new());
        for c in literal[start..].chars() {
            if !suffix.is_empty() || c == 'u' || c == 'i' || (c == 'f' && radix == 10) {
                suffix.push(c);
            } else if c != '_' {
                digits.push(c);
            }
        }
        match u128::from_str_radix(&digits, radix) {
            Ok(magnitude) if !suffix.starts_with('f') => {
                // Every integer type holds -128 to 127. The exception is a negative number in an
                // unsigned type, which rustc always reports as an error.
                if magnitude <= 127 + u128::from(is_negated) {
                    return None;
                }
                let value = Integer::from(magnitude);
                let value = if is_negated { value.negated()? } else { value };
                Some(Self { value, float: None, suffix })
            }
            _ if digits.parse::<f32>().ok()?.is_finite() => None,
            _ => {
                let value = u128::from(digits.parse::<f64>().ok()?.to_bits()).into();
                Some(Self { value, float: Some(digits), suffix })
            }
        }
    }
}

/// Whether some digit has two more characters of a number after it, as in `128` or `1e39`.
pub(super) fn may_hold_large_number(source: &str) -> bool {
    let mut len = 0;
    for &byte in source.as_bytes() {
        len = match byte {
            b'0'..=b'9' => len + 1,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'+' | b'.' if len > 0 => len + 1,
            _ => 0,
        };
        if len == 3 {
            return true;
        }
    }
    false
}
