//! Text that does not fit its type, and the other types that would read it.
//!
//! The advice gives the whole of the new type, so that following it changes no other column.

use super::scalar_type::{IntType, ScalarType};
use super::types::Type;
use crate::diagnostic::Diagnostic;

/// A change to one part of a type.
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

/// Which option holds a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Key,
    Value,
}

#[derive(Debug)]
pub(crate) struct Misfit(Box<MisfitDetails>);

#[derive(Debug)]
struct MisfitDetails {
    message: String,
    /// What to do to the file.
    mend: String,
    retypes: Vec<Retype>,
}

impl Misfit {
    pub fn new(message: impl Into<String>, mend: impl Into<String>, retypes: &[Retype]) -> Self {
        let (message, mend) = (message.into(), mend.into());
        Self(Box::new(MisfitDetails { message, mend, retypes: retypes.to_vec() }))
    }

    /// The error, where the text was to be the `part` that lies within `whole`.
    pub fn advise(self, side: Side, whole: &Type, part: &Type) -> Diagnostic {
        let MisfitDetails { message, mend, retypes } = *self.0;
        let option = match side {
            Side::Key => "key-type",
            Side::Value => "value-type",
        };
        let suits = |retype: &&Retype| {
            side == Side::Value
                || !matches!(retype, Retype::Float | Retype::Optional | Retype::Slice)
        };
        let offers = retypes.iter().filter(suits).filter_map(|&retype| {
            let changed = retype.within(whole, part);
            let case = retype.case();
            (changed != *whole).then(|| format!("{case}, set `{option}` to {}", changed.spelled()))
        });
        let help: Vec<_> =
            Some(mend).filter(|mend| !mend.is_empty()).into_iter().chain(offers).collect();
        match help.is_empty() {
            true => Diagnostic::new(message),
            false => Diagnostic::new(message).help(help.join("; ")),
        }
    }
}

/// Where no option gave the type.
impl From<Misfit> for Diagnostic {
    fn from(misfit: Misfit) -> Self {
        misfit.advise(Side::Key, &Type::F32, &Type::F64)
    }
}

impl Retype {
    fn case(self) -> &'static str {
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

    /// `ty` with this change made to `part`, which is known by its address.
    fn within(self, ty: &Type, part: &Type) -> Type {
        let is_hex = matches!(ty, Type::Hex(inner) if std::ptr::eq(&**inner, part));
        if !is_hex && !std::ptr::eq(ty, part) {
            return ty.map_parts(&|inner| self.within(inner, part));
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
