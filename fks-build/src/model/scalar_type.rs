//! Scalar types: the types that have no parts and can be keys as well as values.

use std::borrow::Cow;

/// An integer type. `usize` and `isize` count as 64 bits here. If a key is too large for the
/// target's `usize`, the generated code fails to compile.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct IntType {
    pub name: &'static str,
    pub signed: bool,
    pub bytes: usize,
    /// The largest value. The smallest is 0, or `-max - 1` if the type is signed.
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

    /// The narrowest type that holds both `-below` and `above`.
    pub fn narrowest_for(below: u128, above: u128) -> Option<Self> {
        let holds =
            |int: &Self| above <= int.max && (below == 0 || (int.signed && below - 1 <= int.max));
        Self::ALL.into_iter().find(holds)
    }

    const fn new(name: &'static str, bytes: usize) -> Self {
        let signed = name.as_bytes()[0] == b'i';
        Self { name, signed, bytes, max: u128::MAX >> (128 - 8 * bytes + signed as usize) }
    }
}

/// How the values of a scalar type are represented in memory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Representation {
    Text,
    Bytes,
    /// As an integer of this many bytes.
    Bits(usize),
}

/// Declares `ScalarType` and its properties from one list. The integer types are added to it.
macro_rules! scalar_types {
    ($($variant:ident = $name:literal, $representation:expr, is_numeric: $is_numeric:literal;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum ScalarType {
            $($variant,)+
            Int(IntType),
        }

        impl ScalarType {
            pub fn all() -> impl Iterator<Item = Self> {
                [$(Self::$variant),+].into_iter().chain(IntType::ALL.map(Self::Int))
            }

            /// The type in Rust, which is also how an option names it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                    Self::Int(int) => int.name,
                }
            }

            pub fn representation(self) -> Representation {
                match self {
                    $(Self::$variant => $representation,)+
                    Self::Int(int) => Representation::Bits(int.bytes),
                }
            }

            /// Whether it is written as a number, and so has a radix and can be a range.
            pub fn is_numeric(self) -> bool {
                match self {
                    $(Self::$variant => $is_numeric,)+
                    Self::Int(_) => true,
                }
            }
        }
    };
}

scalar_types! {
    Str = "&str", Representation::Text, is_numeric: false;
    Bytes = "&[u8]", Representation::Bytes, is_numeric: false;
    Bool = "bool", Representation::Bits(1), is_numeric: false;
    Char = "char", Representation::Bits(4), is_numeric: true;
}

/// A value of a scalar type. There is one variant for each `Representation`.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum ScalarValue<'a> {
    Text(Cow<'a, str>),
    Bytes(Cow<'a, [u8]>),
    /// A signed integer is sign-extended.
    Bits(u128),
}

impl ScalarType {
    pub fn is_string(self) -> bool {
        !matches!(self.representation(), Representation::Bits(_))
    }
}

impl ScalarValue<'_> {
    /// The same value with its ASCII letters in lower case.
    pub fn to_ascii_lowercase(&self) -> Self {
        match self.as_bytes() {
            Some(bytes) => Self::Bytes(bytes.to_ascii_lowercase().into()),
            None => self.clone(),
        }
    }

    /// The bytes of a string.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match self {
            Self::Text(text) => Some(text.as_bytes()),
            Self::Bytes(bytes) => Some(bytes),
            Self::Bits(_) => None,
        }
    }
}
