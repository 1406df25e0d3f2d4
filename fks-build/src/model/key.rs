//! The types that keys can have, and keys as the construction encodes them.

use std::borrow::Cow;

use fks_core::__private::{KeyKind, Sink};
use fks_core::Key;

use super::limits::MAX_TUPLE_PARTS;
use super::scalar::{self, Notation};
use super::type_parser::parse_type;
use super::types::{IntType, Type};
use super::value::{Value, take_bits, take_bytes};
use crate::diagnostic::{Diagnostic, quoted};

/// The size of a limb, the unit in which all keys but strings are encoded.
const LIMB_BYTES: usize = 16;

/// The type of a key: one part, or a tuple of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KeyType {
    pub parts: Vec<KeyPart>,
    pub is_tuple: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KeyPart {
    pub scalar: KeyScalar,
    pub is_hex: bool,
}

/// A type that can be a key, or a part of one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum KeyScalar {
    Str,
    Bytes,
    Bool,
    Char,
    Int(IntType),
}

/// The value of one part of a key.
#[derive(Clone, Debug)]
pub(crate) enum KeyAtom<'a> {
    Text(Cow<'a, str>),
    Bytes(Cow<'a, [u8]>),
    /// A `bool`, a `char` or a sign-extended integer.
    Bits(u128),
}

impl KeyType {
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        Self::from_type(&parse_type(text)?).ok_or_else(|| {
            Diagnostic::new(format!("a key cannot be of type {}", quoted(text))).help(format!(
                "set `key-type` to &str, &[u8], char, bool, an integer type, or a tuple of up to {MAX_TUPLE_PARTS} of those"
            ))
        })
    }

    fn from_type(ty: &Type) -> Option<Self> {
        let is_tuple =
            matches!(ty, Type::Tuple(parts) if (1..=MAX_TUPLE_PARTS).contains(&parts.len()));
        let parts = if is_tuple { ty.parts() } else { std::slice::from_ref(ty) };
        Some(Self { parts: parts.iter().map(KeyPart::from_type).collect::<Option<_>>()?, is_tuple })
    }

    pub fn to_type(&self) -> Type {
        let mut types = self.parts.iter().map(|part| part.scalar.to_type());
        if self.is_tuple {
            Type::Tuple(types.collect())
        } else {
            types.next().expect("a key has a part")
        }
    }

    pub fn kind(&self) -> KeyKind {
        if self.is_tuple || !self.parts[0].scalar.is_string() {
            KeyKind::Limbs
        } else {
            KeyKind::Bytes
        }
    }

    /// A key, from the construction's encoding of it.
    pub fn decode<'a>(&self, mut encoded: &'a [u8]) -> Value<'a> {
        let mut take = |part: &KeyPart| part.scalar.take(&mut encoded, self.is_tuple);
        if self.is_tuple {
            Value::Tuple(self.parts.iter().map(take).collect())
        } else {
            take(&self.parts[0])
        }
    }
}

impl KeyPart {
    pub fn from_type(ty: &Type) -> Option<Self> {
        let scalar = match ty {
            Type::Hex(inner) => return Some(Self { is_hex: true, ..Self::from_type(inner)? }),
            Type::Str => KeyScalar::Str,
            Type::Bytes => KeyScalar::Bytes,
            Type::Bool => KeyScalar::Bool,
            Type::Char => KeyScalar::Char,
            Type::Int(int) => KeyScalar::Int(*int),
            Type::F32
            | Type::F64
            | Type::Option(_)
            | Type::List(_)
            | Type::Tuple(_)
            | Type::Struct(_)
            | Type::Enum(_)
            | Type::NewEnum(_)
            | Type::Expr(_) => return None,
        };
        Some(Self { scalar, is_hex: false })
    }

    /// Reads this part of a key from its text.
    pub fn parse<'a>(&self, text: &'a str, notation: Notation) -> Result<KeyAtom<'a>, Diagnostic> {
        let notation = if self.is_hex { notation.in_hex() } else { notation };
        Ok(match &self.scalar {
            KeyScalar::Str if self.is_hex => {
                KeyAtom::Text(scalar::code_points(text, notation)?.into())
            }
            KeyScalar::Str => KeyAtom::Text(text.into()),
            KeyScalar::Bytes if self.is_hex => KeyAtom::Bytes(scalar::hex_bytes(text)?.into()),
            KeyScalar::Bytes => KeyAtom::Bytes(text.as_bytes().into()),
            KeyScalar::Bool => KeyAtom::Bits(scalar::truth(text)?.into()),
            KeyScalar::Char => KeyAtom::Bits(scalar::character(text, notation)?.into()),
            KeyScalar::Int(int) => KeyAtom::Bits(scalar::integer(text, int, notation.radix())?),
        })
    }
}

impl KeyScalar {
    fn to_type(self) -> Type {
        match self {
            Self::Str => Type::Str,
            Self::Bytes => Type::Bytes,
            Self::Bool => Type::Bool,
            Self::Char => Type::Char,
            Self::Int(int) => Type::Int(int),
        }
    }

    pub fn is_string(self) -> bool {
        match self {
            Self::Str | Self::Bytes => true,
            Self::Bool | Self::Char | Self::Int(_) => false,
        }
    }

    /// Whether it is written as a number, and so has a radix and can be a range.
    pub fn is_numeric(self) -> bool {
        match self {
            Self::Char | Self::Int(_) => true,
            Self::Str | Self::Bytes | Self::Bool => false,
        }
    }

    /// Takes one part off the front of a key. fks-core's `key` module gives the encoding.
    fn take<'a>(self, encoded: &mut &'a [u8], is_in_tuple: bool) -> Value<'a> {
        match self {
            Self::Str if !is_in_tuple => Value::from_utf8(encoded),
            Self::Bytes if !is_in_tuple => Value::Bytes((*encoded).into()),
            Self::Str => {
                let length = take_bits(LIMB_BYTES, encoded) as usize;
                Value::from_utf8(
                    &take_bytes(length.next_multiple_of(LIMB_BYTES), encoded)[..length],
                )
            }
            Self::Bytes => {
                let length = take_bits(LIMB_BYTES, encoded);
                Value::Bytes((0..length).map(|_| take_bits(LIMB_BYTES, encoded) as u8).collect())
            }
            Self::Bool => Value::Bool(take_bits(LIMB_BYTES, encoded) != 0),
            Self::Char => Value::from_code_point(take_bits(LIMB_BYTES, encoded)),
            Self::Int(int) => Value::from_integer(int, take_bits(LIMB_BYTES, encoded)),
        }
    }
}

impl KeyAtom<'_> {
    /// The bytes of a string.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match self {
            Self::Text(text) => Some(text.as_bytes()),
            Self::Bytes(bytes) => Some(bytes),
            Self::Bits(_) => None,
        }
    }

    /// The size of its encoding, in a key of this kind.
    pub fn encoded_len(&self, kind: KeyKind) -> usize {
        match (self, kind) {
            (Self::Text(text), KeyKind::Bytes) => text.len(),
            (Self::Bytes(bytes), KeyKind::Bytes) => bytes.len(),
            (Self::Text(text), KeyKind::Limbs) => {
                LIMB_BYTES + text.len().next_multiple_of(LIMB_BYTES)
            }
            (Self::Bytes(bytes), KeyKind::Limbs) => LIMB_BYTES * (1 + bytes.len()),
            (Self::Bits(_), _) => LIMB_BYTES,
        }
    }
}

/// A whole key. It encodes as the Rust value of its type does, because it calls the same code.
pub(crate) struct ParsedKey<'a>(pub &'a [KeyAtom<'a>]);

impl Key for ParsedKey<'_> {
    fn feed<S: Sink>(&self, sink: &mut S) {
        for atom in self.0 {
            match atom {
                KeyAtom::Text(text) => str::feed(text, sink),
                KeyAtom::Bytes(bytes) => <[u8]>::feed(bytes, sink),
                KeyAtom::Bits(bits) => bits.feed(sink),
            }
        }
    }

    fn key_bytes(&self) -> Option<&[u8]> {
        self.0.first()?.as_bytes()
    }
}
