//! Typed values, and their encoding. Values are stored end to end in one buffer, which avoids an
//! allocation for each.
//!
//! | Type | Stored as |
//! |---|---|
//! | number, `bool`, `char` | its little-endian bytes |
//! | text, bytes, variant, expression | a `u32` length, then the bytes |
//! | `enum Name`, `names Path` | the variant's position, as a `u16` |
//! | `Option` | 0, or 1 and the value |
//! | slice | a `u32` length, then the items |
//! | tuple, struct | the parts |

use std::borrow::Cow;
use std::fmt;

use super::scalar_type::{Representation, ScalarType, ScalarValue};
use super::types::{EnumOrigin, EnumType, StructType, Type, Variant};

fn put_bits(bits: u128, width: usize, out: &mut Vec<u8>) {
    out.extend_from_slice(&bits.to_le_bytes()[..width]);
}

pub(crate) fn put_length(length: usize, out: &mut Vec<u8>) {
    out.extend_from_slice(&(length as u32).to_le_bytes());
}

pub(crate) fn put_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    put_length(bytes.len(), out);
    out.extend_from_slice(bytes);
}

pub(crate) fn put_scalar(scalar_value: &ScalarValue, ty: ScalarType, out: &mut Vec<u8>) {
    match (scalar_value, ty.representation()) {
        (&ScalarValue::Bits(bits), Representation::Bits(width)) => put_bits(bits, width, out),
        _ => put_bytes(scalar_value.as_bytes().unwrap_or_default(), out),
    }
}

/// A decoded key or value.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant holds the Rust value that it is named for")]
pub enum Value<'a> {
    Str(&'a str),
    Bytes(Cow<'a, [u8]>),
    Bool(bool),
    Char(char),
    Unsigned(u128),
    Signed(i128),
    F32(f32),
    F64(f64),
    None,
    Some(Box<Value<'a>>),
    List(Vec<Value<'a>>),
    Tuple(Vec<Value<'a>>),
    Struct { path: &'a str, names: &'a [String], values: Vec<Value<'a>> },
    Variant { path: &'a str, name: &'a str },
    TextVariant { path: Option<&'a str>, identifier: &'a str, text: &'a str, position: u16 },
    Expr(&'a str),
}

impl<'a> Value<'a> {
    /// Decodes a value of type `ty` from the start of `stored`, and advances past it.
    pub(crate) fn take(ty: &'a Type, stored: &mut &'a [u8]) -> Self {
        let mut parts = || ty.parts().iter().map(|part| Self::take(part, stored)).collect();
        match ty {
            Type::Tuple(_) => Self::Tuple(parts()),
            Type::Struct(StructType { path, names, .. }) => {
                Self::Struct { path, names, values: parts() }
            }
            Type::Hex(inner) => Self::take(inner, stored),
            Type::Option(_) if take_bits(1, stored) == 0 => Self::None,
            Type::Option(inner) => Self::Some(Box::new(Self::take(inner, stored))),
            Type::List(item) => {
                Self::List((0..take_bits(4, stored)).map(|_| Self::take(item, stored)).collect())
            }
            &Type::Scalar(scalar) => match scalar.representation() {
                Representation::Text => Self::from_utf8(take_length_prefixed(stored)),
                Representation::Bytes => Self::Bytes(take_length_prefixed(stored).into()),
                Representation::Bits(bytes) => Self::from_bits(scalar, take_bits(bytes, stored)),
            },
            Type::Enum(path) => Self::Variant { path, name: as_text(take_length_prefixed(stored)) },
            Type::TextEnum(text_enum) => Self::variant(text_enum, take_bits(2, stored) as u16),
            Type::Expr(_) => Self::Expr(as_text(take_length_prefixed(stored))),
            Type::F32 => Self::F32(f32::from_bits(take_bits(4, stored) as u32)),
            Type::F64 => Self::F64(f64::from_bits(take_bits(8, stored) as u64)),
        }
    }

    /// The variant at `position`. For an existing enum the identifier names a constant, so it has
    /// no path.
    pub(super) fn variant(text_enum: &'a EnumType, position: u16) -> Self {
        let Variant { identifier, text, .. } = &text_enum.variants[usize::from(position)];
        let path = (text_enum.origin == EnumOrigin::Generated).then_some(text_enum.name.as_str());
        Self::TextVariant { path, identifier, text, position }
    }

    pub(super) fn from_utf8(bytes: &'a [u8]) -> Self {
        Self::Str(as_text(bytes))
    }

    /// Decodes a value of a type that is represented as an integer.
    pub(super) fn from_bits(ty: ScalarType, bits: u128) -> Self {
        match ty {
            ScalarType::Bool => Self::Bool(bits != 0),
            ScalarType::Char => {
                Self::Char(char::from_u32(bits as u32).expect("only a char is stored as one"))
            }
            ScalarType::Int(int) if int.signed => {
                let spare = 128 - 8 * int.bytes;
                Self::Signed((bits << spare) as i128 >> spare)
            }
            ScalarType::Int(_) | ScalarType::Str | ScalarType::Bytes => Self::Unsigned(bits),
        }
    }
}

/// The value as a message shows it, with no quotes or escapes.
impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Str(text)
            | Self::Variant { name: text, .. }
            | Self::TextVariant { text, .. }
            | Self::Expr(text) => text.fmt(out),
            Self::Bytes(bytes) => String::from_utf8_lossy(bytes).fmt(out),
            Self::Bool(value) => value.fmt(out),
            Self::Char(c) => c.fmt(out),
            Self::Unsigned(number) => number.fmt(out),
            Self::Signed(number) => number.fmt(out),
            Self::F32(number) => number.fmt(out),
            Self::F64(number) => number.fmt(out),
            Self::None => Ok(()),
            Self::Some(value) => value.fmt(out),
            Self::List(values) | Self::Tuple(values) | Self::Struct { values, .. } => {
                values.iter().map(Self::to_string).collect::<Vec<_>>().join(",").fmt(out)
            }
        }
    }
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).expect("only text is stored as text")
}

/// Takes a `u32` length, and then that many bytes.
fn take_length_prefixed<'a>(stored: &mut &'a [u8]) -> &'a [u8] {
    take_bytes(take_bits(4, stored) as usize, stored)
}

pub(super) fn take_bytes<'a>(length: usize, stored: &mut &'a [u8]) -> &'a [u8] {
    let taken;
    (taken, *stored) = stored.split_at(length);
    taken
}

/// Takes a little-endian integer of `width` bytes.
pub(super) fn take_bits(width: usize, stored: &mut &[u8]) -> u128 {
    // Build scripts run unoptimised. There `split_at` and `copy_from_slice` are real calls, and a
    // slice pattern is not.
    let (mut bytes, mut taken) = ([0; 16], 0);
    while taken < width
        && let [byte, rest @ ..] = *stored
    {
        (bytes[taken], *stored) = (*byte, rest);
        taken += 1;
    }
    u128::from_le_bytes(bytes)
}
