//! The types that values can have.

use std::fmt;

/// An integer type. `usize` and `isize` count as 64 bits; rustc refuses what a target cannot hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct IntType {
    pub name: &'static str,
    pub signed: bool,
    pub bytes: usize,
    /// The largest value. The least is 0 or `-max - 1`.
    pub max: u128,
}

impl IntType {
    pub const U8: Self = Self::new("u8", 1);
    pub const U32: Self = Self::new("u32", 4);
    pub const U64: Self = Self::new("u64", 8);
    pub const ALL: [Self; 12] = [
        Self::U8,
        Self::new("u16", 2),
        Self::U32,
        Self::U64,
        Self::new("u128", 16),
        Self::new("usize", 8),
        Self::new("i8", 1),
        Self::new("i16", 2),
        Self::new("i32", 4),
        Self::new("i64", 8),
        Self::new("i128", 16),
        Self::new("isize", 8),
    ];

    const fn new(name: &'static str, bytes: usize) -> Self {
        let signed = name.as_bytes()[0] == b'i';
        Self { name, signed, bytes, max: u128::MAX >> (128 - 8 * bytes + signed as usize) }
    }
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Str,
    Bytes,
    Bool,
    Char,
    Int(IntType),
    F32,
    F64,
    /// An integer, a `char`, text or bytes that the file writes in hexadecimal.
    Hex(Box<Type>),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    Struct(StructType),
    /// The user's enum at this path; the text names a variant.
    Enum(String),
    /// This Rust type; the text is an expression of it.
    Expr(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StructType {
    pub path: String,
    /// Whether the output defines it, rather than the user.
    pub generated: bool,
    /// The names of the fields, with no `r#`.
    pub names: Vec<String>,
    pub types: Vec<Type>,
}

impl Type {
    /// `&[item]`. A slice of `u8` has the one spelling [`Self::Bytes`].
    pub fn slice_of(item: Self) -> Self {
        if item == Self::Int(IntType::U8) { Self::Bytes } else { Self::List(item.into()) }
    }

    /// The same type in Rust, with nothing said of how it is written in the file.
    pub fn without_hex(&self) -> Self {
        let each = || self.parts().iter().map(Self::without_hex).collect();
        match self {
            Self::Hex(inner) => inner.without_hex(),
            Self::Option(inner) => Self::Option(inner.without_hex().into()),
            Self::List(item) => Self::slice_of(item.without_hex()),
            Self::Tuple(_) => Self::Tuple(each()),
            Self::Struct(record) => Self::Struct(StructType { types: each(), ..record.clone() }),
            Self::Str
            | Self::Bytes
            | Self::Bool
            | Self::Char
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Enum(_)
            | Self::Expr(_) => self.clone(),
        }
    }

    /// The types directly inside this one.
    pub fn parts(&self) -> &[Type] {
        match self {
            Self::Hex(inner) | Self::Option(inner) | Self::List(inner) => {
                std::slice::from_ref(inner)
            }
            Self::Tuple(types) | Self::Struct(StructType { types, .. }) => types,
            Self::Str
            | Self::Bytes
            | Self::Bool
            | Self::Char
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Enum(_)
            | Self::Expr(_) => &[],
        }
    }

    /// Whether `test` holds for this type or any within it.
    pub fn any(&self, test: fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }
}

/// The type in Rust. The alternate form spells out each `'static`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reference = if out.alternate() { "&'static " } else { "&" };
        let (open, close) = match self {
            Self::Str => return write!(out, "{reference}str"),
            Self::Bytes => return write!(out, "{reference}[u8]"),
            Self::Bool => ("bool", ""),
            Self::Char => ("char", ""),
            Self::Int(int) => (int.name, ""),
            Self::F32 => ("f32", ""),
            Self::F64 => ("f64", ""),
            Self::Hex(_) => ("", ""),
            Self::Option(_) => ("Option<", ">"),
            Self::List(_) => {
                out.write_str(reference)?;
                ("[", "]")
            }
            Self::Tuple(types) => ("(", if types.len() == 1 { ",)" } else { ")" }),
            Self::Struct(StructType { path, .. }) | Self::Enum(path) | Self::Expr(path) => {
                return out.write_str(path);
            }
        };
        out.write_str(open)?;
        for (index, part) in self.parts().iter().enumerate() {
            out.write_str(if index == 0 { "" } else { ", " })?;
            part.fmt(out)?;
        }
        out.write_str(close)
    }
}
