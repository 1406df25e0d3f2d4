//! The types that a packed table's values can be read as.

use crate::packed::format::cell::Cell;
use crate::packed::format::types::{StaticType, Tag, unzigzag, zigzag};

/// Keeps other crates from implementing the packed traits, so that the format can grow.
/// Outside fks-core, only the code that `implement!` expands to names it.
pub trait Sealed {}

/// A type that a [`PackedMap`](crate::PackedMap) can give back from bytes that live for `'a`.
///
/// These are the integers, `f32`, `f64`, `bool`, `char`, `&str` and `&[u8]`, and `Option`s,
/// [`List`](crate::packed::List)s and tuples (up to 12) of any of these. So are the structs and enums that a
/// packed data file generates.
///
/// ```
/// fn is_value<'a, V: fks::packed::PackedValue<'a>>() {}
/// is_value::<(u32, Option<&str>, fks::packed::List<char>)>();
/// ```
pub trait PackedValue<'a>: Sealed + Copy {
    #[doc(hidden)]
    const TYPE: StaticType;

    /// Gives `None` only for damaged bytes.
    #[doc(hidden)]
    fn read(cell: Cell<'a>) -> Option<Self>;
}

/// A type that is stored as one unsigned number, in a cell or in a key field.
pub(crate) trait StoredNumber: Sized {
    fn from_stored(stored: u128) -> Option<Self>;

    fn stored(self) -> u128;
}

macro_rules! numbers {
    ($($type:ty: $tag:ident),+; |$stored:ident| $from:expr, |$value:ident| $to:expr) => {$(
        impl StoredNumber for $type {
            #[inline(always)]
            #[allow(clippy::useless_conversion, reason = "only for the 128-bit types")]
            fn from_stored($stored: u128) -> Option<Self> {
                $from
            }

            #[inline(always)]
            fn stored(self) -> u128 {
                let $value = self;
                $to
            }
        }

        impl Sealed for $type {}

        impl PackedValue<'_> for $type {
            const TYPE: StaticType = StaticType::leaf(Tag::$tag);

            #[inline(always)]
            fn read(cell: Cell<'_>) -> Option<Self> {
                if size_of::<Self>() <= 8 {
                    return Self::from_stored(cell.bits.into());
                }
                let (low, high) = <(u64, u64)>::read(cell)?;
                Self::from_stored(u128::from(low) | u128::from(high) << 64)
            }
        }
    )+};
}

numbers! {
    u8: U8, u16: U16, u32: U32, u64: U64, u128: U128, usize: Usize;
    |stored| Self::try_from(stored).ok(), |value| value as u128
}
numbers! {
    i8: I8, i16: I16, i32: I32, i64: I64, i128: I128, isize: Isize;
    // A number fits if its zigzag form has no more bits. `try_from` would compile to a 128-bit sum
    // with a constant, which is wrong on AVR: see `hash::wide`.
    |stored| (stored >> (Self::BITS - 1) <= 1).then_some(unzigzag(stored) as Self), |value| zigzag(value as i128)
}
numbers!(bool: Bool; |stored| (stored < 2).then_some(stored == 1), |value| value.into());
numbers!(char: Char; |stored| char::from_u32(stored.try_into().ok()?), |value| value.into());
numbers! {
    f32: F32, f64: F64;
    |stored| stored.try_into().ok().map(Self::from_bits), |value| value.to_bits().into()
}

impl<T: ?Sized> Sealed for &T {}

impl<'a: 'v, 'v> PackedValue<'a> for &'v str {
    const TYPE: StaticType = StaticType::leaf(Tag::Str);

    #[inline]
    fn read(cell: Cell<'a>) -> Option<Self> {
        str::from_utf8(cell.bytes()?).ok()
    }
}

impl<'a: 'v, 'v> PackedValue<'a> for &'v [u8] {
    const TYPE: StaticType = StaticType { tag: Tag::List, parts: &[u8::TYPE] };

    #[inline]
    fn read(cell: Cell<'a>) -> Option<Self> {
        cell.bytes()
    }
}

impl<T> Sealed for Option<T> {}

impl<'a, T: PackedValue<'a>> PackedValue<'a> for Option<T> {
    const TYPE: StaticType = StaticType { tag: Tag::Option, parts: &[T::TYPE] };

    #[inline]
    fn read(cell: Cell<'a>) -> Option<Self> {
        match cell.option()? {
            Some(cell) => T::read(cell).map(Some),
            None => Some(None),
        }
    }
}

impl Sealed for () {}

impl PackedValue<'_> for () {
    const TYPE: StaticType = StaticType::leaf(Tag::Tuple);

    #[inline(always)]
    fn read(_: Cell<'_>) -> Option<Self> {
        Some(())
    }
}

/// Calls the macro `$callback` for each size of tuple from 1 to 12, with the index and the type
/// parameter of each field.
macro_rules! for_tuples {
    ($callback:ident) => {
        for_tuples!($callback [] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
    };
    ($callback:ident [$($done:tt)*]) => {};
    ($callback:ident [$($done:tt)*] $index:tt $type:ident $($rest:tt)*) => {
        $callback!($($done)* $index $type);
        for_tuples!($callback [$($done)* $index $type] $($rest)*);
    };
}
pub(crate) use for_tuples;

macro_rules! tuple {
    ($($index:tt $type:ident)+) => {
        impl<$($type),+> Sealed for ($($type,)+) {}

        impl<'a, $($type: PackedValue<'a>),+> PackedValue<'a> for ($($type,)+) {
            const TYPE: StaticType = StaticType { tag: Tag::Tuple, parts: &[$($type::TYPE),+] };

            #[inline]
            fn read(cell: Cell<'a>) -> Option<Self> {
                let node = cell.node()?;
                Some(($($type::read(node.get($index)?)?,)+))
            }
        }
    };
}

for_tuples!(tuple);
