//! The types that keys can have, and how keys are encoded for the construction.

use fks_core::__private::{KeyKind, Sink};
use fks_core::Key;

use super::limits::MAX_TUPLE_PARTS;
use super::mismatch::{TypeMismatch, TypeOption};
use super::scalar::Notation;
use super::scalar_type::{Representation, ScalarType, ScalarValue};
use super::type_parser::parse_with_help;
use super::types::{EnumType, Type};
use super::value::{Value, take_bits, take_bytes};
use crate::diagnostic::{Diagnostic, quoted};

/// The size of a limb. Every key that is not a plain string is encoded as a sequence of 128-bit
/// integers, called limbs.
const LIMB_BYTES: usize = 16;

/// The type of a key: one part, or a tuple of them.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyType {
    pub parts: Vec<KeyPart>,
    pub is_tuple: bool,
}

/// A key that is not a tuple, or one element of a tuple key.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyPart {
    pub scalar: ScalarType,
    /// Whether the file writes it in hexadecimal.
    pub is_hex: bool,
    /// Set if the text names a variant of this enum. The key then holds the variant's index.
    pub text_enum: Option<EnumType>,
}

impl KeyType {
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let help = format!(
            "set `key-type` to &str, &[u8], char, bool, an integer type, enum Name, names Path, or a tuple of up to {MAX_TUPLE_PARTS} of those; for keys in any ASCII case, set `ignore-ascii-case`; for another type, such as UniCase, give the entries to the builder fks_build::Map or fks_build::Set in a build script"
        );
        Self::from_type(&parse_with_help(text, &help)?).ok_or_else(|| {
            Diagnostic::new(format!("a key cannot be of type {}", quoted(text))).help(help)
        })
    }

    fn from_type(ty: &Type) -> Option<Self> {
        let is_tuple =
            matches!(ty, Type::Tuple(parts) if (1..=MAX_TUPLE_PARTS).contains(&parts.len()));
        let mut parts = Vec::new();
        for part in if is_tuple { ty.parts() } else { std::slice::from_ref(ty) } {
            parts.push(KeyPart::from_type(part)?);
        }
        Some(Self { parts, is_tuple })
    }

    /// The Rust type, without any `hex` markers.
    pub fn to_type(&self) -> Type {
        self.declared_type().map_all(&|ty| if let Type::Hex(inner) = ty { *inner } else { ty })
    }

    /// The same type, with the variants of each enum filled in from `enums`.
    pub fn with_variants(&self, enums: &[EnumType]) -> Self {
        let completed = |part: &KeyPart| KeyPart {
            text_enum: part.text_enum.as_ref().map(|text_enum| text_enum.with_variants(enums)),
            ..*part
        };
        Self { parts: self.parts.iter().map(completed).collect(), ..*self }
    }

    /// Each part that is an enum.
    pub(crate) fn enums(&self) -> Vec<&EnumType> {
        self.parts.iter().filter_map(|part| part.text_enum.as_ref()).collect()
    }

    /// The error for text that does not fit the part at `index`.
    pub fn advise(&self, index: usize, mismatch: TypeMismatch) -> Diagnostic {
        let whole = self.declared_type();
        let part = if self.is_tuple { &whole.parts()[index] } else { &whole };
        mismatch.advise(TypeOption::Key, &whole, part.parts().first().unwrap_or(part))
    }

    /// The type as the option `key-type` gives it, including its `hex` markers.
    pub fn declared_type(&self) -> Type {
        let mut types = self.parts.iter().map(|part| match &part.text_enum {
            Some(text_enum) => Type::TextEnum(text_enum.clone()),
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
        if self.is_tuple || !first.scalar.is_string() || first.text_enum.is_some() {
            KeyKind::Limbs
        } else {
            KeyKind::Bytes
        }
    }

    /// Decodes a key from the encoding that the construction uses.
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
        Self { scalar, is_hex: false, text_enum: None }
    }

    pub fn from_type(ty: &Type) -> Option<Self> {
        match ty {
            Type::Hex(inner) => Some(Self { is_hex: true, ..Self::from_type(inner)? }),
            &Type::Scalar(scalar) => Some(Self::of(scalar)),
            Type::TextEnum(text_enum) => {
                Some(Self { text_enum: Some(text_enum.clone()), ..Self::of(ScalarType::Str) })
            }
            _ => None,
        }
    }

    /// Whether this part is written as a number, so that it can be given as a range.
    pub fn can_be_range(&self) -> bool {
        self.scalar.is_numeric() || (self.is_hex && self.scalar == ScalarType::Str)
    }

    /// Reads this part of a key from its text.
    pub fn parse<'a>(
        &self,
        text: &'a str,
        notation: Notation,
    ) -> Result<ScalarValue<'a>, TypeMismatch> {
        self.scalar.parse(text, notation, self.is_hex)
    }

    /// Decodes this part from the start of `encoded`, and advances past it. The encoding is defined
    /// in fks-core's `key` module.
    fn take<'a>(&'a self, encoded: &mut &'a [u8], is_in_tuple: bool) -> Value<'a> {
        if let Some(text_enum) = &self.text_enum {
            return Value::variant(text_enum, take_bits(LIMB_BYTES, encoded) as u16);
        }
        match self.scalar.representation() {
            Representation::Text if !is_in_tuple => Value::from_utf8(encoded),
            Representation::Bytes if !is_in_tuple => Value::Bytes((*encoded).into()),
            Representation::Text => {
                let length = take_bits(LIMB_BYTES, encoded) as usize;
                Value::from_utf8(
                    &take_bytes(length.next_multiple_of(LIMB_BYTES), encoded)[..length],
                )
            }
            Representation::Bytes => {
                let length = take_bits(LIMB_BYTES, encoded);
                Value::Bytes((0..length).map(|_| take_bits(LIMB_BYTES, encoded) as u8).collect())
            }
            Representation::Bits(_) => {
                Value::from_bits(self.scalar, take_bits(LIMB_BYTES, encoded))
            }
        }
    }
}

impl ScalarValue<'_> {
    /// The size of this value's encoding, in a key of the given kind.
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

/// All the parts of one key. Its `Key` impl calls those of `str`, `[u8]` and `u128`, so it encodes
/// exactly as the Rust value will at lookup.
pub struct ParsedKey<'a>(pub &'a [ScalarValue<'a>]);

impl Key for ParsedKey<'_> {
    fn feed<S: Sink>(&self, sink: &mut S) {
        for scalar_value in self.0 {
            match scalar_value {
                ScalarValue::Text(text) => str::feed(text, sink),
                ScalarValue::Bytes(bytes) => <[u8]>::feed(bytes, sink),
                ScalarValue::Bits(bits) => bits.feed(sink),
            }
        }
    }

    fn key_bytes(&self) -> Option<&[u8]> {
        self.0.first()?.as_bytes()
    }
}
