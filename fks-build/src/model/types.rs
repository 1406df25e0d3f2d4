//! The types that values can have.

use std::fmt;

/// An integer type. `usize` and `isize` count as 64 bits; a key that a target cannot hold fails its build.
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
    pub const U16: Self = Self::new("u16", 2);
    pub const U32: Self = Self::new("u32", 4);
    pub const U64: Self = Self::new("u64", 8);
    pub const ALL: [Self; 12] = [
        Self::U8,
        Self::U16,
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
    /// An enum that the output defines, with a variant for each distinct text.
    NewEnum(EnumType),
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

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct EnumType {
    pub name: String,
    /// In the order of their first use. There are none until the file has been read.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variant {
    pub identifier: String,
    pub text: String,
}

impl EnumType {
    /// The smallest type that holds the position of each variant.
    pub fn integer(&self) -> IntType {
        if self.variants.len() <= 256 { IntType::U8 } else { IntType::U16 }
    }
}

impl Type {
    /// `&[item]`. A slice of `u8` has the one spelling [`Self::Bytes`].
    pub fn slice_of(item: Self) -> Self {
        if item == Self::Int(IntType::U8) { Self::Bytes } else { Self::List(item.into()) }
    }

    /// This type with `change` applied to each type within it, and then to the whole.
    pub fn rebuilt(&self, change: &impl Fn(Self) -> Self) -> Self {
        let each = || self.parts().iter().map(|part| part.rebuilt(change)).collect();
        change(match self {
            Self::Hex(inner) => Self::Hex(inner.rebuilt(change).into()),
            Self::Option(inner) => Self::Option(inner.rebuilt(change).into()),
            Self::List(item) => Self::slice_of(item.rebuilt(change)),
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
            | Self::NewEnum(_)
            | Self::Expr(_) => self.clone(),
        })
    }

    /// The type as the output has it: with its `enums` complete, and nothing said of how the file
    /// writes it.
    pub fn completed(&self, enums: &[EnumType]) -> Self {
        self.rebuilt(&|ty| match ty {
            Self::Hex(inner) => *inner,
            Self::NewEnum(empty) => Self::NewEnum(
                enums.iter().find(|full| full.name == empty.name).cloned().unwrap_or(empty),
            ),
            other => other,
        })
    }

    /// Whether the output defines it.
    pub fn is_generated(&self) -> bool {
        matches!(self, Self::NewEnum(_) | Self::Struct(StructType { generated: true, .. }))
    }

    /// Whether the user defines it.
    pub fn is_foreign(&self) -> bool {
        matches!(
            self,
            Self::Enum(_) | Self::Expr(_) | Self::Struct(StructType { generated: false, .. })
        )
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
            | Self::NewEnum(_)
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
            Self::Struct(StructType { path, .. })
            | Self::NewEnum(EnumType { name: path, .. })
            | Self::Enum(path)
            | Self::Expr(path) => {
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
