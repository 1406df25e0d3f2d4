//! The types that keys can have, and keys as the construction encodes them.

use fks_core::__private::KeyKind;

use super::type_parser::parse_type;
use super::types::{IntType, Type};
use super::value::{Value, take_bits};
use crate::diagnostic::{Diagnostic, quoted};

/// The type of a key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum KeyType {
    Str,
    Bytes,
    Bool,
    Char,
    Int(IntType),
}

impl KeyType {
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        Self::from_type(&parse_type(text)?).ok_or_else(|| {
            Diagnostic::new(format!("a key cannot be of type {}", quoted(text)))
                .help("set `key-type` to &str, &[u8], char, bool or an integer type")
        })
    }

    pub fn from_type(ty: &Type) -> Option<Self> {
        match ty {
            Type::Str => Some(Self::Str),
            Type::Bytes => Some(Self::Bytes),
            Type::Bool => Some(Self::Bool),
            Type::Char => Some(Self::Char),
            Type::Int(int) => Some(Self::Int(*int)),
            Type::F32
            | Type::F64
            | Type::Option(_)
            | Type::List(_)
            | Type::Tuple(_)
            | Type::Struct(_)
            | Type::Enum(_)
            | Type::Expr(_) => None,
        }
    }

    pub fn to_type(self) -> Type {
        match self {
            Self::Str => Type::Str,
            Self::Bytes => Type::Bytes,
            Self::Bool => Type::Bool,
            Self::Char => Type::Char,
            Self::Int(int) => Type::Int(int),
        }
    }

    pub fn kind(self) -> KeyKind {
        match self {
            Self::Str | Self::Bytes => KeyKind::Bytes,
            Self::Bool | Self::Char | Self::Int(_) => KeyKind::Limbs,
        }
    }

    /// A key, from the construction's encoding of it.
    pub fn decode(self, mut encoded: &[u8]) -> Value<'_> {
        match self {
            Self::Str => Value::from_utf8(encoded),
            Self::Bytes => Value::Bytes(encoded.into()),
            Self::Bool => Value::Bool(take_bits(16, &mut encoded) != 0),
            Self::Char => Value::from_code_point(take_bits(16, &mut encoded)),
            Self::Int(int) => Value::from_integer(int, take_bits(16, &mut encoded)),
        }
    }
}
