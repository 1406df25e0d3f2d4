//! The types that a packed table records, so that it is never read as another.

macro_rules! tags {
    ($($tag:ident = $byte:literal, $name:literal;)+) => {
        /// The head of a type. `Option` and `List` have one part; `Tuple` has any number.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub enum Tag {
            $(#[doc = concat!("`", $name, "`")] $tag = $byte,)+
        }

        impl Tag {
            pub(super) const fn from_byte(byte: u8) -> Option<Self> {
                match byte {
                    $($byte => Some(Self::$tag),)+
                    _ => None,
                }
            }

            /// The name in Rust.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$tag => $name,)+
                }
            }
        }
    };
}

tags! {
    U8 = 1, "u8";
    U16 = 2, "u16";
    U32 = 3, "u32";
    U64 = 4, "u64";
    U128 = 5, "u128";
    Usize = 6, "usize";
    I8 = 7, "i8";
    I16 = 8, "i16";
    I32 = 9, "i32";
    I64 = 10, "i64";
    I128 = 11, "i128";
    Isize = 12, "isize";
    Bool = 13, "bool";
    Char = 14, "char";
    F32 = 15, "f32";
    F64 = 16, "f64";
    Str = 17, "&str";
    Option = 18, "Option";
    List = 19, "List";
    Tuple = 20, "tuple";
}

/// A type known at compile time. Bytes are a `List` of `U8`, and `()` is an empty `Tuple`.
#[derive(Clone, Copy)]
pub struct StaticType {
    pub(super) tag: Tag,
    pub(super) parts: &'static [StaticType],
}

impl StaticType {
    pub(super) const fn leaf(tag: Tag) -> Self {
        Self { tag, parts: &[] }
    }

    /// Whether this is a pointer-sized integer that a field of `width` bytes is too wide for.
    pub(super) const fn overflows(&self, width: usize) -> bool {
        matches!(self.tag, Tag::Usize | Tag::Isize) && width > size_of::<usize>()
    }

    /// What follows this type in `recorded`, if `recorded` starts with it.
    pub(super) const fn strip<'a>(&self, recorded: &'a [u8]) -> Option<&'a [u8]> {
        let Some(TypeHead { tag, parts, mut rest }) = TypeHead::read(recorded) else { return None };
        if tag as u8 != self.tag as u8 || parts != self.parts.len() {
            return None;
        }
        let mut part = 0;
        while part < parts {
            let Some(after) = self.parts[part].strip(rest) else { return None };
            rest = after;
            part += 1;
        }
        Some(rest)
    }
}

/// The start of a recorded type.
pub(super) struct TypeHead<'a> {
    pub tag: Tag,
    pub parts: usize,
    pub rest: &'a [u8],
}

impl<'a> TypeHead<'a> {
    pub(super) const fn read(recorded: &'a [u8]) -> Option<Self> {
        let [byte, rest @ ..] = recorded else { return None };
        let Some(tag) = Tag::from_byte(*byte) else { return None };
        match (tag, rest) {
            (Tag::Tuple, [parts, rest @ ..]) => Some(Self { tag, parts: *parts as usize, rest }),
            (Tag::Tuple, []) => None,
            (Tag::Option | Tag::List, _) => Some(Self { tag, parts: 1, rest }),
            _ => Some(Self { tag, parts: 0, rest }),
        }
    }
}

/// Brings small negative numbers near zero, so that they take few bytes.
#[inline(always)]
pub(super) const fn zigzag(value: i128) -> u128 {
    (value << 1 ^ value >> 127) as u128
}

#[inline(always)]
pub(super) const fn unzigzag(stored: u128) -> i128 {
    (stored >> 1) as i128 ^ -((stored & 1) as i128)
}
