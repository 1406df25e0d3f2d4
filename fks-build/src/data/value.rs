//! Typed values, and how they are stored end to end in one buffer with no allocation for each.
//!
//! | Type | Stored as |
//! |---|---|
//! | number, `bool`, `char` | its little-endian bytes |
//! | text, bytes, variant, expression | a `u32` length, then the bytes |
//! | `Option` | 0, or 1 and the value |
//! | slice | a `u32` length, then the items |
//! | tuple, struct | the parts |

use super::types::{Struct, Type};

/// A freshly parsed value of a type that holds no other.
#[derive(Clone, Copy)]
pub(crate) enum Scalar<'a> {
    /// A `bool`, a `char`, a float's bits or a sign-extended integer.
    Bits(u128),
    Text(&'a str),
}

impl Scalar<'_> {
    pub fn put(self, ty: &Type, out: &mut Vec<u8>) {
        match self {
            Self::Bits(bits) => out.extend_from_slice(&bits.to_le_bytes()[..width(ty)]),
            Self::Text(text) => {
                put_length(text.len(), out);
                out.extend_from_slice(text.as_bytes());
            }
        }
    }
}

pub(crate) fn put_length(length: usize, out: &mut Vec<u8>) {
    out.extend_from_slice(&(length as u32).to_le_bytes());
}

fn width(ty: &Type) -> usize {
    match ty {
        Type::Int(int) => int.bytes,
        Type::Bool => 1,
        Type::F64 => 8,
        _ => 4,
    }
}

/// A key or a value, read back.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant holds the Rust value that it is named for")]
pub enum Value<'a> {
    Str(&'a str),
    Bytes(&'a [u8]),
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
    Expr(&'a str),
}

impl<'a> Value<'a> {
    /// Takes a stored value of type `ty` off the front of `stored`.
    pub(crate) fn take(ty: &'a Type, stored: &mut &'a [u8]) -> Self {
        let mut parts = || ty.parts().iter().map(|part| Self::take(part, stored)).collect();
        match ty {
            Type::Tuple(_) => Self::Tuple(parts()),
            Type::Struct(Struct { path, names, .. }) => {
                Self::Struct { path, names, values: parts() }
            }
            Type::Option(_) if take_bits(1, stored) == 0 => Self::None,
            Type::Option(inner) => Self::Some(Box::new(Self::take(inner, stored))),
            Type::List(item) => {
                Self::List((0..take_bits(4, stored)).map(|_| Self::take(item, stored)).collect())
            }
            Type::Str | Type::Bytes | Type::Enum(_) | Type::Expr(_) => {
                let length = take_bits(4, stored) as usize;
                Self::from_bytes(ty, take_bytes(length, stored))
            }
            _ => Self::from_bits(ty, take_bits(width(ty), stored)),
        }
    }

    /// A key, from the construction's encoding of it.
    pub(crate) fn key(ty: &'a Type, mut encoded: &'a [u8]) -> Self {
        match ty {
            Type::Str | Type::Bytes => Self::from_bytes(ty, encoded),
            _ => Self::from_bits(ty, take_bits(16, &mut encoded)),
        }
    }

    fn from_bytes(ty: &'a Type, bytes: &'a [u8]) -> Self {
        let text = || std::str::from_utf8(bytes).expect("only text is stored as text");
        match ty {
            Type::Bytes => Self::Bytes(bytes),
            Type::Enum(path) => Self::Variant { path, name: text() },
            Type::Expr(_) => Self::Expr(text()),
            _ => Self::Str(text()),
        }
    }

    fn from_bits(ty: &Type, bits: u128) -> Self {
        match ty {
            Type::Bool => Self::Bool(bits != 0),
            Type::Char => {
                Self::Char(char::from_u32(bits as u32).expect("only a char is stored as one"))
            }
            Type::F32 => Self::F32(f32::from_bits(bits as u32)),
            Type::F64 => Self::F64(f64::from_bits(bits as u64)),
            Type::Int(int) if int.signed => {
                let spare = 128 - 8 * int.bytes;
                Self::Signed((bits << spare) as i128 >> spare)
            }
            _ => Self::Unsigned(bits),
        }
    }

    /// A key as a message shows it.
    pub(crate) fn plain(&self) -> String {
        match self {
            Self::Str(text) => (*text).to_owned(),
            Self::Bytes(bytes) => String::from_utf8_lossy(bytes).into_owned(),
            Self::Char(c) => c.to_string(),
            other => {
                let mut literal = String::new();
                other.write_rust(&mut literal);
                literal
            }
        }
    }
}

fn take_bytes<'a>(length: usize, stored: &mut &'a [u8]) -> &'a [u8] {
    let taken;
    (taken, *stored) = stored.split_at(length);
    taken
}

fn take_bits(width: usize, stored: &mut &[u8]) -> u128 {
    let mut bytes = [0; 16];
    bytes[..width].copy_from_slice(take_bytes(width, stored));
    u128::from_le_bytes(bytes)
}
