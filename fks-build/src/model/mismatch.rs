//! The error for text that does not fit its type, with suggestions of types that would fit.
//!
//! A suggestion gives the whole new type, not only the part that changes. The user can then paste
//! it into the option without affecting the other columns.

use super::scalar_type::{IntType, ScalarType};
use super::types::Type;
use crate::diagnostic::Diagnostic;

/// A suggested change to one part of a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypeFix {
    Hex,
    Float,
    Text,
    /// Text that is written as code points.
    CodePoints,
    Optional,
    Slice,
    Integer(IntType),
}

/// The option that a type came from: `key-type` or `value-type`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypeOption {
    Key,
    Value,
}

/// Text that does not fit its type. It is boxed so that the `Result` of parsing a cell stays small.
#[derive(Debug)]
pub struct TypeMismatch(Box<MismatchDetails>);

#[derive(Debug)]
struct MismatchDetails {
    message: String,
    /// How to fix the file. Empty if there is no such advice.
    file_fix: String,
    /// How to fix the type instead.
    type_fixes: Vec<TypeFix>,
}

impl TypeMismatch {
    pub fn new(
        message: impl Into<String>,
        file_fix: impl Into<String>,
        type_fixes: &[TypeFix],
    ) -> Self {
        let (message, file_fix) = (message.into(), file_fix.into());
        Self(Box::new(MismatchDetails { message, file_fix, type_fixes: type_fixes.to_vec() }))
    }

    /// Makes the diagnostic. `whole` is the option's type, and `part` is a reference to the type
    /// inside it that the text did not fit.
    pub fn advise(self, side: TypeOption, whole: &Type, part: &Type) -> Diagnostic {
        let MismatchDetails { message, file_fix, type_fixes } = *self.0;
        let option = match side {
            TypeOption::Key => "key-type",
            TypeOption::Value => "value-type",
        };
        let mut help = Vec::new();
        if !file_fix.is_empty() {
            help.push(file_fix);
        }
        for type_fix in type_fixes {
            let is_for_values_only =
                matches!(type_fix, TypeFix::Float | TypeFix::Optional | TypeFix::Slice);
            if is_for_values_only && side == TypeOption::Key {
                continue;
            }
            let changed = type_fix.apply(whole, part);
            if changed != *whole {
                help.push(format!(
                    "{}, set `{option}` to {}",
                    type_fix.purpose(),
                    changed.to_option_text()
                ));
            }
        }
        let diagnostic = Diagnostic::new(message);
        if help.is_empty() { diagnostic } else { diagnostic.help(help.join("; ")) }
    }
}

/// For text whose type did not come from an option, so that there is no type to suggest.
impl From<TypeMismatch> for Diagnostic {
    fn from(mismatch: TypeMismatch) -> Self {
        // `F64` is not a part of `F32`, so every suggestion changes nothing and is left out.
        mismatch.advise(TypeOption::Key, &Type::F32, &Type::F64)
    }
}

impl TypeFix {
    /// The words that introduce the suggestion.
    fn purpose(self) -> &'static str {
        match self {
            Self::Hex => "if it is hexadecimal",
            Self::Float => "to read it as a float",
            Self::Text => "to keep it as text",
            Self::CodePoints => "to read several code points as text",
            Self::Optional => "if it may be left out",
            Self::Slice => "to take every item",
            Self::Integer(_) => "to hold it",
        }
    }

    /// Returns `ty` with this change made to `part`. The part is found by its address, because `ty`
    /// may contain other parts that are equal to it.
    fn apply(self, ty: &Type, part: &Type) -> Type {
        let is_hex = matches!(ty, Type::Hex(inner) if std::ptr::eq(&**inner, part));
        if !is_hex && !std::ptr::eq(ty, part) {
            return ty.map_parts(&|inner| self.apply(inner, part));
        }
        match self {
            Self::Hex => Type::Hex(part.clone().into()),
            Self::Float => Type::F64,
            Self::Text => Type::STR,
            Self::CodePoints => Type::Hex(Type::STR.into()),
            Self::Optional => Type::Option(ty.clone().into()),
            Self::Slice => Type::slice_of(ty.clone()),
            Self::Integer(int) if is_hex => Type::Hex(Type::Scalar(ScalarType::Int(int)).into()),
            Self::Integer(int) => Type::Scalar(ScalarType::Int(int)),
        }
    }
}
