//! The keys of a data file that fit `usize` or `isize` here, but would not on a 32-bit target.

use crate::model::entries::Entries;
use crate::model::types::Type;
use crate::model::value::Value;
use fks_codegen::range_checks::{Integer, RangeChecks};

/// Every other integer was checked against its type when it was read.
pub(crate) fn checks(entries: &Entries) -> RangeChecks {
    let (mut checks, ty) = (RangeChecks::default(), entries.key_type.to_type());
    if ty.any(is_pointer_sized) {
        for position in 0..entries.len() {
            each_wide_integer(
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

fn each_wide_integer(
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
                each_wide_integer(ty, part, fields, visit);
                fields.pop();
            }
        }
        _ => {}
    }
}
