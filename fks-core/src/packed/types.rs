//! The types that a packed table records, so that it is never read as another.

/// How the values of a type are stored. A new type names its form, and all else follows from that.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum StoredForm {
    /// A number, as its bits.
    Plain,
    /// A number, zigzagged.
    Signed,
    /// Bytes in the heap, or in the record if they are a key.
    Text,
    /// A heap node of items that all have the type's one part.
    OnePart,
    /// A heap node with a cell for each of the type's parts.
    CountedParts,
}

impl StoredForm {
    pub(super) const fn is_number(self) -> bool {
        match self {
            Self::Plain | Self::Signed => true,
            Self::Text | Self::OnePart | Self::CountedParts => false,
        }
    }
}

macro_rules! tags {
    ($($tag:ident = $byte:literal, $name:literal, $form:ident;)+) => {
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

            pub(super) const fn form(self) -> StoredForm {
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
    U8 = 1, "u8", Plain;
    U16 = 2, "u16", Plain;
    U32 = 3, "u32", Plain;
    U64 = 4, "u64", Plain;
    U128 = 5, "u128", Plain;
    Usize = 6, "usize", Plain;
    I8 = 7, "i8", Signed;
    I16 = 8, "i16", Signed;
    I32 = 9, "i32", Signed;
    I64 = 10, "i64", Signed;
    I128 = 11, "i128", Signed;
    Isize = 12, "isize", Signed;
    Bool = 13, "bool", Plain;
    Char = 14, "char", Plain;
    F32 = 15, "f32", Plain;
    F64 = 16, "f64", Plain;
    Str = 17, "&str", Text;
    Option = 18, "Option", OnePart;
    List = 19, "List", OnePart;
    Tuple = 20, "tuple", CountedParts;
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

    /// The type that a generated struct with these fields is stored as.
    pub const fn tuple(parts: &'static [Self]) -> Self {
        Self { tag: Tag::Tuple, parts }
    }

    /// Whether this is a pointer-sized integer that a field of `width` bytes is too wide for.
    pub(super) const fn overflows(&self, width: usize) -> bool {
        matches!(self.tag, Tag::Usize | Tag::Isize) && width > size_of::<usize>()
    }

    /// The same, for the parts of a tuple in cells of these `widths`.
    pub(super) const fn parts_overflow(&self, mut widths: &[u8]) -> bool {
        let mut parts = self.parts;
        while let ([part, other_parts @ ..], [width, other_widths @ ..]) = (parts, widths) {
            if part.overflows(*width as usize) {
                return true;
            }
            (parts, widths) = (other_parts, other_widths);
        }
        false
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
        match tag.form() {
            StoredForm::Plain | StoredForm::Signed | StoredForm::Text => {
                Some(Self { tag, parts: 0, rest })
            }
            StoredForm::OnePart => Some(Self { tag, parts: 1, rest }),
            StoredForm::CountedParts => {
                let [parts, rest @ ..] = rest else { return None };
                Some(Self { tag, parts: *parts as usize, rest })
            }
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
