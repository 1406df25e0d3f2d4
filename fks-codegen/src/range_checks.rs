//! Chooses the integers in a table's keys that const evaluation must check against their type.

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

/// An integer that may not fit its type.
#[derive(Clone, Debug)]
pub struct RangeCheck {
    /// The fields of tuples that lead to it. The items of a list share one type, and so one path.
    pub fields: Vec<usize>,
    /// The integer.
    pub value: Integer,
    /// The position of its key.
    pub position: usize,
}

/// For each place in the keys, the greatest integer and the least. If those two fit the type, so do
/// all the others.
#[derive(Clone, Debug, Default)]
pub struct RangeChecks(Vec<RangeCheck>);

impl RangeChecks {
    /// Notes an integer in the key at `position`.
    pub fn note(&mut self, position: usize, fields: &[usize], value: Integer) {
        // Every integer type holds these. The exception is a negative number in an unsigned type,
        // which rustc always reports as an error.
        if (Integer::from(-128i128)..=Integer::from(127i128)).contains(&value) {
            return;
        }
        let is_alike = |check: &&mut RangeCheck| {
            check.value.is_non_negative == value.is_non_negative && check.fields == fields
        };
        match self.0.iter_mut().find(is_alike) {
            None => self.0.push(RangeCheck { fields: fields.to_vec(), value, position }),
            Some(check)
                if (value > check.value) == value.is_non_negative && value != check.value =>
            {
                (check.value, check.position) = (value, position);
            }
            Some(_) => {}
        }
    }

    /// The checks to make.
    pub fn as_slice(&self) -> &[RangeCheck] {
        &self.0
    }
}
