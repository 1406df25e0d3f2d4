//! Chooses the keys that the compiler must check against their type.
//!
//! A key is hashed by the value written. Under `allow(overflowing_literals)`, `256` in a table of
//! `u8` would be stored as 0 and never found, so such keys are marked to deny that lint.

/// An integer of any type.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Integer {
    // In this order, two's complement sorts by value.
    is_natural: bool,
    bits: u128,
}

impl From<u128> for Integer {
    fn from(bits: u128) -> Self {
        Self { is_natural: true, bits }
    }
}

impl From<i128> for Integer {
    fn from(value: i128) -> Self {
        Self { is_natural: value >= 0, bits: value as u128 }
    }
}

impl Integer {
    /// The negation of an integer that is not yet negative.
    pub fn negated(self) -> Option<Self> {
        self.is_natural.then(|| Self { is_natural: self.bits == 0, bits: self.bits.wrapping_neg() })
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        !self.is_natural
    }

    /// Its two's complement.
    pub fn bits(self) -> u128 {
        self.bits
    }
}

#[derive(Clone, Copy, Debug)]
struct Extreme {
    value: Integer,
    position: usize,
}

/// Collects the integers in a table's keys.
#[derive(Clone, Debug, Default)]
pub struct RangeChecks {
    least: Option<Extreme>,
    greatest: Option<Extreme>,
    nested: Vec<usize>,
}

impl RangeChecks {
    /// Notes an integer in the key at `position`. Plain integer keys share one type, so their
    /// extremes speak for all; those inside tuples and arrays do not.
    pub fn note(&mut self, position: usize, value: Integer, is_nested: bool) {
        if value.is_natural && value.bits <= i8::MAX as u128 {
            return;
        }
        if is_nested {
            return self.nested.push(position);
        }
        let extreme = Some(Extreme { value, position });
        if self.least.is_none_or(|least| value < least.value) {
            self.least = extreme;
        }
        if self.greatest.is_none_or(|greatest| value > greatest.value) {
            self.greatest = extreme;
        }
    }

    /// For each of `count` keys, whether it needs the check.
    pub fn finish(&self, count: usize) -> Vec<bool> {
        let mut checked = vec![false; count];
        let extremes = self.least.iter().chain(&self.greatest).map(|extreme| &extreme.position);
        extremes.chain(&self.nested).for_each(|&position| checked[position] = true);
        checked
    }
}
