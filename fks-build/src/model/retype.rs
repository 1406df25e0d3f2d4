//! The error for text that does not fit its type, with suggestions of types that would fit.
//!
//! A suggestion gives the whole new type, not only the part that changes. The user can then paste
//! it into the option without affecting the other columns.

use super::scalar_type::{IntType, ScalarType};
use super::types::Type;
use crate::diagnostic::Diagnostic;

/// A suggested change to one part of a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Retype {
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
pub(crate) enum Side {
    Key,
    Value,
}

/// Text that does not fit its type. It is boxed so that the `Result` of parsing a cell stays small.
#[derive(Debug)]
pub(crate) struct Misfit(Box<MisfitDetails>);

#[derive(Debug)]
struct MisfitDetails {
    message: String,
    /// How to fix the file. Empty if there is no such advice.
    file_fix: String,
    /// How to fix the type instead.
    retypes: Vec<Retype>,
}

impl Misfit {
    pub fn new(
        message: impl Into<String>,
        file_fix: impl Into<String>,
        retypes: &[Retype],
    ) -> Self {
        let (message, file_fix) = (message.into(), file_fix.into());
        Self(Box::new(MisfitDetails { message, file_fix, retypes: retypes.to_vec() }))
    }

    /// Makes the diagnostic. `whole` is the option's type, and `part` is a reference to the type
    /// inside it that the text did not fit.
    pub fn advise(self, side: Side, whole: &Type, part: &Type) -> Diagnostic {
        let MisfitDetails { message, file_fix, retypes } = *self.0;
        let option = match side {
            Side::Key => "key-type",
            Side::Value => "value-type",
        };
        let mut help = Vec::new();
        if !file_fix.is_empty() {
            help.push(file_fix);
        }
        for retype in retypes {
            let is_for_values_only =
                matches!(retype, Retype::Float | Retype::Optional | Retype::Slice);
            if is_for_values_only && side == Side::Key {
                continue;
            }
            let changed = retype.apply(whole, part);
            if changed != *whole {
                help.push(format!("{}, set `{option}` to {}", retype.purpose(), changed.spelled()));
            }
        }
        let diagnostic = Diagnostic::new(message);
        if help.is_empty() { diagnostic } else { diagnostic.help(help.join("; ")) }
    }
}

/// For text whose type did not come from an option, so that there is no type to suggest.
impl From<Misfit> for Diagnostic {
    fn from(misfit: Misfit) -> Self {
        // `F64` is not a part of `F32`, so every suggestion changes nothing and is left out.
        misfit.advise(Side::Key, &Type::F32, &Type::F64)
    }
}

impl Retype {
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
