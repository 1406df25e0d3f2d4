//! Finds the `usize` and `isize` keys of a data file that would not fit on a 32-bit target.
//!
//! The target's pointer width is not known here, so the generated source checks them at compile time.

use crate::model::entries::Entries;
use crate::model::types::Type;
use crate::model::value::Value;
use fks_codegen::range_checks::{Integer, RangeChecks};

/// The checks that the generated source must make. Integers of other types need none, because they
/// were checked against their type when they were read.
pub(crate) fn checks(entries: &Entries) -> RangeChecks {
    let (mut checks, ty) = (RangeChecks::default(), entries.key_type.to_type());
    if ty.any(is_pointer_sized) {
        for position in 0..entries.len() {
            for_each_wide_integer(
                &ty,
                &entries.key(position),
                &mut Vec::new(),
                &mut |fields, value| {
                    checks.note(position, fields, value);
                },
            );
        }
    }
    checks
}

fn is_pointer_sized(ty: &Type) -> bool {
    matches!(ty, Type::Scalar(scalar) if scalar.name().ends_with("size"))
}

/// Calls `visit` for each pointer-sized integer in `key` that needs more than 32 bits. `fields` is
/// the path of tuple fields that leads to it.
fn for_each_wide_integer(
    ty: &Type,
    key: &Value<'_>,
    fields: &mut Vec<usize>,
    visit: &mut impl FnMut(&[usize], Integer),
) {
    match key {
        Value::Unsigned(value) if is_pointer_sized(ty) && u32::try_from(*value).is_err() => {
            visit(fields, (*value).into());
        }
        Value::Signed(value) if is_pointer_sized(ty) && i32::try_from(*value).is_err() => {
            visit(fields, (*value).into());
        }
        Value::Tuple(parts) => {
            for (field, (ty, part)) in ty.parts().iter().zip(parts).enumerate() {
                fields.push(field);
                for_each_wide_integer(ty, part, fields, visit);
                fields.pop();
            }
        }
        _ => {}
    }
}
