//! The types that a table's values need defined beside it.

use std::fmt::Write;

use crate::model::types::{StructType, Type};
use crate::syntax::raw_prefix;

/// Lints judge code that people write; a table of data would set off many.
pub(super) const ATTRIBUTES: &str =
    "#[rustfmt::skip]\n#[allow(clippy::all, clippy::pedantic, nonstandard_style";

pub(super) fn define_structs(ty: &Type, table: &str, visibility: &str, out: &mut String) {
    ty.parts().iter().for_each(|part| define_structs(part, table, visibility, out));
    let Type::Struct(StructType { path, generated: true, names, types }) = ty else { return };
    let is_foreign = |ty: &Type| {
        matches!(
            ty,
            Type::Enum(_) | Type::Expr(_) | Type::Struct(StructType { generated: false, .. })
        )
    };
    // Nothing is known of the user's own types, so nothing can be derived through them.
    let derives = match (ty.any(is_foreign), ty.any(|ty| matches!(ty, Type::F32 | Type::F64))) {
        (true, _) => "",
        (false, true) => "#[derive(Clone, Copy, Debug, PartialEq)]\n",
        (false, false) => "#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]\n",
    };
    let _ = writeln!(
        out,
        "/// A value of `{table}`.\n{derives}{ATTRIBUTES}, dead_code)]\n{visibility}struct {path} {{"
    );
    for (name, ty) in names.iter().zip(types) {
        let raw = raw_prefix(name);
        let _ =
            writeln!(out, "    /// The entry's `{name}`.\n    {visibility}{raw}{name}: {ty:#},");
    }
    out.push_str("}\n\n");
}
