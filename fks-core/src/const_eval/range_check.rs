//! Fails the build if a number in a key or a value does not fit its type.
//!
//! `256` in a table of `u8` would be stored as 0. rustc has only a lint for that, which Cargo
//! silences in dependencies.

use super::message::ConstMessage;
use crate::key::{IntegerRanges, Key};
use crate::lookup::Typed;

/// A type that a numeric literal can have.
pub trait Number {
    /// The literals that [`exact`] accepts.
    const ACCEPTS: IntegerRanges;
}

impl<K: Key> Number for K {
    const ACCEPTS: IntegerRanges = K::RANGES;
}

// A float is checked only if it is too large for `f32`. So `f32` accepts none, and `f64` all.
impl Number for f32 {
    const ACCEPTS: IntegerRanges = IntegerRanges::Integer { name: "f32", min: 0, max: 0 };
}

impl Number for f64 {
    const ACCEPTS: IntegerRanges = IntegerRanges::None;
}

/// Returns `literal`. Generated code calls this in const evaluation.
///
/// # Panics
///
/// Unless `T` can hold `decimal`, which is the literal as it was before rustc gave it a type.
#[track_caller]
pub const fn exact<T: Number>(literal: T, decimal: &str) -> T {
    check(T::ACCEPTS, decimal);
    literal
}

#[track_caller]
const fn check(ranges: IntegerRanges, decimal: &str) {
    let IntegerRanges::Integer { name, min, max } = ranges else { return };
    match (u128::from_str_radix(decimal, 10), i128::from_str_radix(decimal, 10)) {
        (Ok(natural), _) if natural <= max => return,
        (Err(_), Ok(negative)) if negative >= min => return,
        _ => {}
    }
    let mut message = ConstMessage::EMPTY;
    message.push(decimal);
    message.push(" does not fit `");
    message.push(name);
    message.push("`; change the number, or use a wider type");
    message.raise()
}

impl<K: Key> Typed<K> {
    /// The same table. Source from earlier releases calls this in const evaluation.
    ///
    /// # Panics
    ///
    /// Unless `K` can hold the decimal `integer` in the place that the tuple `fields` lead to.
    #[track_caller]
    #[must_use]
    pub const fn holding(self, mut fields: &[usize], integer: &str) -> Self {
        let mut ranges = K::RANGES;
        while let (IntegerRanges::Fields(tuple), [field, inner @ ..]) = (ranges, fields) {
            (ranges, fields) = (tuple[*field], inner);
        }
        check(ranges, integer);
        self
    }
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;
    use std::string::{String, ToString};

    use super::*;

    fn holds<K: Key>(fields: &[usize], integer: &str) -> bool {
        catch_unwind(|| Typed::<K>::EMPTY.holding(fields, integer)).is_ok()
    }

    #[test]
    fn holds_what_parse_accepts() {
        let edges = (0..127).flat_map(|bit| [-1, 0, 1].map(|step| (1i128 << bit) + step));
        let mut integers: std::vec::Vec<String> =
            edges.flat_map(|edge| [edge, -edge]).map(|integer| integer.to_string()).collect();
        integers.extend([i128::MIN.to_string(), (1u128 << 127).to_string(), u128::MAX.to_string()]);
        integers.push(std::format!("-{}", (1u128 << 127) + 1));
        macro_rules! compare {
            ($($type:ty),+) => {$(
                for integer in &integers {
                    let fits = integer.parse::<$type>().is_ok();
                    assert_eq!(catch_unwind(|| exact::<$type>(0, integer)).is_ok(), fits);
                    assert_eq!(holds::<$type>(&[], integer), fits, "{integer}");
                    assert_eq!(holds::<(u128, &[(&$type, i8)])>(&[1, 0], integer), fits);
                }
            )+};
        }
        compare!(u8, i8, u32, i64, usize, isize, u128, i128);
    }
}
