//! Finds the numbers of a data file that only rustc can check against their type.
//!
//! Each cell was checked when it was read. But the width of the target's `usize` is not known
//! here, and nor are the real types of the fields of a user's struct.

use std::fmt::Write;

use crate::model::entries::Entries;
use crate::model::types::Type;
use crate::model::value::Value;
use fks_codegen::range_checks::exact;

/// Whether the source of a plain table must check its numbers.
pub(crate) fn has_unchecked_numbers(entries: &Entries) -> bool {
    let is_unchecked = |ty: &Type| is_pointer_sized(ty) || ty.is_user_defined();
    entries.key_type.to_type().any(is_unchecked)
        || entries.row_type.as_ref().is_some_and(|ty| ty.any(is_unchecked))
}

/// The statements that check the numbers of a packed table, whose source does not hold its entries.
pub(crate) fn statements(entries: &Entries, fks: &str) -> String {
    let mut extremes = Extremes { max_usize: 0, min_isize: 0, max_isize: 0 };
    let key_type = entries.key_type.to_type();
    if key_type.any(is_pointer_sized) {
        for position in 0..entries.len() {
            extremes.note(&key_type, &entries.key(position));
        }
    }
    if let Some(ty) = entries.value_type().filter(|ty| ty.any(is_pointer_sized)) {
        for position in 0..entries.len() {
            entries.value(position).inspect(|value| extremes.note(&ty, value));
        }
    }
    let mut out = String::new();
    let mut check = |number: i128, ty: &str| {
        let check = exact(fks, &format!("{number}{ty}"), &number.to_string());
        let _ = writeln!(out, "    let _ = {check};");
    };
    // No target has a `usize` of fewer than 16 bits.
    if extremes.max_usize > u16::MAX.into() {
        check(extremes.max_usize as i128, "usize");
    }
    for number in [extremes.min_isize, extremes.max_isize] {
        if i16::try_from(number).is_err() {
            check(number, "isize");
        }
    }
    out
}

fn is_pointer_sized(ty: &Type) -> bool {
    matches!(ty, Type::Scalar(scalar) if scalar.name().ends_with("size"))
}

struct Extremes {
    max_usize: u128,
    min_isize: i128,
    max_isize: i128,
}

impl Extremes {
    fn note(&mut self, ty: &Type, value: &Value<'_>) {
        match (ty, value) {
            (Type::Hex(inner), _) => self.note(inner, value),
            (Type::Option(inner), Value::Some(value)) => self.note(inner, value),
            (Type::List(item), Value::List(values)) => {
                for value in values {
                    self.note(item, value);
                }
            }
            (_, Value::Tuple(values) | Value::Struct { values, .. }) => {
                for (ty, value) in ty.parts().iter().zip(values) {
                    self.note(ty, value);
                }
            }
            (_, &Value::Unsigned(number)) if is_pointer_sized(ty) => {
                self.max_usize = self.max_usize.max(number);
            }
            (_, &Value::Signed(number)) if is_pointer_sized(ty) => {
                self.min_isize = self.min_isize.min(number);
                self.max_isize = self.max_isize.max(number);
            }
            _ => {}
        }
    }
}
