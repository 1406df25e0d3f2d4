//! The types that keys can have, and keys as the construction encodes them.

use fks_core::__private::{KeyKind, Sink};
use fks_core::Key;

use super::limits::MAX_TUPLE_PARTS;
use super::retype::{Misfit, Side};
use super::scalar::Notation;
use super::scalar_type::{Atom, Held, ScalarType};
use super::type_parser::parse_type;
use super::types::{EnumType, Type};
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

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KeyPart {
    pub scalar: ScalarType,
    pub is_hex: bool,
    /// The enum whose variant the text names. The key then holds the variant's position.
    pub choice: Option<EnumType>,
}

impl KeyType {
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        Self::from_type(&parse_type(text)?).ok_or_else(|| {
            Diagnostic::new(format!("a key cannot be of type {}", quoted(text))).help(format!(
                "set `key-type` to &str, &[u8], char, bool, an integer type, enum Name, names Path, or a tuple of up to {MAX_TUPLE_PARTS} of those"
            ))
        })
    }

    fn from_type(ty: &Type) -> Option<Self> {
        let is_tuple =
            matches!(ty, Type::Tuple(parts) if (1..=MAX_TUPLE_PARTS).contains(&parts.len()));
        let parts = if is_tuple { ty.parts() } else { std::slice::from_ref(ty) };
        Some(Self { parts: parts.iter().map(KeyPart::from_type).collect::<Option<_>>()?, is_tuple })
    }

    /// The type in Rust.
    pub fn to_type(&self) -> Type {
        self.stated().rebuilt(&|ty| if let Type::Hex(inner) = ty { *inner } else { ty })
    }

    /// The same type, with the variants of its `enums`.
    pub fn completed(&self, enums: &[EnumType]) -> Self {
        let completed = |part: &KeyPart| KeyPart {
            choice: part.choice.as_ref().map(|choice| choice.completed(enums)),
            ..*part
        };
        Self { parts: self.parts.iter().map(completed).collect(), ..*self }
    }

    /// The error for text that does not fit the part at `index`.
    pub fn advise(&self, index: usize, misfit: Misfit) -> Diagnostic {
        let whole = self.stated();
        let part = if self.is_tuple { &whole.parts()[index] } else { &whole };
        misfit.advise(Side::Key, &whole, part.parts().first().unwrap_or(part))
    }

    /// The type with what it says of how the file writes it.
    pub fn stated(&self) -> Type {
        let mut types = self.parts.iter().map(|part| match &part.choice {
            Some(choice) => Type::TextEnum(choice.clone()),
            None if part.is_hex => Type::Hex(Type::Scalar(part.scalar).into()),
            None => Type::Scalar(part.scalar),
        });
        if self.is_tuple {
            Type::Tuple(types.collect())
        } else {
            types.next().expect("a key has a part")
        }
    }

    pub fn kind(&self) -> KeyKind {
        let first = &self.parts[0];
        if self.is_tuple || !first.scalar.is_string() || first.choice.is_some() {
            KeyKind::Limbs
        } else {
            KeyKind::Bytes
        }
    }

    /// A key, from the construction's encoding of it.
    pub fn decode<'a>(&'a self, mut encoded: &'a [u8]) -> Value<'a> {
        let mut take = |part: &'a KeyPart| part.take(&mut encoded, self.is_tuple);
        if self.is_tuple {
            Value::Tuple(self.parts.iter().map(take).collect())
        } else {
            take(&self.parts[0])
        }
    }
}

impl KeyPart {
    pub fn of(scalar: ScalarType) -> Self {
        Self { scalar, is_hex: false, choice: None }
    }

    pub fn from_type(ty: &Type) -> Option<Self> {
        match ty {
            Type::Hex(inner) => Some(Self { is_hex: true, ..Self::from_type(inner)? }),
            &Type::Scalar(scalar) => Some(Self::of(scalar)),
            Type::TextEnum(choice) => {
                Some(Self { choice: Some(choice.clone()), ..Self::of(ScalarType::Str) })
            }
            _ => None,
        }
    }

    /// Whether it is written as numbers, so that two of them can stand for all between.
    pub fn can_be_range(&self) -> bool {
        self.scalar.is_numeric() || (self.is_hex && self.scalar == ScalarType::Str)
    }

    /// Reads this part of a key from its text.
    pub fn parse<'a>(&self, text: &'a str, notation: Notation) -> Result<Atom<'a>, Misfit> {
        self.scalar.parse(text, notation, self.is_hex)
    }

    /// Takes this part off the front of a key. fks-core's `key` module gives the encoding.
    fn take<'a>(&'a self, encoded: &mut &'a [u8], is_in_tuple: bool) -> Value<'a> {
        if let Some(choice) = &self.choice {
            return Value::variant(choice, take_bits(LIMB_BYTES, encoded) as u16);
        }
        match self.scalar.held() {
            Held::Text if !is_in_tuple => Value::from_utf8(encoded),
            Held::Bytes if !is_in_tuple => Value::Bytes((*encoded).into()),
            Held::Text => {
                let length = take_bits(LIMB_BYTES, encoded) as usize;
                Value::from_utf8(
                    &take_bytes(length.next_multiple_of(LIMB_BYTES), encoded)[..length],
                )
            }
            Held::Bytes => {
                let length = take_bits(LIMB_BYTES, encoded);
                Value::Bytes((0..length).map(|_| take_bits(LIMB_BYTES, encoded) as u8).collect())
            }
            Held::Bits(_) => Value::from_bits(self.scalar, take_bits(LIMB_BYTES, encoded)),
        }
    }
}

impl Atom<'_> {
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
pub(crate) struct ParsedKey<'a>(pub &'a [Atom<'a>]);

impl Key for ParsedKey<'_> {
    fn feed<S: Sink>(&self, sink: &mut S) {
        for atom in self.0 {
            match atom {
                Atom::Text(text) => str::feed(text, sink),
                Atom::Bytes(bytes) => <[u8]>::feed(bytes, sink),
                Atom::Bits(bits) => bits.feed(sink),
            }
        }
    }

    fn key_bytes(&self) -> Option<&[u8]> {
        self.0.first()?.as_bytes()
    }
}
