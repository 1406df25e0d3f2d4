//! How a packed table records its key and value types, so that it is never read as other types.
//!
//! A recorded type is a tag byte, followed by the types of its parts.

/// How the values of a type are stored. To add a type, give it a tag and one of these forms below.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum StoredForm {
    /// A number, as its bits.
    Bits,
    /// A number, in its [`zigzag`] encoding.
    Signed,
    /// Bytes in the heap, or in the record if they are a key.
    Text,
    /// A heap node whose items all have one type, as in a list or an `Option`.
    Items,
    /// A heap node with a cell for each part, as in a tuple. The type records how many there are.
    Fields,
}

impl StoredForm {
    pub(crate) const fn is_number(self) -> bool {
        match self {
            Self::Bits | Self::Signed => true,
            Self::Text | Self::Items | Self::Fields => false,
        }
    }
}

macro_rules! tags {
    ($($tag:ident = $byte:literal, $name:literal, $form:ident;)+) => {
        /// A type without its parts. `Option` and `List` have one part; `Tuple` has any number.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub enum Tag {
            $(#[doc = concat!("`", $name, "`")] $tag = $byte,)+
        }

        impl Tag {
            pub(crate) const fn from_byte(byte: u8) -> Option<Self> {
                match byte {
                    $($byte => Some(Self::$tag),)+
                    _ => None,
                }
            }

            pub(crate) const fn form(self) -> StoredForm {
                match self {
                    $(Self::$tag => StoredForm::$form,)+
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
    U8 = 1, "u8", Bits;
    U16 = 2, "u16", Bits;
    U32 = 3, "u32", Bits;
    U64 = 4, "u64", Bits;
    U128 = 5, "u128", Bits;
    Usize = 6, "usize", Bits;
    I8 = 7, "i8", Signed;
    I16 = 8, "i16", Signed;
    I32 = 9, "i32", Signed;
    I64 = 10, "i64", Signed;
    I128 = 11, "i128", Signed;
    Isize = 12, "isize", Signed;
    Bool = 13, "bool", Bits;
    Char = 14, "char", Bits;
    F32 = 15, "f32", Bits;
    F64 = 16, "f64", Bits;
    Str = 17, "&str", Text;
    Option = 18, "Option", Items;
    List = 19, "List", Items;
    Tuple = 20, "tuple", Fields;
}

/// A type known at compile time. Bytes are a `List` of `U8`, and `()` is an empty `Tuple`.
#[derive(Clone, Copy)]
pub struct StaticType {
    pub(crate) tag: Tag,
    pub(crate) parts: &'static [StaticType],
}

impl StaticType {
    /// A type with no parts.
    pub(crate) const fn leaf(tag: Tag) -> Self {
        Self { tag, parts: &[] }
    }

    /// The type that a generated struct with these fields is stored as.
    pub const fn tuple(parts: &'static [Self]) -> Self {
        Self { tag: Tag::Tuple, parts }
    }

    /// Whether this is `usize` or `isize`, and a field of `width` bytes is too wide for it.
    pub(crate) const fn overflows(&self, width: usize) -> bool {
        matches!(self.tag, Tag::Usize | Tag::Isize) && width > size_of::<usize>()
    }

    /// Whether any part of this tuple [`overflows`](Self::overflows), given the widths of their cells.
    pub(crate) const fn parts_overflow(&self, mut widths: &[u8]) -> bool {
        let mut parts = self.parts;
        while let ([part, other_parts @ ..], [width, other_widths @ ..]) = (parts, widths) {
            if part.overflows(*width as usize) {
                return true;
            }
            (parts, widths) = (other_parts, other_widths);
        }
        false
    }

    /// If `recorded` starts with this type, gives the bytes that follow it.
    pub(crate) const fn strip_from<'a>(&self, recorded: &'a [u8]) -> Option<&'a [u8]> {
        let Some(TypeHead { tag, parts, mut rest }) = TypeHead::read(recorded) else { return None };
        if tag as u8 != self.tag as u8 || parts != self.parts.len() {
            return None;
        }
        let mut part = 0;
        while part < parts {
            let Some(after) = self.parts[part].strip_from(rest) else { return None };
            rest = after;
            part += 1;
        }
        Some(rest)
    }
}

/// The start of a recorded type: its tag, how many parts it has, and the bytes after those.
pub(crate) struct TypeHead<'a> {
    pub tag: Tag,
    pub parts: usize,
    pub rest: &'a [u8],
}

impl<'a> TypeHead<'a> {
    pub(crate) const fn read(recorded: &'a [u8]) -> Option<Self> {
        let [byte, rest @ ..] = recorded else { return None };
        let Some(tag) = Tag::from_byte(*byte) else { return None };
        match tag.form() {
            StoredForm::Bits | StoredForm::Signed | StoredForm::Text => {
                Some(Self { tag, parts: 0, rest })
            }
            StoredForm::Items => Some(Self { tag, parts: 1, rest }),
            StoredForm::Fields => {
                let [parts, rest @ ..] = rest else { return None };
                Some(Self { tag, parts: *parts as usize, rest })
            }
        }
    }
}

/// Maps 0, -1, 1, -2, .. to 0, 1, 2, 3, .., so that small negative numbers take few bytes.
#[inline(always)]
pub(crate) const fn zigzag(value: i128) -> u128 {
    (value << 1 ^ value >> 127) as u128
}

#[inline(always)]
pub(crate) const fn unzigzag(stored: u128) -> i128 {
    (stored >> 1) as i128 ^ -((stored & 1) as i128)
}
